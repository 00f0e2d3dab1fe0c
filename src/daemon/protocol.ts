// A connection carries one request and its replies, each a line of JSON.
import type { Finding, Problem, Severity } from "../engine/finding.js";
import type { RuleDescription } from "../engine/rule.js";
import type { CheckRequest, CheckResult, CheckStats, FixChoice, Progress } from "../workspace/request.js";

export const MAX_REQUEST_BYTES = 4_000_000;

/** While a client waits, it hears from the daemon this often, which tells a working daemon from a stopped one. */
export const HEARTBEAT_MILLISECONDS = 100;
export const WATCH_HEARTBEAT_MILLISECONDS = 2000;

/** Says who is asking. Only a daemon of the same build and working tree gives the answer that the client would. */
export interface Sender {
  readonly build: string;
  readonly root: string;
}

/** `status` and `stop` work between builds, so their shape must not change. */
export type Request =
  | { readonly type: "status" }
  | { readonly type: "stop" }
  /** Makes a daemon that a dashboard started outlive it. */
  | { readonly type: "keep" }
  /** Looks at every file again, and tells the watchers. */
  | { readonly type: "rescan" }
  | (Sender & { readonly type: "check"; readonly request: CheckRequest })
  | (Sender & { readonly type: "watch"; readonly request: CheckRequest })
  | (Sender & { readonly type: "fix"; readonly request: CheckRequest; readonly choice: FixChoice });

export interface DaemonStatus {
  readonly pid: number;
  readonly build: string;
  readonly root: string;
  readonly socket: string;
  /** Whether the first scan is over. */
  readonly ready: boolean;
  readonly files: number;
  readonly rssBytes: number;
  readonly uptimeSeconds: number;
  readonly watchers: number;
  readonly isPolling: boolean;
  /** It stops when its last watcher leaves. */
  readonly isTemporary: boolean;
  /** Why the last look at the working tree failed. */
  readonly fault?: string;
}

/** How the working tree's findings differ from those last sent. */
export interface TreeUpdate {
  readonly type: "tree";
  /** It holds every finding, and replaces all that came before. */
  readonly isComplete: boolean;
  /** All the findings of each file whose findings changed. */
  readonly files: readonly (readonly [path: string, findings: readonly Finding[]])[];
  /** Those not sent before. */
  readonly rules: readonly RuleDescription[];
  readonly problems: readonly Problem[];
  readonly fileCount: number;
  readonly stats: CheckStats;
  readonly milliseconds: number;
  /** When it was made, in milliseconds since 1970. */
  readonly time: number;
}

/** What the hook would say now. */
export interface Verdict {
  readonly stagedFileCount: number;
  readonly findings: readonly Finding[];
  readonly failOn: Severity | "never";
  /** Why the hook would fail to do its job, which also stops a commit. */
  readonly fault?: string;
}

export interface GitUpdate {
  readonly type: "git";
  /** Undefined outside a repository. */
  readonly branch: string | undefined;
  /** Fingerprints of the working tree's findings that HEAD does not have. */
  readonly newSinceHead: readonly string[];
  readonly verdict: Verdict | undefined;
  readonly rules: readonly RuleDescription[];
}

/** What a watcher is told. */
export type Update =
  | TreeUpdate
  | GitUpdate
  | ({ readonly type: "progress" } & Progress)
  /** A broken configuration or the like. No message means that it was mended. */
  | { readonly type: "fault"; readonly message?: string }
  | { readonly type: "notice"; readonly message: string };

export type Reply =
  | Update
  | { readonly type: "alive" }
  | { readonly type: "result"; readonly result: CheckResult }
  | { readonly type: "status"; readonly status: DaemonStatus }
  | { readonly type: "done" }
  /** The daemon is stopping on purpose. */
  | { readonly type: "closing"; readonly message: string }
  /** The daemon will not or cannot answer. A client that can do the work itself does. */
  | { readonly type: "refused"; readonly message: string };

export function encode(message: Request | Reply): string {
  return `${JSON.stringify(message)}\n`;
}

const LINE_FEED = 10;

/** Cuts a stream into lines, wherever its chunks happen to end. */
export class LineReader {
  private pending: Buffer[] = [];
  private pendingBytes = 0;

  constructor(private readonly maxBytes: number = Infinity) {}

  /** The lines that this chunk completes, or undefined once a line is too long. */
  read(chunk: Buffer): string[] | undefined {
    const lines: string[] = [];
    for (let start = 0; start < chunk.length;) {
      const end = chunk.indexOf(LINE_FEED, start);
      const part = chunk.subarray(start, end < 0 ? chunk.length : end);
      this.pendingBytes += part.length;
      if (this.pendingBytes > this.maxBytes) return undefined;
      this.pending.push(part);
      if (end < 0) break;
      lines.push(Buffer.concat(this.pending).toString());
      this.pending = [];
      this.pendingBytes = 0;
      start = end + 1;
    }
    return lines;
  }
}
