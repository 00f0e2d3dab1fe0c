import { test } from "uvu";
import { assertSearch, inMethod } from "../support/patterns.js";

/** The behaviour, the pattern, statements and, where needed, members. */
// prettier-ignore
const CASES = [
  ["layout and comments do not count", "Foo(1, 2)", "«Foo( 1, /* two */\n 2 )»; Foo(1, 3); // Foo(1, 2)"],
  ["numbers match by value", "Foo(16)", "«Foo(0x10)»; «Foo(1_6L)»; Foo(17); Foo(\"16\");"],
  ["parentheses and ! do not count", "Foo(s.Length)", "«Foo((s!.Length))»; Foo(s.Size);"],
  ["a repeated metavariable must be equal", "$X == $X", "_ = «a.B(1) == a.B( 1 )»; _ = a.B(1) == a.B(2);"],
  ["$_ binds nothing", "Foo($_, $_)", "«Foo(1, 2)»; Foo(1);"],
  ["a metavariable stands for a dotted callee", "$F(7)", "«int.Parse(7)»; «a.b.C<int>(7)»; «Foo(7)»; Foo(8);"],
  ["a metavariable stands for a member's name", "s.$M()", "«s.Trim()»; o.Trim(); s.Trim(' ');"],
  ["... stands for any arguments", "Foo(..., 5, ...)", "«Foo(5)»; «Foo(1, 5, 2)»; Foo(1, 2); Foo();"],
  ["$...ARGS repeats must be equal", "Foo($...A, 3, $...A)", "«Foo(1, 2, 3, 1, 2)»; «Foo(3)»; Foo(1, 3, 2);"],
  ["named arguments match in any order", "Foo(..., b: 1, ...)", "«Foo(b: 1, a: 2)»; «Foo(2, b: 1)»; Foo(a: 1); Foo(1);"],
  ["out and ref are kept apart", "Foo(out $X)", "«Foo(out var v)»; «Foo(out n)»; Foo(ref n); Foo(n);"],
  ["out var has its own pattern", "Foo(out var $X)", "«Foo(out var v)»; «Foo(out int w)»; Foo(out n);"],
  ["type arguments that are left out match any", "Get(...)", "«Get<int>()»; «Get(1)»; a.Get();"],
  ["type arguments bind", "$A.Get<$T>()", "«a.Get<List<int>>()»; a.Get(); a.Get<int, int>();"],
  ["... stands for type arguments", "new Dictionary<string, ...>()", "_ = «new Dictionary<string, int>()»; _ = new Dictionary<int, int>();"],
  ["... continues a call chain", "$A.Where(...). ... .First()", "«q.Where(f).First()»; «q.Where(f).Select(g).Items.First()»; q.Select(g).First();"],
  ["a plain access matches a conditional one", "$A.Trim()", "«s?.Trim()»; «s.Trim()»;"],
  ["a conditional access matches only itself", "$A?.Trim()", "«s?.Trim()»; s.Trim();"],
  ["\"...\" is every kind of string", 'Foo("...")', '«Foo("a")»; «Foo(@"a\\")»; «Foo("""a""")»; «Foo("")»; Foo(s); Foo($"{s}"); Foo(\'a\');'],
  ["strings match by value", 'Foo("a\\\\b")', '«Foo(@"a\\b")»; «Foo("""a\\b""")»; Foo("a\\b");'],
  ["\"$S\" + $E matches a verbatim string", '"$S" + $E', '_ = «@"SELECT\n* " + s»; _ = s + s;'],
  ["a string can be matched by a regex", 'Foo("=~/^se/i")', '«Foo("SELECT")»; Foo("use");'],
  ["$\"...\" is any interpolated string", 'Log($"...")', '«Log($"a {n} b")»; «Log($@"{n}")»; «Log($"""{n}""")»; Log("a");'],
  ["a hole can be asked for", '$"...{$X.Password}..."', '_ = «$"a {u.Password} {n}"»; _ = «$"{u.Password}"»; _ = $"a {u.Name}";'],
  ["<... ...> looks at any depth", "Foo(<... s ...>)", "«Foo(Bar(1 + s.Length))»; «Foo(s)»; Foo(a.s); Foo(n);"],
  ["... stands for operands", "... + s + ...", '_ = «"a" + s»; _ = n + 1;'],
  ["| matches in any order", "A.X | A.Y", "_ = «A.Y | A.X»; _ = A.Y | A.Z;"],
  ["== does not match mirrored", "$X == null", "_ = «s == null»; _ = null == s;"],
  ["a creation matches one with an initialiser", "new Foo()", "_ = «new Foo { A = 1 }»; _ = «new N.Foo()»; _ = new Foo(1);"],
  ["a creation matches new() of that type", "new Random(...)", "Random r = «new(1)»; Version v = new(1, 2);"],
  ["an object's members match in any order", "new Foo { B = false }", "_ = «new Foo() { A = 1, B = false }»; _ = new Foo { B = true }; _ = new Foo();"],
  ["... stands for members of an initialiser", "new Foo { ..., B = $X, ... }", "_ = «new Foo { B = 2, A = 1 }»; _ = new Foo { A = 1 };"],
  ["... stands for elements", "new[] { ..., 2 }", "_ = «new[] { 1, 2 }»; _ = new[] { 2, 1 };"],
  ["... stands for elements of a collection expression", "Foo([..., 2])", "«Foo([1, 2])»; Foo([2, 1]);"],
  ["an array's size and elements may be left out", "new byte[$N]", "_ = «new byte[16]»; _ = new int[16];"],
  ["an anonymous object's members match in any order", "new { Id = $X }", "_ = «new { A = 1, Id = n }»; _ = new { A = n };"],
  ["an assignment matches a declaration", "$X = Get()", "var «a = Get()»; «s = Get()»; s += Get();"],
  ["an index can be anything", "$R.Query[...]", '_ = «r.Query["a"]»; _ = r.Form["a"];'],
  ["casts match", "(int)$X", "_ = «(int)o»; _ = (long)o;"],
  ["a cast's type binds", "($T)Get()", "_ = «(Foo)Get()»; Get();"],
  ["as matches", "$X as $T", "_ = «o as string»; _ = o is string;"],
  ["is matches a keyword, a name and a generic type alike", "$X is $T", "_ = «o is string»; _ = «o is Uri»; _ = «o is List<int>»; _ = o as Uri;"],
  ["is takes a keyword for its type's name", "$X is string", "_ = «o is string»; _ = «o is String»; _ = «o is System.String»; _ = o is int;"],
  ["patterns of C# match", "$X is { Length: 5 }", "_ = «s is { Length: 5, A: 1 }»; _ = s is { Length: 6 };"],
  ["await matches", "await $T.Run(...)", "«await Task.Run(f)»; Task.Run(f);"],
  ["a lambda's parameter and body bind", "$L.Where($X => $X.Ok)", "«q.Where(a => a.Ok)»; «q.Where((a) => { return a.Ok; })»; q.Where(a => o.Ok);"],
  ["... stands for a lambda's parameters", "(...) => true", "F(«(a, c) => true»); F(«a => true»); F(«delegate { return true; }»); F(a => false);"],
  ["... stands for a lambda's body", "Run(async () => ...)", "«Run(async () => { await x; })»; Run(() => 1);"],
  ["a conditional matches part by part", "$C ? true : false", "_ = «b ? true : false»; _ = b ? false : true;"],
  ["a switch expression takes ...", "$X switch { ..., null => $Y, ... }", "_ = «o switch { 1 => 2, null => 3 }»; _ = o switch { 1 => 2 };"],
  ["a query matches", "from $X in $XS where $C select $Y", "_ = «from a in q where a > 1 select a»; _ = from a in q select a;"],
  ["typeof and nameof match", "typeof($T).Name", "_ = «typeof(List<int>).Name»; _ = o.GetType().Name;"],
  ["string equals String", "String.Format(...)", '«string.Format("a")»; «System.String.Format("a")»; o.Format("a");'],
  ["this. may be left out of neither side", "this.Foo()", "«this.Foo()»; a.Foo();"],

  ["a local's constant is followed", 'Foo("ab")', 'var a = "a"; «Foo(a + "b")»; a = s; Foo(a + "b");'],
  ["a constant and a read-only field are followed", "Foo(4)", "«Foo(K * 2)»; «Foo(R)»; Foo(V);", "const int K = 2; static readonly int R = 4; public int V = 4;"],
  ["either of two strings is a string", 'Foo("...")', 'var a = "x"; if (b) a = "y"; «Foo(a)»; if (b) a = s; Foo(a);'],
  ["a value that a loop changes is not constant", "Foo(0)", "var i = 0; while (b) { Foo(i); i++; }"],

  ["a typed metavariable needs the type", "Foo((string $S))", '«Foo(s)»; «Foo(n.ToString())»; «Foo("a")»; Foo(n); Foo(Unknown());'],
  ["a typed metavariable takes subtypes and interfaces", "(IDisposable $D).Close()", "var m = new MemoryStream(); «m.Close()»; s.Close();"],
  ["a typed metavariable takes a type that is not known", "(SqlCommand $C).Run()", "SqlCommand c = Make(); «c.Run()»; var d = new SqlCommand(); «d.Run()»; «_e.Run()»; o.Run();", "SqlCommand _e;"],
  ["a typed metavariable takes type arguments", "(List<$T> $L).Add(($T $X))", 'var l = new List<int>(); «l.Add(n)»; l.Add(s);'],
  ["a typed metavariable takes arrays", "Foo((byte[] $B))", "«Foo(new byte[1])»; Foo(new int[1]);"],
  ["the name of a type is not a value of it", "(string $S).$M(...)", '«s.Trim()»; string.Join(",", o); String.Join(",", o);'],
];

