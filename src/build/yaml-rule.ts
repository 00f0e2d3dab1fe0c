// Compiles a built-in YAML rule to source code, so that a run reads no YAML and parses no pattern.
import * as v from "valibot";
import { CATEGORIES } from "../engine/rule.js";
import { compileRuleFile } from "../engine/yaml-rules.js";
import type { RuleHead } from "../engine/yaml-rules/pattern-rule.js";

const prose = v.pipe(v.string(), v.trim());

/** What a built-in rule says of itself under `metadata`. */
const description = v.strictObject({
  summary: prose,
  cwe: v.optional(v.array(v.number())),
  fix: v.optional(v.picklist(["safe", "unsafe"])),
  explanation: v.strictObject({
    why: prose,
    bad: prose,
    good: prose,
    fix: v.optional(prose),
    suppress: prose,
    differences: v.optional(prose),
  }),
});

/** An expression for the rule in `rules/<category>/<name>.yaml`. The parser must be loaded. */
export function yamlRuleSource(path: string, text: string): string {
  const [, category, name = ""] = /([^/]+)\/([^/]+)\.yaml$/.exec(path) ?? [];
  const { rules, problems } = compileRuleFile({ path, text }, 0);
  const [rule, another] = rules;
  if (problems[0]) throw new Error(problems[0].message);
  if (!rule || another) throw new Error(`${path} must hold one rule.`);
  const described = v.safeParse(description, rule.head.metadata);
  if (!described.success) throw new Error(`${path}: metadata: ${v.summarize(described.issues)}`);
  const head: RuleHead = {
    ...rule.head,
    ...described.output,
    name,
    category: v.parse(v.picklist(CATEGORIES), category),
    metadata: undefined,
  };
  return `patternRule(${sourceOf(head)}, () => (${sourceOf(rule.definition)}))`;
}

function sourceOf(value: unknown): string {
  if (value instanceof Uint8Array || value instanceof Int32Array)
    return `new ${value.constructor.name}([${value.join()}])`;
  if (Array.isArray(value)) return `[${value.map(sourceOf).join()}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
  return `{${Object.entries(value)
    .map(([key, inner]) => `${JSON.stringify(key)}:${sourceOf(inner)}`)
    .join()}}`;
}
