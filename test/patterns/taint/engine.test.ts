import { test } from "uvu";
import * as assert from "uvu/assert";
import { findTaintFlows } from "../../../src/patterns/taint/engine.js";
import { marksByNode } from "../../../src/patterns/taint/marks.js";
import { argumentsOf, nameOf, receiverOf } from "../../../src/syntax/shapes.js";
import { compile } from "../../support/compile.js";

const isCall = (node, name: RegExp) => node?.kind === "invocation_expression" && name.test(nameOf(node));
const isArgumentOf = (node, name: RegExp) =>
  node.parent?.kind === "argument" && isCall(node.parent.parent.parent, name);

/** `source()` is a source, `clean(…)` a sanitizer, and the argument of a call named by one capital is a sink. */
function flowsIn(members: string, changes = {}) {
  const { tree, types } = compile(
    `using System; using System.Linq; using System.Collections.Generic; class C { ${members} }`,
  );
  const specification = {
    sourcesAt: (node) => (isCall(node, /^source$/) ? [{}] : []),
    sinksAt: (node) =>
      isArgumentOf(node, /^[A-Z]$/) ? [{ name: nameOf(node.parent.parent.parent), isValue: true }] : [],
    sanitizersAt: (node) => (isCall(node, /^clean$/) ? [{}] : []),
    ...changes,
  };
  return findTaintFlows(specification, tree, types);
}

function sinksIn(members: string, changes = {}): string {
  return [...new Set(flowsIn(members, changes).map(({ sink }) => sink.name))].sort().join("");
}

const reached = (statements: string, changes = {}) =>
  sinksIn(`void Run(bool b) { var t = source(); ${statements} }`, changes);

for (const [behaviour, statements, expected] of [
  ["an assignment replaces taint", 'var x = t; A(x); x = ""; B(x); x += t; C(x);', "AC"],
  ["a sanitizer cleans its result and not its argument", "A(clean(t)); B(t); t = clean(t); C(t);", "B"],
  ["taint on one branch counts after it", 'var x = ""; if (b) x = t; else A(x); B(x);', "B"],
  ["a branch that returns leaves nothing behind", 'var x = ""; if (b) { x = t; return; } A(x);', ""],
  [
    "a loop carries taint round as often as it takes",
    'string x = "", y = "", z = ""; while (b) { A(z); z = y; y = x; x = t; }',
    "A",
  ],
  [
    "a catch sees what the try had stored",
    'var x = ""; try { x = t; f(); x = ""; } catch { A(x); } finally { B(x); }',
    "AB",
  ],
  ["using, checked and lock are passed through", "using (var x = f(t)) checked { lock (b) A(checked(x + 1)); }", "A"],
  [
    "operators and interpolation pass taint on",
    'A($"a{t}"); B(f() ?? t); C((string)t); D(nameof(t)); E(t == "" ? 1 : 2);',
    "ABC",
  ],
  ["fields are told apart", "var o = new O(); o.P = t; A(o.P); B(o.Q); C(o); o.P = null; D(o.P);", "AC"],
  [
    "initialisers fill fields",
    'var o = new O { P = t, Q = "" }; var a = new { P = t, Q = 1 }; A(o.P); B(o.Q); C(a.P); D(a.Q);',
    "AC",
  ],
  ["a tuple is taken apart by position", 'var (x, y) = (t, ""); A(x); B(y);', "A"],
  [
    "constant keys are told apart, and an unknown key is any",
    'var d = new O(); d["a"] = t; A(d["a"]); B(d["b"]); C(d[f()]);',
    "AC",
  ],
  [
    "foreach, patterns and queries take from their subject",
    "foreach (var x in t) A(x); if (t is string y) B(y); C(from z in t select z);",
    "ABC",
  ],
  ["an out argument gets the call's inputs", "f(t, out var x); A(x); f(1, out x); B(x);", "A"],
  [
    "a lambda sees what it captures, and can taint it",
    'var x = ""; f(() => A(t)); f(() => x = t); B(x); f(y => C(y));',
    "AB",
  ],
]) {
  test(behaviour, () => assert.is(reached(statements), expected));
}

test("the path leads from the source through each assignment to the sink", () => {
  const [{ path }] = flowsIn("void Run() { var a = source(); var b = a + 1; A(b); }");
  assert.equal(
    path.map(({ kind, node }) => `${kind}: ${node.text}`),
    ["source: source()", "assignment: a = source()", "assignment: b = a + 1", "sink: b"],
  );
});

