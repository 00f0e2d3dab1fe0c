import { join, relative, sep } from "node:path";
import { compareFindings, type Finding } from "../engine/finding.js";
import type { CheckResult, CheckStats } from "./request.js";

/** Makes one result of those of several roots, with paths relative to `base`. */
export function mergeResults(results: readonly CheckResult[], base: string): CheckResult {
  const [first, ...others] = results;
  if (!first) throw new Error("There is no result to merge.");
  if (others.length === 0) return first;
  const all = results.map((result) => rebased(result, base));
  const total = (count: Exclude<keyof CheckStats, "daemon">): number =>
    all.reduce((sum, { stats }) => sum + stats[count], 0);
  // Roots may nest, as a repository does in a plain folder.
  const distinct = <Item>(items: Item[], keyOf: (item: Item) => unknown): Item[] => [
    ...new Map(items.map((item) => [JSON.stringify(keyOf(item)), item])).values(),
  ];
  const findings = all.flatMap((result) => result.findings);
  const strictness = ["info", "warning", "error", "never"] as const;
  return {
    root: base,
    findings: distinct(findings, ({ path, span, ruleId, message }) => [path, span, ruleId, message]).sort(
      compareFindings,
    ),
    problems: distinct(
      all.flatMap((result) => result.problems),
      (problem) => problem,
    ),
    scanned: [...new Set(all.flatMap((result) => result.scanned))].sort(),
    rules: distinct(
      all.flatMap((result) => result.rules),
      ({ id }) => id,
    ),
    failOn: strictness.find((level) => all.some(({ failOn }) => failOn === level)) ?? first.failOn,
    stats: {
      daemon: all.every(({ stats }) => stats.daemon),
      analyzed: total("analyzed"),
      reused: total("reused"),
      parsed: total("parsed"),
      preexisting: total("preexisting"),
    },
    timings: first.timings,
  };
}

function rebased(result: CheckResult, base: string): CheckResult {
  const move = (path: string): string => relative(base, join(result.root, path)).replaceAll(sep, "/");
  const moved = <Item extends { readonly path?: string }>(item: Item): Item =>
    item.path === undefined ? item : { ...item, path: move(item.path) };
  const movedFinding = (finding: Finding): Finding => ({
    ...moved(finding),
    fixes: finding.fixes.map((fix) => ({ ...fix, edits: fix.edits.map(moved) })),
    trace: finding.trace?.map(moved),
  });
  const { findings, problems, scanned } = result;
  return { ...result, findings: findings.map(movedFinding), problems: problems.map(moved), scanned: scanned.map(move) };
}
