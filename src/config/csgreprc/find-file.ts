import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { lilconfig } from "lilconfig";
import { messageOf, UserError } from "../../source/user-error.js";
import { readTextFile } from "../read-text-file.js";
import { FILE_NAMES } from "./file-names.js";

export interface ConfigurationSearch {
  readonly path: string | undefined;
  /** Every place where a file would take over if it appeared or changed. */
  readonly candidates: readonly string[];
}

/** Looks from `cwd` up to the repository's root, or all the way up where there is no repository. */
export async function findConfigurationFile(cwd: string, root: string): Promise<ConfigurationSearch> {
  const way = relative(root, cwd);
  const isInside = way.split(sep)[0] !== ".." && !isAbsolute(way);
  const folders = foldersUpFrom(isInside ? cwd : root, existsSync(join(root, ".git")) ? root : undefined);
  if (!isInside && !folders.includes(cwd)) folders.push(cwd);

  const candidates: string[] = [];
  for (const folder of folders) {
    const places = FILE_NAMES.map((name) => join(folder, name));
    candidates.push(...places);
    const path = places.some((place) => existsSync(place)) ? await searchIn(folder) : undefined;
    if (path !== undefined) return { path, candidates };
  }
  return { path: undefined, candidates };
}

function foldersUpFrom(start: string, last: string | undefined): string[] {
  const isLast = dirname(start) === start || (last !== undefined && relative(last, start) === "");
  return isLast ? [start] : [start, ...foldersUpFrom(dirname(start), last)];
}

async function searchIn(folder: string): Promise<string | undefined> {
  // lilconfig only picks the file. It would read every file as UTF-8, and Node would cache a script for good.
  const pick = (path: string): object => (basename(path) !== "package.json" || hasOurKey(path) ? { csgrep: true } : {});
  const extensions = ["noExt", ".json", ".yaml", ".yml", ".js", ".mjs", ".cjs"];
  const searcher = lilconfig("csgrep", {
    searchPlaces: FILE_NAMES,
    stopDir: folder,
    cache: false,
    ignoreEmptySearchPlaces: false,
    loaders: Object.fromEntries(extensions.map((extension) => [extension, pick])),
  });
  try {
    return (await searcher.search(folder))?.filepath;
  } catch (error) {
    throw new UserError(`Cannot read the configuration file in ${folder}: ${messageOf(error)}`);
  }
}

function hasOurKey(path: string): boolean {
  const text = readTextFile(path, path);
  if (!text.includes('"csgrep"')) return false;
  try {
    const manifest: unknown = JSON.parse(text);
    return typeof manifest === "object" && manifest !== null && "csgrep" in manifest;
  } catch {
    // It may be ours and broken. Reading it then names the line.
    return /"csgrep"\s*:\s*\{/.test(text);
  }
}
