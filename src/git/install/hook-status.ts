import { existsSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { UserError } from "../../source/user-error.js";
import { isExecutable, readHook } from "./hook-file.js";
import { readInstalledPaths } from "./hook-script.js";
import { findHookSite, isInside, type HookSite } from "./hook-site.js";
import { lacksHuskyScripts } from "./husky.js";
import { blockIn } from "./install.js";

export interface HookStatus {
  readonly willRun: boolean;
  /** In whole sentences: how the hook runs, or why it will not and what to do. */
  readonly explanation: string;
}

const RUN_INIT = 'Run "csgrep init".';

/** Tools that run a hook from a file of their own, and a word that tells their hook. */
const HOOK_RUNNERS = [
  { word: "pre_commit", files: [".pre-commit-config.yaml"] },
  { word: "lefthook", files: ["lefthook.yml", "lefthook.yaml", ".lefthook.yml", ".lefthook.yaml"] },
  { word: "husky run", files: [".husky/task-runner.json"] },
  {
    word: "lint-staged",
    files: [".lintstagedrc", ".lintstagedrc.json", "lint-staged.config.js", "lint-staged.config.mjs", "package.json"],
  },
];

/** Whether `git commit` in this folder will run csgrep. */
export function hookStatus(cwd: string): HookStatus {
  try {
    return statusAt(findHookSite(cwd));
  } catch (error) {
    if (error instanceof UserError) return no(error.message);
    throw error;
  }
}

function no(explanation: string): HookStatus {
  return { willRun: false, explanation };
}

function statusAt(site: HookSite): HookStatus {
  const { root, hookFile, kind } = site;
  const name = isInside(root, hookFile) ? relative(root, hookFile) : hookFile;
  const hasBlock = blockIn(hookFile) !== undefined;
  const caller = hasBlock ? name : otherCaller(site, name);
  if (!caller) return no(`${whyAbsent(site, name)} ${RUN_INIT}`);
  if (lacksHuskyScripts(site)) return no(`husky's scripts are missing from this working tree. ${RUN_INIT}`);
  if (kind === "husky" && process.env.HUSKY === "0") return no("HUSKY=0 turns husky's hooks off. Unset it.");
  if (kind !== "husky" && !isExecutable(hookFile)) return no(`${name} is not executable. ${RUN_INIT}`);
  const obstacle = hasBlock ? obstacleToScript(site) : undefined;
  if (obstacle) return no(`${obstacle} ${RUN_INIT}`);
  return { willRun: true, explanation: `${caller} runs csgrep${kind === "husky" ? ", through husky" : ""}.` };
}

/** A hook that the user wired up, directly or through another tool. */
function otherCaller({ root, hookFile }: HookSite, name: string): string | undefined {
  const callsCsgrep = (path: string): boolean =>
    /^[^#\n]*(?:id: *csgrep\b|\bcsgrep(?:\.cjs)?"? +(?:hook|scan)\b|"command": *"csgrep")/m.test(readHook(path) ?? "");
  if (callsCsgrep(hookFile)) return name;
  const hook = readHook(hookFile) ?? "";
  const files = HOOK_RUNNERS.filter(({ word }) => hook.includes(word)).flatMap((runner) => runner.files);
  return files.find((file) => callsCsgrep(join(root, file)));
}

function whyAbsent({ root, gitFolder, hooksPath, hookFile }: HookSite, name: string): string {
  if (existsSync(hookFile)) return `${name} does not call csgrep.`;
  if (hooksPath !== undefined && blockIn(join(gitFolder, "hooks", "pre-commit"))) {
    return `The hook is in the git folder, but core.hooksPath sends git to ${hooksPath}.`;
  }
  if (blockIn(join(root, ".husky", "pre-commit"))) return "The hook is in .husky, but git is not set to run it.";
  return "No pre-commit hook is installed.";
}

function obstacleToScript(site: HookSite): string | undefined {
  const installed = readInstalledPaths(site);
  const isForAnyone = site.kind === "husky" || site.kind === "committed";
  if (!installed && !isForAnyone) return "The hook is not turned on for this repository.";
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "csgrep"));
  const places = [join(site.root, "node_modules/csgrep/dist/csgrep.cjs"), installed?.csgrep ?? "", ...onPath];
  if (places.some((place) => existsSync(place))) return undefined;
  return installed ? `csgrep is no longer at ${installed.csgrep}.` : "The hook cannot find csgrep.";
}
