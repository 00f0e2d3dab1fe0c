// `npm run docs`.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BUILT_IN_RULES } from "#built-in-rules";
import { packageRoot } from "../config/package-files.js";
import { configurationSchema, SCHEMA_PATH } from "./configuration-schema.js";
import { ruleReference } from "./rule-reference.js";

for (const [name, text] of ruleReference(BUILT_IN_RULES).set(SCHEMA_PATH, configurationSchema(BUILT_IN_RULES))) {
  const path = join(packageRoot(), name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
