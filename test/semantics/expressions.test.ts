import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../support/compile.js";

/** Checks the type of each expression, written in a method with these parameters. "?" is unknown. */
function expectTypes(parameters, expected, declarations = "") {
  const expressions = Object.keys(expected);
  const body = expressions.map((expression) => `_ = ${expression};`).join("\n");
  const { tree, types } = compile(`${declarations}\nclass Test { async void M(${parameters}) {\n${body}\n} }`);
  const values = tree.root.descendants("block").findLast(({ parent }) => parent.kind === "method_declaration").children;
  const actual = values.map((statement, index) => [
    expressions[index],
    String(types.of(statement.children[0].field("right"))),
  ]);
  assert.equal(Object.fromEntries(actual), expected);
}

/** Checks the type of each piece of a method's body, found as `compile` finds it. */
function expectTypesIn(body, expected, declarations = "") {
  const { types, find } = compile(`${declarations}\nclass Test { async void M() {\n${body}\n} }`);
  assert.equal(Object.fromEntries(Object.keys(expected).map((text) => [text, String(types.of(find(text)))])), expected);
}

test("literals have the smallest type that holds them", () => {
  expectTypes("", {
    1: "int",
    4294967295: "uint",
    "1L": "long",
    "1f": "float",
    "1m": "decimal",
    "'a'": "char",
    '"a"u8': "ReadOnlySpan<byte>",
    null: "null",
  });
});

test("arithmetic promotes its operands, and lifts over null", () => {
  expectTypes("byte b, uint u, int i, int? n, DayOfWeek day", {
    "b + b": "int",
    "u + 1": "uint",
    "u + i": "long",
    "-u": "long",
    "n * 1.5": "double?",
    "n > 1": "bool",
    "n ?? 0": "int",
    "day - day": "int",
    "day + 1": "DayOfWeek",
    'i + ""': "string",
  });
});

test("declared operators are chosen as overloads are", () => {
  expectTypes("DateTime at, DateTime? maybe", {
    "at - at": "TimeSpan",
    "at - TimeSpan.Zero": "DateTime",
    "maybe - at": "TimeSpan?",
  });
});

test("a chain with ?. is nullable only at its end", () => {
  expectTypes("string text, DateTime? at", {
    "text?.Length": "int?",
    "text?.Trim()": "string",
    "at?.Date.Year": "int?",
    "text?[0]": "char?",
  });
  expectTypesIn('var n = ""?.Length.ToString();', { '""?.Length': "int" });
});

test("indexes and ranges work on arrays, strings, lists and spans", () => {
  expectTypes("int[] array, string text, List<Uri> list, Span<byte> span, Dictionary<string, Guid> map", {
    "array[^1]": "int",
    "array[1..]": "int[]",
    "text[..1]": "string",
    "list[^1]": "Uri",
    "span[1..]": "Span<byte>",
    'map[""]': "Guid",
  });
});

test("await gives the result of any awaitable", () => {
  expectTypes("Task<int> task, ValueTask<Uri> value", {
    "await task": "int",
    "await value.ConfigureAwait(false)": "Uri",
    "await Task.Yield()": "void",
  });
});

test("tuples and anonymous types keep written and inferred names", () => {
  expectTypes("string text", {
    "(Id: 1, text.Length, text)": "(int Id, int Length, string text)",
    "(Id: 1L, 2).Id": "long",
    "new { text, N = 1.0 }.N": "double",
  });
});

test("type arguments are inferred through chains of lambdas and method groups", () => {
  expectTypes("List<string> names", {
    "names.Where(n => n.Length > 0).Select(n => (n, n[0])).ToList()": "List<(string n, char)>",
    "names.GroupBy(n => n.Length).ToDictionary(g => g.Key, g => g.First())": "Dictionary<int, string>",
    "names.Select(Guid.Parse)": "IEnumerable<Guid>",
    "names.Sum(n => n.Length * 0.5)": "double",
    "names.AsQueryable().OrderBy(n => n)": "IOrderedQueryable<string>",
    "Task.Run(async () => await Task.FromResult(1))": "Task<int>",
  });
});

test("a query has the type of the calls that it stands for", () => {
  expectTypes("List<string> names", {
    "from n in names let l = n.Length where l > 0 select l * 2L": "IEnumerable<long>",
    "from n in names orderby n select n": "IOrderedEnumerable<string>",
    "from n in names.AsQueryable() group n by n[0] into n select n.Key": "IQueryable<char>",
    "from a in names join b in names on a equals b into all select all": "IEnumerable<IEnumerable<string>>",
  });
});

test("var takes its type from foreach, out, patterns and deconstruction", () => {
  expectTypesIn(
    `var map = new Dictionary<string, int[]>();
     foreach (var (key, numbers) in map) if (numbers is [var head, .. var tail]) Use(key, head, tail);
     if (map.TryGetValue("", out var found) && map is { Keys.Count: var count }) Use(found, count);`,
    {
      "«key», head": "string",
      "«head», tail": "int",
      "«tail»);": "int[]",
      "«found», count": "int[]",
      "«count»);": "int",
    },
  );
});

test("an expression with no type of its own takes that of its place", () => {
  expectTypesIn("Uri a = new(null); List<Func<int, long>> b = [x => default]; Guid? c = new();", {
    "new(null)": "Uri",
    "[x => default]": "List<Func<int, long>>",
    "x => default": "Func<int, long>",
    default: "long",
    "new()": "Guid",
  });
});

test("a dynamic receiver or argument makes the result dynamic", () => {
  expectTypes("dynamic late", {
    "late.Any(1)[2]": "dynamic",
    "Math.Abs(late)": "dynamic",
    "late + 1": "dynamic",
    "(int)late": "int",
  });
});

test("what depends on an unknown type is unknown, and the rest is not", () => {
  expectTypes("Missing thing, List<Missing> things, bool flag", {
    thing: "Missing",
    "thing.Name": "?",
    "thing.Where(x => x)": "?",
    "thing + 1": "?",
    "flag ? thing.Name : 1": "?",
    "Math.Abs(thing.Size)": "?",
    "things.First()": "Missing",
    "things.Select(t => t.Name).Count()": "int",
    "Convert.ToInt32(thing.Size)": "int",
  });
});

test("a type with an unknown base has its own members, and no guessed ones", () => {
  expectTypes(
    "Page page",
    { "page.Title": "string", "page.Other": "?", "page.ToList()": "?", "page.GetHashCode()": "int" },
    "class Page : Missing { public string Title; }",
  );
});

test("an extension block adds properties, static members and operators", () => {
  expectTypes(
    "List<Uri> list, Uri uri",
    { "list.Head": "Uri", "List<int>.None": "int[]", "list.Map(u => u.Port)": "int[]", "uri / 1": "Guid" },
    `static class Blocks {
       extension<T>(List<T> list) { public T Head => list[0]; public static T[] None => []; public U[] Map<U>(Func<T, U> f) => null; }
       extension(Uri) { public static Guid operator /(Uri a, int b) => default; }
     }`,
  );
});

test.run();
