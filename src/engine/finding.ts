import type { Span } from "../source/line-map.js";

export const SEVERITIES = ["error", "warning", "info"] as const;
export type Severity = (typeof SEVERITIES)[number];

export function isAtLeast(severity: Severity, threshold: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(threshold);
}

export interface Edit extends Span {
  readonly text: string;
  /** Set when the edit is in another file than the finding. */
  readonly path?: string;
}

export interface Fix {
  readonly title: string;
  /** A safe fix keeps behaviour; an unsafe one compiles but may change it. */
  readonly safety: "safe" | "unsafe";
  /** They apply together or not at all. Empty while the fix is deferred. */
  readonly edits: readonly Edit[];
  /** The edits take a search of the project, so they are worked out only when fixes are asked for. */
  readonly isDeferred?: boolean;
}

/** A position as reports give it. `offset` counts bytes in the stored file, as Semgrep's does. */
export interface Location {
  readonly line: number;
  readonly col: number;
  readonly offset: number;
}

export interface Range {
  readonly start: Location;
  readonly end: Location;
}

/** One step on the way from a source of taint to its sink, or of a chain of calls. */
export interface TraceStep extends Range {
  readonly path: string;
  readonly text: string;
  readonly note: string;
}

export interface LocatedEdit extends Edit {
  readonly range: Range;
}

export interface LocatedFix extends Fix {
  readonly edits: readonly LocatedEdit[];
}

/** Plain data that survives JSON, with all that a report needs, so that showing it reads no file. */
export interface Finding extends Range {
  readonly ruleId: string;
  readonly severity: Severity;
  readonly message: string;
  /** Relative to the snapshot's root, with `/`. */
  readonly path: string;
  /** In the decoded text. */
  readonly span: Span;
  /** The lines from the finding's first to its last, joined by `\n`. A very long finding is cut short. */
  readonly lines: string;
  /** The lines around it, for a code frame. */
  readonly before: string | undefined;
  readonly after: string | undefined;
  /** A digest of the rule and the code's tokens. It stays when the code is moved or laid out anew. */
  readonly identity: string;
  /** The names of the types and member around it, which tell copies apart. */
  readonly scope: string;
  /** Unique in a snapshot, and unchanged when lines move. */
  readonly fingerprint: string;
  /** Alternatives, the preferred one first. */
  readonly fixes: readonly LocatedFix[];
  readonly metavariables?: Readonly<Record<string, Range & { readonly text: string }>>;
  readonly trace?: readonly TraceStep[];
}

export type ProblemType =
  | "PartialParsing"
  | "Timeout"
  | "LimitExceeded"
  | "UnreadableFile"
  | "RuleFailure"
  | "InternalError"
  | "Configuration"
  | "UnknownSuppression";

/** Something that the user should know besides the findings, most often that a file was not fully analysed. */
export interface Problem {
  readonly type: ProblemType;
  readonly path?: string;
  readonly line?: number;
  readonly message: string;
}

/** Whether some code went unchecked, which `--strict` fails on. */
export function isIncomplete(problem: Problem): boolean {
  return problem.type !== "Configuration" && problem.type !== "UnknownSuppression";
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function compareFindings(a: Finding, b: Finding): number {
  return (
    compareText(a.path, b.path) ||
    a.span.start - b.span.start ||
    compareText(a.ruleId, b.ruleId) ||
    a.span.end - b.span.end ||
    compareText(a.message, b.message)
  );
}