test("a source or sanitizer by side effect changes the variable", () => {
  const changes = {
    sourcesAt: (node) => (isArgumentOf(node, /^fill$/) ? [{ bySideEffect: true }] : []),
    sanitizersAt: (node) => (isArgumentOf(node, /^check$/) ? [{ bySideEffect: true }] : []),
  };
  assert.is(reached("A(t); fill(t); B(t); check(t); C(t);", changes), "B");
});

test("a propagator taints its target", () => {
  const propagatorsFrom = (node) =>
    isArgumentOf(node, /^put$/) ? [{ to: receiverOf(node.parent.parent.parent) }] : [];
  assert.is(reached("var x = f(); A(x); x.put(t); B(x);", { propagatorsFrom }), "B");
});

test("a sink can require labels, and a source can add one to tainted data", () => {
  const changes = {
    sourcesAt: (node) => {
      if (isCall(node, /^source$/)) return [{ label: "INPUT" }];
      return isCall(node, /^decode$/) ? [{ label: "DECODED", requires: (labels) => labels.has("INPUT") }] : [];
    },
    sinksAt: (node) =>
      isArgumentOf(node, /^[A-Z]$/)
        ? [{ name: nameOf(node.parent.parent.parent), requires: (labels) => labels.has("DECODED") }]
        : [],
  };
  assert.is(reached('A(t); B(decode(t)); C(decode(""));', changes), "B");
});

test("a guard cleans only its own branch", () => {
  const guardsOf = (condition, outcome) =>
    outcome && isCall(condition, /^isFine$/) ? [{ subject: argumentsOf(condition)[0].value }] : [];
  assert.is(reached("if (b && isFine(t)) A(t); else B(t); if (!isFine(t)) return; C(t);", { guardsOf }), "B");
});

test("the options stop taint at calls, indexes and numbers", () => {
  const statements = "int n = (int)t; A(f(t)); B(all[t]); C(n); D(t);";
  assert.is(reached(statements), "ABCD");
  assert.is(
    reached(statements, { options: { assumeSafeFunctions: true, assumeSafeIndexes: true, assumeSafeNumbers: true } }),
    "D",
  );
});

test("a field's initialiser is a source for every method, and a constant is not", () => {
  assert.is(sinksIn('readonly string f = source(); const string K = "k"; void Run() { A(f); B(K); }'), "A");
});

for (const [behaviour, members, expected] of [
  [
    "arguments go into a method",
    'void Run() { Take(source(), ""); } void Take(string a, string b) { A(a); B(b); }',
    "A",
  ],
  [
    "each call has its own result",
    'void Run() { A(Same(source())); B(Same("")); C(Drop(source())); } string Same(string s) => s; string Drop(string s) => "";',
    "A",
  ],
  [
    "an object keeps what its constructor stores",
    'string f; C(string s) { f = s; } string Get() => f; void Run() { A(new C(source()).Get()); B(new C("").Get()); }',
    "A",
  ],
  [
    "a lambda of LINQ gets the elements",
    "void Run() { var all = new List<string> { source() }; all.ForEach(x => A(x)); B(all.Select(x => 1)); }",
    "A",
  ],
  [
    "a constant argument decides the branch",
    "void Run() { Log(source(), true); } void Log(string s, bool raw) { if (raw) A(s); else B(s); }",
    "A",
  ],
  ["recursion ends", "void Run() { Down(source()); } void Down(string s) { Down(s + 1); A(s); }", "A"],
]) {
  test(`within a file, ${behaviour}`, () => assert.is(sinksIn(members, { options: { intrafile: true } }), expected));
}

test("a range marks the nodes inside it unless it is exact, and an empty range marks none", () => {
  const { tree, find } = compile("class C { void M() { f(a); } }");
  const [call, argument] = [find("f(a)"), find("f(«a»)")];
  const marked = (span, isExact) =>
    [call, argument].filter((node) => marksByNode(tree, [{ span, isExact }])(node).length > 0);
  assert.equal(
    marked(call, false).map(({ text }) => text),
    ["f(a)", "a"],
  );
  assert.equal(
    marked(call, true).map(({ text }) => text),
    ["f(a)"],
  );
  assert.equal(marked({ start: argument.start, end: argument.start }, false), []);
});

test("methods are not entered unless that is asked for", () => {
  assert.is(sinksIn("void Run() { Take(source()); } void Take(string a) { A(a); }"), "");
});

test("taint passes through thousands of variables, branches and sources", () => {
  const steps = Array.from({ length: 3000 }, (_, i) => `var v${i + 1} = v${i}; if (b) v${i + 1} += source();`);
  const [first] = flowsIn(`void Run(bool b) { var v0 = source(); ${steps.join("\n")} A(v3000); }`);
  assert.is(first.path[1].node.text, "v0 = source()");
});

test.run();
