import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadParser } from "../../src/config/load-parser.js";
import { parseScanned, parseText } from "../../src/syntax/parse.js";
import { closeGrammarGaps } from "../../src/syntax/grammar-gaps.js";
import { assembleTree } from "../../src/syntax/phrases/assemble.js";
import { chooseVariants } from "../../src/syntax/variants.js";
import { scanText } from "../../src/syntax/scan-text.js";
import { nameOf } from "../../src/syntax/shapes.js";
import { SyntaxTree } from "../../src/syntax/tree.js";
import { OWN_CODE } from "../support/own-code.js";

await loadParser();

const parse = (text, options?) => parseScanned(scanText(text), options);
const faultsOf = (text) => parse(text).faults.map(({ message }) => message);
const inMethod = (code) => `class C { void M() {\n${code}\n} }`;

/** For each variant, the names of the methods that it calls. */
function callsByVariant(text, options?) {
  const { trees, faults } = parse(text, options);
  assert.equal(faults, []);
  return trees.map((flat) =>
    new SyntaxTree(text, flat).root.descendants("invocation_expression").map(nameOf).join(" "),
  );
}

test("all of the project's own C#, with a tour of C# 1 to 14, parses with no fault", () => {
  assert.ok(OWN_CODE.has("test/syntax/language-tour.cs"));
  for (const [path, text] of OWN_CODE) {
    assert.equal(
      parse(text).faults.map(({ offset }) => `${path}: ${text.slice(offset, offset + 40)}`),
      [],
    );
  }
});

test("valid code is put together from phrases, with no need to parse it whole", () => {
  for (const [path, text] of OWN_CODE) {
    for (const variant of chooseVariants(scanText(text)).variants)
      assert.ok(assembleTree(closeGrammarGaps(variant)), path);
  }
});

test("a node's text is the source's, with comments and wide characters in place", () => {
  const text = inMethod('/* 😀 */ Run("😀", /* why */ b) // end\n;');
  const [call] = parseText(text).root.descendants("invocation_expression");
  assert.is(call.text, 'Run("😀", /* why */ b)');
  assert.equal(
    call.descendants("argument").map((node) => node.text),
    ['"😀"', "b"],
  );
});

test("a final Ctrl-Z is not a fault", () => {
  assert.equal(faultsOf("class C { }\r\n\x1a"), []);
});

test("both sides of #if are parsed, even in a base list or a chain of calls", () => {
  const text = `class C : A
#if X
 , B
#endif
{ void M() { a
#if X
 .One()
#elif Y
 .Two()
#else
 .Three()
#endif
 ; } }`;
  assert.equal(callsByVariant(text), ["One", "Two", "Three"]);
});

test("a brace that opens under one #if and closes under another stays matched", () => {
  const text = inMethod("#if A\nusing (Open()) {\n#endif\nWork();\n#if !A\nClose();\n#else\n}\n#endif");
  assert.equal(callsByVariant(text), ["Open Work", "Work Close"]);
});

test("only what no symbol can turn on is dead, and that need not be C#", () => {
  const text = inMethod(
    "#if false\nit's \"prose\n#elif DEBUG\nOne();\n#endif\n#if true\nTwo();\n#else\nDead();\n#endif",
  );
  assert.equal(callsByVariant(text), ["One Two"]);
});

test("a branch whose conditions contradict each other is still analysed", () => {
  assert.ok(callsByVariant(inMethod("#if A\n#if !A\nInner();\n#endif\n#endif")).includes("Inner"));
});

test("300 independent #if blocks take two passes", () => {
  const blocks = Array.from({ length: 300 }, (_, n) => `#if S${n}\nA${n}();\n#else\nB${n}();\n#endif`);
  const [first, second, ...others] = callsByVariant(inMethod(blocks.join("\n")));
  assert.equal(others, []);
  assert.is(first, blocks.map((_, n) => `A${n}`).join(" "));
  assert.is(second, blocks.map((_, n) => `B${n}`).join(" "));
});

test("given symbols, only what the compiler sees is parsed", () => {
  const text = `#define B\n${inMethod("#if A && B\nOne();\n#elif B\nTwo();\n#endif")}`;
  assert.equal(callsByVariant(text, { symbols: [] }), ["Two"]);
  assert.equal(callsByVariant(text, { symbols: ["A"] }), ["One"]);
});

