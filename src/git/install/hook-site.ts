// Where git looks for a repository's hooks, and whose folder that is.
import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { UserError } from "../../source/user-error.js";

export type HookKind =
  /** In the git folder, so for this clone alone. */
  | "plain"
  /** In the working tree, where it may be committed and reach people who lack csgrep. */
  | "committed"
  /** The same, with husky 9 between git and the hook. */
  | "husky"
  /** Somewhere else, where other repositories may use it too. */
  | "shared";

export interface HookSite {
  readonly root: string;
  /** The git folder that linked worktrees share. */
  readonly gitFolder: string;
  /** The folder that git runs hooks from. */
  readonly hooksFolder: string;
  /** The value of `core.hooksPath`. */
  readonly hooksPath: string | undefined;
  readonly kind: HookKind;
  /** The file that holds the repository's own commands. */
  readonly hookFile: string;
}

/** Undefined when git says no, as it does for a setting that is not set. */
export function askGit(cwd: string, ...args: string[]): string | undefined {
  const { status, stdout, stderr, error } = spawnSync("git", args, { cwd, encoding: "utf8" });
  if (error) throw new UserError(`Could not run git (${error.message}). Install git, or add it to the PATH.`);
  if (status === 128) throw new UserError(`git cannot work in ${cwd}: ${stderr.trim().replace(/^fatal: /, "")}`);
  return status === 0 ? stdout.replace(/\n$/, "") : undefined;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Follows links as far as the path exists. */
function realPathOf(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}

function isHuskyFolder(hooksFolder: string): boolean {
  const isNamedSo = basename(dirname(hooksFolder)) === ".husky";
  return basename(hooksFolder) === "_" && (isNamedSo || existsSync(join(hooksFolder, "h")));
}

export function findHookSite(cwd: string): HookSite {
  const root = resolve(askGit(cwd, "rev-parse", "--show-toplevel") ?? cwd);
  const pathFromGit = (...args: string[]): string => resolve(root, askGit(root, "rev-parse", ...args) ?? "");
  const gitFolder = realPathOf(pathFromGit("--git-common-dir"));
  // This follows `core.hooksPath` from any configuration file, and expands `~` in it.
  const hooksFolder = pathFromGit("--git-path", "hooks");
  const kind = kindOf(realPathOf(hooksFolder), realPathOf(root), gitFolder);
  const hookFile = join(kind === "husky" ? dirname(hooksFolder) : hooksFolder, "pre-commit");
  return { root, gitFolder, hooksFolder, hooksPath: askGit(root, "config", "core.hooksPath"), kind, hookFile };
}

function kindOf(hooksFolder: string, root: string, gitFolder: string): HookKind {
  if (isHuskyFolder(hooksFolder)) return "husky";
  if (isInside(gitFolder, hooksFolder)) return "plain";
  return isInside(root, hooksFolder) ? "committed" : "shared";
}
