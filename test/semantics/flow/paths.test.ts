import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  alwaysRunsBefore,
  canReach,
  canReturn,
  canRunAfter,
  flowGraphOf,
  flowOwnerOf,
  nodesRunAfter,
} from "../../../src/semantics/flow/index.js";
import { nameOf } from "../../../src/syntax/shapes.js";
import { compile } from "../../support/compile.js";

/** The calls in some statements, by name. */
function callsIn(statements: string) {
  const calls = compile(`class C { void M() { ${statements} } }`).tree.root.descendants("invocation_expression");
  return Object.fromEntries(calls.map((call) => [nameOf(call), call]));
}

/** The names of the calls that can run after `a()`. */
function afterA(statements: string, options = {}): string {
  const calls = callsIn(statements);
  return nodesRunAfter([calls.a], Object.values(calls), options).map(nameOf).sort().join(" ");
}

for (const [behaviour, statements, expected] of [
  ["one branch of an if does not lead to the other", "if (x) a(); else b(); c();", "c"],
  ["a return ends the path", "if (x) { a(); return; } b();", ""],
  ["a loop leads back to its start", "b(); while (c()) { d(); a(); } e();", "a c d e"],
  ["a for loop runs its update after a continue", "for (b(); x; c()) { a(); continue; d(); }", "a c"],
  ["a foreach evaluates its collection once", "foreach (var x in b()) a();", "a"],
  [
    "a break leaves only the innermost loop or switch",
    "while (x) { switch (y) { case 1: a(); break; } b(); break; } c();",
    "b c",
  ],
  ["an endless loop is not left", "while (true) a(); b();", "a"],
  ["a do loop tests after its body", "do { a(); } while (b()); c();", "a b c"],
  ["goto leads to its label", "a(); goto end; b(); end: c();", "c"],
  [
    "goto case leads to that section",
    "switch (x) { case 1: a(); goto case 3; case 2: b(); break; case 3: c(); break; }",
    "c",
  ],
  ["a finally runs on the way out, and does not resume the method", "try { a(); return; } finally { b(); } c();", "b"],
  ["a throw leads to the catch", "try { a(); throw e; b(); } catch { c(); } d();", "c d"],
  ["arguments run before their call", "b(c(), a(), d());", "b d"],
  ["&& goes on only when its left is true", "if (!a() && b()) c(); else d();", "b c d"],
  [
    "the arms of ?: and of a switch expression exclude each other",
    "v = x ? y switch { 1 => a(), _ => b() } : c(); d();",
    "d",
  ],
  ["yield break ends the path", "a(); yield return 1; b(); yield break; c();", "b"],
]) {
  test(behaviour, () => assert.is(afterA(statements), expected));
}

test("a call leads to a catch only when exceptions are asked for", () => {
  const statements = "try { a(); b(); } catch { c(); }";
  assert.is(afterA(statements), "b");
  assert.is(afterA(statements, { withExceptions: true }), "b c");
});

test("a path can be barred from a node or a branch", () => {
  const { a, b, c } = callsIn("a(); if (x) b(); else return; c();");
  assert.ok(canRunAfter(a, c));
  assert.not(canRunAfter(a, c, { avoiding: [b] }));
  assert.not(canRunAfter(a, c, { isImpossible: (condition, outcome) => condition.text === "x" && outcome }));
});

test("?., ?? and || may skip their right side", () => {
  const { a, b, c, d, e } = callsIn("x?.a(); v = y ?? b(); w = z || c(); d(); e();");
  assert.equal(
    [a, b, c, d].map((call) => alwaysRunsBefore(call, e)),
    [false, false, false, true],
  );
});

test("code after a throw is not reached, and a path to a throw does not return", () => {
  const { a, b, c } = callsIn("if (x) { a(); throw e; b(); } c();");
  const returnsWithout = (call) => canReturn(flowOwnerOf(call), { avoiding: [call] });
  assert.equal([canReach(a), canReach(b), returnsWithout(c), returnsWithout(a)], [true, false, false, true]);
});

test("nested finally blocks do not multiply the steps without bound", () => {
  const nested = (depth: number): string =>
    depth === 0 ? "a();" : `try { if (x) return; } finally { ${nested(depth - 1)} }`;
  const stepsAt = (depth: number) => flowGraphOf(callsIn(nested(depth)).a.ancestor("method_declaration")).steps.length;
  assert.is(stepsAt(20) - stepsAt(15), stepsAt(15) - stepsAt(10));
});

test.run();
