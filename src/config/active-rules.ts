import type { Severity } from "../engine/finding.js";
import { defaultOptionsOf, type ActiveRule, type Options, type OptionValue, type Rule } from "../engine/rule.js";
import type { Entries, Entry } from "./analyzer-config/parse-file.js";
import { keysOf } from "./rule-names.js";
import { describeShape, optionValueOf, optionValueOfText } from "./rule-options.js";
import type { Configuration, RuleSetting } from "./settings-model.js";

/** What a team's compiler settings say of one file. */
export interface CompilerSettings {
  /** In lower case. */
  readonly noWarn: ReadonlySet<string>;
  readonly entries: Entries;
  complain(entry: Entry, message: string): void;
}

type Level = Severity | "off" | "default";

const LEVELS = new Map<string, Level>([
  ["error", "error"],
  ["warning", "warning"],
  ["suggestion", "info"],
  ["silent", "off"],
  ["refactoring", "off"],
  ["none", "off"],
  ["default", "default"],
]);

/** The rules that are on, each with the severity and options that the settings give it. */
export function activeRules(
  rules: readonly Rule[],
  configuration: Configuration,
  compiler: CompilerSettings,
): ActiveRule[] {
  const { search, configs = [], severities = [] } = configuration.selection;
  const settings = new Map(configuration.ruleSettings.map((setting) => [setting.rule.toLowerCase(), setting]));
  const scopedOptions = optionsByScope(compiler.entries);
  // A search is a question, not a policy, so no setting silences it.
  const isSearch = search !== undefined && configs.length === 0;
  return rules.flatMap((rule) => {
    const setting = keysOf(rule).flatMap((key) => settings.get(key) ?? [])[0];
    const severity = isSearch ? rule.severity : severityOf(rule, setting, configuration, compiler);
    if (severity === "off" || (severities.length > 0 && !severities.includes(severity))) return [];
    const optionsIn = (scope: string): Options => compilerOptions(rule, scopedOptions.get(scope) ?? [], compiler);
    const options = { ...defaultOptionsOf(rule), ...optionsIn(""), ...optionsIn(rule.category.toLowerCase()) };
    Object.assign(options, configuredOptions(rule, setting), ...keysOf(rule).reverse().map(optionsIn));
    return lacksRequiredOption(rule, options) ? [] : [{ rule, severity, options }];
  });
}

function lacksRequiredOption(rule: Rule, options: Options): boolean {
  return Object.entries(rule.options ?? {}).some(([name, { isRequired }]) => {
    const value = options[name];
    return isRequired && Array.isArray(value) && value.length === 0;
  });
}

function severityOf(
  rule: Rule,
  setting: RuleSetting | undefined,
  { packs, selection }: Configuration,
  compiler: CompilerSettings,
): Severity | "off" {
  const keys = keysOf(rule);
  if (keys.some((key) => compiler.noWarn.has(key))) return "off";
  const specific = keys.flatMap((key) => levelAt(`dotnet_diagnostic.${key}.severity`, compiler) ?? [])[0];
  if (specific !== undefined && specific !== "default") return specific;
  if (setting?.severity) return setting.severity;
  const isAskedFor = setting !== undefined || packs.includes("all") || (selection.only ?? []).length > 0;
  if (rule.isOffByDefault && !isAskedFor) return "off";
  const bulk =
    specific ??
    levelAt(`dotnet_analyzer_diagnostic.category-${rule.category.toLowerCase()}.severity`, compiler) ??
    levelAt("dotnet_analyzer_diagnostic.severity", compiler);
  return bulk === undefined || bulk === "default" ? rule.severity : bulk;
}

function levelAt(key: string, compiler: CompilerSettings): Level | undefined {
  const entry = compiler.entries.get(key);
  if (!entry) return undefined;
  const level = LEVELS.get(entry.value.toLowerCase());
  const choices = "error, warning, suggestion, silent, none or default";
  if (!level) compiler.complain(entry, `Ignored: '${entry.value}' is not a severity. Write ${choices}.`);
  return level;
}

/** `dotnet_code_quality` keys, by the rule or category that they name. Those for every rule are under "". */
function optionsByScope(entries: Entries): Map<string, [string, Entry][]> {
  const scopes = new Map<string, [string, Entry][]>();
  for (const [key, entry] of entries) {
    const [, scope = "", name] = /^dotnet_code_quality\.(?:(.+)\.)?([^.]+)$/.exec(key) ?? [];
    if (name !== undefined) scopes.set(scope, [...(scopes.get(scope) ?? []), [name, entry]]);
  }
  return scopes;
}

function compilerOptions(rule: Rule, entries: readonly [string, Entry][], compiler: CompilerSettings): Options {
  const options: Record<string, OptionValue> = {};
  for (const [key, entry] of entries) {
    const [name = key, option] = Object.entries(rule.options ?? {}).find(([own]) => own.toLowerCase() === key) ?? [];
    if (!option) continue;
    const value = optionValueOfText(option, entry.value);
    if (value !== undefined) options[name] = value;
    else if (option.keys) compiler.complain(entry, `Ignored: '${name}' can only be set in .csgreprc.`);
    else compiler.complain(entry, `Ignored: '${name}' must be ${describeShape(option)}.`);
  }
  return options;
}

function configuredOptions(rule: Rule, setting: RuleSetting | undefined): Options {
  const options: Record<string, OptionValue> = {};
  for (const [name, given] of Object.entries(setting?.options ?? {})) {
    const option = rule.options?.[name];
    const value = option && optionValueOf(option, given);
    if (value !== undefined) options[name] = value;
  }
  return options;
}
