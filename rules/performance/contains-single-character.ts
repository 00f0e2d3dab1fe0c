import { argumentsOf, characterLiteralOf, defineRule, hasApi, replace, safeFix, stringValueOf } from "#api";

export default defineRule({
  id: "CA1847",
  name: "contains-single-character",
  category: "performance",
  severity: "info",
  summary: "A string is searched for a string of one character.",
  explanation: {
    why: "The overload of `Contains` that takes a `char` gives the same answer with less work.",
    bad: `bool IsAddress(string text) => text.Contains("@");`,
    good: `bool IsAddress(string text) => text.Contains('@');`,
    fix: "Writes the literal as a `char`.",
    suppress: "When the file is shared with a project for .NET Framework, which lacks the overload.",
    differences: "It is quiet in expression trees, where a database provider may not translate the `char` overload.",
  },
  fix: "safe",
  calls: ["Contains"],
  isLocal: true,
  on: {
    invocation_expression(node, { types, project, report }) {
      const argument = argumentsOf(node).find(({ value }) => value.kind === "string_literal");
      const text = argument && stringValueOf(argument.value);
      if (!argument || text?.length !== 1 || !hasApi(project, { core: 2.1, standard: 2.1 })) return;
      if (!types.callOf(node)?.method.is("System.String", "Contains") || types.inExpressionTree(node) !== "no") return;
      const literal = characterLiteralOf(text);
      const fix = safeFix("Search for a char", replace(argument.value, literal));
      report(argument.node, `Contains is given a string of one character. Pass the char ${literal}.`, fix);
    },
  },
});
