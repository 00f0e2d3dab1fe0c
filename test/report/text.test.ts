import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { traceStep } from "../../src/engine/locate.js";
import { formatResult } from "../../src/report/format.js";
import { fuzzing } from "../support/fuzzing.js";
import { findingIn, PLAIN, resultOf, RULE } from "../support/results.js";

function linesFor(marked, finding = {}, options = {}) {
  const text = formatResult(resultOf([findingIn(marked, finding)]), "text", { ...PLAIN, ...options });
  return text.trimEnd().split("\n");
}

const frameFor = (marked, options) => linesFor(marked, {}, options).slice(2);

test("a finding shows its place, rule, message, code and fix", () => {
  const fixes = ({ start }) => [
    { title: "Throw it", safety: "unsafe", edits: [{ start, end: start, text: "throw " }] },
    { title: "Drop it", safety: "safe", edits: [] },
  ];
  assert.equal(linesFor("    {\r\n        «new E()»;\r\n    }\r\n", { fixes }), [
    "A.cs:2:9: error T1 test-rule",
    "  Wrong.",
    "    1 | {",
    "  > 2 |     new E();",
    "      |     ^^^^^^^",
    "    3 | }",
    "  Fix (unsafe): Throw it",
    "    + throw new E();",
    "  Or: Drop it",
  ]);
});

test("marks stand under code that follows tabs", () => {
  assert.equal(frameFor("a\tbc\t«d\te»"), ["  > 1 | a   bc  d   e", "      |         ^^^^^"]);
});

test("marks count wide characters and emoji as two columns, and accents as none", () => {
  const marksAfter = (prefix) => frameFor(`${prefix}«x»`)[1].slice(8);
  assert.is(marksAfter("名前"), "    ^");
  assert.is(marksAfter("😀"), "  ^");
  assert.is(marksAfter("👩‍👩‍👧"), "  ^");
  assert.is(marksAfter("🇬🇧❤️"), "    ^");
  assert.is(marksAfter("e\u0301"), " ^");
  assert.is(frameFor("«名前»")[1].slice(8), "^^^^");
});

test("a long line is cut to a window around the finding", () => {
  assert.equal(frameFor(`${"a".repeat(200)}«bug»${"z".repeat(200)}`, { columns: 40 }), [
    "  > 1 | ...aaaaaaaaaaabugzzzzzzzzzzzz...",
    "      |               ^^^",
  ]);
});

test("a finding beyond the part of a line that is kept has no frame", () => {
  assert.equal(linesFor(`${"a".repeat(5000)}«bug»`), ["A.cs:1:5001: error T1 test-rule", "  Wrong."]);
});

test("a finding of many lines shows its first and last", () => {
  const middle = Array.from({ length: 8 }, (_, index) => `  m${index},\n`).join("");
  assert.equal(frameFor(`x = «F(\n${middle})»;\nnext`), [
    "  >  1 | x = F(",
    "  >  2 |   m0,",
    "  >  3 |   m1,",
    "  >  4 |   m2,",
    "       | ...",
    "  >  9 |   m7,",
    "  > 10 | );",
    "    11 | next",
  ]);
});

test("a finding longer than its excerpt ends in dots", () => {
  assert.equal(frameFor(`«${"a\n".repeat(40)}z»`).slice(-2), ["  > 4 | a", "      | ..."]);
});

test("a finding that ends with a line break does not mark the next line", () => {
  assert.equal(frameFor("«ab\n»cd"), ["  > 1 | ab", "      | ^^", "    2 | cd"]);
});

test("an empty finding has one mark", () => {
  assert.equal(frameFor("ab«»"), ["  > 1 | ab", "      |   ^"]);
});

test("a taint path lists its steps in order", () => {
  const details = (source, span) => [
    { trace: [traceStep(source, { start: 4, end: 10 }, "Comes from here"), traceStep(source, span, "Ends here")] },
  ];
  assert.equal(linesFor("q = Read();\n\n«Run(q)»;", { details }).slice(-5), [
    "  Path:",
    "    1. Comes from here A.cs:1:5",
    "       Read()",
    "    2. Ends here A.cs:3:1",
    "       Run(q)",
  ]);
});

test("a message keeps its paragraphs and wraps at the terminal's edge", () => {
  const message = "One two three four five six seven.\n\nEight.\n";
  assert.equal(linesFor("«x»", { message }, { columns: 30 }).slice(1, 5), [
    "  One two three four five six",
    "  seven.",
    "",
    "  Eight.",
  ]);
});

test("--verbose gives a rule's reasons once", () => {
  const rules = [{ ...RULE, explanation: { why: "It\nbreaks." } }];
  const text = formatResult(resultOf([findingIn("«x»"), findingIn("y«x»")], { rules }), "text", {
    ...PLAIN,
    verbose: true,
  });
  assert.equal(text.match(/Why.*/g), ["Why: It breaks."]);
});

test("colour adds nothing but colour", () => {
  const coloured = linesFor("a\nb «c» d\ne", {}, { color: true });
  assert.ok(coloured[3].includes("\x1b[31mc\x1b[39m"));
  assert.equal(
    coloured.map((line) => stripVTControlCharacters(line).replace("│", "|")),
    linesFor("a\nb «c» d\ne"),
  );
});

test("control characters are spelled out, and the marks allow for it", () => {
  assert.equal(linesFor("\x1b[2J«x»\u202e", { path: "a\nb.cs", message: "\x07!" }), [
    "a\\u000ab.cs:1:5: error T1 test-rule",
    "  \\u0007!",
    "  > 1 | \\u001b[2Jx\\u202e",
    "      |          ^",
  ]);
});

test("whatever is around a finding, the frame fits and the marks are under it", () => {
  const code = fc.array(fc.constantFrom("a", " ", "\t", "\x1b", "        ", "b".repeat(30))).map((all) => all.join(""));
  const columns = fc.integer({ min: 32, max: 120 });
  const holds = (above, before, after, length, width) => {
    const frame = frameFor(`${above}\n${before}«${"X".repeat(length)}»${after}`, { columns: width });
    const [row, marks] = frame.slice(-2);
    assert.ok(frame.every((line) => line.length <= width));
    assert.is(marks.indexOf("^"), row.indexOf("X"));
    assert.is(marks.lastIndexOf("^"), row.lastIndexOf("X"));
  };
  fc.assert(fc.property(code, code, code, fc.integer({ min: 1, max: 150 }), columns, holds), fuzzing(1000));
});

test("the concise format has one line for a finding", () => {
  const findings = [findingIn("a «b»", { path: "src/A.cs", severity: "warning", message: "One.\n Two.\n" })];
  assert.is(
    formatResult(resultOf(findings), "concise", { ...PLAIN, cwd: "/repo/test" }),
    "../src/A.cs:1:3: warning T1: One. Two.\n",
  );
});

test.run();
