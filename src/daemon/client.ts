// All that a hook loads to ask a running daemon. It must stay light: no parser, rule, YAML reader, git or watcher.
import { buildId } from "../config/package-files.js";
import type { CheckRequest, CheckResult, Progress } from "../workspace/request.js";
import { daemonFilesFor, readRecord, type DaemonRecord } from "./address.js";

/** Five missed heartbeats. */
const PATIENCE_MILLISECONDS = 500;

/** With one of these set, git in this process would see another repository than the daemon's does. */
export const RELOCATING_VARIABLES = [
  "GIT_WORK_TREE",
  "GIT_COMMON_DIR",
  "GIT_OBJECT_DIRECTORY",
  "GIT_ALTERNATE_OBJECT_DIRECTORIES",
  "GIT_NAMESPACE",
];

/** The daemon's answer, or undefined when there is none to be had soon: the caller then does the work itself. */
export async function askDaemon(
  root: string,
  request: CheckRequest,
  onProgress?: (progress: Progress) => void,
): Promise<CheckResult | undefined> {
  const record = findRecord(root);
  if (record?.build !== buildId() || RELOCATING_VARIABLES.some((name) => process.env[name])) return undefined;
  const { exchange } = await import("./connection.js");
  const question = { type: "check", build: record.build, root: record.root, request } as const;
  const reply = await exchange(record.address, question, PATIENCE_MILLISECONDS, onProgress);
  if (typeof reply === "string" || reply.type !== "result" || !Array.isArray(reply.result?.findings)) return undefined;
  return { ...reply.result, root, stats: { ...reply.result.stats, daemon: true } };
}

function findRecord(root: string): DaemonRecord | undefined {
  try {
    return readRecord(daemonFilesFor(root));
  } catch {
    // The root is gone or unreadable, which the check itself will report.
    return undefined;
  }
}
