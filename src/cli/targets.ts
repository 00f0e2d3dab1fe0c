import { realpathSync, statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { ancestorsOf, locateRoot } from "../git/locate.js";
import { codeOf, UserError } from "../source/user-error.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  ELOOP: "its symbolic links form a loop",
  EACCES: "permission is denied",
};

/** Sorts the paths of the command line by the root that they lie in, and makes them relative to it. */
export function targetsByRoot(paths: readonly string[], mayBeMissing = false): Map<string, string[]> {
  const cwd = realPathOf(".", false);
  const roots = new Map<string, string>();
  const targets = new Map<string, string[]>();
  for (const path of paths.length > 0 ? paths : ["."]) {
    const real = realPathOf(path, mayBeMissing);
    const folder = statSync(real, { throwIfNoEntry: false })?.isDirectory() ? real : dirname(real);
    const root = roots.get(folder) ?? locateRoot(folder, ancestorsOf(folder).includes(cwd) ? cwd : folder);
    roots.set(folder, root);
    if (!targets.has(root)) targets.set(root, []);
    targets.get(root)?.push(relative(root, real).replaceAll(sep, "/"));
  }
  return targets;
}

/** The native call also gives the letter case that Windows and macOS have stored. */
function realPathOf(path: string, mayBeMissing: boolean): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    const code = codeOf(error) ?? "";
    // A script that was written on Windows may run anywhere.
    if (code === "ENOENT" && sep === "/" && path.includes("\\"))
      return realPathOf(path.replaceAll("\\", "/"), mayBeMissing);
    if (code === "ENOENT" && mayBeMissing) return resolve(path);
    throw new UserError(`Cannot check '${path}': ${CAUSES[code] ?? code}.`);
  }
}

/** The index that the committing process uses: `git commit -a` and `git commit PATH` make one of their own. */
export function committingIndex(root: string): string | undefined {
  const { GIT_INDEX_FILE } = process.env;
  // Git gives it relative to the top of the working tree, and it means nothing to another repository.
  return GIT_INDEX_FILE && locateRoot(realPathOf(".", false)) === root ? resolve(root, GIT_INDEX_FILE) : undefined;
}
