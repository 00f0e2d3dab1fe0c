import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkExample } from "../../src/workspace/examples.js";
import { assertSearch, inMethod, ruleExample } from "../support/patterns.js";

// prettier-ignore
const STATEMENTS = [
  ["statements in a row must be neighbours", "A();\nB();", "«A(); B();» A(); X(); B();"],
  ["... skips statements", "$X = Get();\n...\nEval($X);", "«var a = Get(); X(); Eval(a);» var c = Get(); Eval(s);"],
  ["... reaches into nested blocks", "Open();\n...\nClose();", "«Open(); if (b) { while (b) { Close();» } }"],
  ["... does not leave the block", "Open();\n...\nClose();", "if (b) { Open(); } Close();"],
  ["the last statement needs no semicolon", "var $T = $C.ToList();\n...\n$T.ToList()", "«var t = q.ToList(); X(); t.ToList();»"],
  ["a statement needs no semicolon before ... or }", "$P = Make()\n...\nif (b) { return $P }", "«var p = Make(); if (b) { return p; }»"],
  ["a call as a statement matches where its value is used", "Get();", "«var a = Get();» «Use(Get());» «return Get();»"],
  ["a metavariable stands for a statement", "if ($C) { $S; } else { $S; }", "«if (b) { A(); } else A();» if (b) A(); else B();"],
  ["if matches with an else, and without braces", "if ($X == null) { ... }", "«if (s == null) return; else A();» if (s != null) { }"],
  ["an if's condition can be searched", "if (<... $U.IsAdmin ...>) { ... }", "«if (b && !u.IsAdmin) { }» if (b) { _ = u.IsAdmin; }"],
  ["for takes ... as its header", "for (...) { ... }", "«for (;;) { }» «for (var i = 0; i < n; i++) A();» while (b) { }"],
  ["for matches clause by clause", "for (var $I = 0; $I <= $N; $I++) { ... }", "«for (int i = 0; i <= n; i++) { }» for (int i = 0; i < n; i++) { }"],
  ["for takes ... as a clause", "for (...; $I != $N; ...) { ... }", "«for (int i = 0, j = 1; i != n; i++, j++) { }» for (; b;) { }"],
  ["a loop needs no body", "for (var $I = 0; $I != $N; $I++)", "«for (var i = 0; i != n; i++) { A(); }»"],
  ["foreach takes ... as its header", "foreach (...) { ... $S += $E; ... }", "«foreach (var x in q) { if (b) { s += x; } }» foreach (var x in q) { s = x; }"],
  ["foreach binds its parts", "foreach ($T $X in $XS) { ... $XS.Remove($X); ... }", "«foreach (var x in q) { q.Remove(x); }» foreach (var x in q) { r.Remove(x); }"],
  ["while matches", "while (true) { ... }", "«while (true) A();» while (b) { }"],
  ["do matches", "do { ... } while ($C);", "«do { A(); } while (b);»"],
  ["a block without ... is the whole block", "while (...) { $X += $Y; }", "«while (b) { s += 1; }» while (b) { A(); s += 1; }"],
  ["a while may end with its counter's step", "while (...) { $X += $Y; }", "«while (n < 9) { s += 1; n++; }» while (b) { s += 1; n++; } while (n < 9) { s += 1; A(); }"],
  ["using matches", "using ($T $X = ...) { ... }", "«using (var f = Open()) { }» using (f) { }"],
  ["an assignment matches the declaration in a using", "using ($X = Open()) { ... }", "«using (var f = Open()) { }» «using (g = Open()) { }» using (var h = Make()) { }"],
  ["a cast can stand for a statement", "if ($X is $T) { ... ($T)$X ... }", "«if (o is string) { F((string)o); }» if (o is Uri) { F((string)o); }"],
  ["a query can stand for a statement", "from $X in $Q select $X;", "«var a = from x in q select x;» var c = from x in q select 1;"],
  ["using takes ... as its header", "using (...) { ... }", "«using (var f = Open()) { }» «using (f) A();»"],
  ["a using declaration matches", "using var $X = ...;", "«using var f = Open();» var g = Open();"],
  ["lock matches", "lock (this) { ... }", "«lock (this) { }» lock (o) { }"],
  ["an empty catch matches", "try { ... } catch ($T $E) { }", "«try { A(); } catch (IOException e) { B(); } catch (Exception e) { }» try { } catch (Exception e) { B(); }"],
  ["a catch clause matches alone", "catch (Exception $E) { ... throw $E; }", "try { } «catch (Exception e) { Log(); throw e; }» try { } catch (Exception e) { throw; }"],
  ["catch takes ...", "try { ... } catch (...) { }", "«try { } catch { }» «try { } catch (Exception) { }» try { } finally { }"],
  ["throw matches as an expression too", "throw new Exception(...);", '_ = s ?? «throw new Exception()»; «throw new Exception("a");»'],
  ["a switch takes ... for its sections", "switch ($X) { ... default: ... }", "«switch (n) { case 1: break; default: break; }» switch (n) { case 1: break; }"],
  ["a declared type must match", "object $O = $V;", "«object a = 1;» int c = 1; object d;"],
  ["return takes ...", "return ...;", "if (b) «return;» «return 1;»"],
  ["$...BODY stands for statements", "lock ($L) { $...BODY }", "«lock (o) { A(); B(); }»"],
  ["code between #region lines matches", "A();\nB();", "\n#region One\n«A();\n#endregion\n#region Two\nB();»\n#endregion\n"],
  ["each #if branch is searched", "A(...);", "\n#if X\n«A(1);»\n#else\n«A(2);»\n#endif\n"],
];

