import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseXml } from "../../src/config/msbuild/xml.js";

test("comments, declarations, entities, CDATA and both kinds of quotes are read", () => {
  const root = parseXml(`<?xml version="1.0"?><!DOCTYPE Project><!-- <Old> -->
    <Project><A Condition = "'$(V)' > '1' and &apos;a&apos;" B='"' /><C> x &amp;lt; &#65;&#x42;<!-- no --><![CDATA[<&>]]> </C ></Project>`);
  assert.equal(root.children, [
    { name: "A", attributes: { condition: "'$(V)' > '1' and 'a'", b: '"' }, children: [], text: "" },
    { name: "C", attributes: {}, children: [], text: "x &lt; AB<&>" },
  ]);
});

test("broken XML is refused with its cause", () => {
  const cases = {
    "<Project>\n<A></B></Project>": "the XML is broken at line 2",
    "<Project>\n\n<<<<<<< HEAD\n</Project>": "the XML is broken at line 3",
    "<Project><A B=1 /></Project>": "the XML is broken at line 1",
    "<Project><A>": "<A> is never closed",
    ["<A>".repeat(50_000)]: "its elements are nested deeper than 100",
  };
  for (const [text, cause] of Object.entries(cases)) {
    assert.throws(
      () => parseXml(text),
      (error) => error.message === cause,
    );
  }
});

test.run();
