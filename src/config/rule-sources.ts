import { readdirSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { Problem } from "../engine/finding.js";
import { CATEGORIES } from "../engine/rule.js";
import { messageOf, UserError } from "../source/user-error.js";
import { readTextFile } from "./read-text-file.js";
import type { RuleFile } from "./settings-model.js";
import { suggestionFor } from "./spelling.js";

export const PACKS: readonly string[] = ["recommended", "all", ...CATEGORIES];

/** An item of `use`, or an argument of `--config`. */
export interface RuleSourceName {
  readonly source: string;
  /** Where it was written, for messages. */
  readonly place: string;
}

export interface RuleSources {
  readonly packs: string[];
  readonly ruleFiles: RuleFile[];
  readonly watched: string[];
  readonly problems: Problem[];
}

export interface SourceContext {
  /** The folder that relative paths start from. */
  readonly base: string;
  readonly cwd: string;
  readonly cacheDirectory: string | undefined;
  /** Whether to ask a URL's server even if the cached copy is recent. */
  readonly revalidates: boolean;
}

export function packNamed(source: string): string | undefined {
  const name = source.toLowerCase();
  // `--config auto` is how most people run Semgrep.
  return name === "auto" ? "recommended" : PACKS.find((pack) => pack === name);
}

/** To Semgrep, `--config security` is a folder. It is here too, if that folder holds rules. */
export function commandLineSource(source: string, cwd: string): RuleSourceName {
  const isFolder = packNamed(source) !== undefined && holdsRules(join(cwd, source));
  return { source: isFolder ? `./${source}` : source, place: "--config" };
}

function holdsRules(folder: string): boolean {
  try {
    return ruleFilesUnder(folder, [], new Set()).some((file) => /\blanguages"?:/.test(readTextFile(file, file)));
  } catch {
    return false;
  }
}

export async function readRuleSources(names: readonly RuleSourceName[], context: SourceContext): Promise<RuleSources> {
  const sources: RuleSources = { packs: [], ruleFiles: [], watched: [], problems: [] };
  const isNew = (path: string): boolean => !sources.ruleFiles.some((file) => file.path === path);
  for (const name of names) {
    const pack = packNamed(name.source);
    if (pack !== undefined) sources.packs.push(pack);
    else if (/^https?:\/\//i.test(name.source)) {
      const { downloadRules } = await import("./download-rules.js");
      const { path, text, problem } = await downloadRules(name.source, context);
      if (isNew(path)) sources.ruleFiles.push({ path, text, idPrefix: "" });
      if (problem) sources.problems.push(problem);
    } else {
      for (const file of await ruleFilesAt(name, context.base, sources.watched)) {
        const path = relative(context.cwd, file).replaceAll("\\", "/");
        if (isNew(path)) sources.ruleFiles.push({ path, text: readTextFile(file, path), idPrefix: idPrefixOf(path) });
      }
    }
  }
  return sources;
}

async function ruleFilesAt({ source, place }: RuleSourceName, base: string, watched: string[]): Promise<string[]> {
  const path = resolve(base, source.replaceAll("\\", "/"));
  let files: string[] | undefined;
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats) files = stats.isDirectory() ? ruleFilesUnder(path, watched, new Set()) : [path];
  } catch (error) {
    throw new UserError(`${place}: Cannot read '${source}': ${messageOf(error)}`);
  }
  if (!files) throw new UserError(`${place}: ${await describeMissing(source, path)}`);
  if (files.length === 0) throw new UserError(`${place}: The folder '${source}' holds no .yaml or .yml rule file.`);
  watched.push(...files);
  return files;
}

function ruleFilesUnder(folder: string, watched: string[], seen: Set<string>): string[] {
  const { dev, ino } = statSync(folder, { bigint: true });
  // A link can lead back to a folder above it.
  if (ino !== 0n && seen.has(`${dev}:${ino}`)) return [];
  seen.add(`${dev}:${ino}`);
  watched.push(folder);
  return readdirSync(folder)
    .sort()
    .filter((name) => name !== "node_modules" && (!name.startsWith(".") || /^\.semgrep(?:\.ya?ml)?$/.test(name)))
    .flatMap((name) => {
      const path = join(folder, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory()) return ruleFilesUnder(path, watched, seen);
      return stats?.isFile() && /(?<!\.test|\.fixed)\.ya?ml$/i.test(name) ? [path] : [];
    });
}

async function describeMissing(source: string, path: string): Promise<string> {
  if (/^[prs]\/[\w./:-]+$/.test(source)) {
    return `'${source}' names rules in Semgrep's registry, which csgrep does not ask. Give their file or full URL.`;
  }
  if (/[./\\]/.test(source)) return `There is no rule file or folder '${source}' (looked for ${path}).`;
  return `There is no pack, file or folder '${source}'.${await suggestionFor(source, PACKS)}`;
}

/** As in Semgrep: the rule file's folders, from the working directory, joined by dots. */
function idPrefixOf(path: string): string {
  const prefix = dirname(path)
    .replaceAll("/", ".")
    .replace(/[^\w.-]/g, "")
    .replace(/^\.+/, "");
  return prefix && `${prefix}.`;
}
