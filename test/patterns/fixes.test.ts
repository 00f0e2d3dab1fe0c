import { test } from "uvu";
import * as assert from "uvu/assert";
import { runExample } from "../../src/workspace/examples.js";
import { fixedBy, ruleExample } from "../support/patterns.js";

/** The behaviour, the pattern, the fix, and the code before and after. */
// prettier-ignore
const CASES = [
  ["metavariables keep their text", "Old($X)", "New($X)", "Old(a /* why */ + 1);", "New(a /* why */ + 1);"],
  ["two fixes apply on one line", "Old($X)", "Newer($X)", "F(Old(1), Old(2));", "F(Newer(1), Newer(2));"],
  ["nested matches are fixed in turn", "Old($X)", "New($X)", "Old(Old(1));", "New(New(1));"],
  ["$...ARGS is written out", "Old($...ARGS)", "New(0, $...ARGS)", "Old(1, b: 2);", "New(0, 1, b: 2);"],
  ["an empty $...ARGS takes its comma", "Old($...ARGS)", "New($...ARGS, 0, $...ARGS)", "Old();", "New(0);"],
  ["a receiver gets parentheses", "Same($A, $B)", "$A.Equals($B)", "Same(a + b, c + d);", "(a + b).Equals(c + d);"],
  ["the result gets the parentheses that its place needs", "Next($X)", "$X + 1", "_ = 2 * Next(a); _ = Next(a);", "_ = 2 * (a + 1); _ = a + 1;"],
  ["a verbatim string stays one", 'Bytes("$S")', '"$S"u8.ToArray()', 'Bytes(@"a\\b"); Bytes("a\\n");', '@"a\\b"u8.ToArray(); "a\\n"u8.ToArray();'],
  ["a verbatim string is escaped inside a plain one", 'Log("$S")', 'Write("log: $S")', 'Log(@"a\\""b");', 'Write("log: a\\\\\\"b");'],
  ["a statement keeps its semicolon", "Old();", "New()", "Old(); Other();", "New(); Other();"],
  ["a statement that only holds the match keeps the rest", "Old($X);", "New($X);", "var a = Old(1); Old(2);", "var a = New(1); New(2);"],
  ["a statement that only holds the match is not deleted", "Old($X);", "", "var a = Old(1);", "var a = Old(1);"],
  ["later lines are indented like the first", "Old();", "A();\nB();\n", "{\n    Old();\n}", "{\n    A();\n    B();\n}"],
  ["line breaks become the file's", "Old();", "A();\nB();", "{\r\n  Old();\r\n}", "{\r\n  A();\r\n  B();\r\n}"],
  ["an empty fix deletes the line", "Debug(...);", "", "A();\n  Debug(1);\nB();\n", "A();\nB();\n"],
  ["a fix that matches again is applied once", "F($X)", "F(Wrap($X))", "F(1);", "F(Wrap(1));"],
  ["a fix with a metavariable that is not bound is not offered", "Old($X)", "New($Y)", "Old(1);", "Old(1);"],
  ["dollar signs in the code stay as they are", "Old($X)", "New($X)", 'Old("$& $X $1");', 'New("$& $X $1");'],
  ["a metavariable goes into an interpolated string", 'string.Concat("$A", $B)', '$"$A{$B}"', 'F(string.Concat("a", b));', 'F($"a{b}");'],
];

for (const [behaviour = "", pattern, fix, before = "", after] of CASES) {
  test(behaviour, async () => {
    assert.is(await fixedBy(`pattern: ${JSON.stringify(pattern)}\nfix: ${JSON.stringify(fix)}`, before), after);
  });
}

test("a fix replaces only what is focused on", async () => {
  const keys = "patterns: [pattern: Secure = $V, pattern: Secure = false, focus-metavariable: $V]\nfix: |\n  true";
  assert.is(await fixedBy(keys, "_ = new A { Secure = false };"), "_ = new A { Secure = true };");
});

test("fix-regex replaces within the match, as often as it is told", async () => {
  const keys =
    "pattern: Get(...)\nfix-regex: { regex: '(h)ttp:(?P<rest>/+)', replacement: '\\1ttps:\\g<rest>', count: 1 }";
  assert.is(
    await fixedBy(keys, 'Get("http://a", "http://b"); Put("http://a");'),
    'Get("https://a", "http://b"); Put("http://a");',
  );
});

test("a generic rule fixes a file that is not C#", async () => {
  const keys = `languages: [generic]\npaths: { include: [web.config] }\npattern: debug="true"\nfix: debug="false"`;
  assert.is(await fixedBy(keys, '<a debug = "true" />', "web.config"), '<a debug="false" />');
});

test("a fix that would not parse is dropped with the reason", async () => {
  const { fixed, plan } = await runExample(ruleExample("pattern: Old($X)\nfix: New($X", "Old(1);"));
  assert.equal([...fixed.keys()], []);
  assert.is(plan.dropped[0]?.reason, "the result would not parse");
});

test("stray backslashes in a fix are named, and read as their author meant", async () => {
  const { fixed, result } = await runExample(
    ruleExample('pattern: Bytes("$S")\nfix: \\"$S\\"u8.ToArray()', 'Bytes("a");'),
  );
  assert.is(fixed.get("A.cs")?.text, '"a"u8.ToArray();');
  assert.match(result.problems[0]?.message ?? "", "r.yaml:4: Rule r: the fix has a backslash before a quote");
});

test.run();
