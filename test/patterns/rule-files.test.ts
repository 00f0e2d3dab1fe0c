import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadParser } from "../../src/config/load-parser.js";
import { compileRuleFile } from "../../src/engine/yaml-rules.js";
import { messageOf, UserError } from "../../src/source/user-error.js";
import { ruleFile } from "../support/patterns.js";

await loadParser();

const compile = (text: string) => compileRuleFile({ path: "r.yaml", text }, 0);
const headOf = (keys: string) => compile(ruleFile(keys)).rules[0]?.head;

function faultOf(text: string): string {
  try {
    compile(text);
  } catch (error) {
    assert.instance(error, UserError);
    return messageOf(error);
  }
  return "(valid)";
}

// prettier-ignore
const INVALID = [
  ["patterns:\n- pattern: A()\n- pattern: B(", "r.yaml:5: Invalid rule r: the pattern `B(` is not valid C#: it has a missing `)`."],
  ["pattern: a b c d", "r.yaml:3: Invalid rule r: the pattern `a b c d` is not valid C#."],
  ["pattern: A($x)", "r.yaml:3: Invalid rule r: the pattern `A($x)` is not valid C#: it has `$x`, and a metavariable is written in capitals."],
  ["pattern: [Authorize]", "r.yaml:3: Invalid rule r: 'pattern' must be text, but YAML reads it as a list."],
  ["pattern:", "r.yaml:3: Invalid rule r: 'pattern' has no value."],
  ["fix: A()", "r.yaml:2: Invalid rule r: it needs one of 'pattern'"],
  ["pattern: A()\nseverity: BAD", "r.yaml:4: Invalid rule r: 'severity' must be one of ERROR, WARNING, INFO"],
  ["patterns:\n- pattern-not: A()", "r.yaml:4: Invalid rule r: 'pattern-not' only narrows what other patterns find."],
  ["pattern-either:\n- pattern: A()\n- pattern-not: B()", "r.yaml:5: Invalid rule r: 'pattern-not' only narrows"],
  ["patterns:\n- pattern: A()\n- pattern-insde: B()", "r.yaml:5: Invalid rule r: 'pattern-insde' is not an operator"],
  ["patterns: []", "r.yaml:3: Invalid rule r: 'patterns' is an empty list."],
  ["pattern-regex: (a", "r.yaml:3: Invalid rule r: the regex `(a` cannot be used: a `)` is missing."],
  ["patterns:\n- pattern: A($X)\n- metavariable-regex: { metavariable: X, regex: a }", "r.yaml:5: Invalid rule r: 'metavariable' must be a metavariable such as $X, not 'X'."],
  ["patterns:\n- pattern: A($X)\n- metavariable-regex: { metavariable: $X, regexp: a }", "r.yaml:5: Invalid rule r: 'regexp' is not a key of 'metavariable-regex'"],
  ["patterns:\n- pattern: A($X)\n- metavariable-comparison: { comparison: exit(1) }", "r.yaml:5: Invalid rule r: the expression `exit(1)` calls `exit`, which is not one of"],
  ["pattern-sources: [pattern: A()]", "r.yaml:3: Invalid rule r: 'pattern-sources' needs 'mode: taint'."],
  ["mode: taint\npattern-sources: [pattern: A()]", "r.yaml:2: Invalid rule r: 'pattern-sinks' is missing."],
  ["pattern: A()\npattern: B()", "r.yaml:4: Invalid rule file: this is not valid YAML: Map keys must be unique."],
  [`pattern: ${"(".repeat(101)}a${")".repeat(101)}`, "brackets nested deeper than the limit of 100"],
];

for (const [keys = "", fault = ""] of INVALID) {
  test(`an invalid rule gets its line and cause: ${fault.replace(/^.*rule r: /, "")}`, () => {
    assert.match(faultOf(ruleFile(keys)), fault);
  });
}

test("every invalid rule of a file is listed", () => {
  const faults = faultOf("rules:\n- id: a\n  languages: [csharp]\n  pattern: A()\n- message: b\n");
  assert.is(faults, "r.yaml:2: Invalid rule a: 'message' is missing.\nr.yaml:5: Invalid rule file: 'id' is missing.");
});

test("a rule pasted from a web page loads with its no-break spaces, and its code fence is named", () => {
  const text = ruleFile("pattern: A()");
  assert.equal(compile(text.replaceAll(" ", "\u00a0")).rules, compile(text).rules);
  assert.match(faultOf(`\`\`\`yaml\n${text}\`\`\`\n`), "it starts with a Markdown code fence");
});

test("a file without rules is named as such", () => {
  for (const text of ["", "a: 1", "- id: a"])
    assert.match(faultOf(text), "r.yaml:1: Invalid rule file: a rule file starts with 'rules:'");
});

