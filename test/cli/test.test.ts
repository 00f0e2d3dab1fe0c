import { test } from "uvu";
import * as assert from "uvu/assert";
import { ruleFile } from "../support/patterns.js";
import { createFolder } from "../support/repository.js";

const RULE = ruleFile("pattern: Old($X)\nfix: New($X)\npaths: { include: [src] }");
const EXAMPLE = "// ruleid: r\nOld(1);\n// ok: r\nOther(1);\n// todoruleid: r\nCall(Old);\n// todook: r\nOld(2);\n";

test("rules pass on the examples of their name, whatever their paths and the configuration say", () => {
  const folder = createFolder({
    ".csgreprc": "use: [rules]\nrules: { r: off }",
    "compose.yaml": "services: {}",
    "rules/a.yaml": RULE,
    "rules/a.cs": EXAMPLE,
    "rules/a.fixed.cs": EXAMPLE.replaceAll("Old(", "New("),
    "rules/b.yml": ruleFile('languages: [generic]\npattern: debug="true"'),
    "rules/b.web.config": '<!-- ruleid: r -->\n<a debug="true" />\n',
    "rules/c.yaml": ruleFile("pattern: (Base $X).Run()"),
    "rules/c/Use.cs": "// ruleid: r\nnew Derived().Run();",
    "rules/c/Types.cs": "class Base { } class Derived : Base { }",
    "rules/d.yaml": ruleFile("languages: [go]\npattern: a"),
  });
  const { status, output } = folder.csgrep("test");
  assert.is(
    output,
    "3 of 3 rules passed, on 3 ruleid and 1 ok lines (2 more to do). 1 of 1 fixed file matched. Skipped 1 rule for other languages.\n",
  );
  assert.is(status, 0);
  assert.is(folder.read("rules/a.cs"), EXAMPLE);
});

test("a missed line, an extra line, an unknown id and a wrong fix each fail", () => {
  const code = "// ruleid: r\nOther(1);\n// ok: r\nOld(1);\n// ruleid: typo\nOther(2);\n";
  const { status, stdout } = createFolder({ "a.yaml": RULE, "a.cs": code, "a.fixed.cs": code }).csgrep("--test", ".");
  assert.equal(stdout.split("\n"), [
    "a.cs:2: r missed this line, which is marked 'ruleid'.",
    "a.cs:4: r reported this line, which is not marked 'ruleid'.",
    "a.cs: a.yaml has no rule 'typo'.",
    "a.fixed.cs:4: The fix gives the + lines in place of the - lines.",
    "  -Old(1);",
    "  +New(1);",
    "0 of 2 rules passed, on 2 ruleid and 1 ok lines. 0 of 1 fixed file matched.",
    "",
  ]);
  assert.is(status, 1);
});

test("with --config the examples lie in a folder of their own, and --json has Semgrep's shape", () => {
  const folder = createFolder({ "rules/x/a.yaml": RULE, "rules/b.yaml": RULE, "tests/x/a.cs": EXAMPLE });
  const { status, stdout, stderr } = folder.csgrep("test", "--config", "rules", "tests", "--json");
  assert.equal(JSON.parse(stdout), {
    results: {
      "rules/x/a.yaml": {
        checks: {
          r: { passed: true, matches: { "tests/x/a.cs": { expected_lines: [2], reported_lines: [2, 8] } }, errors: [] },
        },
      },
    },
    fixtest_results: {},
    config_missing_tests: ["rules/b.yaml"],
    config_missing_fixtests: ["rules/b.yaml", "rules/x/a.yaml"],
    config_with_errors: [],
  });
  assert.is(stderr, "warning: rules/b.yaml: Rule r has no marked example.\n");
  assert.is(status, 0);
  assert.is(folder.csgrep("test", "--config", "rules", "tests", "--strict").status, 1);
});

test("an invalid rule is reported with its line while the others are tested", () => {
  const folder = createFolder({ "a.yaml": RULE, "a.cs": EXAMPLE, "b.yaml": ruleFile("pattern: A(") });
  const { status, stdout, stderr } = folder.csgrep("test");
  assert.match(stderr, "b.yaml:3: Invalid rule r: the pattern `A(` is not valid C#");
  assert.match(stdout, "1 of 1 rule passed");
  assert.is(status, 2);
});

test("a folder without rules is not called passed", () => {
  const { status, stderr } = createFolder({ "a.cs": "" }).csgrep("test");
  assert.match(stderr, "There is no rule file to test here.");
  assert.is(status, 2);
});

test.run();
