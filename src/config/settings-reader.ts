import { readFileSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { Problem } from "../engine/finding.js";
import { plainTextOf } from "./read-text-file.js";
import { isSettingsFile } from "./settings-files.js";
import type { SettingsFiles } from "./settings-model.js";

/** The folder of a path in the snapshot. The root is the empty string. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}

/**
 * Reads settings files as text, and collects what is wrong with them. It takes full paths, which on every
 * system start with `/` and use `/`, so that a file above the root is named like any other.
 */
export class SettingsReader {
  readonly problems: Problem[] = [];
  /** The root's full path, without a final `/`. */
  readonly root: string;
  private readonly spellings = new Map<string, string>();
  private readonly reported = new Set<string>();

  constructor(readonly files: SettingsFiles) {
    this.root = fullPathOf(files.root);
    // Most project files are written on Windows, where the case of a path does not matter.
    for (const path of files.paths) this.spellings.set(`${this.root}/${path}`.toLowerCase(), path);
    for (const path of files.paths) this.spellings.set(`${this.root}/${path}`, path);
  }

  fullPath(path: string): string {
    return path === "" ? this.root : `${this.root}/${path}`;
  }

  /** Relative to the root, in the snapshot's own spelling. */
  shortPath(fullPath: string): string {
    const inside = fullPath.startsWith(`${this.root}/`) ? fullPath.slice(this.root.length + 1) : undefined;
    return this.spellingOf(fullPath) ?? inside ?? posix.relative(this.root || "/", fullPath || "/");
  }

  textOf(fullPath: string): string | undefined {
    const known = this.spellingOf(fullPath);
    if (known === undefined && fullPath.startsWith(`${this.root}/`) && isSettingsFile(fullPath)) return undefined;
    const bytes = known === undefined ? this.readFromDisk(fullPath) : this.files.read(known);
    return bytes && plainTextOf(bytes);
  }

  report(fullPath: string, line: number | undefined, message: string): void {
    const key = `${fullPath}:${line}:${message}`;
    if (this.reported.has(key)) return;
    this.reported.add(key);
    this.problems.push({ type: "Configuration", path: this.shortPath(fullPath), line, message });
  }

  private spellingOf(fullPath: string): string | undefined {
    return this.spellings.get(fullPath) ?? this.spellings.get(fullPath.toLowerCase());
  }

  private readFromDisk(fullPath: string): Uint8Array | undefined {
    const path = resolve(this.files.root, this.shortPath(fullPath));
    try {
      return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : undefined;
    } catch {
      return undefined;
    }
  }
}

/** An absolute path of any system as a full path: `C:\repo` is `/C:/repo`. */
export function fullPathOf(absolutePath: string): string {
  const parts: string[] = [];
  for (const part of absolutePath.split(/[\\/]/)) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(`/${part}`);
  }
  return parts.join("");
}
