import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../support/compile.js";

function expectValues(expected, others = {}) {
  const body = Object.keys(expected).map((expression) => `_ = ${expression};`);
  const { tree, types } = compile({
    "Test.cs": `class Test { void M(int n) { const long Local = 2;\n${body.join("\n")} } }`,
    ...others,
  });
  const values = tree.root.descendants("assignment_expression").map((node) => node.field("right"));
  assert.equal(Object.fromEntries(values.map((value) => [value.text, types.constantOf(value)])), expected);
}

test("arithmetic is done in the type of its operands", () => {
  expectValues({
    "7 / 2": 3,
    "7 / 2.0": 3.5,
    "1 << 33": 2,
    "1L << 62": 2n ** 62n,
    "unchecked((byte)300)": 44,
    "~0u": 2 ** 32 - 1,
    "'a' + 1": 98,
    "(char)98": "b",
    "Local * 2 > 3 ? 1 : 0": 1,
    "1 / 0": undefined,
  });
});

test("strings are constant when all their parts are", () => {
  expectValues({
    '"a" + "b"': "ab",
    '$"{nameof(n)}!"': "n!",
    '"a" + 1': undefined,
    '$"{1}"': undefined,
    "string.Empty": undefined,
  });
});

test("defaults, sizes and the library's constants have values, and variables have none", () => {
  expectValues({
    "default(int)": 0,
    "default(string)": null,
    "sizeof(long)": 8,
    "int.MaxValue": 2 ** 31 - 1,
    "DayOfWeek.Monday": 1,
    n: undefined,
  });
});

test("constants fold across files, each in its own scope", () => {
  expectValues(
    { "Routes.Users": "api/users", "Level.High": 9, "Level.Low | Level.High": 9 },
    {
      "Routes.cs": 'using static App.Roots; class Routes { public const string Users = Api + "/users"; }',
      "Roots.cs": 'namespace App; class Roots { public const string Api = "api"; }',
      "Level.cs": "enum Level { None, Low, Middle = Low << 3, High }",
    },
  );
});

test("the arguments of an attribute are folded", () => {
  const { types, find } = compile(
    '[assembly: CLSCompliant(!false)] [Obsolete(Why + "!", UrlFormat = nameof(C))] class C { const string Why = "old"; }',
  );
  assert.equal(types.declaredBy(find("class «C»")).attribute("Obsolete").arguments, [
    { name: undefined, value: "old!" },
    { name: "UrlFormat", value: "C" },
  ]);
  assert.equal(
    types.assemblyAttributes().map(({ name, arguments: [{ value }] }) => [name, value]),
    [["CLSCompliant", true]],
  );
});

test.run();
