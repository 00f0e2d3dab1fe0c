import { readdirSync, readFileSync, type Dirent } from "node:fs";
import { join } from "node:path";
import ignore, { type Ignore } from "ignore";
import type { Problem } from "../engine/finding.js";
import { decodeText } from "../source/encoding.js";
import { codeOf } from "../source/user-error.js";

export interface WalkOptions {
  readonly honoursGitIgnore: boolean;
  /** The walk stops, nearest folders first, after this many entries. */
  readonly maxEntries?: number;
  readonly onProblem?: (problem: Problem) => void;
}

interface Folder {
  /** Empty, or ending in `/`. */
  readonly prefix: string;
  readonly ignores: readonly { readonly prefix: string; readonly patterns: Ignore }[];
}

const SKIPPED_FOLDERS = new Set([".git", ".hg", ".svn", ".vs", "node_modules"]);

/** Lists the files under a folder of the root without git. Symbolic links are not followed, so there are no loops. */
export function walkFolder(root: string, start: string, options: WalkOptions): string[] {
  const paths: string[] = [];
  const queue: Folder[] = [{ prefix: start && `${start}/`, ignores: [] }];
  for (const { prefix, ignores: inherited } of queue) {
    if (paths.length + queue.length > (options.maxEntries ?? Infinity)) break;
    const entries = entriesOf(root, prefix, options);
    const hasIgnoreFile =
      options.honoursGitIgnore && entries.some((entry) => entry.name === ".gitignore" && entry.isFile());
    const ignores = hasIgnoreFile
      ? [...inherited, { prefix, patterns: readIgnoreFile(join(root, prefix, ".gitignore")) }]
      : inherited;
    for (const entry of entries) {
      const path = prefix + entry.name;
      if (entry.isFile() && !isIgnored(path, ignores)) paths.push(path);
      else if (entry.isDirectory() && !SKIPPED_FOLDERS.has(entry.name) && !isIgnored(`${path}/`, ignores)) {
        queue.push({ prefix: `${path}/`, ignores });
      }
    }
  }
  return paths;
}

function entriesOf(root: string, prefix: string, { onProblem }: WalkOptions): Dirent[] {
  try {
    return readdirSync(join(root, prefix), { withFileTypes: true });
  } catch (error) {
    const code = codeOf(error);
    if (code !== "ENOENT" && code !== "ENOTDIR") {
      onProblem?.({
        type: "UnreadableFile",
        path: prefix.slice(0, -1),
        message: `Not analysed: the folder cannot be read (${code}).`,
      });
    }
    return [];
  }
}

function readIgnoreFile(path: string): Ignore {
  const patterns = ignore({ allowRelativePaths: true });
  try {
    return patterns.add(decodeText(readFileSync(path)));
  } catch {
    return patterns;
  }
}

function isIgnored(path: string, ignores: Folder["ignores"]): boolean {
  let result = false;
  for (const { prefix, patterns } of ignores) {
    const { ignored, unignored } = patterns.test(path.slice(prefix.length));
    if (ignored || unignored) result = ignored;
  }
  return result;
}
