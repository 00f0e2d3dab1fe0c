import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../support/compile.js";

function describe(symbol) {
  if (!symbol) return "nothing";
  return symbol.documentationId ?? `${symbol.symbolKind} ${symbol.name}${symbol.type ? `: ${symbol.type}` : ""}`;
}

/** Checks what each piece of the first source refers to. */
function expectSymbols(sources, expected, projects?) {
  const { types, find } = compile(sources, projects);
  assert.equal(
    Object.fromEntries(Object.keys(expected).map((text) => [text, describe(types.symbolOf(find(text)))])),
    expected,
  );
}

test("the innermost declaration of a name wins, and only within its scope", () => {
  expectSymbols(
    `class C { Guid x; void M(object o) {
      A(x); { int x = 1; B(x); } foreach (char x in "") D(x); Func<long, long> f = x => E(x);
      while (o is Uri x) F(x); G(x); switch (o) { case byte x: H(x); break; default: I(x); break; } } }`,
    {
      "A(«x»)": "F:C.x",
      "B(«x»)": "local x: int",
      "D(«x»)": "local x: char",
      "E(«x»)": "parameter x: long",
      "F(«x»)": "local x: Uri",
      "G(«x»)": "F:C.x",
      "H(«x»)": "local x: byte",
      "I(«x»)": "F:C.x",
    },
  );
});

test("a variable declared in the condition of an if lives on after it", () => {
  expectSymbols("if (!int.TryParse(args[0], out var n)) return; Use(n);", {
    "Use(«n»)": "local n: int",
    args: "parameter args: string[]",
  });
});

test("every use of a variable gives the symbol of its declaration", () => {
  const { types, find } = compile("class C { void M(int p) { var v = p; Use(v); } }");
  assert.is(types.symbolOf(find("Use(«v»)")), types.declaredBy(find("v = p")));
  assert.is(types.symbolOf(find("= «p»")), types.declaredBy(find("int p")));
  assert.is(types.symbolOf(find("= «p»")).declaration, find("int p"));
});

test("a primary constructor's parameter hides a member only in initialisers", () => {
  expectSymbols("class C(int size, Uri home) { long size = A(size); void M() => B(size, home); }", {
    "A(«size»)": "parameter size: int",
    "B(«size»": "F:C.size",
    "«home»);": "parameter home: Uri",
  });
});

test("value and field belong to their property", () => {
  const { types, find } = compile("class C { int value; Uri P { get => A(field, value); set => B(value); } }");
  assert.equal(
    ["«field»,", ", «value»)", "B(«value»)"].map((text) => String(types.of(find(text)))),
    ["Uri", "int", "Uri"],
  );
});

test("a property with the name of its type stands for either", () => {
  expectSymbols("enum Shade { Dark } class C { Shade Shade; void M() { A(Shade.Dark); Shade.ToString(); } }", {
    "«Shade».Dark": "T:Shade",
    "«Shade».ToString": "F:C.Shade",
  });
});

test("names in initialisers, patterns and arguments refer to what they set", () => {
  expectSymbols(
    "record P(int X, P Next); class C { void M(int X, P p) { _ = new P(X: 1, null) { X = 2 }; _ = p with { X = 3 }; _ = p is { Next.X: 4 }; } }",
    { "«X»: 1": "parameter X: int", "«X» = 2": "P:P.X", "«X» = 3": "P:P.X", "«X»: 4": "P:P.X" },
  );
});

test("every form of using brings its names into scope", () => {
  expectSymbols(
    {
      "A.cs":
        "using Text = System.Text; using Ids = System.Guid[]; using static System.Math;\nclass C { Text.Rune a; Regex b; BigInteger c; Ids d; double e = PI; }",
      "Usings.cs": "global using System.Text.RegularExpressions;",
    },
    {
      "Text.Rune": "T:System.Text.Rune",
      Regex: "T:System.Text.RegularExpressions.Regex",
      BigInteger: "T:System.Numerics.BigInteger",
      "«d»;": "F:C.d",
      PI: "F:System.Math.PI",
    },
    { "": { usings: [{ name: "System.Numerics" }] } },
  );
});

