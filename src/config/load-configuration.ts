import { dirname, relative } from "node:path";
import { digestOf } from "../source/content-hash.js";
import { today } from "./compile-rules.js";
import { findConfigurationFile } from "./csgreprc/find-file.js";
import type { ConfigurationFile } from "./csgreprc/read-file.js";
import { ruleSetOf } from "./rule-set.js";
import { commandLineSource, packNamed, readRuleSources, type RuleSourceName } from "./rule-sources.js";
import type { Configuration, RuleSelection } from "./settings-model.js";

const DEFAULT_USE: readonly RuleSourceName[] = [{ source: "recommended", place: "" }];

/** Finds, reads and checks the configuration and its rule files. What is wrong with them throws a `UserError`. */
export async function loadConfiguration(
  cwd: string,
  root: string,
  selection: RuleSelection,
  cacheDirectory: string | undefined,
): Promise<Configuration> {
  const { path, candidates } = await findConfigurationFile(cwd, root);
  const file = path === undefined || selection.isTest ? undefined : await readFile(path, cwd);
  const configs = (selection.configs ?? []).map((source) => commandLineSource(source, cwd));
  const replacesUse = configs.length > 0 || selection.search !== undefined;
  const { packs, ruleFiles, watched, problems } = await readRuleSources(
    replacesUse ? configs : (file?.use ?? DEFAULT_USE),
    { base: replacesUse || path === undefined ? cwd : dirname(path), cwd, cacheDirectory, revalidates: replacesUse },
  );
  const content = {
    path,
    failOn: file?.failOn ?? "error",
    hookScope: file?.hookScope ?? "new",
    packs,
    ruleFiles,
    ruleSettings: file?.ruleSettings ?? [],
    hasUnreadRuleFiles: replacesUse && (file?.use ?? []).some(({ source }) => !packNamed(source)),
    selection,
    ignore: file?.ignore ?? [],
  };
  const asksTheDate = ruleFiles.some(({ text }) => /\btoday\s*\(/.test(text));
  const digest = digestOf(JSON.stringify([content, asksTheDate && today()]));
  const configuration = { ...content, watched: [...candidates, ...watched], digest, problems };
  return { ...configuration, problems: [...problems, ...(await ruleSetOf(configuration)).problems] };
}

async function readFile(path: string, cwd: string): Promise<ConfigurationFile> {
  const { readConfigurationFile } = await import("./csgreprc/read-file.js");
  return readConfigurationFile(path, relative(cwd, path).replaceAll("\\", "/"));
}
