import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse } from "yaml";
import { BUILT_IN_RULES } from "#built-in-rules";
import { configurationSchema, SCHEMA_PATH } from "../../src/build/configuration-schema.js";
import { PACKAGE_ROOT } from "../support/repository.js";
import { configurationOf } from "../support/settings.js";

const schema = configurationSchema(BUILT_IN_RULES);
const read = (path) => readFileSync(join(PACKAGE_ROOT, path), "utf8");

test("the committed schema is current", () => {
  assert.ok(read(SCHEMA_PATH) === schema, "Run `npm run docs`.");
});

test("the schema and the validator give the same verdicts", async () => {
  const validate = new Ajv().compile(JSON.parse(schema));
  const valid = [
    read(".csgreprc.example"),
    "use: all\nrules:\nhook:",
    "rules: { CA1056: { severity: none, api_surface: all } }",
  ];
  const invalid = [
    "failon: info",
    "failOn: warn",
    "hook: { scope: all }",
    "ignore: [1]",
    "rules: [CA1056]",
    "rules: { CA1056: loud }",
    "rules: { CA1056: { max: 1 } }",
    "rules: { EXP0600: { forbid: [{ from: A }] } }",
  ];
  for (const text of [...valid, ...invalid]) {
    const isLoaded = await configurationOf({ ".csgreprc": text }).then(Boolean, () => false);
    assert.equal([validate(parse(text)), isLoaded], Array(2).fill(valid.includes(text)), text);
  }
});

test.run();
