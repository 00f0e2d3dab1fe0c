import { test } from "uvu";
import * as assert from "uvu/assert";
import { assertRule, inMethod } from "../support/patterns.js";

function rule(behaviour: string, keys: string, statements: string, members = "") {
  test(behaviour, async () => void (await assertRule(keys, inMethod(statements, members))));
}

/** `Foo($X)` with one more item under `patterns`. */
function condition(behaviour: string, item: string, statements: string, members = "") {
  rule(behaviour, `patterns:\n- pattern: Foo($X)\n- ${item}`, statements, members);
}

rule("pattern-either finds each alternative", "pattern-either: [pattern: A(), pattern: B()]", "«A()»; «B()»; D();");
condition("pattern-not takes away the same code only", "pattern-not: Foo(1)", "Foo(1); «Foo(2)»; «Foo(Foo(1))»;");
condition(
  "pattern-not takes a formula",
  "pattern-not: { pattern-either: [pattern: Foo(1), pattern: Foo(2)] }",
  "Foo(1); Foo(2); «Foo(3)»;",
);
condition(
  "pattern-inside shares its metavariables",
  "pattern-inside: lock ($X) { ... }",
  "lock (o) { «Foo(o)»; Foo(s); } Foo(o);",
);
condition(
  "pattern-inside reaches to the end of the block",
  'pattern-inside: "var $X = Get(); ..."',
  "{ Foo(1); var a = Get(); if (b) «Foo(a)»; } { var a = 1; Foo(a); }",
);
condition(
  "pattern-not-inside drops what it holds",
  "pattern-not-inside: try { ... } catch (...) { ... }",
  "try { Foo(1); } catch { } «Foo(2)»;",
);
condition(
  "pattern-not-regex drops what it overlaps",
  "pattern-not-regex: '\\); // safe'",
  "Foo(1); // safe\n«Foo(2)»;",
);
condition("pattern-regex narrows a pattern", "pattern-regex: '\\d\\d+'", "Foo(«123»); Foo(1); Bar(123);");
rule(
  "two ranges of pattern-inside need only overlap",
  "patterns: [pattern-inside: A(); ... B();, pattern-inside: X(); ... Y();, pattern: Foo()]",
  "A(); Foo(); X(); «Foo()»; B(); Foo(); Y();",
);
rule("pattern-regex alone reads comments too", "pattern-regex: (?i)todo\\b", "// «TODO»: more\nvar todos = 1;");
rule(
  "a call that nothing follows up is found",
  `patterns:
- pattern: $F = Open()
- pattern-not-inside: "$F = Open(); ... $F.Close();"`,
  "var «f = Open()»; var g = Open(); g.Close();",
);

condition(
  "metavariable-regex is anchored at the start",
  "metavariable-regex: { metavariable: $X, regex: pass }",
  "«Foo(password)»; Foo(bypass);",
);
condition(
  "metavariable-regex sees a string's quotes",
  `metavariable-regex: { metavariable: $X, regex: '"a' }`,
  '«Foo("ab")»; Foo(ab);',
);
condition(
  "metavariable-regex can read a constant",
  "metavariable-regex: { metavariable: $X, regex: 'http:', constant-propagation: true }",
  "«Foo(K)»; Foo(s);",
  'const string K = "http://a";',
);
condition(
  "a regex from YAML's > does not need a line break",
  "metavariable-regex:\n    metavariable: $X\n    regex: >\n      a|bc\n",
  "«Foo(bc)»; Foo(b);",
);
condition(
  "a condition on a metavariable that is not bound fails",
  "metavariable-regex: { metavariable: $Y, regex: .* }",
  "Foo(1);",
);
condition(
  "metavariable-pattern looks inside the value",
  "metavariable-pattern: { metavariable: $X, pattern: Get(...) }",
  "«Foo(1 + Get())»; Foo(1);",
);
condition(
  "metavariable-pattern may only exclude",
  "metavariable-pattern: { metavariable: $X, patterns: [pattern-not: Safe(...)] }",
  "Foo(Safe(s)); «Foo(Safe(s) + s)»;",
);
condition(
  "metavariable-pattern reads a string as generic text",
  "metavariable-pattern: { metavariable: $X, language: generic, pattern: SELECT * FROM $T }",
  '«Foo("SELECT  *\\nFROM t")»; Foo("SELECT a FROM t");',
);
condition(
  "metavariable-pattern takes a regex",
  "metavariable-pattern: { metavariable: $X, pattern-regex: ret$ }",
  "«Foo(a.secret)»; Foo(a.secrets);",
);
condition(
  "metavariable-type takes any of its types",
  "metavariable-type: { metavariable: $X, types: [string, 'List<int>'] }",
  "«Foo(s)»; «Foo(new List<int>())»; Foo(n);",
);
condition(
  "entropy tells a key from words",
  "metavariable-analysis: { metavariable: $X, analyzer: entropy }",
  '«Foo("q7Zk2Lx9Vb4Nw8Rt1Yc6")»; «Foo("3f9a1c77b2e04d5f8a6b90cd12ef4a7b")»; Foo("the connection string is missing"); Foo("DefaultConnectionString"); Foo("xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx"); Foo("https://example.com/api/orders"); Foo(q7Zk2Lx9Vb4Nw8Rt1Yc6);',
);

