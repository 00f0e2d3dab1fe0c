// Most commits in a mixed repository hold no C#. This answers for them without loading the analysis.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { FILE_NAMES } from "../config/csgreprc/file-names.js";
import { gitDirectoryOf } from "../git/locate.js";
import { stagedPaths } from "../git/staged-paths.js";
import { emptyResult, type CheckRequest, type CheckResult } from "../workspace/request.js";
import { isCSharpPath } from "../workspace/snapshot.js";

/** The lines that `csgrep init` writes. Any other may name rules for files that are not C#, or be a mistake. */
const PLAIN_LINE = /^(?:#.*|use: \[recommended\]|failOn: error)?\s*$/;

/** Undefined unless it is certain that there is nothing to check. */
export function resultIfIdle(root: string, { cwd, selection, indexFile }: CheckRequest): CheckResult | undefined {
  const hasSelection = Object.values(selection ?? {}).some((value) => value !== undefined);
  if (hasSelection || cwd !== root || !gitDirectoryOf(root) || !FILE_NAMES.every((name) => isPlain(root, name)))
    return undefined;
  return stagedPaths(root, indexFile)?.some(isCSharpPath) === false ? emptyResult(root, "error") : undefined;
}

function isPlain(root: string, name: string): boolean {
  const path = join(root, name);
  if (!existsSync(path)) return true;
  const text = readFileSync(path, "utf8");
  return name === "package.json"
    ? !/"csgrep"\s*:\s*[^"\s]|\0/.test(text)
    : text.split("\n").every((line) => PLAIN_LINE.test(line));
}
