import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkFiles, placesOf } from "../support/checks.js";
import { expectedOf, SETTINGS_CASES } from "../support/settings-cases.js";

for (const settingsCase of SETTINGS_CASES) {
  test(settingsCase.name, async () => {
    const result = await checkFiles(settingsCase.files, { selection: { only: settingsCase.rules } });
    assert.equal(result.problems, []);
    assert.equal(placesOf(result).sort(), expectedOf(settingsCase));
  });
}

test("excluded_symbol_names takes .cctor for the code that holds a call, and the name of what is called", async () => {
  const call = 'new System.Net.Http.HttpClient().GetAsync("/");';
  const files = {
    ".editorconfig": "[*.cs]\ndotnet_code_quality.CA2234.excluded_symbol_names = .cctor|DeleteAsync",
    "A.cs": `class A {\nstatic A() { ${call} }\nA() { ${call} }\nvoid M() { ${call.replace("Get", "Delete")} }\n}`,
  };
  assert.equal(placesOf(await checkFiles(files, { selection: { only: ["CA2234"] } })), ["A.cs:3 info"]);
});

test.run();
