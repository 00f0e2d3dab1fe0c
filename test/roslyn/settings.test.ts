import { test } from "uvu";
import * as assert from "uvu/assert";
import { expectedOf, SETTINGS_CASES } from "../support/settings-cases.js";
import { compileInMemory } from "./oracle.js";

const results = compileInMemory(
  SETTINGS_CASES.map((one) => ({
    files: Object.entries(one.files),
    rules: one.rules,
    arguments: one.arguments,
    keepsDefaults: true,
  })),
);

for (const [index, settingsCase] of SETTINGS_CASES.entries()) {
  test(`in the compiler too, ${settingsCase.name}`, () => {
    const { errors, findings } = results[index];
    assert.equal(errors, []);
    const shown = findings.map(({ path, line, severity }) => `${path}:${line} ${severity.toLowerCase()}`);
    assert.equal(shown.filter((finding) => !finding.endsWith("hidden")).sort(), expectedOf(settingsCase));
  });
}

test.run();
