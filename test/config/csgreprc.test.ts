import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadConfiguration } from "../../src/config/load-configuration.js";
import { rulesOf } from "../../src/config/rule-set.js";
import { CONFIGURATION_SCHEMA } from "../../src/config/csgreprc/schema.js";
import { createFolder, createRepository, PACKAGE_ROOT } from "../support/repository.js";
import { activeRuleOf, configurationOf, mistakeOf, ruleFile, settingsOf, severityOf } from "../support/settings.js";

const mistakeIn = (text, name = ".csgreprc") => mistakeOf(configurationOf({ [name]: text }));
const idsOf = async (files, selection) => (await rulesOf(await configurationOf(files, selection))).map(({ id }) => id);

test("with no file, an empty one or only comments, the defaults hold", async () => {
  for (const files of [
    {},
    { ".csgreprc": "" },
    { ".csgreprc": "# Nothing yet.\nrules:\n  # CA1056: off\n" },
    { "package.json": '{ "name": "shop" }' },
  ]) {
    const { failOn, hookScope, packs } = await configurationOf(files);
    assert.equal({ failOn, hookScope, packs }, { failOn: "error", hookScope: "new", packs: ["recommended"] });
  }
});

for (const [name, text] of Object.entries({
  ".csgreprc": "failOn: info\nhook: { scope: files }",
  ".csgreprc.yml": "failOn: info\nhook:\n  scope: files",
  ".csgreprc.yaml": "---\nfailOn: info\nhook:\n  scope: files",
  ".csgreprc.json": '// Ours.\n{\n\t"failOn": "info", /* for now */\n\t"hook": { "scope": "files" },\n}',
  "package.json": '{ "name": "shop", "csgrep": { "failOn": "info", "hook": { "scope": "files" } } }',
  "csgrep.config.js": 'module.exports = { failOn: "info", hook: { scope: "files" } };',
  "csgrep.config.cjs": 'module.exports = () => ({ failOn: "info", hook: { scope: "files" } });',
  "csgrep.config.mjs": 'console.log("noise"); export default { failOn: "info", hook: { scope: "files" } };',
})) {
  test(`${name} is found and read`, async () => {
    const { failOn, hookScope } = await configurationOf({ [name]: text });
    assert.equal([failOn, hookScope], ["info", "files"]);
  });
}

test("the nearest file wins, and the search stops at the repository's root", async () => {
  const outer = createFolder({
    ".csgreprc": "failOn: never",
    "shop/a/.csgreprc": "failOn: info",
    "shop/a/b/A.cs": "",
    "shop/c/A.cs": "",
  });
  outer.git("init", "--quiet", "shop");
  const failOnIn = async (cwd) => (await loadConfiguration(outer.path(cwd), outer.path("shop"), {}, undefined)).failOn;
  assert.equal([await failOnIn("shop/a/b"), await failOnIn("shop/c")], ["info", "error"]);
});

test("an edited script is loaded anew, with what it imports", async () => {
  const folder = createFolder({ "csgrep.config.mjs": 'export { default } from "./shared.mjs";' });
  for (const failOn of ["info", "never"]) {
    folder.write("shared.mjs", `export default { failOn: "${failOn}" };`);
    assert.is((await loadConfiguration(folder.root, folder.root, {}, undefined)).failOn, failOn);
  }
});

