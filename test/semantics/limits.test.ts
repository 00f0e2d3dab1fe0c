// Code that would make a naive model loop, overflow the stack or take exponential time.
import { runInNewContext } from "node:vm";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Memo } from "../../src/semantics/memory/memo.js";
import { compile } from "../support/compile.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

function typeOf(text, piece) {
  const { types, find } = compile(text);
  return String(types.of(find(piece)));
}

test("types that inherit from each other end as not fully known", () => {
  const { types } = compile(
    "class A : B { } class B : A { } class C<T> : C<C<T>> { } interface I : I { } class D : D.Inner { }",
  );
  assert.equal(
    ["A", "B", "C`1", "I", "D"].map((name) => types.named(name).isFullyKnown),
    [false, false, false, false, false],
  );
  assert.equal(types.named("A").findMembers("M"), []);
});

test("variables, constants and constraints that depend on themselves are unknown", () => {
  const { types, find } = compile(
    "class C { const int A = B + 1, B = A; void M<T, U>(T t) where T : U where U : T { var x = y; var y = x; Use(x, A, t.P); } }",
  );
  assert.equal(
    [types.of(find("(«x»,")).isKnown, types.constantOf(find(" «A»,")), types.of(find("t.P")).isKnown],
    [false, undefined, false],
  );
});

test("variance that expands for ever is left untold", () => {
  const { types, find } = compile("interface N<in T> { } class C<X> : N<N<C<C<X>>>> { C<int> a; N<C<int>> b; }");
  assert.is(types.converts(types.of(find("«a»;")), types.of(find("«b»;"))), undefined);
});

test("a chain of thousands of variables, constants or bases is followed to its end", () => {
  assert.is(typeOf(`var v0 = 1L; ${times(3000, (i) => `var v${i + 1} = v${i};`)} Use(v3000);`, "(«v3000»)"), "long");
  assert.is(
    typeOf(
      `class C0 { public Uri P; } ${times(300, (i) => `class C${i + 1} : C${i} { }`)} class D { object M(C300 c) => c.P; }`,
      "c.P",
    ),
    "Uri",
  );
  const { types, find } = compile(
    `class C { const int K0 = 0; ${times(500, (i) => `const int K${i + 1} = K${i} + 1;`)} int M() => (K500); }`,
  );
  assert.is(types.constantOf(find("(K500)")), 500);
});

test("long chains of calls and operators have a type", () => {
  assert.is(typeOf(`var x = new int[0]${".Select(a => a + 1)".repeat(450)}; Use(x);`, "(«x»)"), "IEnumerable<int>");
  assert.is(typeOf(`var x = 1${" + 1L".repeat(900)}; Use(x);`, "(«x»)"), "long");
});

test("a long chain of operators on a variable is known not to be constant", () => {
  const { types, find } = compile(`class C { void M(string s) { Use(s${" + s".repeat(900)}); } }`);
  assert.is(types.constantOf(find("Use(«s + s»").parent.ancestor("argument").children[0]), undefined);
});

test("lambdas nested in overloaded calls are typed", () => {
  const nested = `${times(25, (i) => `all.Sum(a${i} => `)}a0 * 1m${")".repeat(25)}`;
  assert.is(typeOf(`var all = new int[0]; var x = ${nested}; Use(x);`, "(«x»)"), "decimal");
});

test("lambdas whose parameter types multiply end as unknown", () => {
  const overloads = ["int", "long", "string", "char"]
    .map((type) => `${type} F(Func<${type}, ${type}> f) => default;`)
    .join(" ");
  const nested = `${times(30, (i) => `F(a${i} => `)}a0${")".repeat(30)}`;
  assert.is(typeOf(`class C { ${overloads} void M() { var x = ${nested}; Use(x); } }`, "(«x»)"), "?");
});

test("a type that doubles with each variable stays cheap", () => {
  const { types, find } = compile(
    `class C { void M<T>(T v0) { ${times(60, (i) => `var v${i + 1} = Tuple.Create(v${i}, v${i});`)} Use(v60); } }`,
  );
  assert.ok(String(types.of(find("(«v60»)"))).length < 100_000);
});

test("work that a time limit cut off does not harm the next compilation", () => {
  const endless = new Memo(
    () => {
      for (;;);
    },
    undefined,
    0,
  );
  assert.throws(() => runInNewContext("work()", { work: () => endless.get() }, { timeout: 50 }), /timed out/);
  assert.is(typeOf(`var x = 1${" + 1L".repeat(200)}; Use(x);`, "(«x»)"), "long");
});

test("every question about every node of broken code has an answer", () => {
  const text =
    "class C<T> : { int P => ; void M(int a, { var (x, = from y in select; F(a => , new() { [1] = }, out var; x is { : } switch { => }; this.; } enum { = } extension(";
  for (let length = 10; length <= text.length; length += 3) {
    const { tree, types } = compile(text.slice(0, length));
    for (let index = 0; index < tree.size; index++) {
      const node = tree.nodeAt(index);
      for (const question of [
        "symbolOf",
        "declaredBy",
        "callOf",
        "constantOf",
        "expectedOf",
        "inExpressionTree",
        "enclosingMember",
      ])
        types[question](node);
      assert.is(types.of(node).symbolKind, "type");
    }
  }
});

test.run();
