import { test } from "uvu";
import * as assert from "uvu/assert";
import { namesDeclaredIn } from "../../src/semantics/declared-names.js";
import { compile, declarationsIn } from "../support/compile.js";

const FILES = {
  "A.cs": "class A { void M(Order order, Absent absent) { _ = order.Total; _ = order.Describe(); _ = absent; } }",
  "B.cs": "class B { decimal M(Order order) => order.Total; }",
  "Order.cs": "class Order : Entity { public Customer Customer; }",
  "Entity.cs": "class Entity { public decimal Total; }",
  "Customer.cs": "class Customer { }",
};

function lookupsOf({ compilation, open }, path, text) {
  const { types, find } = open(path);
  return compilation.track(() => types.of(find(text))).lookups;
}

test("a lookup records the types that it went through, and no others", () => {
  const lookups = lookupsOf(compile(FILES), "A.cs", "order.Total");
  assert.equal(
    ["type:Order", "type:Entity", "type:Customer"].map((key) => lookups.has(key)),
    [true, true, false],
  );
});

test("a miss is recorded", () => {
  assert.ok(lookupsOf(compile(FILES), "A.cs", "absent").has("type:Absent"));
  assert.ok(lookupsOf(compile(FILES), "A.cs", "order.Describe()").has("extension:Describe"));
});

test("an answer that another file worked out first is recorded in full", () => {
  const shared = compile(FILES);
  lookupsOf(shared, "A.cs", "order.Total");
  assert.equal(
    [...lookupsOf(shared, "B.cs", "order.Total")].sort(),
    [...lookupsOf(compile(FILES), "B.cs", "order.Total")].sort(),
  );
});

test("a remembered answer is recorded again, and nested work keeps its lookups to itself", () => {
  const { compilation, types, find } = compile(FILES);
  const ask = () => compilation.track(() => types.of(find("order.Total"))).lookups;
  const outer = compilation.track(() => [ask(), ask()]);
  assert.equal(
    outer.value.map((lookups) => lookups.has("type:Entity")),
    [true, true],
  );
  assert.equal([...outer.lookups], []);
});

test("what is read through a symbol is recorded", () => {
  const { compilation, types } = compile(FILES);
  const order = types.named("Order");
  assert.ok(compilation.track(() => order.findMembers("Customer")[0].type).lookups.has("type:Customer"));
});

test("an edit changes only the digests of what it declares differently", () => {
  const text = "class A { int M() { return 1; } } static class B { public static void Tidy(this A a) { } }";
  const changedBy = (from, to) => {
    const [before, after] = [text, text.replace(from, to)].map((each) => declarationsIn(each).digests);
    return Object.keys({ ...before, ...after }).filter((key) => before[key] !== after[key]);
  };
  assert.equal(changedBy("return 1;", "/* why */\n var x = 2; return x;"), []);
  assert.equal(changedBy("int M", "long M"), ["type:A"]);
  assert.equal(changedBy("Tidy", "Clean"), ["type:B", "extension:Tidy", "extension:Clean"]);
});

test("the index of names finds generic extensions and delegates behind generic return types", () => {
  const names = namesDeclaredIn(
    "static class E { static List<T> AsList<T>(this T[] a) => null; } delegate Task<T> Load<T>(int id);",
  );
  assert.equal(
    ["extension:AsList", "type:Load"].filter((key) => !names.includes(key)),
    [],
  );
});

test.run();
