import {
  argumentsOf,
  defineRule,
  hasUriWord,
  isAccessibleFrom,
  isInExcludedSymbol,
  isSelected,
  isUriString,
  nameOf,
  receiverOf,
  reportedSpanOf,
  SYMBOL_OPTIONS,
  uriOverloadsOf,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

/** The methods of the base library and ASP.NET Core that have such an overload. */
const LIBRARY_NAMES = new Set(
  `Accepted Create Created CreateHttp DeleteAsync FindServicePoint FromUriComponent GetAsync GetByteArrayAsync
  GetStreamAsync GetStringAsync PatchAsync PostAsync PutAsync`.split(/\s+/),
);

function looksLikeAddress(value: SyntaxNode): boolean {
  const isText = value.kind === "string_literal" || value.kind === "interpolated_string_expression";
  return isText ? value.text.includes("://") : hasUriWord(nameOf(value));
}

/** Spares nearly every call the choice of an overload. */
function mayHaveUriOverload(call: SyntaxNode, types: SemanticModel): boolean {
  const name = nameOf(call);
  const given = argumentsOf(call);
  if (given.length === 0 || receiverOf(call)?.kind === "predefined_type") return false;
  return (
    LIBRARY_NAMES.has(name) || types.mayBeMarked("Uri", name) || given.some(({ value }) => looksLikeAddress(value))
  );
}

export default defineRule({
  id: "CA2234",
  name: "string-passed-for-uri",
  category: "usage",
  severity: "info",
  summary: "A URI is passed as a string to a method that also takes a Uri.",
  explanation: {
    why: "With a `Uri`, a malformed address fails where it is made, and the code says whether it is relative or absolute. `api_surface` applies to the method that is called. Extension methods, and methods that take a `Uri` already, are left alone. A package's method is looked at when an argument's name or text shows that it is a URI.",
    bad: "Task<string> Load(HttpClient client, string address) => client.GetStringAsync(address);",
    good: "Task<string> Load(HttpClient client, Uri address) => client.GetStringAsync(address);",
    suppress: "When the string is a short constant path that is joined to a base address.",
    differences:
      "It also counts an overload that takes a `Uri` for several parameters at once, and the overloads of generic methods. It honours the two exclusion options, for the calling code and for the method that is called; Microsoft's rule ignores them.",
  },
  options: SYMBOL_OPTIONS,
  isLocal: true,
  on: {
    invocation_expression(node, { types, options, report }) {
      const call = mayHaveUriOverload(node, types) ? types.callOf(node) : undefined;
      if (!call || (call.method.isExtension && call.receiver)) return;
      const method = call.method.definition;
      if (!method.parameters.some(isUriString) || method.parameters.some(({ type }) => type.is("System.Uri"))) return;
      for (const parameter of method.parameters.filter(isUriString)) {
        const overloads = uriOverloadsOf(method, parameter).filter((one) =>
          isAccessibleFrom(one, types.enclosingType(node)),
        );
        if (
          overloads.length === 0 ||
          overloads.some(({ definition }) => definition === types.enclosingMember(node)?.definition)
        )
          continue;
        if (!isSelected(method, options) || isInExcludedSymbol(node, types, options)) return;
        report(
          reportedSpanOf(node),
          `'${method.name}' is given a string for '${parameter.name}'. Call the overload that takes a System.Uri.`,
        );
        return;
      }
    },
  },
});
