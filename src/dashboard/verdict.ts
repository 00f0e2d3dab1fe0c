import type { GitUpdate } from "../daemon/protocol.js";
import { isAtLeast } from "../engine/finding.js";
import { counted } from "../report/terminal-text.js";

export interface VerdictText {
  readonly kind: "passes" | "blocked" | "nothing";
  readonly text: string;
}

/** Would what is staged commit right now? */
export function describeVerdict({ verdict }: GitUpdate): VerdictText {
  if (!verdict) return { kind: "nothing", text: "not a git repository" };
  const { findings, failOn, stagedFileCount, fault } = verdict;
  if (fault !== undefined) return { kind: "blocked", text: "commit blocked: csgrep cannot run" };
  const blocking = findings.filter(({ severity }) => failOn !== "never" && isAtLeast(severity, failOn)).length;
  if (blocking > 0)
    return {
      kind: "blocked",
      text: `commit blocked: ${counted(blocking, failOn === "error" ? "error" : "finding")} staged`,
    };
  if (stagedFileCount === 0) return { kind: "nothing", text: "nothing staged to check" };
  return { kind: "passes", text: `ready to commit: ${counted(stagedFileCount, "file")} staged` };
}
