// Real daemons for tests, with their sockets in a folder of this process's own.
import { spawn, type ChildProcess } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import * as assert from "uvu/assert";
import { daemonFilesFor, readRecord } from "../../src/daemon/address.js";
import { openConnection } from "../../src/daemon/connection.js";
import { applyUpdate, EMPTY_LEDGER, findingsIn } from "../../src/dashboard/ledger.js";
import { createRepository, CSGREP, temporaryFolder, type Files, type Repository } from "./repository.js";

export const RUNTIME_FOLDER = (process.env.CSGREP_RUNTIME_DIR = temporaryFolder());

/** Only the longest that a test waits before it fails. It is less than the minute after which a daemon looks unasked. */
const PATIENCE = 50_000;
const started = new Set<number>();

/** A class whose third line has one CSG0301, at column 9. */
export const faulty = (name: string) =>
  `class ${name} {\n    void Run() {\n        new System.InvalidOperationException();\n    }\n}\n`;
export const clean = (name: string) => `class ${name} {\n    void Run() {\n    }\n}\n`;

export const placesOf = (findings) =>
  findings.map(({ path, start, ruleId, check_id }) => `${path}:${start.line}:${start.col} ${ruleId ?? check_id}`);

export function withRuntimeFolder(repository: Repository): Repository {
  repository.env.CSGREP_RUNTIME_DIR = RUNTIME_FOLDER;
  return repository;
}

export function committedRepository(files: Files, name?: string): Repository {
  const repository = withRuntimeFolder(createRepository({}, name));
  repository.commit(files);
  return repository;
}

export async function until(what: string, condition: () => unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE;
  while (!(await condition())) {
    if (Date.now() > deadline) assert.unreachable(`Waited in vain for ${what}.`);
    await sleep(15);
  }
}

/** Waits for a value to become the expected one, and shows the difference if it never does. */
export async function settlesAt(actual: () => unknown, expected: unknown, message?: string): Promise<void> {
  await until("a value", async () => isDeepStrictEqual(await actual(), expected)).catch(() => undefined);
  assert.equal(await actual(), expected, message);
}

export function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // An orphan that nothing collects stays listed.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

export function statusOf(repository: Repository) {
  const status = JSON.parse(repository.csgrep("daemon", "status", "--json").stdout);
  if (status.pid) started.add(status.pid);
  return status;
}

export function recordOf({ root }: Repository) {
  return readRecord(daemonFilesFor(root));
}

/** Returns its status once its first scan is over. */
export async function startDaemon(repository: Repository, ...options: string[]) {
  const { status, output } = repository.csgrep("daemon", "start", ...options);
  assert.is(status, 0, output);
  let last;
  await until("the first scan", () => (last = statusOf(repository)).ready);
  return last;
}

/** Ends every process that a test started and left running. */
export function endProcesses(): void {
  for (const pid of started) if (isAlive(pid)) process.kill(pid, "SIGKILL");
  started.clear();
}
process.on("exit", endProcesses);

/** The built csgrep, running beside the test. */
export class Background {
  stdout = "";
  stderr = "";
  readonly child: ChildProcess;
  readonly ended: Promise<number | null>;

  constructor({ root, env }: Repository, ...args: string[]) {
    this.child = spawn(process.execPath, [CSGREP, ...args], { cwd: root, env });
    started.add(this.child.pid);
    this.child.on("exit", () => started.delete(this.child.pid));
    this.child.stdout.on("data", (chunk) => (this.stdout += chunk));
    this.child.stderr.on("data", (chunk) => (this.stderr += chunk));
    this.ended = new Promise((resolve) => this.child.on("close", resolve));
  }
}

/** Attaches to a running daemon as a dashboard does, and keeps all that it is told. */
export function attach(repository: Repository, request = {}) {
  const { address, build, root } = recordOf(repository);
  const view = {
    ledger: EMPTY_LEDGER,
    updates: [],
    findings: () => findingsIn(view.ledger),
    places: () => placesOf(view.findings()),
  };
  const question = {
    type: "watch",
    build,
    root,
    request: { cwd: root, mode: "working-tree", paths: [""], ...request },
  };
  openConnection(address, question, PATIENCE, (update) => {
    view.updates.push(update);
    view.ledger = applyUpdate(view.ledger, update) ?? view.ledger;
  });
  return view;
}