for (const [behaviour = "", pattern = "", statements = "", members] of CASES) {
  test(behaviour, async () => void (await assertSearch(pattern, inMethod(statements, members))));
}

test("a full name matches through using, an alias and using static", async () => {
  await assertSearch("System.IO.File.Delete(...)", {
    "A.cs": `using System.IO; ${inMethod("«File.Delete(s)»; «global::System.IO.File.Delete(s)»; Directory.Delete(s);")}`,
    "B.cs": `using F = System.IO.File; ${inMethod("«F.Delete(s)»;").replace("class C", "class B")}`,
    "D.cs": `using static System.IO.File; ${inMethod("«Delete(s)»;").replace("class C", "class D")}`,
    "E.cs": "namespace Own { class File { static void Delete(string s) => File.Delete(s); } }",
  });
});

test("a short name matches code that spells it in full or by an alias", async () => {
  await assertSearch(
    "File.Delete(...)",
    `using F = System.IO.File; ${inMethod("«System.IO.File.Delete(s)»; «F.Delete(s)»; o.File.Delete(s);")}`,
  );
});

test("a name from a package that is not restored matches through using, also a global one", async () => {
  await assertSearch("Newtonsoft.Json.JsonConvert.Parse(...)", {
    "A.cs": inMethod("«JsonConvert.Parse(s)»; Other.Parse(s);"),
    "Usings.cs": "global using Newtonsoft.Json;",
  });
  await assertSearch("Newtonsoft.Json.JsonConvert.Parse(...)", inMethod("JsonConvert.Parse(s);"));
});

test("a typed metavariable sees the types and constants of other files", async () => {
  await assertSearch('(IStore $S).Save("orders")', {
    "A.cs": "class A { void M(Shop shop) { «shop.Store.Save(Names.Orders)»; shop.Save(Names.Orders); } }",
    "B.cs":
      'interface IStore { } class SqlStore : IStore { } class Shop { public SqlStore Store { get; } } class Names { public const string Orders = "orders"; }',
  });
});

test.run();
