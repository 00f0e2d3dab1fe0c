import {
  canUseSpansAt,
  argumentsOf,
  defineRule,
  nameOf,
  rebuild,
  receiverOf,
  safeFix,
  stringValueOf,
  unwrap,
} from "#api";

export default defineRule({
  id: "CSG0103",
  name: "utf8-literal",
  category: "performance",
  severity: "info",
  summary: "A string literal is encoded as UTF-8 at run time.",
  explanation: {
    why: "Since C# 11 the compiler can encode the literal once. Where a `ReadOnlySpan<byte>` will do, the literal alone needs no array at all.",
    bad: `byte[] Ping() => System.Text.Encoding.UTF8.GetBytes("PING");`,
    good: `byte[] Ping() => "PING"u8.ToArray();`,
    fix: 'Writes `"…"u8.ToArray()`, which gives the same bytes in a new array.',
    suppress: "When the code is a test of the encoder, or is shared with a project on an older C#.",
  },
  fix: "safe",
  calls: ["GetBytes"],
  isLocal: true,
  on: {
    invocation_expression(node, context) {
      const { types, project, report } = context;
      const [only, second] = argumentsOf(node);
      const literal = only && !second ? unwrap(only.value) : undefined;
      const encoding = receiverOf(node);
      if (literal?.kind !== "string_literal" || nameOf(encoding) !== "UTF8" || project.languageVersion < 11) return;
      const property = types.symbolOf(encoding);
      if (property?.symbolKind !== "member" || !property.is("System.Text.Encoding", "UTF8")) return;
      // The compiler refuses half of a surrogate pair, which the encoder replaces.
      if (/\p{Surrogate}/u.test(stringValueOf(literal) ?? "") || !canUseSpansAt(node, context)) return;
      const edit = rebuild(node, [literal, "u8.ToArray()"]);
      report(
        node,
        'This literal is encoded each time the line runs. Write "…"u8.',
        edit && safeFix("Use a UTF-8 literal", edit),
      );
    },
  },
});
