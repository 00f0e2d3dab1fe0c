import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../support/compile.js";

const inMethod = (body, members = "") =>
  `class C { ${members}\nvoid M(List<int> list, int[] array, Missing missing) {\n${body}\n} }`;
const brief = (member) =>
  member?.documentationId.replace(/^M:|System\.(Collections\.Generic\.|Linq\.|Text\.|Threading\.Tasks\.)?/g, "");

/** Checks what each call binds to. */
function expectOverloads(members, expected, project = {}) {
  const calls = Object.keys(expected);
  const { types, find } = compile(inMethod(calls.map((call) => `${call};`).join("\n"), members), { "": project });
  const chosen = calls.map((call) => [call, brief(types.callOf(find(`\n«${call}»;`))?.method)]);
  assert.equal(Object.fromEntries(chosen), expected);
}

test("the overload with the nearest parameter types wins", () => {
  expectOverloads(
    "void F(int a) {} void F(long a) {} void F(object a) {} void F(string a) {} void G(byte a) {} void G(double a) {}",
    {
      "F('a')": "C.F(Int32)",
      "F(1u)": "C.F(Int64)",
      "F(1.0)": "C.F(Object)",
      "F(null)": "C.F(String)",
      "G(1)": "C.G(Byte)",
      "G(300)": "C.G(Double)",
    },
  );
});

test("a tie goes to the overload without type parameters, params or defaults", () => {
  expectOverloads("void F(int a) {} void F<T>(T a) {} void F(int a, int b = 0) {} void F(params int[] a) {}", {
    "F(1)": "C.F(Int32)",
    "F(1L)": "C.F``1(``0)",
    "F(b: 1, a: 2)": "C.F(Int32,Int32)",
    "F(1, 2, 3)": "C.F(Int32[])",
  });
});

test("a lambda picks its overload by what it returns", () => {
  expectOverloads("void F(Action a) {} void F(Func<Task> a) {} void F(Func<int> a) {}", {
    "F(() => { })": "C.F(Action)",
    "F(async () => await Task.Yield())": "C.F(Func{Task})",
    "F(() => list.IndexOf(1))": "C.F(Func{Int32})",
  });
});

test("a lambda picks its overload by the members that it reads", () => {
  expectOverloads(
    "void F<T>(Func<string, T> a) {} void F<T>(Func<List<int>, T> a) {} void G<T>(Func<string, T> a) {}",
    {
      "F(x => x.Length)": "C.F``1(Func{String,``0})",
      "F(x => x.Capacity + 1)": "C.F``1(Func{List{Int32},``0})",
      "F(x => x.Neither)": undefined,
      "G(x => x.Generated)": "C.G``1(Func{String,``0})",
    },
  );
});

test("an extension method is tried only when no instance method applies", () => {
  expectOverloads("", {
    "list.Contains(1)": "List`1.Contains(`0)",
    "list.Contains(1, null)": "Enumerable.Contains``1(IEnumerable{``0},``0,IEqualityComparer{``0})",
    "list.Count()": "Enumerable.Count``1(IEnumerable{``0})",
    "list.AsQueryable().Any()": "Queryable.Any``1(IQueryable{``0})",
  });
});

test("spans are preferred only in the language versions that prefer them", () => {
  const [contains, concat] = ["array.Contains(1)", 'string.Join("", "a", "b")'];
  expectOverloads("", {
    [contains]: "MemoryExtensions.Contains``1(ReadOnlySpan{``0},``0)",
    [concat]: "String.Join(String,ReadOnlySpan{String})",
  });
  expectOverloads(
    "",
    { [contains]: "Enumerable.Contains``1(IEnumerable{``0},``0)", [concat]: "String.Join(String,String[])" },
    { languageVersion: 12 },
  );
});

test("an interpolated string goes to a handler, unless it is constant", () => {
  expectOverloads("System.Text.StringBuilder text;", {
    'text.Append($"{list}")': "StringBuilder.Append(StringBuilder.AppendInterpolatedStringHandler@)",
    'text.Append($"plain")': "StringBuilder.Append(String)",
  });
});

