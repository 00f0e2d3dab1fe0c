import { toJsonSchema, type JsonSchema } from "@valibot/to-json-schema";
import { CONFIGURATION_SCHEMA, SEVERITY_SCHEMA } from "../config/csgreprc/schema.js";
import { PACKS } from "../config/rule-sources.js";
import type { OptionDescription, Rule } from "../engine/rule.js";

export const SCHEMA_PATH = "docs/csgreprc.schema.json";

const TEXT: JsonSchema = { type: "string" };
const SEVERITY: JsonSchema = { $ref: "#/definitions/severity" };

/** The validator's own schema, with the built-in rules and their options added so that an editor completes them. */
export function configurationSchema(rules: readonly Rule[]): string {
  const schema = toJsonSchema(CONFIGURATION_SCHEMA, {
    definitions: { severity: SEVERITY_SCHEMA },
    overrideSchema: ({ valibotSchema, jsonSchema }) => {
      if (valibotSchema.type !== "record") return undefined;
      const entries = rules.flatMap(({ id, name }) =>
        [id, name].map((key) => [key, { $ref: `#/definitions/${id}` }] as const),
      );
      return { ...jsonSchema, properties: Object.fromEntries(entries) };
    },
  });
  const use = schema.properties?.use;
  const properties = { ...schema.properties, use: { ...(typeof use === "object" && use), examples: [...PACKS] } };
  const definitions = { ...schema.$defs, ...Object.fromEntries(rules.map((rule) => [rule.id, ruleSchema(rule)])) };
  const whole = { title: "csgrep configuration", ...schema, properties, $defs: undefined, definitions };
  // Editors read draft 7, which has no `$defs`.
  return `${JSON.stringify(whole, undefined, 2).replaceAll("#/$defs/", "#/definitions/")}\n`;
}

function ruleSchema({ summary, options = {} }: Rule): JsonSchema {
  const entries = Object.entries(options).map(
    ([name, option]) => [name, { description: option.description, ...optionSchema(option) }] as const,
  );
  const properties = { severity: SEVERITY, ...Object.fromEntries(entries) };
  return { description: summary, anyOf: [SEVERITY, { type: "object", properties, additionalProperties: false }] };
}

function optionSchema({ default: value, keys, choices }: OptionDescription): JsonSchema {
  if (keys) {
    const properties = Object.fromEntries(keys.map((key) => [key, TEXT]));
    return { type: "array", items: { type: "object", properties, required: [...keys], additionalProperties: false } };
  }
  if (typeof value === "number") return { type: "number", minimum: 0, default: value };
  if (typeof value === "boolean") return { type: "boolean", default: value };
  if (typeof value === "string") return { ...TEXT, default: value };
  return { anyOf: [{ type: "array", items: choices ? { enum: [...choices] } : TEXT }, TEXT] };
}
