// The `.ruleset` files that projects used to set severities with before `.editorconfig` could.
import { messageOf } from "../../source/user-error.js";
import { resolvePath } from "../msbuild/expand.js";
import { parseXml, type XmlElement } from "../msbuild/xml.js";
import { folderOf, type SettingsReader } from "../settings-reader.js";
import type { Entries, Entry } from "./parse-file.js";

/** From the mildest, each with its name in an `.editorconfig`. */
const SEVERITIES = new Map([
  ["none", "none"],
  ["hidden", "silent"],
  ["info", "suggestion"],
  ["warning", "warning"],
  ["error", "error"],
]);
const RANKS = [...SEVERITIES.values()];
const MAX_FILES = 100;

/** What a rule set and those that it includes say, as `dotnet_diagnostic` keys. */
export function readRuleSetFile(reader: SettingsReader, path: string, seen = new Set<string>()): Entries {
  const entries = new Map<string, Entry>();
  if (seen.has(path) || seen.size >= MAX_FILES) return entries;
  seen.add(path);
  const elements = elementsOf(reader, path);
  for (const include of elements.filter(({ name }) => name === "Include")) {
    const action = severityOf(include);
    if (action === "none") continue;
    for (const [key, entry] of readRuleSetFile(
      reader,
      resolvePath(folderOf(path), include.attributes.path ?? ""),
      seen,
    )) {
      const value = entry.value === "none" ? entry.value : (action ?? entry.value);
      if (RANKS.indexOf(value) > RANKS.indexOf(entries.get(key)?.value ?? "")) entries.set(key, { ...entry, value });
    }
  }
  for (const rule of elements.flatMap(({ children }) => children).filter(({ name }) => name === "Rule")) {
    const value = severityOf(rule);
    if (value)
      entries.set(`dotnet_diagnostic.${rule.attributes.id ?? ""}.severity`.toLowerCase(), {
        value,
        file: path,
        line: 1,
      });
  }
  return entries;
}

function severityOf({ attributes }: XmlElement): string | undefined {
  return SEVERITIES.get(attributes.action?.toLowerCase() ?? "");
}

/** A missing file is no fault: Visual Studio's own rule sets are named without a folder. */
function elementsOf(reader: SettingsReader, path: string): readonly XmlElement[] {
  const text = reader.textOf(path);
  try {
    const root = text === undefined ? undefined : parseXml(text);
    if (text !== undefined && root?.name !== "RuleSet") throw new Error("it has no <RuleSet> element");
    return root?.children ?? [];
  } catch (error) {
    reader.report(path, undefined, `Its settings are ignored, because ${messageOf(error)}.`);
    return [];
  }
}