test("a directive in a string or a comment is text", () => {
  assert.equal(callsByVariant(inMethod('One(@"\n#if false\n"); /*\n#if false\n*/ Two("""\n#endif\n""");')), [
    "One Two",
  ]);
});

test("each kind of broken text is named", () => {
  assert.ok(faultsOf(inMethod("int x = ;")).includes("a syntax error"));
  assert.equal(faultsOf("class C { public int ; }"), ["a syntax error"]);
  assert.ok(faultsOf(inMethod('Run("a);')).includes("a string that is never closed"));
  assert.ok(faultsOf("class C { } /*").includes("a comment that is never closed"));
  assert.equal(faultsOf("class C { void M() { }"), ["a missing }"]);
  assert.equal(faultsOf("#if A\nclass C { }"), ["#if without #endif"]);
  assert.equal(faultsOf("class C { }\n#endif"), ["#endif without #if"]);
});

test("both sides of a merge conflict are parsed", () => {
  const text = inMethod("<<<<<<< HEAD\nOurs();\n=======\nTheirs();\n>>>>>>> other");
  const { trees, faults } = parse(text);
  assert.equal(faults, [{ offset: text.indexOf("<<<"), message: "merge conflict marks" }]);
  const calls = trees.map((flat) => new SyntaxTree(text, flat).root.descendants("invocation_expression")[0].text);
  assert.equal(calls, ["Ours()", "Theirs()"]);
});

test("a fault in one method leaves the others whole", () => {
  const { root } = parseText("class C { void A() { int x = ; if (( } void B() { Fine(); } }");
  const method = root.descendants("method_declaration").find((node) => nameOf(node) === "B");
  assert.is(method?.text, "void B() { Fine(); }");
  assert.not(method.hasError);
});

test("a body that is turned down is emptied, and constants and signatures stay", () => {
  const text =
    "class C { const int N = 1 + 2; int a = F(), b; int P => G(); void M(int n = 3) { H(); } void K() { Kept(); } }";
  const keepBody = ({ start, end }) => text.slice(start, end).includes("Kept");
  const { root } = parseText(text, { keepBody });
  assert.equal(root.descendants("invocation_expression").map(nameOf), ["F", "Kept"]);
  assert.equal(
    root.descendants("integer_literal").map((node) => node.text),
    ["1", "2", "3"],
  );
  assert.equal(
    root.descendants("block").map((node) => node.text),
    ["{ H(); }", "{ Kept(); }"],
  );
});

test("code that is nested past the limit gives no tree", () => {
  const nested = (depth) => inMethod(`x = ${"(".repeat(depth)}1${")".repeat(depth)};`);
  assert.ok(parse(nested(50_000)).isTooDeep);
  assert.equal(parse(nested(500)).faults, []);
});

test("a < opens type arguments only where the language says so", () => {
  const genericsIn = (code) =>
    parseText(inMethod(code))
      .root.descendants("generic_name")
      .map(({ text }) => text);
  assert.equal(genericsIn("F(a < b, c > d); x.G(a < b, c > -d);"), []);
  assert.equal(genericsIn("F(a < b, c > (d));"), ["a < b, c >"]);
  assert.equal(genericsIn("F(out A<b, c> d); void G(B<b, c> d) { } (C<b, c> d, var e) = f;"), [
    "A<b, c>",
    "B<b, c>",
    "C<b, c>",
  ]);
  assert.equal(genericsIn("x = F<(A a, B b)>(c); y = new G<(A? a, B b)> { c };"), ["F<(A a, B b)>", "G<(A? a, B b)>"]);
});

test("a lone name stays an argument where its parentheses could be taken for a cast", () => {
  for (const callee of ["F<T>", "x.F<int>", "new L<T>", "f()", "g[0]", "f!", "this"]) {
    for (const rest of ["[0]", " + b", " - 1", " * b"]) {
      for (const isPlain of [true, false]) {
        const { root } = parseText(inMethod(`x = ${callee}( a.b )${rest};`), { isPlain });
        const texts = root.descendants("argument").map(({ text }) => text);
        assert.ok(texts.includes("a.b"), `${callee}(a.b)${rest}`);
      }
    }
  }
});

test.run();
