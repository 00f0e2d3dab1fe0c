// Sorts findings into those of both, of the compiler alone and of csgrep alone. A finding is a rule on a line.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Finding } from "../../src/engine/finding.js";
import { decodeText } from "../../src/source/encoding.js";
import { scanText } from "../../src/syntax/scan-text.js";
import { variantFor } from "../../src/syntax/variants.js";
import type { CompilerFindings } from "./compiler-view.js";
import { percent } from "./type-comparison.js";

export interface RuleComparison {
  readonly id: string;
  readonly both: readonly string[];
  readonly onlyCompiler: readonly string[];
  readonly onlyCsgrep: readonly string[];
}

/** Whether the finding lies in code that a build with these `#if` symbols compiles. */
export function isActiveUnder(symbols: readonly string[], { path, span }: Finding, root: string): boolean {
  const { starts, ends } = variantFor(scanText(decodeText(readFileSync(join(root, path)))), symbols);
  return starts.some((start, index) => start <= span.start && span.start < ends[index]);
}

export function compareRules(
  compiler: CompilerFindings,
  findings: readonly Finding[],
  rules: readonly string[],
): RuleComparison[] {
  const inactiveLines = new Map(compiler.files?.map((file) => [file.path, file.inactiveLines]));
  const isCompiled = ({ path, start: { line } }: Finding): boolean =>
    !compiler.files || inactiveLines.get(path)?.every(([first, last]) => line < first || line > last) === true;
  return rules.map((id) => {
    const theirs = new Map(
      compiler.findings.filter((each) => each.id === id).map((each) => [`${each.path}:${each.line}`, each.message]),
    );
    const ours = new Map(
      findings
        .filter((each) => each.ruleId === id && isCompiled(each))
        .map((each) => [`${each.path}:${each.start.line}`, each.message]),
    );
    const onlyIn = (these: Map<string, string>, those: Map<string, string>): string[] =>
      [...these].filter(([place]) => !those.has(place)).map(([place, message]) => `${place}: ${message}`);
    return {
      id,
      both: [...ours.keys()].filter((place) => theirs.has(place)),
      onlyCompiler: onlyIn(theirs, ours),
      onlyCsgrep: onlyIn(ours, theirs),
    };
  });
}

export function reportRules(comparisons: readonly RuleComparison[], limit: number): string {
  const lists = ["both", "onlyCompiler", "onlyCsgrep"] as const;
  const fired = comparisons.filter((each) => lists.some((list) => each[list].length > 0));
  const [both, onlyCompiler, onlyCsgrep] = lists.map((list) => fired.reduce((sum, each) => sum + each[list].length, 0));
  const listed = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0
      ? []
      : [`\n${title} (${lines.length}):`, ...lines.slice(0, limit).map((line) => `  ${line.slice(0, 240)}`)];
  return [
    "| Rule | Both | Only the compiler | Only csgrep |",
    "| --- | --: | --: | --: |",
    ...fired.map((each) => `| ${each.id} | ${lists.map((list) => each[list].length).join(" | ")} |`),
    `| All | ${both} | ${onlyCompiler} | ${onlyCsgrep} |`,
    `\nOf ${comparisons.length} shared rules, ${comparisons.length - fired.length} found nothing on either side.`,
    `csgrep found ${percent(both, both + onlyCompiler)} of the compiler's findings; the compiler confirmed ${percent(both, both + onlyCsgrep)} of csgrep's.`,
    ...fired.flatMap((each) => [
      ...listed(`${each.id}, only the compiler`, each.onlyCompiler),
      ...listed(`${each.id}, only csgrep`, each.onlyCsgrep),
    ]),
  ].join("\n");
}
