import { test } from "uvu";
import * as assert from "uvu/assert";
import { contentHash } from "../../src/source/content-hash.js";
import { LineMap } from "../../src/source/line-map.js";
import { Source } from "../../src/source/source.js";
import { createRepository } from "../support/repository.js";

const TEXT = 'class Café { string s = "😀"; int mark; }\r\n';
const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf16le = Buffer.from(TEXT, "utf16le");
const utf16be = Buffer.from(TEXT, "utf16le").swap16();

const UNICODE = {
  "UTF-8": { bytes: bytesOf(TEXT), markAt: 37 },
  "UTF-8 with a mark": { bytes: bytesOf([0xef, 0xbb, 0xbf], TEXT), markAt: 40 },
  "UTF-16 LE": { bytes: bytesOf([0xff, 0xfe], utf16le), markAt: 70 },
  "UTF-16 BE": { bytes: bytesOf([0xfe, 0xff], utf16be), markAt: 70 },
  "UTF-16 LE with no mark": { bytes: utf16le, markAt: 68 },
  "UTF-16 BE with no mark": { bytes: utf16be, markAt: 68 },
};

for (const [name, { bytes, markAt }] of Object.entries(UNICODE)) {
  test(`${name} gives the same text and columns, and its own byte offsets`, () => {
    const source = new Source("A.cs", bytes);
    assert.is(source.text, TEXT);
    assert.not(source.isBinary);
    assert.equal(source.lines.positionOf(TEXT.indexOf("mark")), { line: 1, column: 35 });
    assert.is(source.byteOffsetOf(TEXT.indexOf("mark")), markAt);
  });

  test(`${name} is kept when the text is edited`, () => {
    const edited = new Source("A.cs", bytes).withText(TEXT.replace("mark", "m"));
    assert.equal(Buffer.from(edited.bytes.subarray(0, markAt)), bytes.subarray(0, markAt));
    assert.is(edited.text, TEXT.replace("mark", "m"));
  });
}

const LEGACY = {
  "windows-1252": { bytes: [0x47, 0x72, 0xf6, 0xdf, 0x65, 0x20, 0x80, 0x20, 0x93, 0x61, 0xe9], text: "Größe € “aé" },
  "windows-1251": { bytes: [0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2], text: "Привет" },
  // The last byte of 表 is a backslash, which must not escape the closing quote.
  shift_jis: { bytes: [0x83, 0x65, 0x83, 0x58, 0x83, 0x67, 0x95, 0x5c], text: "テスト表" },
  gbk: { bytes: [0xd6, 0xd0, 0xce, 0xc4, 0xb2, 0xe2, 0xca, 0xd4], text: "中文测试" },
  "euc-kr": { bytes: [0xc7, 0xd1, 0xb1, 0xdb], text: "한글" },
};

for (const [name, { bytes, text }] of Object.entries(LEGACY)) {
  test(`${name} is recognised, and an edit keeps its bytes`, () => {
    const source = new Source("A.cs", bytesOf('var s = "', bytes, '"; old();'));
    assert.is(source.text, `var s = "${text}"; old();`);
    assert.is(source.byteOffsetOf(source.text.indexOf("old")), 12 + bytes.length);
    const edited = source.withText(source.text.replace("old", "fresh"));
    assert.equal(Buffer.from(edited.bytes), bytesOf('var s = "', bytes, '"; fresh();'));
  });
}

test("an edit is refused when the code page lacks one of its characters", () => {
  assert.is(new Source("A.cs", bytesOf("// caf", [0xe9])).withText("// café 😀"), undefined);
});

test("an edit is refused when broken UTF-8 would not be written back as it was", () => {
  assert.is(new Source("A.cs", bytesOf([0xef, 0xbb, 0xbf], "// ", [0xff], " a")).withText("// \ufffd b"), undefined);
});

test("byte offsets are right in any order", () => {
  const source = Source.fromText("A.cs", "é1é2é3");
  assert.equal(
    [5, 1, 3, 0].map((offset) => source.byteOffsetOf(offset)),
    [8, 2, 5, 0],
  );
});

test("LF, CRLF and CR each end one line", () => {
  const lines = new LineMap("a\nb\r\nc\rd");
  assert.equal(
    [1, 2, 3, 4].map((line) => lines.textOf(line)),
    ["a", "b", "c", "d"],
  );
  assert.equal(lines.positionOf(7), { line: 4, column: 1 });
  assert.equal(lines.positionOf(4), { line: 2, column: 3 });
});

test("a program is binary, but code with one stray zero is not", () => {
  assert.ok(new Source("A.cs", Buffer.from(Array.from({ length: 500 }, (_, index) => (index * index) % 23))).isBinary);
  assert.not(Source.fromText("A.cs", `${"class A { }\n".repeat(20)}\0`).isBinary);
});

test("the content hash is git's blob id", () => {
  const repository = createRepository({ "A.cs": TEXT });
  assert.is(contentHash(Buffer.from(TEXT)), repository.git("hash-object", "A.cs"));
});

test.run();
