import {
  defineRule,
  hasUriWord,
  isInAttribute,
  isSelected,
  isSignatureImposed,
  isUriString,
  nameNodeOf,
  nameOf,
  SYMBOL_OPTIONS,
  URI_TRIGGERS,
  uriOverloadsOf,
  type Member,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

/** Lambdas, local functions and delegates have no overloads to offer. */
function memberWith(parameter: SyntaxNode, types: SemanticModel): Member | undefined {
  const declaration = parameter.parent?.parent;
  if (!declaration?.kind.endsWith("_declaration") || declaration.kind === "delegate_declaration") return undefined;
  const symbol = types.declaredBy(declaration);
  if (symbol?.symbolKind === "member") return symbol;
  const constructors = symbol?.symbolKind === "type" ? symbol.findMembers(".ctor") : [];
  return constructors.find(({ parameters }) => parameters.some((one) => one.declaration === parameter));
}

export default defineRule({
  id: "CA1054",
  name: "uri-parameter-as-string",
  category: "design",
  severity: "info",
  summary: "A visible method takes a URI only as a string.",
  explanation: {
    why: "A method that takes a string has to check and parse it, and its callers have to guess how to escape it. Take a `Uri`, or add an overload that does. The rule looks for `uri`, `url` or `urn` as a whole word of the name.",
    bad: "public void Download(string url) { }",
    good: "public void Download(Uri url) { }",
    suppress: "When the value is a template or a part of a URI, or a framework binds the parameter from text.",
    differences:
      "An overload that takes a `Uri` for several such parameters at once is enough. Microsoft's rule wants one overload for each.",
  },
  options: SYMBOL_OPTIONS,
  triggers: URI_TRIGGERS,
  isLocal: true,
  on: {
    parameter(declaration, { types, options, report }) {
      const name = nameOf(declaration);
      const method = hasUriWord(name) ? memberWith(declaration, types) : undefined;
      const parameter = method?.parameters.find((one) => one.name === name);
      if (!method || !parameter || !isUriString(parameter) || !isSelected(method, options)) return;
      if ((isSignatureImposed(method) && !method.has("extern")) || isInAttribute(method)) return;
      if (uriOverloadsOf(method, parameter).length > 0) return;
      const message = `The parameter '${name}' takes a URI as a string. Make it a System.Uri, or add an overload that takes one.`;
      report(nameNodeOf(declaration) ?? declaration, message);
    },
  },
});
