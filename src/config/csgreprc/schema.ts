import * as v from "valibot";

const LEVELS = ["error", "warning", "info", "off"] as const;
/** The compiler's words for the same levels. */
const COMPILER_LEVELS = ["suggestion", "silent", "none"] as const;

export const SEVERITY_SCHEMA = v.pipe(
  v.picklist([...LEVELS, ...COMPILER_LEVELS]),
  v.description("`suggestion` is `info`; `silent` and `none` are `off`."),
);

const RULE_SCHEMA = v.union([SEVERITY_SCHEMA, v.looseObject({ severity: v.optional(SEVERITY_SCHEMA) })]);

function described<Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.NullishSchema<v.GenericSchema<v.InferInput<Schema>, v.InferOutput<Schema>>, undefined> {
  // A key with only comments under it is null in YAML.
  return v.nullish(v.pipe(schema, v.description(description)));
}

const TEXTS = v.union([v.array(v.string()), v.string()]);

export const HOOK_SCHEMA = v.strictObject({
  scope: described(
    v.picklist(["new", "files"]),
    "`new` reports the findings that a commit adds; `files` reports every finding in a staged file.",
  ),
});

export const CONFIGURATION_SCHEMA = v.strictObject({
  $schema: described(v.string(), "Where an editor finds this schema."),
  use: described(TEXTS, "Packs (recommended, all, or a category), rule files, folders of them, and URLs."),
  rules: described(v.record(v.string(), RULE_SCHEMA), "A severity, or a severity and options, by rule id or name."),
  ignore: described(TEXTS, "Files to skip, written as in .gitignore and relative to this file."),
  failOn: described(
    v.picklist(["error", "warning", "info", "never"]),
    "The least severity that fails a scan and blocks a commit.",
  ),
  hook: described(HOOK_SCHEMA, "How the pre-commit hook behaves."),
});
