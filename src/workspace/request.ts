// What is asked of a workspace and what it answers. Plain data, so that a daemon can be asked instead.
import type { RuleSelection } from "../config/settings-model.js";
import type { Finding, Problem, Severity } from "../engine/finding.js";
import type { RuleDescription } from "../engine/rule.js";

export interface Limits {
  /** Zero means no limit. */
  readonly maxFileBytes: number;
  readonly maxDepth: number;
  /** For one rule on one file. Zero means no limit. */
  readonly timeoutSeconds: number;
}

export const DEFAULT_LIMITS: Limits = { maxFileBytes: 5_000_000, maxDepth: 1000, timeoutSeconds: 10 };

export interface CheckRequest {
  /** The absolute folder that the command ran in. The search for a configuration starts there. */
  readonly cwd: string;
  /** `hook` is `staged`, less the findings that HEAD already has unless `hook.scope` says otherwise. */
  readonly mode: "working-tree" | "staged" | "hook";
  /** Files and folders to check, relative to the root; the empty string is the root. */
  readonly paths: readonly string[];
  /** The committing process's `GIT_INDEX_FILE`, made absolute. */
  readonly indexFile?: string;
  /** Keeps only the findings that are new since the merge base with this revision. */
  readonly baseline?: string;
  /** Trusts the last snapshot of the working tree for all files but these. Only for a quick look after a save. */
  readonly changedPaths?: readonly string[];
  /** The overlay is the whole snapshot, as for a rule's example. */
  readonly isIsolated?: boolean;
  /**
   * For a view that checks on each save. A broken configuration gives way to the last good one, and a file that
   * failed or timed out is reported so again without another try, until it changes or some minutes have passed.
   */
  readonly isLive?: boolean;
  readonly selection?: RuleSelection;
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly ignoresGitIgnore?: boolean;
  readonly disablesNosem?: boolean;
  readonly limits?: Partial<Limits>;
  /** Works out the edits of deferred fixes. Such findings are never cached. */
  readonly resolvesFixes?: boolean;
  /** Runs every rule on a full parse of every file. Tests hold the shortcuts equal to this. */
  readonly isExhaustive?: boolean;
  readonly isTimed?: boolean;
}

export interface Timings {
  /** Milliseconds, by name. */
  readonly phases: Readonly<Record<string, number>>;
  readonly rules: Readonly<Record<string, number>>;
  readonly files: Readonly<Record<string, number>>;
}

export interface CheckStats {
  readonly daemon: boolean;
  /** Files whose findings were computed. */
  readonly analyzed: number;
  /** Files whose findings came from a cache. */
  readonly reused: number;
  /** Texts that went through the parser, for findings or for declarations. */
  readonly parsed: number;
  /** Old findings in the checked files that were left out, in a hook or against a baseline. */
  readonly preexisting: number;
}

export interface CheckResult {
  /** The absolute folder that paths are relative to. */
  readonly root: string;
  /** Sorted by path, position and rule. */
  readonly findings: readonly Finding[];
  readonly problems: readonly Problem[];
  readonly scanned: readonly string[];
  /** The rules that have findings here. */
  readonly rules: readonly RuleDescription[];
  /** As the configuration has it. */
  readonly failOn: Severity | "never";
  readonly stats: CheckStats;
  readonly timings?: Timings;
  /** What is wrong with the configuration, when the last good one was used instead. */
  readonly configurationFault?: string;
}

export function emptyResult(root: string, failOn: CheckResult["failOn"]): CheckResult {
  const stats = { daemon: false, analyzed: 0, reused: 0, parsed: 0, preexisting: 0 };
  return { root, findings: [], problems: [], scanned: [], rules: [], failOn, stats };
}

export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** One of a finding's fixes. */
export interface FixChoice {
  readonly path: string;
  readonly fingerprint: string;
  readonly index: number;
}
