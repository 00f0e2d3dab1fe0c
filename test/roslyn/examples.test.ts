// The rules' examples, before the real compiler and Microsoft's analyzers. `RULE=CA1862,CA1860` narrows them.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { annotationsIn } from "../../src/engine/annotations.js";
import { decodeText } from "../../src/source/encoding.js";
import { examplesOf, RULES } from "../support/rule-examples.js";
import { compileInMemory } from "./oracle.js";
import { typeVerdictsOn } from "./csgrep-view.js";
import { describeVerdict } from "./type-comparison.js";

const isShared = ({ id }) => /^CA\d+$/.test(id);
const examples = RULES.flatMap(examplesOf);
const fixable = examples.filter(({ fixedFiles }) => fixedFiles.size > 0);
const results = compileInMemory([
  ...examples.map(({ files, rule }) => ({ files, rules: isShared(rule) ? [rule.id] : [], wantsTypes: true })),
  ...fixable.map(({ files, fixedFiles }) => ({ files: new Map([...files, ...fixedFiles]) })),
]);

const errorsOf = ({ errors }) =>
  errors.map(({ path, line, id, message }) => `${path}:${line} ${id} ${message}`).join("\n");

function disagreementsIn(path, text, id, findings) {
  const marks = annotationsIn(text).filter(({ ruleId }) => ruleId === id);
  const reported = new Set(findings.filter((finding) => finding.path === path).map(({ line }) => line));
  return text.split(/\r?\n/).flatMap((code, index) => {
    const mark = marks.find(({ line }) => line === index + 1);
    const agrees = (mark?.kind === "ruleid") === reported.has(index + 1);
    if (agrees !== (mark?.difference !== undefined)) return [];
    const verdict = reported.has(index + 1) ? "reports this" : "is quiet";
    return `${path}:${index + 1} the analyzer ${verdict}${agrees ? ", so 'differs' is stale" : ""}: ${code.trim()}`;
  });
}

test("a wrong mark and a stale 'differs' are both noticed", () => {
  const code = [
    "a(); // ruleid: X",
    "b(); // ok: X",
    "c(); // ruleid: X -- differs: why",
    "d(); // ok: X -- differs: why",
  ];
  const findings = [2, 3, 4].map((line) => ({ path: "A.cs", line }));
  assert.equal(disagreementsIn("A.cs", code.join("\n"), "X", findings), [
    `A.cs:1 the analyzer is quiet: ${code[0]}`,
    `A.cs:2 the analyzer reports this: ${code[1]}`,
    `A.cs:3 the analyzer reports this, so 'differs' is stale: ${code[2]}`,
  ]);
});

const outcomes = [];

examples.forEach((example, index) => {
  const { name, rule, files } = example;
  const result = results[index];

  test(`${name} compiles`, () => assert.is(errorsOf(result), ""));

  test(`${name} has no expression whose type csgrep gets wrong`, async () => {
    const verdicts = await typeVerdictsOn(example, result.files);
    outcomes.push(...verdicts.map(({ outcome }) => outcome));
    const wrong = verdicts.filter(({ outcome }) => outcome === "wrong");
    assert.is(wrong.map(describeVerdict).join("\n"), "");
  });

  if (!isShared(rule)) return;
  test(`${name} agrees with Microsoft's ${rule.id}, except where it says that it differs`, () => {
    assert.equal(result.unknownRules, [], "The SDK has no such rule.");
    const lines = [...files].flatMap(([path, bytes]) =>
      disagreementsIn(path, decodeText(bytes), rule.id, result.findings),
    );
    assert.is(lines.join("\n"), "");
  });
});

test("csgrep names a type for at least 90% of the expressions in the examples", () => {
  const unknown = outcomes.filter((outcome) => outcome === "unknown").length;
  assert.ok(unknown < outcomes.length / 10, `${unknown} of ${outcomes.length} are unknown.`);
});

fixable.forEach(({ name }, index) => {
  test(`${name} compiles once it is fixed`, () => assert.is(errorsOf(results[examples.length + index]), ""));
});

test.run();
