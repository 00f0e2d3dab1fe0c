import { loadParser } from "../config/load-parser.js";
import { applyFixRound, preferredFix, type FixRound } from "../engine/apply-fixes.js";
import type { Finding } from "../engine/finding.js";
import { UserError } from "../source/user-error.js";
import type { Inspection, Overlay } from "./check.js";
import type { CheckRequest, CheckResult, FixChoice, Progress } from "./request.js";
import { isCSharpPath, isWithin } from "./snapshot.js";
import type { Workspace } from "./workspace.js";
import type { Rewrite } from "./write-sources.js";

export interface FixOptions {
  readonly allowsUnsafe: boolean;
  /** Leaves the findings of other rules unfixed. */
  readonly ruleId?: string;
  readonly overlay?: Overlay;
  readonly onProgress?: (progress: Progress) => void;
}

/** Nothing is written yet. */
export interface FixPlan {
  readonly before: CheckResult;
  readonly after: CheckResult;
  readonly rewrites: readonly Rewrite[];
  readonly fixedCount: number;
  readonly dropped: FixRound["dropped"];
}

const MAX_ROUNDS = 50;

function groupOf({ path, ruleId }: Finding): string {
  return `${path}\0${ruleId}`;
}

function countByGroup(findings: readonly Finding[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const finding of findings) counts.set(groupOf(finding), (counts.get(groupOf(finding)) ?? 0) + 1);
  return counts;
}

function roundOf(
  findings: readonly Finding[],
  { sourceOf }: Inspection,
  allowsUnsafe: boolean,
): FixRound & { rewrites: Rewrite[] } {
  const round = applyFixRound(findings, { allowsUnsafe, sourceOf, isCSharp: isCSharpPath });
  const rewrites = [...round.sources.values()].flatMap((after) => {
    const before = sourceOf(after.path);
    return before ? { before, after } : [];
  });
  return { ...round, rewrites };
}

/** Fixes in memory, round after round, until nothing changes. */
export async function planFixes(workspace: Workspace, request: CheckRequest, options: FixOptions): Promise<FixPlan> {
  await loadParser();
  const { allowsUnsafe, ruleId, onProgress } = options;
  const overlay = new Map(options.overlay);
  const rewrites = new Map<string, Rewrite>();
  // A rule whose fix does not lessen its findings in a file would go on for ever, so it is applied there once.
  const unsettled = new Set<string>();
  let countsWhenFixed = new Map<string, number>();
  let before: CheckResult | undefined;
  let fixedCount = 0;
  for (let number = 1; ; number++) {
    const applyRound = (inspection: Inspection): { result: CheckResult; round: ReturnType<typeof roundOf> } => {
      const { result } = inspection;
      const fixable = result.findings.filter(
        (finding) => (ruleId ?? finding.ruleId) === finding.ruleId && preferredFix(finding, allowsUnsafe),
      );
      const counts = countByGroup(fixable);
      for (const [group, count] of countsWhenFixed) if ((counts.get(group) ?? 0) >= count) unsettled.add(group);
      const wanted = number > MAX_ROUNDS ? [] : fixable.filter((finding) => !unsettled.has(groupOf(finding)));
      const round = roundOf(wanted, inspection, allowsUnsafe);
      countsWhenFixed = new Map(round.fixed.map((finding) => [groupOf(finding), counts.get(groupOf(finding)) ?? 0]));
      return { result, round };
    };
    const { result, round } = await workspace.inspect(
      { ...request, resolvesFixes: allowsUnsafe },
      applyRound,
      overlay,
      onProgress,
    );
    before ??= result;
    if (round.fixed.length === 0) {
      const sorted = [...rewrites.values()].sort((a, b) => (a.before.path < b.before.path ? -1 : 1));
      return { before, after: result, rewrites: sorted, fixedCount, dropped: round.dropped };
    }
    fixedCount += round.fixed.length;
    for (const { before: previous, after } of round.rewrites) {
      rewrites.set(after.path, { before: rewrites.get(after.path)?.before ?? previous, after });
      overlay.set(after.path, after.bytes);
    }
  }
}

/** Works out one fix, safe or not. It may change any file that the request covers. Nothing is written. */
export async function planFix(
  workspace: Workspace,
  request: CheckRequest,
  { path, fingerprint, index }: FixChoice,
  overlay?: Overlay,
): Promise<Rewrite[]> {
  await loadParser();
  const current: CheckRequest = { ...request, mode: "working-tree", changedPaths: undefined, baseline: undefined };
  const own = { ...current, paths: [path], resolvesFixes: true };
  const { result, snapshot } = await workspace.inspect(own, (inspection) => inspection, overlay);
  const finding = result.findings.find((candidate) => candidate.fingerprint === fingerprint);
  if (!finding) throw new UserError("The code has changed, and this finding is gone.");
  const fixes = finding.fixes.slice(index, index + 1);
  const scopes = new Set(request.paths);
  const edited = new Set(fixes.flatMap(({ edits }) => edits.map((edit) => edit.path ?? path)));
  const paths = [...edited].filter((other) => isWithin(other, scopes));
  const apply = (inspection: Inspection): ReturnType<typeof roundOf> => {
    const changed = paths.find((other) => inspection.snapshot.get(other) !== snapshot.get(other));
    if (changed !== undefined) throw new UserError(`The fix was not applied: ${changed} changed meanwhile.`);
    return roundOf([{ ...finding, fixes }], inspection, true);
  };
  const round = await workspace.inspect({ ...current, paths }, apply, overlay);
  if (round.fixed.length === 0)
    throw new UserError(`The fix was not applied: ${round.dropped[0]?.reason ?? "it is not possible here"}.`);
  return round.rewrites;
}
