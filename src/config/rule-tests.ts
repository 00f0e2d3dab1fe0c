// Pairs rule files with their annotated examples, by name, as Semgrep does.
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { UserError } from "../source/user-error.js";
import { readTextFile } from "./read-text-file.js";

export interface RuleTest {
  /** Absolute, as are the others. */
  readonly ruleFile: string;
  /** The files of each are checked together: one file, or all in a folder. */
  readonly examples: readonly { readonly root: string; readonly files: readonly string[] }[];
}

const YAML = /\.ya?ml$/i;
const FIXED = /\.fixed(?=\.[^/\\]+$|$)/;

/** `A.fixed.cs` for `A.cs`, and `a.fixed.web.config` or `a.web.fixed.config` for `a.web.config`. */
export function fixedFileOf(example: string): string | undefined {
  const folder = dirname(example);
  const name = readdirSync(folder).find((entry) => FIXED.test(entry) && entry.replace(FIXED, "") === basename(example));
  return name === undefined ? undefined : join(folder, name);
}

/** Without `configs`, the paths hold both. With them, the examples under `paths` lie as the rules do under `configs`. */
export function findRuleTests(paths: readonly string[], configs: readonly string[]): RuleTest[] {
  return (configs.length > 0 ? configs : paths).flatMap((source) => {
    const start = resolve(source);
    const isOneFile = !isFolder(start);
    if (isOneFile && configs.length === 0 && !YAML.test(start)) return testsOfExample(start);
    return (isOneFile ? [start] : filesUnder(start).filter(isRuleFile)).map((ruleFile): RuleTest => {
      const targets = configs.length > 0 ? paths.map((path) => resolve(path)) : [];
      const examples = targets.flatMap((target) => {
        if (!isFolder(target)) return isOneFile || isNamedAfter(ruleFile, basename(target)) ? [exampleAt(target)] : [];
        return examplesIn(join(target, isOneFile ? "" : relative(start, dirname(ruleFile))), ruleFile);
      });
      return { ruleFile, examples: targets.length > 0 ? examples : examplesIn(dirname(ruleFile), ruleFile) };
    });
  });
}

function testsOfExample(example: string): RuleTest[] {
  const folder = dirname(example);
  const ruleFiles = readdirSync(folder).map((name) => join(folder, name));
  return ruleFiles
    .filter((file) => isNamedAfter(file, basename(example)) && isRuleFile(file))
    .map((ruleFile) => ({ ruleFile, examples: [exampleAt(example)] }));
}

function isFolder(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UserError(`There is no file or folder '${relative(".", path)}'.`);
  return stats.isDirectory();
}

/** Links to folders are not followed, as they can form a loop. */
function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return /^(?:\.git|node_modules|bin|obj)$/.test(entry.name) ? [] : filesUnder(path);
      return statSync(path, { throwIfNoEntry: false })?.isFile() ? [path] : [];
    });
}

/** A repository holds other YAML too. */
function isRuleFile(path: string): boolean {
  if (!YAML.test(path) || /\.(?:test|fixed)\.ya?ml$|^\.csgreprc/i.test(basename(path))) return false;
  return /^(?:\{\s*)?["']?rules["']?\s*:/m.test(readTextFile(path, relative(".", path)));
}

function isNamedAfter(ruleFile: string, name: string): boolean {
  const stem = basename(ruleFile).replace(YAML, "");
  const isRule = YAML.test(name) && !/\.test\.ya?ml$/i.test(name);
  return (name === stem || name.startsWith(`${stem}.`)) && !FIXED.test(name) && !isRule && !name.endsWith(".md");
}

function examplesIn(folder: string, ruleFile: string): RuleTest["examples"] {
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder).sort() : [];
  // `a.b.cs` belongs to `a.b.yaml` if there is one, and not to `a.yaml`.
  const rivals = names.filter(
    (name) => YAML.test(name) && name.length > basename(ruleFile).length && !/\.(?:test|fixed)\./.test(name),
  );
  return names
    .filter((name) => isNamedAfter(ruleFile, name) && !rivals.some((rival) => isNamedAfter(rival, name)))
    .map((name) => exampleAt(join(folder, name)));
}

function exampleAt(path: string): RuleTest["examples"][number] {
  if (!isFolder(path)) return { root: dirname(path), files: [path] };
  return { root: path, files: filesUnder(path).filter((file) => !FIXED.test(basename(file))) };
}
