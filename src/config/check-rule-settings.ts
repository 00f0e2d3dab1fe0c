import type { Rule } from "../engine/rule.js";
import { UserError } from "../source/user-error.js";
import { isNamed } from "./rule-names.js";
import { describeShape, optionValueOf } from "./rule-options.js";
import type { Configuration, RuleSetting } from "./settings-model.js";
import { suggestionFor } from "./spelling.js";

/** Throws if the configuration or the command line names a rule or an option that does not exist. */
export async function checkRuleSettings(configuration: Configuration, known: readonly Rule[]): Promise<void> {
  const mistakes: string[] = [];
  const earlier = new Map<Rule, RuleSetting>();
  for (const setting of configuration.ruleSettings) {
    const rule = known.find((candidate) => isNamed(candidate, setting.rule));
    if (!rule) {
      if (!configuration.hasUnreadRuleFiles) mistakes.push(await unknownRule(setting.place, setting.rule, known));
      continue;
    }
    const first = earlier.get(rule);
    if (first) mistakes.push(`${setting.place}: '${setting.rule}' and '${first.rule}' are the same rule. Keep one.`);
    earlier.set(rule, setting);
    mistakes.push(...(await optionMistakes(setting, rule)));
  }
  for (const name of configuration.selection.only ?? []) {
    if (!known.some((rule) => isNamed(rule, name))) mistakes.push(await unknownRule("--rule", name, known));
  }
  if (mistakes.length > 0) throw new UserError(mistakes.join("\n"));
}

export async function unknownRule(place: string, name: string, known: readonly Rule[]): Promise<string> {
  const spellings = known.flatMap((rule) => [rule.id, rule.name]);
  return `${place}: Unknown rule '${name}'.${await suggestionFor(name, spellings)} 'csgrep rules' lists them all.`;
}

async function optionMistakes({ options, optionPlaces, place }: RuleSetting, rule: Rule): Promise<string[]> {
  const accepted = rule.options ?? {};
  const mistakes: string[] = [];
  for (const [name, value] of Object.entries(options)) {
    const option = Object.hasOwn(accepted, name) ? accepted[name] : undefined;
    const where = optionPlaces[name] ?? place;
    if (!option) {
      const hint = await suggestionFor(name, ["severity", ...Object.keys(accepted)]);
      mistakes.push(`${where}: ${rule.name} has no option '${name}'.${hint}`);
    } else if (optionValueOf(option, value) === undefined) {
      mistakes.push(`${where}: The option '${name}' of ${rule.name} must be ${describeShape(option)}.`);
    }
  }
  return mistakes;
}
