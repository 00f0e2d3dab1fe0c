import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadParser } from "../../src/config/load-parser.js";
import { parseExpression } from "../../src/patterns/formula/expression.js";
import { Matcher } from "../../src/patterns/match/matcher.js";
import { DEFAULT_MATCH_OPTIONS } from "../../src/patterns/match/options.js";
import { searchTree } from "../../src/patterns/match/search.js";
import { parsePattern } from "../../src/patterns/parse/parse-pattern.js";
import { wordsOf } from "../../src/patterns/rules/pattern-words.js";
import { GenericSearch } from "../../src/patterns/text/generic.js";
import { compilePcre } from "../../src/patterns/text/pcre.js";
import { UserError } from "../../src/source/user-error.js";
import { parseText } from "../../src/syntax/parse.js";
import { fuzzing } from "../support/fuzzing.js";

await loadParser();

const sampling = fuzzing(500);
const matcher = new Matcher(undefined, DEFAULT_MATCH_OPTIONS, new Set());
const soupOf = (pieces: string, separator: string) =>
  fc.array(fc.constantFrom(...pieces.split(" ")), { maxLength: 12 }).map((parts) => parts.join(separator));

function unlessTurnedDown<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** Code, and a pattern for it in which some parts are placeholders. */
type Pair = { code: string; pattern: string };
const same = (text: string): Pair => ({ code: text, pattern: text });
const filled = (template: string, ...parts: fc.Arbitrary<Pair>[]) =>
  fc.tuple(...parts).map((pairs) => {
    const fill = (side: keyof Pair) => template.replace(/#(\d)/g, (_, at) => pairs[at]?.[side] ?? "");
    return { code: fill("code"), pattern: fill("pattern") };
  });
const orElse = (pairs: fc.Arbitrary<Pair>, ...placeholders: string[]) =>
  fc.oneof(
    pairs,
    pairs,
    fc.tuple(pairs, fc.constantFrom(...placeholders)).map(([{ code }, pattern]) => ({ code, pattern })),
  );

const { statement } = fc.letrec<Record<string, Pair>>((tie) => {
  const value = orElse(tie("expression"), "$_");
  const list = orElse(fc.oneof(value, filled("#0, #1", value, value)), "...", "$..._");
  const body = orElse(fc.oneof(tie("statement"), filled("#0 #1", tie("statement"), tie("statement"))), "...");
  const atoms = fc.constantFrom("a", "b.C", "1", '"s"', "null", "this", "'c'", "typeof(int)").map(same);
  const expressions = [
    "F(#1)",
    "a.G<int>(#1)",
    "(#0 + #2)",
    "(#0 ?? #2)",
    "new T(#1)",
    "new T { P = #0 }",
    "a[#0]",
    "(!#0)",
    "(x => #0)",
    "(#0 ? #2 : a)",
    "new[] { #0 }",
    "(await F(#1))",
    "(#0 is null)",
  ];
  const statements = [
    "F(#1);",
    "var v = #0;",
    "a.P = #0;",
    "return #0;",
    "throw #0;",
    "if (#0) { #2 }",
    "while (#0) { #2 }",
    "foreach (var x in #0) { #2 }",
    "try { #2 } catch (E e) { #2 }",
    "using (var u = #0) { #2 }",
    "switch (#0) { case 1: #2 }",
    "void L(int p) { #2 }",
  ];
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      atoms,
      ...expressions.map((template) => filled(template, value, list, value)),
    ),
    statement: fc.oneof(
      { maxDepth: 2 },
      fc.constant(same("A();")),
      ...statements.map((template) => filled(template, value, list, body)),
    ),
  };
});

test("code matches itself with any parts left to placeholders, and holds the pattern's words", () => {
  const property = fc.property(statement, ({ code, pattern: text }) => {
    const before = "class C { async void M() { ";
    const tree = parseText(`${before}${code} } }`);
    const pattern = parsePattern(text);
    const spans = tree ? searchTree(matcher, pattern, tree.root) : [];
    assert.ok(spans.some(({ start, end }) => start === before.length && end === before.length + code.length));
    assert.equal(
      wordsOf(pattern).filter((word) => !code.includes(word.text)),
      [],
    );
  });
  fc.assert(property, sampling);
});

test("any tokens are a pattern that can be searched for, or are turned down with a message", () => {
  const root = parseText(
    'using A; [B] class C : D { int P { get; } void M(int a) { if (a > 1) F(a, "s", x => new T()); } }',
  )?.root;
  const pieces =
    '$X $X $...Y $_ ... ... <... ...> ( ) (...) {...} { } [ ] < > , ; . = => : ? + a F 1 "..." $"{$X}" " class new if for catch using int public get case # $';
  const property = fc.property(soupOf(pieces, " "), (text) => {
    const pattern = unlessTurnedDown(() => parsePattern(text));
    for (const { start, end } of pattern && root ? searchTree(matcher, pattern, root) : []) assert.ok(start <= end);
    if (pattern) wordsOf(pattern);
  });
  fc.assert(property, sampling);
});

test("a regex that PCRE and JavaScript spell alike finds what JavaScript's does", () => {
  const property = fc.property(
    soupOf("a b B . * + ? | ( ) (?: (?= [ab] [^a] \\w \\b {2} - ^ $", ""),
    soupOf("a b A B -", ""),
    fc.boolean(),
    (source, text, ignoresCase) => {
      fc.pre(!/[*+?}]\+|\(\?[^:=]|\(\?$/.test(source));
      const ours = unlessTurnedDown(() => compilePcre(ignoresCase ? `(?i:${source})(?-i)z{0}` : source));
      let native;
      try {
        native = new RegExp(source, ignoresCase ? "gi" : "g");
      } catch {
        return;
      }
      const expected = [...text.matchAll(native)].map((match) => [match.index, match.index + match[0].length]);
      assert.equal(
        ours?.matchAll(text).map(({ start, end }) => [start, end]),
        expected,
      );
    },
  );
  fc.assert(property, sampling);
});

test("any comparison or generic pattern is read, or is turned down with a message", () => {
  fc.assert(
    fc.property(
      soupOf("$X 1 'a' ( ) [ ] , not in and < - ** int re.match '", " "),
      (text) => void unlessTurnedDown(() => parseExpression(text, 0)),
    ),
    sampling,
  );
  const words = soupOf("a b ( ) ... $X $...Y \n \n\t", " ");
  const property = fc.property(words, words, (pattern, text) =>
    new GenericSearch(text, DEFAULT_MATCH_OPTIONS)
      .find(pattern)
      .every(({ start, end }) => start < end && end <= text.length),
  );
  fc.assert(property, sampling);
});

test.run();
