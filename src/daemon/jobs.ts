// What passes between the daemon's two threads. One serves clients and watches files, and so can always answer;
// the other analyses, one job at a time. Replies cross already encoded, so the first never handles a finding.
import type { CheckRequest, FixChoice, Progress } from "../workspace/request.js";

export type Job =
  | { readonly type: "check"; readonly request: CheckRequest }
  | { readonly type: "fix"; readonly request: CheckRequest; readonly choice: FixChoice }
  /** Looks at the working tree. With no feed it only warms the caches. */
  | { readonly type: "refresh"; readonly feed: number | undefined; readonly request: CheckRequest }
  /** Compares with the index and with HEAD. */
  | { readonly type: "review"; readonly feed: number; readonly request: CheckRequest }
  /** A check that nobody waits for, whose results the next hook will find in the caches. */
  | { readonly type: "prepare"; readonly request: CheckRequest }
  | { readonly type: "forget"; readonly feed: number }
  /** Writes the disk cache. */
  | { readonly type: "close" };

export interface Outcome {
  /** Encoded replies for the client. */
  readonly lines: string;
  /** After a refresh. */
  readonly tree?: { readonly fileCount: number; readonly watchedPaths: readonly string[] };
  /** Whether a watcher's findings changed. */
  readonly hasNews?: boolean;
  readonly fault?: string;
}

export type ThreadMessage =
  | ({ readonly type: "progress" } & Progress)
  /** A thread that is spent had better be replaced by a new one. */
  | ({ readonly type: "outcome"; readonly isSpent: boolean } & Outcome);
