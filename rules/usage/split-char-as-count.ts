import { argumentsOf, defineRule, insertAfter, insertBefore, unsafeFix } from "#api";

export default defineRule({
  id: "CSG0201",
  name: "split-char-as-count",
  category: "usage",
  severity: "error",
  summary: "A `char` meant as a second separator is passed as the count of `Split`.",
  explanation: {
    why: "No overload of `Split` takes two separators and options. A `char` converts to `int`, so the call compiles as `Split(separator, count, options)`: the string is never split at the second character, and `'\\t'` limits the result to nine parts.",
    bad: `string[] Words(string line) => line.Split(' ', '\\t', StringSplitOptions.RemoveEmptyEntries);`,
    good: `string[] Words(string line) => line.Split(new[] { ' ', '\\t' }, StringSplitOptions.RemoveEmptyEntries);`,
    fix: "Puts the two characters in an array. It is unsafe because the string is then split in more places.",
    suppress: "When the character's code really is the count. A cast to `int` says the same.",
  },
  fix: "unsafe",
  calls: ["Split"],
  isLocal: true,
  on: {
    invocation_expression(node, { types, report }) {
      const given = argumentsOf(node);
      const call = given.length >= 2 ? types.callOf(node) : undefined;
      const separator = call?.argument("separator");
      const count = call?.method.is("System.String", "Split") ? call.argument("count") : undefined;
      if (!separator || !count || !types.of(count).is("System.Char")) return;
      const canPair = types.of(separator).is("System.Char") && !given[0]?.name && !given[1]?.name;
      const fix = canPair
        ? unsafeFix("Split at both", insertBefore(separator, "new[] { "), insertAfter(count, " }"))
        : undefined;
      const name = count.kind === "character_literal" ? count.text : `'${count.text}'`;
      report(
        node,
        `${name} is taken for the number of parts, not for a separator. Pass the separators as an array.`,
        fix,
      );
    },
  },
});
