import {
  closeSync,
  existsSync,
  readdirSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Source } from "../source/source.js";
import { codeOf, messageOf, UserError } from "../source/user-error.js";

export interface Rewrite {
  readonly before: Source;
  readonly after: Source;
}

/**
 * Writes all the files or none, as far as a file system allows: each is first written beside its place,
 * and only when all are ready are they renamed over the old ones. A kill leaves each wholly old or wholly new.
 */
export function writeSources(root: string, rewrites: readonly Rewrite[]): void {
  const files = rewrites.map(({ before, after }) => {
    const path = join(root, before.path);
    return {
      before,
      after,
      path,
      temporary: join(dirname(path), `.${basename(path).slice(0, 100)}.csgrep-${process.pid}.tmp`),
    };
  });
  for (const folder of new Set(files.map(({ path }) => dirname(path)))) removeLeftovers(folder);
  let current = "";
  try {
    for (const { before, after, path, temporary } of files) {
      current = before.path;
      writeLike(path, temporary, after.bytes);
    }
    for (const { before, path } of files) {
      current = before.path;
      if (Buffer.compare(readFileSync(path), before.bytes) !== 0) throw new Error("it changed after it was checked");
    }
  } catch (error) {
    for (const { temporary } of files) rmSync(temporary, { force: true });
    throw new UserError(
      `No file was fixed, because ${current} cannot be written: ${codeOf(error) ?? messageOf(error)}.`,
    );
  }
  const failed = files.filter(({ path, temporary }) => !replace(path, temporary)).map(({ before }) => before.path);
  if (failed.length > 0)
    throw new UserError(`These files are in use and stay unfixed, though the others were fixed: ${failed.join(", ")}.`);
}

/** Removes what a killed run left beside the files. */
function removeLeftovers(folder: string): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const pid = /^\..*\.csgrep-(\d+)\.tmp$/.exec(name)?.[1];
    try {
      if (pid !== undefined) process.kill(Number(pid), 0);
    } catch (error) {
      if (codeOf(error) === "ESRCH") rmSync(join(folder, name), { force: true });
    }
  }
}

function writeLike(original: string, path: string, bytes: Uint8Array): void {
  const stats = lstatSync(original);
  if (!stats.isFile()) throw new Error("it is not a regular file");
  if ((stats.mode & 0o222) === 0) throw new Error("it is read-only");
  const descriptor = openSync(path, "wx", 0o600);
  try {
    writeFileSync(descriptor, bytes);
    if (process.getuid?.() === 0) fchownSync(descriptor, stats.uid, stats.gid);
    fchmodSync(descriptor, stats.mode & 0o7777);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function replace(path: string, temporary: string): boolean {
  try {
    renameSync(temporary, path);
    return true;
  } catch {
    rmSync(temporary, { force: true });
    return false;
  }
}
