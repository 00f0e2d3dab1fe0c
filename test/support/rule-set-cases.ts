// What `rules/team.ruleset` does to the severities of two findings. csgrep and the compiler are both held to these.
export const RULES = ["CA2002", "CA2013"];
export const CODE = "class A { void M(string s) { lock (this) { }\n_ = ReferenceEquals(1, s); } }";

export function ruleSet(actions: Record<string, string>, includes: Record<string, string> = {}): string {
  const included = Object.entries(includes).map(([path, action]) => `<Include Path="${path}" Action="${action}" />`);
  const rules = Object.entries(actions).map(([id, action]) => `<Rule Id="${id}" Action="${action}" />`);
  return `<RuleSet Name="Team" ToolsVersion="15.0">${included.join("")}<Rules AnalyzerId="A" RuleNamespace="A">${rules.join("")}</Rules></RuleSet>`;
}

export const RULE_SET_CASES = [
  {
    name: "a rule set changes severities, and turns rules off",
    files: { "rules/team.ruleset": ruleSet({ CA2002: "Error", CA2013: "None" }) },
    expected: ["CA2002 error"],
  },
  {
    name: "a rule set outranks .editorconfig",
    files: {
      "rules/team.ruleset": ruleSet({ CA2002: "Info" }),
      ".editorconfig": "[*.cs]\ndotnet_diagnostic.CA2002.severity = error\ndotnet_diagnostic.CA2013.severity = warning",
    },
    expected: ["CA2002 info", "CA2013 warning"],
  },
  {
    name: "a rule set outranks those that it includes, of which the strictest wins",
    files: {
      "rules/team.ruleset": ruleSet({ CA2002: "Info" }, { "../a.ruleset": "Default", "b.ruleset": "Default" }),
      "a.ruleset": ruleSet({ CA2002: "Error", CA2013: "Warning" }),
      "rules/b.ruleset": ruleSet({ CA2013: "None" }),
    },
    expected: ["CA2002 info", "CA2013 warning"],
  },
  {
    name: "an include's action replaces the severities of the rules that are on",
    files: {
      "rules/team.ruleset": ruleSet({}, { "a.ruleset": "Error" }),
      "rules/a.ruleset": ruleSet({ CA2002: "Info", CA2013: "None" }),
    },
    expected: ["CA2002 error"],
  },
];
