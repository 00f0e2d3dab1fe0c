import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkExample } from "../../src/workspace/examples.js";
import { temporaryFolder } from "../support/repository.js";
import { CODE, RULE_SET_CASES, RULES, ruleSet } from "../support/rule-set-cases.js";

const PROJECT =
  '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><CodeAnalysisRuleset>rules\\team.ruleset</CodeAnalysisRuleset></PropertyGroup></Project>';

function check(settings) {
  const files = new Map(
    Object.entries({ "A.csproj": PROJECT, "A.cs": CODE, ...settings }).map(([path, text]) => [path, Buffer.from(text)]),
  );
  return checkExample({ root: temporaryFolder(), files, selection: { only: RULES } });
}

for (const { name, files, expected } of RULE_SET_CASES) {
  test(name, async () => {
    const { findings, problems } = await check(files);
    assert.equal(problems, []);
    assert.equal(
      findings.map(({ ruleId, severity }) => `${ruleId} ${severity}`),
      expected,
    );
  });
}

test("a broken rule set is named and ignored, and a missing one or a cycle does no harm", async () => {
  const broken = await check({ "rules/team.ruleset": "<Rules />" });
  assert.equal(
    broken.problems.map(({ path, message }) => `${path}: ${message}`),
    ["rules/team.ruleset: Its settings are ignored, because it has no <RuleSet> element."],
  );
  const cyclic = await check({
    "rules/team.ruleset": ruleSet({}, { "team.ruleset": "Default", "AllRules.ruleset": "Error" }),
  });
  assert.equal(cyclic.problems, []);
  for (const { findings } of [broken, cyclic])
    assert.equal(
      findings.map(({ severity }) => severity),
      ["warning", "error"],
    );
});

test.run();
