// A rule's explanation, in Markdown: for `csgrep rules ID`, the rule reference and an editor's hover.
import type { Rule, RuleDescription } from "../engine/rule.js";

function code(text: string): string {
  return `\`\`\`csharp\n${text.trim()}\n\`\`\``;
}

/** Without a title. Its sections are headed by this many `#`. */
export function explanationOf(rule: RuleDescription & Pick<Rule, "options" | "isOffByDefault">, level = 2): string {
  const { category, severity, summary, explanation, fix, cwe = [] } = rule;
  const section = (title: string, text: string | undefined): string[] =>
    text ? [`${"#".repeat(level)} ${title}`, text.trim()] : [];
  const facts = [
    `Category: ${category}.`,
    `Default: ${rule.isOffByDefault ? "off" : severity}.`,
    ...(fix ? [`Fix: ${fix}.`] : []),
    ...(cwe.length > 0 ? [`${cwe.map((id) => `CWE-${id}`).join(", ")}.`] : []),
  ];
  const options = Object.entries(rule.options ?? {}).map(
    ([name, option]) => `- \`${name}\` (default \`${JSON.stringify(option.default)}\`): ${option.description}`,
  );
  const parts = [
    summary.trim(),
    facts.join(" "),
    ...section("Why it matters", explanation?.why),
    ...section("Bad", explanation && code(explanation.bad)),
    ...section("Good", explanation && code(explanation.good)),
    ...section("Fix", explanation?.fix),
    ...section("Options", options.join("\n")),
    ...section("When to suppress it", explanation?.suppress),
    ...section("How it differs from Microsoft's rule", explanation?.differences),
  ];
  return `${parts.join("\n\n")}\n`;
}
