// Loads the configuration and the settings of a folder of files, without checking any code.
import * as assert from "uvu/assert";
import { loadConfiguration } from "../../src/config/load-configuration.js";
import { rulesOf } from "../../src/config/rule-set.js";
import { isSettingsFile } from "../../src/config/settings-files.js";
import type { Configuration, RuleSelection, Settings } from "../../src/config/settings-model.js";
import { createSettings } from "../../src/config/settings.js";
import { UserError } from "../../src/source/user-error.js";
import { createFolder, type Files } from "./repository.js";

export function configurationOf(files: Files, selection: RuleSelection = {}): Promise<Configuration> {
  const { root } = createFolder(files);
  return loadConfiguration(root, root, selection, undefined);
}

/** `root` may be a path of another system, since the files come from memory. */
export async function settingsOf(files: Files, selection: RuleSelection = {}, root?: string): Promise<Settings> {
  const folder = createFolder(files).root;
  const configuration = await loadConfiguration(folder, folder, selection, undefined);
  const paths = Object.keys(files).filter(isSettingsFile);
  const read = (path: string) => (path in files ? Buffer.from(files[path]) : undefined);
  return createSettings(configuration, await rulesOf(configuration), { root: root ?? folder, paths, read });
}

export function activeRuleOf(settings: Settings, id: string, path = "A.cs") {
  return settings.forFile(path).rules.find(({ rule }) => rule.id === id);
}

export function severityOf(settings: Settings, id: string, path = "A.cs"): string {
  return activeRuleOf(settings, id, path)?.severity ?? "off";
}

/** The message of the `UserError` that the work ends in. */
export async function mistakeOf(work: Promise<unknown>): Promise<string> {
  const error = await work.then(
    () => "No error.",
    (failure) => failure,
  );
  assert.instance(error, UserError, String(error));
  return error.message;
}

export function ruleFile(id: string, more = ""): string {
  return `rules:\n  - id: ${id}\n    languages: [csharp]\n    severity: WARNING\n    message: Found.\n    pattern: Forbidden()\n${more}`;
}
