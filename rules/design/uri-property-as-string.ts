import {
  defineRule,
  hasUriWord,
  isInAttribute,
  isSelected,
  isSignatureImposed,
  isUriString,
  nameNodeOf,
  nameOf,
  parametersOf,
  positionalPropertyOf,
  SYMBOL_OPTIONS,
  URI_TRIGGERS,
  type Member,
  type RuleContext,
  type SyntaxNode,
} from "#api";

type Context = RuleContext<Record<keyof typeof SYMBOL_OPTIONS, readonly string[]>>;

function check(property: Member, declaration: SyntaxNode, { options, report }: Context): void {
  if (!isUriString(property) || !isSelected(property, options)) return;
  if (isSignatureImposed(property) || isInAttribute(property)) return;
  report(
    nameNodeOf(declaration) ?? declaration,
    `The property '${property.name}' holds a URI as a string. Make it a System.Uri.`,
  );
}

export default defineRule({
  id: "CA1056",
  name: "uri-property-as-string",
  category: "design",
  severity: "info",
  summary: "A visible property named as a URI is a string.",
  explanation: {
    why: "Each user of a string has to parse, join and escape it, and may get that wrong. A `Uri` is checked once, when it is made. The rule looks for `uri`, `url` or `urn` as a whole word of the name.",
    bad: "public string BaseUrl { get; set; }",
    good: "public Uri BaseUrl { get; set; }",
    suppress: "When the value is a template or a part of a URI, or a serialized format needs a string.",
  },
  options: SYMBOL_OPTIONS,
  triggers: URI_TRIGGERS,
  isLocal: true,
  on: {
    property_declaration(declaration, context) {
      const property = hasUriWord(nameOf(declaration)) ? context.types.declaredBy(declaration) : undefined;
      if (property?.symbolKind === "member") check(property, declaration, context);
    },
    record_declaration(declaration, context) {
      for (const parameter of parametersOf(declaration).filter((one) => hasUriWord(nameOf(one)))) {
        const property = positionalPropertyOf(parameter, context.types);
        if (property) check(property, parameter, context);
      }
    },
  },
});
