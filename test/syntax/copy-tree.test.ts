// The copy reads tree-sitter's memory, so a new version of either package must be held against its own cursor.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Language, Parser } from "web-tree-sitter";
import { loadParser } from "../../src/config/load-parser.js";
import { closeGrammarGaps, INSERTED } from "../../src/syntax/grammar-gaps.js";
import { FIELD_IDS, FIELD_NAMES, KIND_IDS, NODE_KINDS } from "../../src/syntax/node-kinds.js";
import { parseSkeleton } from "../../src/syntax/parser.js";
import { scanText } from "../../src/syntax/scan-text.js";
import { skeletonOf } from "../../src/syntax/skeleton.js";
import { chooseVariants } from "../../src/syntax/variants.js";
import { OWN_CODE } from "../support/own-code.js";
import { PACKAGE_ROOT } from "../support/repository.js";

await loadParser();
const language = await Language.load(readFileSync(join(PACKAGE_ROOT, "dist", "c-sharp.wasm")));
const parser = new Parser().setLanguage(language);
const LEAVES =
  /^(?:identifier|modifier|implicit_type|implicit_parameter|(?:string|character|boolean)_literal|interpolation_format_clause)$/;

function rowsByCursor(skeleton) {
  const rows = [];
  const cursor = parser.parse(skeleton.text).walk();
  const visit = (parent, inheritedField) => {
    const { nodeType, nodeIsNamed, nodeIsMissing, startIndex, endIndex } = cursor;
    const kind = (nodeIsNamed || /^(?:this|base)$/.test(nodeType)) && KIND_IDS.has(nodeType) ? nodeType : "token";
    const field = FIELD_IDS.has(cursor.currentFieldName) ? cursor.currentFieldName : inheritedField;
    const start = skeleton.starts[startIndex];
    const isKept = parent < 0 || (start !== INSERTED && !nodeIsMissing);
    const end = endIndex > startIndex ? skeleton.ends[endIndex - 1] : start;
    const index = isKept ? rows.push(`${parent} ${field}:${kind} ${start}-${end}`) - 1 : parent;
    if ((isKept && LEAVES.test(kind)) || !cursor.gotoFirstChild()) return;
    do visit(index, isKept ? "" : field);
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
  };
  visit(-1, "");
  return rows;
}

function rowsOfCopy(skeleton) {
  const { kinds, fields, starts, ends, parents } = parseSkeleton(skeleton);
  return [...kinds].map(
    (kind, at) => `${parents[at]} ${FIELD_NAMES[fields[at]]}:${NODE_KINDS[kind]} ${starts[at]}-${ends[at]}`,
  );
}

test("the copy has the nodes, roles and positions that a cursor visits", () => {
  const broken = ["class C { void M() { int x = ; F(a b); } }", "class { ) int", "var a = 1 var b = 2;"];
  for (const text of [...OWN_CODE.values(), ...broken]) {
    const skeleton = skeletonOf(closeGrammarGaps(chooseVariants(scanText(text)).variants[0]));
    assert.equal(rowsOfCopy(skeleton), rowsByCursor(skeleton));
  }
});

test("every kind and role that csgrep names is the grammar's", () => {
  assert.equal(
    NODE_KINDS.filter((kind) => !language.types.includes(kind)),
    ["token", "ERROR"],
  );
  assert.equal(
    FIELD_NAMES.filter((name) => !language.fields.includes(name)),
    [""],
  );
});

test.run();