test("an unknown argument leaves overloads open, unless the others decide", () => {
  const members = "void F(int a, string b) {} void F(long a, string b) {} void F(int a, bool b) {}";
  const { types, find } = compile(inMethod('F(missing.A, ""); F(missing.B, true);', members));
  assert.is(types.callOf(find('F(missing.A, "")')), undefined);
  assert.equal(types.candidatesOf(find('F(missing.A, "")')).map(brief), ["C.F(Int32,String)", "C.F(Int64,String)"]);
  assert.is(brief(types.callOf(find("F(missing.B, true)")).method), "C.F(Int32,Boolean)");
});

test("a call pairs each argument with its parameter, the receiver of an extension first", () => {
  const { types, find } = compile(
    inMethod('list.Aggregate(func: (a, b) => a, seed: ""); Path.Combine("a", "b", "c", "d", "e");'),
  );
  const aggregate = types.callOf(find('list.Aggregate(func: (a, b) => a, seed: "")'));
  assert.equal(
    aggregate.arguments.map(({ value, parameter }) => `${parameter.name}=${value.text}`),
    ["source=list", "func=(a, b) => a", 'seed=""'],
  );
  assert.is(aggregate.receiver.text, "list");
  assert.is(aggregate.argument(1).text, '""');
  const combine = types.callOf(find('Path.Combine("a", "b", "c", "d", "e")'));
  assert.equal([combine.isExpanded, combine.receiver, combine.argument("paths").text], [true, undefined, '"a"']);
});

test("creations, constructor initialisers, attributes and indexers are calls too", () => {
  const { types, find } = compile(`class E : Exception {
    [Obsolete("old", DiagnosticId = "X")] E() : base("why", null) { Uri u = new("a"); _ = ""[0]; } }`);
  assert.equal(
    ['Obsolete("old", DiagnosticId = "X")', ': base("why", null)', 'new("a")', '""[0]'].map((text) =>
      brief(types.callOf(find(text)).method),
    ),
    [
      "ObsoleteAttribute.#ctor(String)",
      "Exception.#ctor(String,Exception)",
      "Uri.#ctor(String)",
      "P:String.Item(Int32)",
    ],
  );
});

test("a method group means the overload that its delegate needs", () => {
  const { types, find } = compile(inMethod("Func<long, long> f = Math.Abs;"));
  assert.is(brief(types.symbolOf(find("Math.Abs"))), "Math.Abs(Int64)");
});

test("the place of an expression tells the type that it asks for", () => {
  const { types, find } = compile(
    `class C { async Task<long> M(List<object> all) { all.Add(1); double d = 2; var v = 3; return 4; } }`,
  );
  assert.equal(
    ["1", "2", "3", "4"].map((text) => String(types.expectedOf(find(text)))),
    ["object", "double", "?", "long"],
  );
});

test("code is in an expression tree when a lambda or query around it is converted to one", () => {
  const { types, find } = compile(
    inMethod(`list.Any(x => x > 1); list.AsQueryable().Any(x => list.Any(y => y > 2)); missing.Any(x => x > 3); missing.Run(() => { F(4); });
      _ = from x in list.Take(5).AsQueryable() where x > 6 select x; _ = from x in list select 7;`),
  );
  assert.equal(
    [..."1234567"].map((text) => types.inExpressionTree(find(text))),
    ["no", "yes", "maybe", "no", "no", "yes", "no"],
  );
});

test("a conversion is certain, impossible or untold", () => {
  const { types, find } = compile(
    "class C : Missing { List<string> a; IEnumerable<object> b; int c; long? d; C e; IDisposable f; }",
  );
  const converts = ([from, to]) => types.converts(types.of(find(` «${from}»;`)), types.of(find(` «${to}»;`)));
  assert.equal(["ab", "ba", "cd", "dc", "ef"].map(converts), [true, false, true, false, undefined]);
});

test.run();