// prettier-ignore
for (const [comparison, statements] of [
  ["$X < 1024 and $X % 2 == 0", "«Foo(80)»; Foo(443); Foo(8080); Foo(n); var p = 2 * 4; «Foo(p)»; «Foo(-2)»;"],
  ["not $X > 5", "«Foo(5)»; Foo(5.5); Foo(n);"],
  ["1 < $X <= 3", "«Foo(3)»; Foo(1); Foo(4);"],
  ["$X & 0o7 == 0b110 or $X ** 2 == 9", "«Foo(0xE)»; «Foo(3)»; Foo(7);"],
  ["$X not in [1, 2]", "«Foo(3)»; Foo(2);"],
  ["'pass' in lower(str($X))", '«Foo(userPassword)»; «Foo("PASS")»; Foo(s);'],
  ["int($X) > 100", '«Foo("101")»; Foo("99"); Foo("many");'],
  ["re.match('.*-CBC', $X)", '«Foo("AES-CBC")»; Foo("AES-GCM");'],
  ["$X == False", "«Foo(false)»; Foo(true); Foo(b);"],
  ["strptime($X) < today()", '«Foo("2001-01-01")»; Foo("2999-01-01");'],
]) condition(`the comparison ${comparison} holds where it should`, `metavariable-comparison: { comparison: "${comparison}" }`, statements ?? "");
condition(
  "a comparison can strip quotes and take a base",
  "metavariable-comparison: { metavariable: $X, comparison: $X > 0o600, base: 8, strip: true }",
  '«Foo("700")»; Foo("400");',
);

condition("focus-metavariable reports only that part", "focus-metavariable: $X", "Foo(«1 + n»);");
rule(
  "a list to focus on reports each",
  "patterns:\n- pattern: Foo($X, $Y, $Z)\n- focus-metavariable: [$X, $Z]",
  "Foo(«1», 2, «3»);",
);
rule(
  "a parameter can be focused on",
  "patterns:\n- pattern-inside: void F(..., int $P, ...) { ... }\n- focus-metavariable: $P",
  "",
  "void F(int «a», string c, int «d») { }",
);
rule(
  "a regex's named group can be focused on",
  "patterns:\n- pattern-regex: key=(?P<KEY>\\w+)\n- focus-metavariable: $KEY",
  '_ = "key=«abc»";',
);
rule(
  "the spelling under match means the same",
  `match:
  all:
    - any: ["Foo($X)", "Bar($X)"]
    - inside: if (...) { ... }
    - not: Bar(7)
    - not: { inside: "lock (...) { ... }" }
  where:
    - comparison: $X > 1
    - { metavariable: $X, regex: '\\d$' }
    - { metavariable: $X, type: int }
    - focus: $X`,
  "if (b) { Foo(«2»); Bar(«3»); Bar(7); Foo(1); Foo(22); lock (o) Foo(2); } Foo(2);",
);

rule(
  "constant_propagation can be turned off",
  "pattern: Foo(1)\noptions: { constant_propagation: false }",
  "var a = 1; Foo(a); «Foo(1)»;",
);
rule(
  "symbolic_propagation looks through locals",
  "pattern: Get().Run()\noptions: { symbolic_propagation: true }",
  "var a = Get(); «a.Run()»; o.Run();",
);
rule("symmetric_eq mirrors ==", "pattern: $X == null\noptions: { symmetric_eq: true }", "_ = «null == s»;");
rule(
  "commutative_boolop reorders &&",
  "pattern: A() && B()\noptions: { commutative_boolop: true }",
  "_ = «B() && A()»;",
);
rule("vardef_assign can be turned off", "pattern: $X = 1\noptions: { vardef_assign: false }", "var a = 1; «n = 1»;");
rule(
  "implicit_deep_exprstmt can be turned off",
  "pattern: Get();\noptions: { implicit_deep_exprstmt: false }",
  "«Get();» Use(Get());",
);

rule(
  "pattern-not needs no semicolon to exclude a statement",
  "patterns: [pattern: Foo(...);, pattern-not: Foo(1)]",
  "Foo(1); var a = Foo(1); «Foo(2);»",
);
rule(
  "pattern-not with a semicolon excludes the call",
  "patterns: [pattern: Foo(...), pattern-not: Foo(1);]",
  "Foo(1); var a = Foo(1); «Foo(2)»;",
);

test("a message is filled in, the longest name first", async () => {
  const keys = "pattern: $F($X, $XS, $...REST)\nmessage: $FAsync($XS; $X = value($X); $...REST) costs $5 and $XSS";
  const [finding] = await assertRule(keys, inMethod('var a = "v"; «Run(a, 2, 3,  4)»;'));
  assert.is(finding?.message, 'RunAsync(2; a = "v"; 3,  4) costs $5 and $XSS');
  assert.equal(finding?.metavariables?.["$XS"], {
    text: "2",
    start: { line: 4, col: 21, offset: 75 },
    end: { line: 4, col: 22, offset: 76 },
  });
});

test("groups of a regex and metavariables of a nested pattern reach the message", async () => {
  const keys = `message: $KIND $ARG
patterns:
- pattern: $F($X)
- metavariable-regex: { metavariable: $F, regex: Read(?<KIND>.+) }
- metavariable-pattern: { metavariable: $X, pattern: Get($ARG) }`;
  const [finding] = await assertRule(keys, inMethod("«ReadAll(Get(7))»;"));
  assert.is(finding?.message, "All 7");
});

test("paths chooses the files", async () => {
  await assertRule("pattern: A()\npaths: { include: [src], exclude: ['*Tests.cs'] }", {
    "src/A.cs": "«A()»;",
    "src/ATests.cs": "A();",
    "tools/A.cs": "A();",
    "src/notes.txt": "A();",
  });
});

test("a C# rule of regexes does not read other files that its paths name", async () => {
  await assertRule("pattern-regex: secret\npaths: { include: [src] }", {
    "src/A.cs": "// «secret»",
    "src/a.txt": "secret",
  });
});

test("a finding gives way to nosemgrep", async () => {
  await assertRule("pattern: A()", "A(); // nosemgrep: r\n\n// nosemgrep\nA();\n«A()»;");
});

test.run();
