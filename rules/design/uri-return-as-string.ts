import {
  defineRule,
  hasUriWord,
  isSelected,
  isUriString,
  nameNodeOf,
  nameOf,
  SYMBOL_OPTIONS,
  URI_TRIGGERS,
} from "#api";

export default defineRule({
  id: "CA1055",
  name: "uri-return-as-string",
  category: "design",
  severity: "info",
  summary: "A visible method named for a URI returns a string.",
  explanation: {
    why: "A caller that gets a string cannot tell whether it is a valid URI, or whether it is escaped. The rule looks for `uri`, `url` or `urn` as a whole word of the name. A method that takes a `Uri` is taken to turn it into text on purpose.",
    bad: 'public string GetAvatarUrl(int user) => $"https://example.org/avatars/{user}";',
    good: 'public Uri GetAvatarUrl(int user) => new($"https://example.org/avatars/{user}");',
    suppress: "When the result is a part of a URI, or is text for a page or a log.",
  },
  options: SYMBOL_OPTIONS,
  triggers: URI_TRIGGERS,
  isLocal: true,
  on: {
    method_declaration(declaration, { types, options, report }) {
      const method = hasUriWord(nameOf(declaration)) ? types.declaredBy(declaration) : undefined;
      if (method?.symbolKind !== "member" || !isUriString(method) || !isSelected(method, options)) return;
      if (method.has("override") || method.parameters.some(({ type }) => type.is("System.Uri"))) return;
      report(
        nameNodeOf(declaration) ?? declaration,
        `'${method.name}' returns a URI as a string. Return a System.Uri.`,
      );
    },
  },
});
