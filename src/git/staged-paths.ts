import { spawnSync } from "node:child_process";
import { gitEnvironment } from "./environment.js";

/** A quick look that does not load simple-git. Undefined if git cannot tell, as before the first commit. */
export function stagedPaths(root: string, indexFile: string | undefined): string[] | undefined {
  const args = ["diff-index", "--cached", "--name-only", "-z", "--ignore-submodules", "HEAD", "--"];
  const env = gitEnvironment(root, indexFile);
  const { status, stdout } = spawnSync("git", args, { cwd: root, env, encoding: "utf8", windowsHide: true });
  return status === 0 ? stdout.split("\0").slice(0, -1) : undefined;
}
