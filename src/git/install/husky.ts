import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { UserError } from "../../source/user-error.js";
import { isExecutable } from "./hook-file.js";
import { askGit, isInside, type HookSite } from "./hook-site.js";

const HUSKY_FOLDER = ".husky";
/** Set when csgrep turned husky on, so that uninstalling knows to turn it off. */
const STARTED_KEY = "csgrep.startedHusky";

export function packageJsonOf(root: string): string {
  const path = join(root, "package.json");
  return existsSync(path) ? readFileSync(path, "utf8") : "";
}

/** Whether the project has husky or could have it, while git does not run hooks through it yet. */
export function invitesHusky({ root, kind }: HookSite): boolean {
  return kind !== "husky" && [HUSKY_FOLDER, "package.json"].some((name) => existsSync(join(root, name)));
}

/** Turning husky on points `core.hooksPath` at it, and git then runs no hook from anywhere else. */
export function reasonAgainstHusky({ root, hooksFolder, hooksPath }: HookSite): string | undefined {
  if (hooksPath !== undefined) return `core.hooksPath is set to ${hooksPath}`;
  if (existsSync(join(root, HUSKY_FOLDER, "task-runner.json"))) return `${HUSKY_FOLDER} belongs to Husky.Net`;
  if (process.env.HUSKY === "0") return "HUSKY=0 turns it off";
  const names = existsSync(hooksFolder) ? readdirSync(hooksFolder) : [];
  const active = names.filter((name) => !name.includes(".") && isExecutable(join(hooksFolder, name)));
  if (active.length > 0) return `it would turn off the hooks already installed (${active.slice(0, 3).join(", ")})`;
  const hasOldSettings =
    /"husky"\s*:\s*\{/.test(packageJsonOf(root)) ||
    readdirSync(root).some((name) => /^\.huskyrc|^husky\.config/.test(name));
  return hasOldSettings ? "the project is set up for husky 4 or older" : undefined;
}

async function runHusky(root: string, folder: string): Promise<void> {
  const { default: husky } = await import("husky");
  const cwd = process.cwd();
  // Husky works on the current folder.
  process.chdir(root);
  try {
    const complaint = husky(folder);
    if (complaint) throw new UserError(`husky could not set up ${folder}: ${complaint.trim()}`);
  } finally {
    process.chdir(cwd);
  }
}

export async function startHusky({ root }: HookSite): Promise<void> {
  await runHusky(root, HUSKY_FOLDER);
  askGit(root, "config", STARTED_KEY, "true");
}

export function lacksHuskyScripts({ kind, hooksFolder }: HookSite): boolean {
  return kind === "husky" && !existsSync(join(hooksFolder, "pre-commit"));
}

/** Git ignores husky's own scripts, so a new worktree has none and `git clean -x` deletes them. */
export async function restoreHuskyScripts({ root, hooksFolder }: HookSite): Promise<void> {
  if (!isInside(root, hooksFolder)) {
    throw new UserError(`core.hooksPath names ${hooksFolder}, which has no hooks. Run husky there, or unset it.`);
  }
  await runHusky(root, relative(root, dirname(hooksFolder)).replaceAll(sep, "/"));
}

/** Leaves husky on if someone else turned it on, or if it has other hooks to run. */
export function stopHusky({ root, hooksFolder }: HookSite): boolean {
  if (askGit(root, "config", "--local", STARTED_KEY) === undefined) return false;
  askGit(root, "config", "--local", "--unset", STARTED_KEY);
  const folder = dirname(hooksFolder);
  if (existsSync(folder) && readdirSync(folder).some((name) => name !== "_")) return false;
  askGit(root, "config", "--local", "--unset", "core.hooksPath");
  rmSync(folder, { recursive: true, force: true });
  return true;
}