test("a mistake is named with its file, its line and the nearest spelling", async () => {
  const cases = {
    "use: [all]\nfailon: error": ".csgreprc:2: Unknown key 'failon'. Did you mean 'failOn'?",
    "hook:\n  scop: new": ".csgreprc:2: Unknown key 'scop'. Did you mean 'scope'?",
    "\nfailOn: warn": `.csgreprc:2: 'failOn' must be one of error, warning, info, never, not "warn". Did you mean 'warning'?`,
    "rules:\n  CA1056: off\n  rethrow-looses-stack: off":
      ".csgreprc:3: Unknown rule 'rethrow-looses-stack'. Did you mean 'rethrow-loses-stack'? 'csgrep rules' lists them all.",
    "rules:\n  CA1056:\n    api_surfce: all":
      ".csgreprc:3: uri-property-as-string has no option 'api_surfce'. Did you mean 'api_surface'?",
    "rules:\n  CA1056:\n    api_surface: every":
      ".csgreprc:3: The option 'api_surface' of uri-property-as-string must be one or more of public, internal, friend, private, all, none.",
    "rules:\n  EXP0600:\n    forbid: [{ from: A }]":
      ".csgreprc:3: The option 'forbid' of forbidden-dependency must be a list of { from, to }.",
    "rules:\n  CA1056: off\n  uri-property-as-string: error":
      ".csgreprc:3: 'uri-property-as-string' and 'CA1056' are the same rule. Keep one.",
    "use:\n  - design\n  - recomended":
      ".csgreprc:3: There is no pack, file or folder 'recomended'. Did you mean 'recommended'?",
    "ignore:\n  - 3": ".csgreprc:2: Each item of 'ignore' must be text.",
    "ignore:\n  - *.g.cs": ".csgreprc:2: YAML reads *.g.cs as an alias. If it is a glob, put it in quotes.",
    "- CA1056": ".csgreprc:1: The configuration must be keys with values, such as 'failOn: error'.",
    "rules:\n  - CA1056":
      ".csgreprc:1: 'rules' must be keys with values, such as 'CA1056: off'. Semgrep rules go in a file of their own, named under 'use'.",
    "rules:\n  CA1056: [off]": ".csgreprc:2: 'rules.CA1056' must be a severity, or keys with values.",
    "failOn: info\nfailOn: error": ".csgreprc:2: Map keys must be unique.",
  };
  for (const [text, message] of Object.entries(cases)) assert.is(await mistakeIn(text), message);
  assert.match(
    await mistakeIn("rules:\n  CA1056: eror"),
    /^\.csgreprc:2: 'rules.CA1056' must be one of .* Did you mean 'error'\?$/,
  );
  assert.match(
    await mistakeIn('{\n"csgrep": {\n"failon": 1 } }', "package.json"),
    /^package\.json:3: Unknown key 'failon'/,
  );
  assert.match(
    await mistakeIn("module.exports = {\n  failon: 1 };", "csgrep.config.cjs"),
    /^csgrep\.config\.cjs:2: Unknown key/,
  );
  assert.is(await mistakeIn('throw new Error("No.");', "csgrep.config.cjs"), "Cannot load csgrep.config.cjs: No.");
});

test("a file that is too large, or whose aliases explode, is refused by its limit", async () => {
  assert.match(await mistakeIn(`#${"x".repeat(10_000_000)}`), ".csgreprc is over the limit of 10 MB");
  const levels = Array.from({ length: 12 }, (_, n) => `k${n + 1}: &k${n + 1} [${Array(9).fill(`*k${n}`)}]`);
  assert.is(
    await mistakeIn(["k0: &k0 x", ...levels].join("\n")),
    ".csgreprc: YAML aliases expand past the limit of 1000.",
  );
});

test("use takes packs, files and folders, and a rule under rules joins them", async () => {
  const files = {
    ".csgreprc": "use: [design, ./team, one.yml]\nrules: { CA2200: error, CA2201: off }",
    "team/a.yaml": ruleFile("team-a"),
    "team/deep/b.yml": ruleFile("team-b"),
    "team/a.test.yaml": "not: rules",
    "one.yml": ruleFile("one"),
  };
  const rules = await rulesOf(await configurationOf(files));
  assert.ok(rules.some(({ id }) => id === "CA1056"));
  assert.equal(
    rules.filter(({ category }) => category !== "design").map(({ id }) => id),
    ["CA2200", "team-a", "team-b", "one"],
  );
});

test("--config takes a pack's name for a folder only if that folder holds rules", async () => {
  const files = { "performance/a.yml": ruleFile("a"), "design/api.yml": "openapi: 3.0.0" };
  assert.equal(await idsOf(files, { configs: ["performance"] }), ["a"]);
  assert.ok((await idsOf(files, { configs: ["design"] })).includes("CA1056"));
});

test("--config replaces use, --rule narrows, and --exclude-rule removes", async () => {
  const files = {
    ".csgreprc": "use: [recommended, a.yml]\nrules: { a: error }",
    "a.yml": ruleFile("a"),
    "b.yml": ruleFile("b"),
  };
  assert.equal(await idsOf(files, { configs: ["b.yml"] }), ["b"]);
  assert.equal(await idsOf(files, { only: ["a", "Rethrow-Loses-Stack", "CA1056"], excluded: ["ca1056"] }), [
    "CA2200",
    "a",
  ]);
  assert.match(
    await mistakeOf(configurationOf(files, { only: ["CA22000"] })),
    "--rule: Unknown rule 'CA22000'. Did you mean 'CA2200'?",
  );
  assert.match(await mistakeOf(configurationOf({}, { configs: ["p/csharp"] })), "Semgrep's registry");
});

test(".csgreprc stands between a severity by id and the bulk keys", async () => {
  const settings = await settingsOf({
    ".csgreprc": "rules: { CA2200: info, reserved-exception-type: { severity: warning }, CA2219: off }",
    ".editorconfig":
      "[*]\ndotnet_diagnostic.CA2200.severity = warning\ndotnet_analyzer_diagnostic.category-Usage.severity = error",
    ".globalconfig": "dotnet_diagnostic.CA2219.severity = suggestion",
  });
  assert.equal(
    ["CA2200", "CA2201", "CA2219", "CA2208"].map((id) => severityOf(settings, id)),
    ["warning", "warning", "info", "error"],
  );
});

