// Adds csgrep's block to a hook file and takes it out again, whatever the file was before.
import * as fs from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { UserError } from "../../source/user-error.js";
import { findBlock, insertBlock, isShellScript, replaceBlock } from "./hook-block.js";
import type { HookSite } from "./hook-site.js";

const SHEBANG = "#!/bin/sh\n";
const KEPT = "before-csgrep";

/** One character a byte, so that a hook in any encoding is written back as it was. */
export function readHook(path: string): string | undefined {
  return fs.existsSync(path) ? fs.readFileSync(path, "latin1") : undefined;
}

export function writeHook(path: string, text: string): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, text, { encoding: "latin1", mode: 0o755 });
}

export function isExecutable(path: string): boolean {
  const mode = fs.statSync(path, { throwIfNoEntry: false })?.mode;
  return mode !== undefined && (process.platform === "win32" || (mode & 0o111) !== 0);
}

function entryAt(path: string): fs.Stats | undefined {
  return fs.lstatSync(path, { throwIfNoEntry: false });
}

export function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** The second place keeps the hook's name, for a hook that works out from its name what to do. */
function placesToKeep(hookFile: string): { beside: string; nextDoor: string } {
  const folder = fs.realpathSync(dirname(hookFile));
  return {
    beside: join(folder, `${basename(hookFile)}.${KEPT}`),
    nextDoor: join(`${folder}.${KEPT}`, basename(hookFile)),
  };
}

function linesThatRun(kept: string, hookFile: string): string {
  const way = relative(fs.realpathSync(dirname(hookFile)), kept).replaceAll(sep, "/");
  const word = Buffer.from(shellWord(way)).toString("latin1");
  return `earlier_hook="$(dirname "$0")"/${word}\nif [ -x "$earlier_hook" ]; then exec "$earlier_hook" "$@"; fi\n`;
}

function moveAside(hookFile: string, hook: string): string {
  const { beside, nextDoor } = placesToKeep(hookFile);
  const needsItsName = /basename|\$\{0##|\$\{?0\}?"?\.d\b|__file__\)\.(?:name|stem)/i.test(hook);
  const kept = needsItsName ? nextDoor : beside;
  if (entryAt(kept)) {
    throw new UserError(`${kept} holds a hook that csgrep set aside earlier. Delete or move it, then try again.`);
  }
  if (needsItsName) {
    fs.mkdirSync(dirname(kept), { recursive: true });
    linkNeighbours(hookFile, dirname(kept));
  }
  fs.renameSync(hookFile, kept);
  return kept;
}

/** Lets a moved hook find the files that lay beside it. Windows allows links only to some users. */
function linkNeighbours(hookFile: string, folder: string): void {
  if (process.platform === "win32") return;
  const home = fs.realpathSync(dirname(hookFile));
  for (const name of fs.readdirSync(home)) {
    if (name === basename(hookFile) || name.endsWith(".sample") || entryAt(join(folder, name))) continue;
    fs.symlinkSync(relative(folder, join(home, name)), join(folder, name));
  }
}

/** Gives the path of the earlier hook, if it had to be moved. */
export function addBlock({ hookFile, kind }: HookSite, block: string): string | undefined {
  const entry = entryAt(hookFile);
  const hook = readHook(hookFile) ?? "";
  if (!entry) {
    writeHook(hookFile, SHEBANG + block);
  } else if (findBlock(hook, hookFile)) {
    writeHook(hookFile, replaceBlock(hook, block));
    if (kind !== "husky" && !isExecutable(hookFile)) fs.chmodSync(hookFile, 0o755);
  } else if (kind === "husky" || (entry.isFile() && isExecutable(hookFile) && isShellScript(hook))) {
    writeHook(hookFile, insertBlock(hook, block));
  } else {
    // A link's target is not ours to change, and a hook that was turned off must stay off.
    const kept = moveAside(hookFile, hook);
    writeHook(hookFile, SHEBANG + block + linesThatRun(kept, hookFile));
    return kept;
  }
  return undefined;
}

export function removeBlock(hookFile: string): void {
  const rest = replaceBlock(readHook(hookFile) ?? "", "");
  const { beside, nextDoor } = placesToKeep(hookFile);
  const plain = rest.replaceAll("\r\n", "\n");
  const kept = [beside, nextDoor].find((path) => entryAt(path) && plain === SHEBANG + linesThatRun(path, hookFile));
  if (kept) fs.renameSync(kept, hookFile);
  else if (plain === SHEBANG) fs.rmSync(hookFile);
  else writeHook(hookFile, rest);
  if (kept === nextDoor) removeLinks(dirname(nextDoor));
}

function removeLinks(folder: string): void {
  const entries = fs.readdirSync(folder, { withFileTypes: true });
  if (entries.every((entry) => entry.isSymbolicLink())) fs.rmSync(folder, { recursive: true });
}
