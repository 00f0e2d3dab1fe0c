// Starts, stops and asks after a daemon, from outside it.
import { spawn, type ChildProcess } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { buildId, builtPath } from "../config/package-files.js";
import { codeOf, UserError } from "../source/user-error.js";
import { prepareFolder, readRecord, type DaemonFiles, type DaemonRecord } from "./address.js";
import { cleanUpAfterDeadDaemon } from "./claim.js";
import { RELOCATING_VARIABLES } from "./client.js";
import { exchange } from "./connection.js";
import type { DaemonStatus } from "./protocol.js";

export interface DaemonOptions {
  /** It stops when its last watcher leaves. */
  readonly isTemporary: boolean;
  /** It stops after this long with no client. Zero means never. */
  readonly idleSeconds: number;
  readonly isPolling: boolean;
}

export const DEFAULT_DAEMON_OPTIONS: DaemonOptions = { isTemporary: false, idleSeconds: 8 * 3600, isPolling: false };

export type DaemonState =
  | { readonly kind: "absent" }
  | { readonly kind: "silent"; readonly record: DaemonRecord }
  | { readonly kind: "running"; readonly record: DaemonRecord; readonly status: DaemonStatus };

export type RunningDaemon = Extract<DaemonState, { kind: "running" }>;

/** Longer than a hook's, since the outcome may be that the daemon is killed. */
const PATIENCE_MILLISECONDS = 2000;
const MEMORY_FLAGS = ["--expose-gc", "--heap-growing-percent=100"];
/** glibc otherwise keeps what each ended worker thread has freed. */
const MEMORY_VARIABLES = { MALLOC_ARENA_MAX: "2" };
const START_MILLISECONDS = 30_000;
const EXIT_MILLISECONDS = 3000;

export async function inspectDaemon(files: DaemonFiles): Promise<DaemonState> {
  const record = readRecord(files);
  if (!record) return { kind: "absent" };
  const reply = await exchange(record.address, { type: "status" }, PATIENCE_MILLISECONDS);
  if (reply === "silent") return { kind: "silent", record };
  if (typeof reply !== "string" && reply.type === "status") return { kind: "running", record, status: reply.status };
  await cleanUpAfterDeadDaemon(files);
  return { kind: "absent" };
}

/** Returns once a daemon of this build answers. One that is hung, or of another build, is replaced. */
export async function startDaemon(
  files: DaemonFiles,
  options: DaemonOptions,
): Promise<RunningDaemon & { readonly isNew: boolean }> {
  prepareFolder(files.folder);
  const deadline = Date.now() + START_MILLISECONDS;
  let child: ChildProcess | undefined;
  while (Date.now() < deadline) {
    const state = await inspectDaemon(files);
    if (state.kind === "running" && state.record.build === buildId()) {
      if (!options.isTemporary) await exchange(state.record.address, { type: "keep" }, PATIENCE_MILLISECONDS);
      return { ...state, isNew: state.record.pid === child?.pid };
    }
    if (state.kind !== "absent") await endDaemon(files, state);
    // A child that ended well lost a race to a daemon which has gone since.
    if (!child || child.exitCode === 0) child = spawnDaemon(files, options);
    else if (child.exitCode !== null || child.signalCode !== null) break;
    await sleep(10);
  }
  child?.kill("SIGKILL");
  const reason = readFileSync(files.log, { encoding: "utf8", flag: "a+" }).trim() || "It did not answer in time.";
  throw new UserError(`The daemon did not start. ${reason}\nscan and hook work without it.`);
}

function spawnDaemon(files: DaemonFiles, options: DaemonOptions): ChildProcess {
  // Started from a hook, it must not keep that one commit's view of the repository.
  const dropped = new Set([
    ...RELOCATING_VARIABLES,
    "GIT_DIR",
    "GIT_INDEX_FILE",
    "GIT_PREFIX",
    "GIT_CONFIG_PARAMETERS",
  ]);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !dropped.has(name)));
  const log = openSync(files.log, "w", 0o600);
  const child = spawn(
    process.execPath,
    [...MEMORY_FLAGS, builtPath("daemon.cjs"), files.root, JSON.stringify(options)],
    {
      // Windows cannot delete a folder that a process is in.
      cwd: files.folder,
      env: { ...MEMORY_VARIABLES, ...env },
      detached: true,
      windowsHide: true,
      stdio: ["ignore", "ignore", log],
    },
  );
  closeSync(log);
  // It also sets `exitCode`, which is what the caller reads.
  child.on("error", () => undefined);
  child.unref();
  return child;
}

/** The process id of the daemon that was stopped, if one ran. */
export async function stopDaemon(files: DaemonFiles): Promise<number | undefined> {
  const state = await inspectDaemon(files);
  if (state.kind === "absent") return undefined;
  await endDaemon(files, state);
  return state.record.pid;
}

async function endDaemon(
  files: DaemonFiles,
  { kind, record }: Exclude<DaemonState, { kind: "absent" }>,
): Promise<void> {
  const reply = kind === "silent" ? kind : await exchange(record.address, { type: "stop" }, PATIENCE_MILLISECONDS);
  // Its socket took the connection a moment ago, so the id is still the daemon's and not some later process's.
  if (reply === "silent") signal(record.pid, "SIGKILL");
  const deadline = Date.now() + EXIT_MILLISECONDS;
  while (isAlive(record.pid) && Date.now() < deadline) await sleep(10);
  await cleanUpAfterDeadDaemon(files);
}

function signal(pid: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch (error) {
    if (codeOf(error) === "ESRCH") return false;
    throw new UserError(`The daemon, process ${pid}, cannot be stopped (${codeOf(error)}). End it yourself.`);
  }
}

function isAlive(pid: number): boolean {
  try {
    // In a container with no init, nothing collects an orphan, and it stays listed after it has ended.
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return signal(pid, 0);
  }
}