// prettier-ignore
const DECLARATIONS = [
  ["a method may have more modifiers and attributes", "public $T $M(...) { ... }", "class C { «[A] public static int F(int a) { return 1; }» «public void G() => F(1);» void H() { } }"],
  ["... stands for parameters", "$T $M(..., string $P, ...) { ... }", "class C { «void F(int a, string? c) { }» void G(int a) { } }"],
  ["async void matches", "async void $M(...) { ... }", "class C { «private async void F() { }» async Task G() { } void H() { } }"],
  ["a parameter's attribute matches", "$T $M(..., [FromBody] $P $X, ...) { ... }", "class C { «void F([FromBody] Order o) { }» void G(Order o) { } }"],
  ["a method's attribute matches, with or without its suffix", "[HttpPost] $T $M(...) { ... }", 'class C { «[Route("a"), HttpPostAttribute("b")] void F() { }» [HttpGet] void G() { } }'],
  ["an attribute matches alone", "[Obsolete(...)]", 'class C { [«Obsolete("a")»] void F() { } [A, «System.Obsolete»] int g; }'],
  ["an attribute's named argument matches", "[Authorize(Roles = $R)]", '[«Authorize(Roles = "a")»] class C { } [Authorize(Policy = "a")] class D { }'],
  ["a call matches an attribute", 'Route("...")', '[«Route("a")»] class C { }'],
  ["return matches an expression body", "int $M(...) { return 0; }", "class C { «int F() => 0;» int G() => 1; }"],
  ["a method without a body matches one", "extern $T $M(...);", "class C { «static extern int F();» int G() { return 1; } }"],
  ["an extension block takes ...", "extension($T $R) { ... }", "static class C { «extension(string s) { int F() => 1; }» }"],
  ["a method of an extension block has its receiver for a parameter", "$T $M(this string $S, int $N) { ... }", "static class C { extension(string s) { «int F(int a) => 1;» int G() => 1; } «static int H(this string s, int a) => 1;» }"],
  ["a method marked [set] matches a setter", "[set] $T $P($V) { ... Store($V); ... }", "class C { int A { get => Store(a); «set => Store(value);» } int B { set => Store(1); } }"],
  ["an assembly's attribute matches", "[assembly: InternalsVisibleTo(...)]", '«[assembly: InternalsVisibleTo("a")]» [assembly: Other]'],
  ["a metavariable in a using directive needs the name before it", "using System.$X;", "«using System.IO;» using Other;"],
  ["a metavariable after a type is no unknown name", "Guard.$M(...)", "using static Lib.Guard; «Guard.NotNull(a)»; Unknown(a);"],
  ["with takes ...", "$X with { ..., A = 1, ... }", "_ = «r with { B = 2, A = 1 }»; _ = r with { B = 1 };"],
  ["a constructor matches", "public $C(...) { ... }", "class C { «public C(int a) : base(a) { }» public void F() { } }"],
  ["a finalizer matches", "~$C() { ... }", "class C { «~C() { }» }"],
  ["a property's type and name bind", "public $T $P { get; set; }", "class C { «public int A { get; set; } = 1;» public int B { get; } int D { get; set; } }"],
  ["a property takes ...", "public string $P { ... }", "class C { «public string A { get; init; }» «public string B => null;» public int D { get; } }"],
  ["a property's attribute matches", "[Required] public $T $P { get; set; }", "class C { «[Required] public int A { get; set; }» public int B { get; set; } }"],
  ["a field matches", 'const string $F = "...";', 'class C { «public const string A = "a";» string b = "a"; }'],
  ["a field's modifiers match", "public static $T $F;", "class C { «public static int A = 1;» public int B; }"],
  ["a class may have more bases", "class $C : Controller { ... }", "«public class A : Controller, IDisposable { int a; }» class B : Other { } class D { }"],
  ["a generic base matches", "class $C : IRepository<$T> { ... }", "«class A : Base, IRepository<int> { }» class B : IRepository { }"],
  ["a class's members match in any order", "class $C { ... void B() { ... } ... int a; ... }", "«class A { int a; void B() { } }» class D { int a; }"],
  ["a primary constructor hands on its parameter", "class $A(int $X) : $B($X) { ... }", "«class A(int x) : B(x) { }» class D(int x) : B(1) { }"],
  ["a primary constructor's parameter has its type", "(HttpClient $C).Send(...)", "class A(HttpClient client) : B(client) { void M() => «client.Send(null)»; }"],
  ["a record matches without a body", "record $R(..., string $P, ...)", "«record A(string Name);» record B(int Id);"],
  ["an interface, a struct and an enum are kept apart", "interface $I { ... }", "«interface I { }» struct S { } enum E { A } class C { }"],
  ["an enum's member matches", "enum $E { ..., None = 0, ... }", "«enum E { None = 0, A }» enum F { A }"],
  ["a namespace matches a file-scoped one", "namespace Shop.Web { ... }", "«namespace Shop.Web; class C { }»"],
  ["using matches what lies under the namespace", "using Newtonsoft.Json;", "«using Newtonsoft.Json;» «using Newtonsoft.Json.Linq;» using Newtonsoft; using System;"],
  ["a type matches where it is written", "BinaryFormatter", "class C { «BinaryFormatter» f = new «BinaryFormatter»(); List<«BinaryFormatter»> g; }"],
  ["top-level statements match", "var $B = Create();\n...\n$B.Run();", "«var app = Create(); app.Use(); app.Run();»"],
];

