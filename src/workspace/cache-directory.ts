import { mkdirSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { buildId } from "../config/package-files.js";
import { digestOf } from "../source/content-hash.js";

const MAX_TREES = 24;
const MAX_AGE_MS = 30 * 24 * 60 * 60 * 1000;
const TREE_FOLDER = /^tree-[\da-f]{24}$/;

/** Where all of csgrep's disposable data lives. */
export function cacheHome(): string {
  const { CSGREP_CACHE_DIR, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (CSGREP_CACHE_DIR) return resolve(CSGREP_CACHE_DIR);
  if (XDG_CACHE_HOME) return join(XDG_CACHE_HOME, "csgrep");
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "csgrep", "cache");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "csgrep");
}

/** Each working tree has a folder for each build of csgrep, so no build reads another's data. */
export function cacheDirectoryOf(root: string): string {
  return join(cacheHome(), `tree-${digestOf(`${root}\0${buildId()}`)}`);
}

/** Makes the folder and marks it as in use. Each new folder pushes out the stale ones. */
export function prepareCacheDirectory(directory: string): void {
  try {
    if (mkdirSync(directory, { recursive: true, mode: 0o700 }) !== undefined) removeStaleTrees();
    else utimesSync(directory, new Date(), new Date());
  } catch {
    // A cache that cannot be written only costs time.
  }
}

function removeStaleTrees(): void {
  const trees = readdirSync(cacheHome())
    .filter((name) => TREE_FOLDER.test(name))
    .map((name) => join(cacheHome(), name))
    .map((path) => ({ path, usedAt: statSync(path).mtimeMs }))
    .sort((a, b) => b.usedAt - a.usedAt);
  trees.forEach(({ path, usedAt }, rank) => {
    if (rank >= MAX_TREES || Date.now() - usedAt > MAX_AGE_MS) rmSync(path, { recursive: true, force: true });
  });
}