/** The keys, the warning, and whether the rule still runs. */
// prettier-ignore
const WARNINGS: [string, string, boolean][] = [
  ["pattern: A()\nowner: me", "r.yaml:4: Rule r: the key 'owner' is not supported, and has no effect.", true],
  ["pattern: A()\noptions:\n  xml_children_ordered: true", "r.yaml:5: Rule r: the option 'xml_children_ordered' is not supported, and has no effect.", true],
  ["pattern: A()\npattern-not-regex: x", "r.yaml:4: Rule r: 'pattern-not-regex' stands beside 'pattern'.", true],
  ["pattern: A()\nlanguages: [chsarp]", "r.yaml:4: Rule r: 'chsarp' is not a known language.", false],
  ["mode: extract\npattern: A()", "r.yaml:3: Rule r is skipped: 'mode: extract' is not supported.", false],
  ["patterns:\n- pattern: A($X)\n- metavariable-analysis: { metavariable: $X, analyzer: redos }", "r.yaml:5: Rule r is skipped: the analyzer 'redos' is not supported.", false],
  ["patterns:\n- pattern: A($X)\n- metavariable-pattern: { metavariable: $X, language: js, pattern: a }", "r.yaml:5: Rule r is skipped: the nested language 'js' is not supported.", false],
];

for (const [keys, warning, runs] of WARNINGS) {
  test(`what is not supported is named: ${warning.replace(/^.*Rule r:? /, "")}`, () => {
    const { rules, problems } = compile(ruleFile(keys));
    assert.match(problems.map(({ message }) => message).join("\n"), warning);
    assert.is(rules.length > 0, runs);
  });
}

test("a rule for another language is skipped without being read", () => {
  assert.equal(compile(ruleFile("languages: [python]\npattern: 'def f(): ...'")), {
    rules: [],
    problems: [],
    skipped: ["r"],
  });
});

test("both spellings of C# and all severities are taken", () => {
  const severities = ["CRITICAL", "HIGH", "ERROR", "MEDIUM", "WARNING", "LOW", "INFO"].map(
    (severity) => headOf(`languages: [java, C#]\npattern: A()\nseverity: ${severity}`)?.severity,
  );
  assert.equal(severities, ["error", "error", "error", "warning", "warning", "info", "info"]);
});

test("metadata is kept, and gives the category and CWE", () => {
  const head = headOf("pattern: A()\nmetadata: { category: security, cwe: ['CWE-89: SQL'], n: 1 }");
  assert.equal(
    [head?.category, head?.cwe, head?.metadata],
    ["security", [89], { category: "security", cwe: ["CWE-89: SQL"], n: 1 }],
  );
});

test("anchors and merge keys are followed", () => {
  const { rules } = compile(
    "rules:\n- &a { id: a, languages: [csharp], severity: INFO, message: m, pattern: A() }\n- { id: b, <<: *a }",
  );
  assert.equal(
    rules.map(({ head }) => [head.id, head.triggers]),
    [
      ["a", ["A"]],
      ["b", ["A"]],
    ],
  );
});

test("aliases that expand without bound meet a limit", () => {
  const levels = Array.from({ length: 12 }, (_, n) => `x-${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`);
  assert.match(
    faultOf(`x-0: &a0 [a]\n${levels.join("\n")}\nrules: []`),
    "aliases expand to more than the limit of 100000 values",
  );
  assert.match(faultOf("rules: &a [*a]"), "nested deeper than the limit of 100");
  assert.match(faultOf(`rules: ${"[".repeat(20_000)}${"]".repeat(20_000)}`), /r\.yaml:1: Invalid rule file/);
});

/** The keys, the triggers, and whether only the members that hold one are parsed. */
// prettier-ignore
const REACHES: [string, string[] | undefined, boolean][] = [
  ["pattern: $S.Substring($I)", ["Substring"], true],
  ["pattern: System.Console.WriteLine(...)", ["WriteLine"], true],
  ["pattern-either: [pattern: $A.Wait(), pattern: $A.Result]", ["Wait", "Result"], true],
  ["patterns: [pattern: $A.$M(), metavariable-regex: { metavariable: $M, regex: ^(Read|Write)$ }]", ["Read", "Write"], true],
  ['pattern: Connect("...")', ["Connect"], false],
  ["pattern: new BinaryFormatter()", ["BinaryFormatter"], false],
  ["patterns: [pattern: $A.Run(), pattern-inside: 'class $C : Controller { ... }']", ["Controller"], false],
  ["pattern-either: [pattern: A(), pattern: $X == $X]", undefined, false],
  ["pattern: (HttpClient $C)", undefined, false],
];

for (const [keys, triggers, isLocal] of REACHES) {
  test(`the triggers of ${keys} are derived`, () => {
    assert.equal([headOf(keys)?.triggers, headOf(keys)?.isLocal ?? false], [triggers, isLocal]);
  });
}

test.run();
