import { CATEGORIES, type Rule } from "../engine/rule.js";
import { explanationOf } from "../report/rule-text.js";

const NOTICE = "<!-- Made by `npm run docs` from the rules' own files. Edit those. -->";

const INTRODUCTION = `Every rule here is in the \`recommended\` pack, and each category is a pack too. An id or a name stands for a rule in
\`.csgreprc\`, on the command line and in a suppression comment. \`csgrep rules ID\` prints the same text.

An **error** is almost certainly a bug, and blocks a commit. A **warning** is worth changing. **Info** is advice.
A **safe** fix keeps behaviour, and \`--fix\` applies it. An **unsafe** fix compiles but may change behaviour, and needs
\`--unsafe-fixes\` too.

A \`CA\` rule shares its id with one of Microsoft's analyzers and reports on the same line, so existing suppressions
apply. No rule fires on a type that csgrep could not work out, or advises what the project's oldest target framework or
language version lacks.`;

/** The pages of the rule reference, by path from the package's root. */
export function ruleReference(rules: readonly Rule[]): Map<string, string> {
  const pages = new Map<string, string>();
  const index = [NOTICE, "# Rules", INTRODUCTION];
  for (const category of CATEGORIES) {
    const members = rules.filter((rule) => rule.category === category).sort((a, b) => (a.id < b.id ? -1 : 1));
    const title = category.charAt(0).toUpperCase() + category.slice(1);
    const rows = members.map(({ id, name, severity, fix = "", summary }) => {
      const link = `[${id}](rules/${category}.md#${id.toLowerCase()}-${name})`;
      return `| ${link} | ${name} | ${severity} | ${fix} | ${summary.trim().replaceAll("|", "\\|")} |`;
    });
    index.push(
      `## ${title}`,
      ["| Id | Name | Default | Fix | Finds |", "| --- | --- | --- | --- | --- |", ...rows].join("\n"),
    );
    const sections = members.map((rule) => `## ${rule.id} ${rule.name}\n\n${explanationOf(rule, 3)}`);
    pages.set(`docs/rules/${category}.md`, `${NOTICE}\n\n# ${title} rules\n\n${sections.join("\n")}`);
  }
  return pages.set("docs/rules.md", `${index.join("\n\n")}\n`);
}
