// Finds repositories from the file system alone, since starting git would cost a quick hook a fifth of its time.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** The repository that `git --git-dir=… --work-tree=…` handed down to this process. */
export function relocatedRepository(): { root: string; gitDirectory: string } | undefined {
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  return GIT_DIR && GIT_WORK_TREE ? { root: resolve(GIT_WORK_TREE), gitDirectory: resolve(GIT_DIR) } : undefined;
}

/** The git folder of the working tree whose top is `root`. Undefined if `root` is no such top. */
export function gitDirectoryOf(root: string): string | undefined {
  const relocated = relocatedRepository();
  if (relocated?.root === root) return relocated.gitDirectory;
  const path = join(root, ".git");
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    // In a linked worktree or a submodule, `.git` is a file that names the folder.
    const target = stats?.isFile() ? /^gitdir: (.+)/.exec(readFileSync(path, "utf8"))?.[1] : stats && path;
    const directory = target && resolve(root, target);
    return directory && existsSync(join(directory, "HEAD")) ? directory : undefined;
  } catch {
    return undefined;
  }
}

/** The folder itself, and then each one above it. */
export function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

export function locateRepository(folder: string): string | undefined {
  return ancestorsOf(folder).find((candidate) => gitDirectoryOf(candidate) !== undefined);
}

/** The folder whose files are analysed together: the repository or, outside git, the solution or the project. */
export function locateRoot(folder: string, fallback = folder): string {
  const repository = locateRepository(folder);
  if (repository !== undefined) return repository;
  const folders = ancestorsOf(folder).map((path) => ({ path, names: namesIn(path) }));
  const nearestWith = (marker: RegExp): string | undefined =>
    folders.find(({ names }) => names.some((name) => marker.test(name)))?.path;
  const solution = nearestWith(/\.slnx?$|^\.csgreprc(?:\.json|\.ya?ml)?$|^csgrep\.config\.[cm]?js$/i);
  const project = nearestWith(/\.csproj$/i);
  return solution ?? (project !== undefined && project.length < fallback.length ? project : fallback);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