for (const [behaviour = "", pattern = "", code = ""] of STATEMENTS) {
  test(behaviour, async () => void (await assertSearch(pattern, inMethod(code))));
}
for (const [behaviour = "", pattern = "", code = ""] of DECLARATIONS) {
  test(behaviour, async () => void (await assertSearch(pattern, code)));
}

test("a pattern with many ... ends quickly on code that almost matches", async () => {
  const count = (length, text) => Array.from({ length }, () => text);
  await assertSearch(`F(${count(40, "..., 1").join(", ")}, ..., 2)`, inMethod(`F(${count(200, "1").join(", ")});`));
  await assertSearch(`${count(30, "A(); ...").join(" ")} B();`, inMethod(`B(); ${count(100, "A();").join(" ")}`));
  await assertSearch(`F(${count(20, "..., $_").join(", ")}, ..., 2)`, inMethod(`F(${count(200, "1").join(", ")});`));
});

test("a pattern that matches in too many ways names the limit", async () => {
  const names = ["$A", "$B", "$C", "$D"].join(", ..., ");
  const numbers = Array.from({ length: 300 }, (_, n) => n).join(", ");
  const { problems } = await checkExample(
    ruleExample(`pattern: F(..., ${names}, ..., 0)\nmessage: ${names}`, `F(${numbers});`),
  );
  assert.match(problems[0]?.message ?? "", "a pattern matches in more than 200000 ways, which is the limit");
});

test.run();
