import { spawnSync } from "node:child_process";
import { gitEnvironment } from "./environment.js";
import { gitFailure } from "./run.js";

/**
 * The blobs that exist, by id, from one run of git. This does not go through simple-git, because declarations
 * are read in the middle of an analysis, which cannot wait for a promise.
 */
export function readBlobs(root: string, ids: readonly string[]): Map<string, Uint8Array> {
  const args = ["cat-file", "--batch", "--buffer"];
  const { stdout, stderr, status, error } = spawnSync("git", args, {
    cwd: root,
    env: gitEnvironment(root),
    input: `${[...new Set(ids)].join("\n")}\n`,
    maxBuffer: Infinity,
    windowsHide: true,
  });
  if (error || status !== 0) throw gitFailure(args, error?.message ?? stderr.toString());
  const blobs = new Map<string, Uint8Array>();
  for (let at = 0; at < stdout.length;) {
    // A line of `id type size` and then the content, or a line of `id missing`.
    const start = stdout.indexOf("\n", at) + 1 || stdout.length;
    const [id = "", type, size] = stdout.toString("latin1", at, start - 1).split(" ");
    if (type === "blob") blobs.set(id, stdout.subarray(start, start + Number(size)));
    at = size === undefined ? start : start + Number(size) + 1;
  }
  return blobs;
}