test("an option in .csgreprc stands between one for the rule and one for its category", async () => {
  const settings = await settingsOf({
    ".csgreprc": "rules: { CA1056: { api_surface: [internal] }, CA1055: { api_surface: internal } }",
    ".editorconfig":
      "[*]\ndotnet_code_quality.CA1056.api_surface = private\ndotnet_code_quality.design.api_surface = all",
  });
  assert.equal(
    ["CA1056", "CA1055", "CA1054"].map((id) => activeRuleOf(settings, id).options.api_surface),
    [["private"], ["internal"], ["all"]],
  );
});

test("a rule's own option can be set in .csgreprc, and for a folder in .editorconfig", async () => {
  const settings = await settingsOf({
    ".csgreprc": "rules: { too-many-parameters: { severity: error, max: 7 } }",
    ".editorconfig": "[tests/**.cs]\ndotnet_code_quality.too-many-parameters.max = 10",
  });
  assert.equal(
    ["src/A.cs", "tests/A.cs"].map((path) => activeRuleOf(settings, "EXP0900", path).options.max),
    [7, 10],
  );
});

test("a compiler setting that makes no sense is ignored, with a warning at its line", async () => {
  const settings = await settingsOf({
    ".editorconfig":
      "[*]\ndotnet_diagnostic.CA2200.severity = info\ndotnet_code_quality.CA1056.api_surface = open\ngenerated_code = yes",
  });
  assert.is(severityOf(settings, "CA2200"), "warning");
  assert.equal(settings.problems.map(({ path, line, message }) => `${path}:${line} ${message.split(".")[0]}`).sort(), [
    ".editorconfig:2 Ignored: 'info' is not a severity",
    ".editorconfig:3 Ignored: 'api_surface' must be one or more of public, internal, friend, private, all, none",
    ".editorconfig:4 Ignored: 'generated_code' must be true or false",
  ]);
});

test("a team's rule takes its severity from .editorconfig, and its paths hold", async () => {
  const settings = await settingsOf({
    ".csgreprc": "use: a.yml",
    "a.yml": ruleFile("no-calls", "    paths: { include: [src], exclude: ['*Tests.cs'] }"),
    ".editorconfig": "[src/Core/**]\ndotnet_diagnostic.no-calls.severity = error",
  });
  const paths = ["src/A.cs", "src/Core/A.cs", "src/ATests.cs", "tools/A.cs"];
  assert.equal(
    paths.map((path) => severityOf(settings, "no-calls", path)),
    ["warning", "error", "off", "off"],
  );
});

test("a rule that needs an option does not run without it", async () => {
  assert.is(severityOf(await settingsOf({}), "EXP0600"), "off");
  assert.is(
    severityOf(await settingsOf({ ".csgreprc": "rules: { EXP0600: { forbid: [{ from: A, to: B }] } }" }), "EXP0600"),
    "error",
  );
});

test("ignore, .csgrepignore and .semgrepignore leave files out as git would", async () => {
  const settings = await settingsOf({
    ".csgreprc": 'ignore: ["third_party/**", ./Top.cs]',
    ".semgrepignore": "Migrations/\n:include more.txt",
    "more.txt": "*.Old.cs",
    "src/.csgrepignore": "# Ours.\n/Local.cs\n!Keep.Old.cs",
  });
  const ignored = ["third_party/a/A.cs", "Top.cs", "src/Migrations/A.cs", "A.Old.cs", "src/Local.cs"];
  const kept = ["src/third_party/A.cs", "src/Top.cs", "Local.cs", "src/a/Local.cs", "src/Keep.Old.cs", "tests/A.cs"];
  assert.equal(
    [...ignored, ...kept].filter((path) => settings.isIgnored(path)),
    ignored,
  );
});

test("the example file loads, and shows every key", async () => {
  const text = readFileSync(join(PACKAGE_ROOT, ".csgreprc.example"), "utf8");
  const settings = await settingsOf({ ".csgreprc": text });
  assert.equal(
    ["CA1056", "CA2200", "EXP0600"].map((id) => severityOf(settings, id)),
    ["off", "error", "error"],
  );
  assert.ok(settings.isIgnored("third_party/A.cs"));
  assert.equal(
    Object.keys(CONFIGURATION_SCHEMA.entries).filter((key) => !text.includes(`\n${key}:`)),
    ["$schema"],
  );
});

test("the file that init writes states the defaults, and loads with its examples turned on", async () => {
  const repository = createRepository();
  assert.is(repository.csgrep("init").status, 0);
  const text = repository.read(".csgreprc");
  const digestOf = async (files) => (await settingsOf(files)).forFile("A.cs").digest;
  assert.is(await digestOf({ ".csgreprc": text }), await digestOf({}));
  const settings = await settingsOf({ ".csgreprc": text.replace(/^# (?=rules:|ignore:| {2})/gm, "") });
  assert.is(severityOf(settings, "CA1056"), "off");
});

test.run();
