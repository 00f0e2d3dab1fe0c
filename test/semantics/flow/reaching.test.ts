import { test } from "uvu";
import * as assert from "uvu/assert";
import { assignmentsReaching } from "../../../src/semantics/flow/index.js";
import { argumentsOf, nameOf } from "../../../src/syntax/shapes.js";
import { compile } from "../../support/compile.js";

/** The assignments that reach the argument of `use`, each as its value or else its kind. */
function reaching(statements: string): string | undefined {
  const { tree, types } = compile(`class C { int field; void M(int p, bool b, int[] all) { ${statements} } }`);
  const call = tree.root.descendants("invocation_expression").find((node) => nameOf(node) === "use");
  return assignmentsReaching(argumentsOf(call)[0].value, types)
    ?.map(({ kind, value }) => (kind === "value" ? value?.text : kind))
    .join(" ");
}

for (const [behaviour, statements, expected] of [
  ["a later assignment hides an earlier one", "int x = 1; x = 2; use(x); x = 3;", "2"],
  ["both branches reach the code after them", "int x; if (b) x = 1; else x = 2; use(x);", "1 2"],
  ["a parameter reaches until it is assigned", "if (b) p = 1; use(p);", "parameter 1"],
  ["a loop brings back a later assignment", "int x = 1; while (b) { use(x); x = 2; }", "1 2"],
  ["a compound assignment hides those before it", "int x = 1; x += 2; use(x);", "compound"],
  ["out replaces the value, and ref may", "int x = 1; f(out x); g(ref x); use(x);", "out ref"],
  [
    "a catch sees each value that the try may have left",
    "int x = 1; try { f(); x = 2; g(); } catch { use(x); }",
    "1 2",
  ],
  ["a tuple is assigned part by part", "int x = 0, y = 0; (x, y) = (1, 2); use(y);", "2"],
  ["a foreach variable is an element", "foreach (var x in all) use(x);", "element"],
  ["a lambda may write at any later time", "int x = 1; f(() => x = 2); x = 3; use(x);", "2 3"],
  ["a lambda sees what is assigned after it is made", "int x = 1; x = 2; f(() => use(x)); x = 3;", "2 3"],
  ["a variable of the same name in another block is another", "{ int x = 1; } { int x = 2; use(x); }", "2"],
  ["a field is not followed", "field = 1; use(field);", undefined],
]) {
  test(behaviour, () => assert.is(reaching(statements), expected));
}

test.run();
