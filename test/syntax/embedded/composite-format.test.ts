import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseCompositeFormat } from "../../../src/syntax/embedded/composite-format.js";
import { formatString } from "../../support/embedded-languages.js";
import { fuzzing } from "../../support/fuzzing.js";

test("gives text and holes with their places, alignments and specifiers", () => {
  assert.equal(parseCompositeFormat("{{{0}}} {12 , -5:N2}!").parts, [
    "{",
    { start: 2, end: 5, index: 0, alignment: undefined, specifier: undefined },
    "} ",
    { start: 8, end: 20, index: 12, alignment: -5, specifier: "N2" },
    "!",
  ]);
});

test("says where a format goes wrong, and why", () => {
  for (const [format, offset, reason] of [
    ["a}", 1, "closes no hole"],
    ["{0}}", 3, "closes no hole"],
    ["a {name}", 2, "not followed by an argument's number"],
    ["{ 0}", 0, "not followed by an argument's number"],
    ["{", 0, "not followed by an argument's number"],
    ["{0} {1", 4, "hole {1} is not closed"],
    ["{0:a{b}", 0, "hole {0} is not closed"],
    ["{0,}", 0, "needs a width"],
  ]) {
    const { fault } = parseCompositeFormat(format);
    assert.is(fault?.offset, offset, format);
    assert.match(fault.reason, reason);
  }
});

test("only .NET Framework has escaped braces inside a specifier", () => {
  assert.is(parseCompositeFormat("{0:{{0}}}", "framework").holes[0].specifier, "{{0}}");
  assert.is(parseCompositeFormat("{0:{{0}}}", "core").fault?.offset, 0);
});

test("ends on any input, and its parts spell the format up to the fault", () => {
  const dialects = fc.constantFrom("core", "framework");
  const property = fc.property(fc.oneof(formatString, fc.string16bits()), dialects, (format, dialect) => {
    const { parts, fault } = parseCompositeFormat(format, dialect);
    const spelled = parts.map((part) =>
      typeof part === "string" ? part.replace(/[{}]/g, "$&$&") : format.slice(part.start, part.end),
    );
    return spelled.join("") === format.slice(0, fault?.offset);
  });
  fc.assert(property, fuzzing(5000));
});

test.run();
