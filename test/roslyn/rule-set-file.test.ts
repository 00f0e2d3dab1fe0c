import { test } from "uvu";
import * as assert from "uvu/assert";
import { CODE, RULE_SET_CASES, RULES } from "../support/rule-set-cases.js";
import { compileInMemory } from "./oracle.js";

const results = compileInMemory(
  RULE_SET_CASES.map(({ files }) => ({
    files: Object.entries({ "A.cs": CODE, ...files }),
    rules: RULES,
    arguments: ["/ruleset:rules/team.ruleset"],
  })),
);

RULE_SET_CASES.forEach(({ name, expected }, index) => {
  test(`for the compiler too, ${name}`, () => {
    assert.equal(
      results[index].findings.map(({ id, severity }) => `${id} ${severity.toLowerCase()}`),
      expected,
    );
  });
});

test.run();
