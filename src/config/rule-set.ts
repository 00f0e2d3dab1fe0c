import { BUILT_IN_RULES } from "#built-in-rules";
import type { Problem } from "../engine/finding.js";
import type { Rule } from "../engine/rule.js";
import { checkRuleSettings, unknownRule } from "./check-rule-settings.js";
import { compileRules } from "./compile-rules.js";
import { isNamed } from "./rule-names.js";
import type { Configuration } from "./settings-model.js";

export interface RuleSet {
  /** The rules that may run. Some may be off until `.editorconfig` turns them on. */
  readonly rules: readonly Rule[];
  /** Every built-in rule and every rule of the rule files, selected or not. */
  readonly known: readonly Rule[];
  readonly problems: readonly Problem[];
}

const REMEMBERED_SETS = 4;
const remembered = new Map<string, RuleSet>();

export async function rulesOf(configuration: Configuration): Promise<readonly Rule[]> {
  return (await ruleSetOf(configuration)).rules;
}

export async function ruleSetOf(configuration: Configuration): Promise<RuleSet> {
  const set = remembered.get(configuration.digest) ?? (await selectRules(configuration));
  remembered.delete(configuration.digest);
  remembered.set(configuration.digest, set);
  for (const digest of [...remembered.keys()].slice(0, -REMEMBERED_SETS)) remembered.delete(digest);
  return set;
}

async function selectRules(configuration: Configuration): Promise<RuleSet> {
  const { only = [], excluded = [] } = configuration.selection;
  const compiled = await compileRules(configuration);
  // A team's rule takes the place of a built-in rule with the same id.
  const builtIn = BUILT_IN_RULES.filter(({ id }) => !compiled.rules.some((rule) => rule.id === id));
  const known = [...builtIn, ...compiled.rules];
  await checkRuleSettings(configuration, known);

  const problems = [...compiled.problems];
  const warn = (message: string): number => problems.push({ type: "Configuration", message });
  for (const name of excluded) {
    if (!known.some((rule) => isNamed(rule, name))) warn(await unknownRule("--exclude-rule", name, known));
  }
  const chosen =
    only.length > 0
      ? known.filter((rule) => only.some((name) => isNamed(rule, name)))
      : [...builtIn.filter((rule) => isUsed(rule, configuration)), ...compiled.rules];
  for (const { rule: name, severity, place } of only.length > 0 ? configuration.ruleSettings : []) {
    if (severity === "off" && chosen.some((rule) => isNamed(rule, name))) warn(`${place} turns ${name} off.`);
  }
  return { rules: chosen.filter((rule) => !excluded.some((name) => isNamed(rule, name))), known, problems };
}

function isUsed(rule: Rule, { packs, ruleSettings, selection }: Configuration): boolean {
  if (packs.some((pack) => pack === "recommended" || pack === "all" || pack === rule.category)) return true;
  const replacesUse = selection.search !== undefined || (selection.configs ?? []).length > 0;
  return !replacesUse && ruleSettings.some((setting) => setting.severity !== "off" && isNamed(rule, setting.rule));
}
