// Decides which of several daemons that start at once serves a working tree.
import { lstatSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "../source/user-error.js";
import { readRecord, type DaemonFiles, type DaemonRecord } from "./address.js";
import { exchange } from "./connection.js";

/** The lock is held for a moment, so one this old was left by a process that died. */
const ABANDONED_LOCK_MILLISECONDS = 5000;
const PROBE_MILLISECONDS = 500;

async function withLock<Result>(lock: string, action: () => Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      mkdirSync(lock);
      break;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
      const made = lstatSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Math.abs(Date.now() - made) > ABANDONED_LOCK_MILLISECONDS) rmSync(lock, { recursive: true, force: true });
      await sleep(10);
    }
  }
  try {
    return await action();
  } finally {
    rmSync(lock, { recursive: true, force: true });
  }
}

/** Whether the way is clear. What a dead daemon left is removed. */
async function clearIfDead(files: DaemonFiles): Promise<boolean> {
  const record = readRecord(files);
  if (!record) return true;
  if ((await exchange(record.address, { type: "status" }, PROBE_MILLISECONDS)) !== "absent") return false;
  if (dirname(record.address) === files.folder) rmSync(record.address, { force: true });
  rmSync(files.record, { force: true });
  return true;
}

export async function cleanUpAfterDeadDaemon(files: DaemonFiles): Promise<void> {
  if (readRecord(files)) await withLock(files.lock, () => clearIfDead(files));
}

/** Publishes the record of a daemon that already listens, unless another does. */
export function claim(files: DaemonFiles, record: DaemonRecord): Promise<boolean> {
  return withLock(files.lock, async () => {
    if (!(await clearIfDead(files))) return false;
    const draft = `${files.record}.${record.pid}`;
    writeFileSync(draft, JSON.stringify(record), { mode: 0o600 });
    renameSync(draft, files.record);
    return true;
  });
}

export function holdsClaim(files: DaemonFiles, record: DaemonRecord): boolean {
  return readRecord(files)?.address === record.address;
}

export function release(files: DaemonFiles, record: DaemonRecord): void {
  if (!holdsClaim(files, record)) return;
  rmSync(files.record, { force: true });
  if (lstatSync(files.log, { throwIfNoEntry: false })?.size === 0) rmSync(files.log, { force: true });
}