test("a web application with no project file has the web SDK's usings", () => {
  const program = "var app = WebApplication.Create(); HttpContext context;";
  const typeIn = (sources, projects) => {
    const { types, find } = compile(sources, projects);
    return types.of(find("HttpContext"));
  };
  assert.is(typeIn(program).fullName, "Microsoft.AspNetCore.Http.HttpContext");
  assert.not.ok(typeIn("HttpContext context;").isKnown);
  assert.not.ok(typeIn({ "App/Program.cs": program }, { App: {} }).isKnown);
});

test("a type of the enclosing namespace hides an imported one", () => {
  expectSymbols(
    { "A.cs": "namespace App.Inner; class C { Timer t; }", "B.cs": "namespace App { class Timer {} }" },
    { Timer: "T:App.Timer" },
  );
});

test("a project sees itself and its references, and equal names elsewhere do not mix", () => {
  const { types, find } = compile(
    {
      "app/A.cs": "class C { int M(Order o, Secret s) => o.Total; }",
      "core/Order.cs": "public class Order { public decimal Total; }",
      "other/Order.cs": "public class Order { public string Total; } public class Secret {}",
    },
    { app: { references: ["core"] }, core: {}, other: {} },
  );
  assert.is(String(types.of(find("o.Total"))), "decimal");
  assert.not(types.of(find("Secret")).isKnown);
});

test("a file-local type is seen only in its file", () => {
  const { types, find } = compile({ "A.cs": "class C { Local a; }", "B.cs": "file class Local {}" });
  assert.not(types.of(find("Local")).isKnown);
});

test("the parts of a partial type are one, each with its own usings", () => {
  const { types, find } = compile({
    "A.cs": "partial class C { int M() => text.Length; }",
    "B.cs": "using System.Text; public partial class C : Exception { StringBuilder text; }",
  });
  const type = types.enclosingType(find("text.Length"));
  assert.is(types.symbolOf(find("text.Length")).documentationId, "P:System.Text.StringBuilder.Length");
  assert.equal([type.paths, type.visibility, type.derivesFrom("System.Exception")], [["A.cs", "B.cs"], "public", true]);
});

test("inside a type with an unknown base, a name that may be inherited is unknown", () => {
  expectSymbols("using static System.Math; class C : Missing { int own; void M() { Abs(own); Console.Beep(); } }", {
    "Abs(own)": "nothing",
    "(«own»)": "F:C.own",
    "Console.Beep()": "M:System.Console.Beep",
  });
});

test("members know what they override and implement", () => {
  const { types, find } =
    compile(`interface I<T> { void A(T t); void B(); } abstract class Base<T> { protected abstract void D(T t); }
    class C : Base<int>, I<string> { public void A(string s) {} void I<string>.B() {} protected override void D(int i) {} }`);
  const member = (text) => types.declaredBy(find(text));
  assert.equal(member("«A»(string").implemented.map(describe), ["M:I`1.A(`0)"]);
  assert.equal(member(".«B»()").implemented.map(describe), ["M:I`1.B"]);
  assert.is(describe(member("«D»(int").overridden), "M:Base`1.D(`0)");
  assert.is(member("«A»(string").visibility, "internal");
});

test("what two #if branches declare differently is unknown", () => {
  const { types, find } = compile({
    "A.cs": "class C { void M(D d) => Use(d.Same, d.Differs); }",
    "D.cs": "class D {\n#if X\npublic int Same, Differs;\n#else\npublic int Same; public long Differs;\n#endif\n}",
  });
  assert.equal([String(types.of(find("d.Same"))), types.of(find("d.Differs")).isKnown], ["int", false]);
});

test("a copy of a library type inside #if yields to the library's, but a namesake does not", () => {
  expectSymbols(
    {
      "A.cs": "namespace App; class C { Action a; Timer b; }",
      "B.cs": "namespace App;\n#if OLD\ndelegate void Action(); class Timer { public int Laps; }\n#endif",
    },
    { Action: "T:System.Action", Timer: "T:App.Timer" },
  );
});

test("a name can be looked up as if it were written at a node", () => {
  const { types, find } = compile("using System.Text; class C { void M(int taken) { Here(); } }");
  const at = find("Here()");
  assert.equal(
    ["taken", "StringBuilder", "free"].map((name) => describe(types.lookup(name, at))),
    ["parameter taken: int", "T:System.Text.StringBuilder", "nothing"],
  );
  assert.equal(
    ["System.Text", "System.Buffers"].map((name) => types.isImported(name, at)),
    [true, false],
  );
});

test.run();
