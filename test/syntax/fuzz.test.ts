import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadParser } from "../../src/config/load-parser.js";
import { namesDeclaredIn } from "../../src/semantics/declared-names.js";
import { parseScanned } from "../../src/syntax/parse.js";
import { scanText } from "../../src/syntax/scan-text.js";
import { nameOf, TYPE_DECLARATION_KINDS } from "../../src/syntax/shapes.js";
import { SyntaxTree } from "../../src/syntax/tree.js";
import { chooseVariants } from "../../src/syntax/variants.js";
import { fuzzing } from "../support/fuzzing.js";
import { OWN_CODE } from "../support/own-code.js";

await loadParser();

const PIECES =
  String.raw`{ } ( ) [ ] < > ; , . ? : => = " @" $" $$""" """ ' \ /* */ // {{ }} class enum record namespace
  const where get else do while case is a 1 é 😀`
    .split(/\s+/)
    .concat("\n#if A\n", "\n#else\n", "\n#endif\n", "\n#if false\n", "\n", "\r");

/** Our own code, with a few pieces put in or stretches cut out. */
const damagedCode = fc
  .tuple(
    fc.constantFrom(...OWN_CODE.values()),
    fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", ...PIECES)), { maxLength: 3 }),
  )
  .map(([code, edits]) =>
    edits.reduce(
      (text, [at, cut, piece]) => `${text.slice(0, at % text.length)} ${piece} ${text.slice((at % text.length) + cut)}`,
      code,
    ),
  );
const noise = fc.array(fc.constantFrom(...PIECES), { maxLength: 60 }).map((pieces) => pieces.join(" "));

test("any text gives tokens in order, and trees whose nodes lie inside their parents", () => {
  const property = fc.property(fc.oneof(damagedCode, noise), fc.boolean(), (text, keeps) => {
    const scanned = scanText(text);
    const [starts, ends] = [scanned.tokens.starts, scanned.tokens.ends].map((all) =>
      all.subarray(0, scanned.tokens.length),
    );
    assert.ok(
      starts.every((start, at) => start >= (ends[at - 1] ?? 0) && ends[at] >= start && ends[at] <= text.length),
    );
    for (const tree of parseScanned(scanned, { keepBody: () => keeps }).trees) {
      tree.parents.forEach((parent, at) => {
        assert.ok(tree.starts[at] <= tree.ends[at] && tree.ends[at] <= text.length);
        assert.ok(parent <= 0 || (tree.starts[parent] <= tree.starts[at] && tree.ends[at] <= tree.ends[parent]));
      });
    }
  });
  fc.assert(property, fuzzing(300));
});

test("emptying bodies keeps every declaration, and the text's index lists every type", () => {
  const kinds = [
    ...TYPE_DECLARATION_KINDS,
    "method_declaration",
    "property_declaration",
    "constructor_declaration",
    "field_declaration",
  ];
  const declarationsIn = (text, trees) =>
    trees.flatMap((flat) => new SyntaxTree(text, flat).root.descendants(...kinds));
  const property = fc.property(damagedCode, (text) => {
    const whole = parseScanned(scanText(text));
    if (whole.faults.length > 0) return;
    const outline = parseScanned(scanText(text), { keepBody: () => false });
    const describe = ({ trees }) =>
      declarationsIn(text, trees).map(({ kind, start, end }) => `${kind} ${start}-${end}`);
    assert.equal(describe(outline), describe(whole));
    const types = declarationsIn(text, whole.trees).filter(({ kind }) => TYPE_DECLARATION_KINDS.includes(kind));
    assert.equal(
      types.map(nameOf).filter((name) => !namesDeclaredIn(text).includes(`type:${name}`)),
      [],
    );
  });
  fc.assert(property, fuzzing(300));
});

test("a tree that is put together from phrases is the tree of the whole text, and hides no fault", () => {
  const assertSame = (text) => {
    const plain = parseScanned(scanText(text), { isPlain: true });
    assert.equal(parseScanned(scanText(text)), plain);
  };
  for (const text of OWN_CODE.values()) assertSame(text);
  for (const body of ["lock (a) { } is lock (b) { } c.D();", "{ } is x;", "{ } as x(y) { }"])
    assertSame(`class A { void M() { ${body} } }`);
  for (const pattern of ["nameof(a)", "C(1, 2)", "not C<int>(a)", "C(1) or D(2)"])
    assertSame(`class A { bool M() => t is ${pattern}; }`);
  fc.assert(fc.property(damagedCode, assertSame), fuzzing(300));
});

const { lines } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom("A", "B", "C", "!A", "!B"),
    fc
      .tuple(tie("condition"), fc.constantFrom("&&", "||", "==", "!="), tie("condition"))
      .map((parts) => `(${parts.join(" ")})`),
  ),
  group: fc
    .tuple(fc.array(fc.tuple(tie("condition"), tie("lines")), { minLength: 1, maxLength: 3 }), fc.option(tie("lines")))
    .map(
      ([arms, last]) =>
        `#if ${arms.map((arm) => arm.join("\n")).join("#elif ")}${last === null ? "" : `#else\n${last}`}#endif\n`,
    ),
  lines: fc
    .array(fc.oneof({ maxDepth: 3 }, fc.constant("x;\n"), tie("group")), { maxLength: 3 })
    .map((parts) => parts.join("")),
}));

test("every line under any nest of #if is in some variant", () => {
  const property = fc.property(lines, (text) => {
    const { variants, omittedAt } = chooseVariants(scanText(text));
    const covered = new Set(variants.flatMap(({ starts, length }) => [...starts.subarray(0, length)]));
    assert.is(omittedAt, undefined);
    assert.ok([...text.matchAll(/x;/g)].every(({ index }) => covered.has(index)));
  });
  fc.assert(property, fuzzing(200));
});

test.run();
