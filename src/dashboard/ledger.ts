// What a watcher knows: the sum of the daemon's updates.
import type { GitUpdate, TreeUpdate, Update } from "../daemon/protocol.js";
import { compareFindings, isIncomplete, type Finding, type Severity } from "../engine/finding.js";
import type { RuleDescription } from "../engine/rule.js";
import type { Progress } from "../workspace/request.js";

export interface Change {
  readonly added: readonly Finding[];
  readonly removed: readonly Finding[];
}

export interface Ledger {
  /** Only files with findings, in the order of their paths. */
  readonly files: ReadonlyMap<string, readonly Finding[]>;
  readonly counts: Readonly<Record<Severity, number>>;
  readonly rules: ReadonlyMap<string, RuleDescription>;
  /** The last update, and the last one for which anything was analysed. */
  readonly tree?: Omit<TreeUpdate, "files" | "rules">;
  readonly analysis?: Pick<TreeUpdate, "stats" | "milliseconds" | "time" | "fileCount">;
  /** The last update after the first that added or removed a finding. */
  readonly lastChange?: Change;
  readonly git?: GitUpdate;
  readonly progress?: Progress;
  readonly fault?: string;
}

export const EMPTY_LEDGER: Ledger = { files: new Map(), counts: { error: 0, warning: 0, info: 0 }, rules: new Map() };

export function findingsIn({ files }: Ledger): Finding[] {
  const all: Finding[] = [];
  for (const findings of files.values()) for (const finding of findings) all.push(finding);
  return all;
}

export function totalOf({ counts }: Ledger): number {
  return counts.error + counts.warning + counts.info;
}

export function uncheckedCountOf({ tree }: Ledger): number {
  return new Set(tree?.problems.filter(isIncomplete).map(({ path }) => path)).size;
}

export function applyUpdate(ledger: Ledger, update: Update): Ledger {
  switch (update.type) {
    case "tree":
      return applyTreeUpdate(ledger, update);
    case "git":
      return { ...ledger, git: update, rules: withRules(ledger.rules, update.rules) };
    case "progress":
      return { ...ledger, progress: update };
    case "fault":
      return { ...ledger, fault: update.message, progress: undefined };
    case "notice":
      return ledger;
  }
}

function withRules(known: Ledger["rules"], rules: readonly RuleDescription[]): Ledger["rules"] {
  return rules.length === 0 ? known : new Map([...known, ...rules.map((rule) => [rule.id, rule] as const)]);
}

function applyTreeUpdate(ledger: Ledger, { files, rules, ...tree }: TreeUpdate): Ledger {
  const isWork = tree.isComplete || tree.stats.analyzed > 0 || files.length > 0;
  const analysis = isWork ? tree : ledger.analysis;
  const next = { ...ledger, tree, analysis, progress: undefined, rules: withRules(ledger.rules, rules) };
  if (files.length === 0 && !tree.isComplete) return next;
  const change = changeOf(ledger, { files, isComplete: tree.isComplete });
  const counts = { ...ledger.counts };
  for (const { severity } of change.added) counts[severity]++;
  for (const { severity } of change.removed) counts[severity]--;
  const merged = new Map([...(tree.isComplete ? [] : ledger.files), ...files]);
  const sorted = [...merged].filter(([, findings]) => findings.length > 0).sort(([a], [b]) => (a < b ? -1 : 1));
  const isNews = ledger.tree !== undefined && change.added.length + change.removed.length > 0;
  return { ...next, files: new Map(sorted), counts, lastChange: isNews ? change : ledger.lastChange };
}

/** A finding that only moved is neither added nor removed. One whose severity changed is both. */
export function changeOf(ledger: Ledger, { files, isComplete }: Pick<TreeUpdate, "files" | "isComplete">): Change {
  const before = isComplete ? findingsIn(ledger) : files.flatMap(([path]) => ledger.files.get(path) ?? []);
  const after = files.flatMap(([, findings]) => findings);
  return { added: without(after, before), removed: without(before, after) };
}

function without(findings: readonly Finding[], others: readonly Finding[]): Finding[] {
  const keyOf = ({ fingerprint, severity }: Finding): string => fingerprint + severity;
  const keys = new Set(others.map(keyOf));
  return findings.filter((finding) => !keys.has(keyOf(finding))).sort(compareFindings);
}
