import * as v from "valibot";
import type { Severity } from "../../engine/finding.js";
import { UserError } from "../../source/user-error.js";
import type { RuleSourceName } from "../rule-sources.js";
import type { Configuration, RuleSetting } from "../settings-model.js";
import { suggestionFor } from "../spelling.js";
import { readDocument, type ConfigurationDocument, type KeyPath } from "./read-document.js";
import { CONFIGURATION_SCHEMA, HOOK_SCHEMA, type SEVERITY_SCHEMA } from "./schema.js";

export interface ConfigurationFile {
  readonly use: readonly RuleSourceName[] | undefined;
  readonly ruleSettings: readonly RuleSetting[];
  readonly ignore: readonly string[];
  readonly failOn: Configuration["failOn"] | undefined;
  readonly hookScope: Configuration["hookScope"] | undefined;
}

/** Reads and checks a configuration file. `name` is what messages call it. */
export async function readConfigurationFile(path: string, name: string): Promise<ConfigurationFile> {
  const document = await readDocument(path, name);
  rejectLists(document);
  const result = v.safeParse(CONFIGURATION_SCHEMA, document.value ?? {});
  if (!result.success) {
    const messages = await Promise.all(result.issues.map((issue) => describeIssue(issue, [], document)));
    throw new UserError(messages.join("\n"));
  }
  const { use, rules, ignore, failOn, hook } = result.output;
  const ruleSettings = Object.entries(rules ?? {}).map(([rule, setting]): RuleSetting => {
    const { severity, ...options } = typeof setting === "string" ? { severity: setting } : setting;
    const places = Object.keys(options).map((option) => [option, document.placeOf(["rules", rule, option])] as const);
    return {
      rule,
      severity: severity && levelOf(severity),
      options,
      place: document.placeOf(["rules", rule]),
      optionPlaces: Object.fromEntries(places),
    };
  });
  const sources = use === null || use === undefined ? undefined : [use].flat();
  return {
    use: sources?.map((source, index) => ({ source, place: document.placeOf(["use", index]) })),
    ruleSettings,
    ignore: [ignore ?? []].flat(),
    failOn: failOn ?? undefined,
    hookScope: hook?.scope ?? undefined,
  };
}

const NOT_A_MAP = "The configuration must be keys with values, such as 'failOn: error'.";

/** The validator would take a list for an object whose keys are numbers. */
function rejectLists({ value, placeOf }: ConfigurationDocument): void {
  if (Array.isArray(value)) throw new UserError(`${placeOf([0])}: ${NOT_A_MAP}`);
  const rules = typeof value === "object" && value !== null && "rules" in value ? value.rules : undefined;
  if (Array.isArray(rules) && rules.length > 0) {
    const remedy = "Semgrep rules go in a file of their own, named under 'use'.";
    throw new UserError(`${placeOf(["rules"])}: 'rules' must be keys with values, such as 'CA1056: off'. ${remedy}`);
  }
  const listed = Object.entries(rules ?? {}).find(([, setting]) => Array.isArray(setting))?.[0];
  if (listed === undefined) return;
  throw new UserError(`${placeOf(["rules", listed])}: 'rules.${listed}' must be a severity, or keys with values.`);
}

function levelOf(word: v.InferOutput<typeof SEVERITY_SCHEMA>): Severity | "off" {
  if (word === "suggestion") return "info";
  return word === "silent" || word === "none" ? "off" : word;
}

const SHAPES: Readonly<Record<string, string>> = { Object: "keys with values", Array: "a list", string: "text" };

async function describeIssue(
  issue: v.BaseIssue<unknown>,
  outerKeys: KeyPath,
  document: ConfigurationDocument,
): Promise<string> {
  const keys = [...outerKeys, ...(issue.path ?? []).map(({ key }) => (typeof key === "number" ? key : String(key)))];
  // Of a union's alternatives, the one that got furthest is the one that was meant.
  const meant = issue.issues?.find((inner) => inner.path) ?? issue.issues?.[0];
  if (meant) return describeIssue(meant, keys, document);

  const place = document.placeOf(keys);
  if (keys.length === 0) return `${place}: ${NOT_A_MAP}`;
  if (issue.expected === "never") {
    const key = String(keys.at(-1));
    const valid = Object.keys((keys.length > 1 ? HOOK_SCHEMA : CONFIGURATION_SCHEMA).entries);
    return `${place}: Unknown key '${key}'.${await suggestionFor(key, valid)}`;
  }
  const subject = `'${keys.filter((key) => typeof key === "string").join(".")}'`;
  const choices = [...(issue.expected ?? "").matchAll(/"(\w+)"/g)].map(([, choice]) => choice ?? "");
  if (choices.length === 0) {
    const part = typeof keys.at(-1) === "number" ? `Each item of ${subject}` : subject;
    return `${place}: ${part} must be ${SHAPES[issue.expected ?? ""] ?? issue.expected}.`;
  }
  const hint = typeof issue.input === "string" ? await suggestionFor(issue.input, choices) : "";
  const given = SHAPES[issue.received] ?? issue.received;
  return `${place}: ${subject} must be one of ${choices.join(", ")}, not ${given}.${hint}`;
}
