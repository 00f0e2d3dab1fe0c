import { existsSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { UserError } from "../../source/user-error.js";
import { blockFor, findBlock, HOOK_FORMAT, type Block } from "./hook-block.js";
import { addBlock, readHook, removeBlock } from "./hook-file.js";
import { scriptPathOf, writeScript } from "./hook-script.js";
import { findHookSite, type HookSite } from "./hook-site.js";
import {
  invitesHusky,
  lacksHuskyScripts,
  reasonAgainstHusky,
  restoreHuskyScripts,
  startHusky,
  stopHusky,
} from "./husky.js";

export interface Installation {
  readonly site: HookSite;
  readonly wasInstalled: boolean;
  /** Whether a hook was there before, which still runs. */
  readonly hadHook: boolean;
  /** Where that hook is now, if it had to be moved. */
  readonly movedHook: string | undefined;
  /** Why a project that invites husky got a plain hook. */
  readonly withoutHusky: string | undefined;
}

export function blockIn(hookFile: string): Block | undefined {
  return findBlock(readHook(hookFile) ?? "", hookFile);
}

function userOf({ gitFolder }: HookSite): string {
  return pathToFileURL(gitFolder).href;
}

function assertCanHoldHooks({ hooksFolder, hooksPath }: HookSite): void {
  if (hooksPath !== "" && statSync(hooksFolder, { throwIfNoEntry: false })?.isDirectory() !== false) return;
  throw new UserError(
    `git runs no hooks here, because ${hooksPath === undefined ? hooksFolder : `core.hooksPath ("${hooksPath}")`} ` +
      "is not a folder. Remove it or point it at one, then try again.",
  );
}

export async function installHook(cwd: string): Promise<Installation> {
  let site = findHookSite(cwd);
  assertCanHoldHooks(site);
  const mayUseHusky = invitesHusky(site) && site.kind !== "committed" && !blockIn(site.hookFile);
  const withoutHusky = mayUseHusky ? reasonAgainstHusky(site) : undefined;
  if (mayUseHusky && !withoutHusky) {
    await startHusky(site);
    site = findHookSite(cwd);
  } else if (lacksHuskyScripts(site)) {
    await restoreHuskyScripts(site);
  }
  const block = blockIn(site.hookFile);
  if (block && block.format > HOOK_FORMAT) {
    throw new UserError(`A newer csgrep wrote the hook in ${site.hookFile}. Update csgrep, then try again.`);
  }
  const wasInstalled = block !== undefined && existsSync(scriptPathOf(site));
  const hadHook = !block && existsSync(site.hookFile);
  const users = site.kind === "shared" ? [...new Set([...(block?.users ?? []), userOf(site)])] : [];
  writeScript(site);
  const movedHook = addBlock(site, blockFor(site.kind, users));
  return { site, wasInstalled, hadHook, movedHook, withoutHusky };
}

export interface Removal {
  readonly site: HookSite;
  /** The hooks that no longer run csgrep for this repository. */
  readonly hookFiles: readonly string[];
  readonly stoppedHusky: boolean;
}

export function uninstallHook(cwd: string): Removal {
  const site = findHookSite(cwd);
  // `core.hooksPath` may have changed since the hook was installed.
  const usual = [join(site.gitFolder, "hooks", "pre-commit"), join(site.root, ".husky", "pre-commit")];
  const hookFiles: string[] = [];
  for (const hookFile of new Set([site.hookFile, ...usual])) {
    const block = blockIn(hookFile);
    if (!block) continue;
    const others = block.users.filter((user) => user !== userOf(site));
    if (others.length === 0) removeBlock(hookFile);
    else if (block.format === HOOK_FORMAT) addBlock({ ...site, hookFile }, blockFor("shared", others));
    if (others.length === 0 || existsSync(scriptPathOf(site))) hookFiles.push(hookFile);
  }
  rmSync(scriptPathOf(site), { force: true });
  return { site, hookFiles, stoppedHusky: site.kind === "husky" && stopHusky(site) };
}
