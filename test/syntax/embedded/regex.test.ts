import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { findRegexFault, REGEX_OPTIONS } from "../../../src/syntax/embedded/regex.js";
import { regexOptions, regexPattern } from "../../support/embedded-languages.js";
import { fuzzing } from "../../support/fuzzing.js";

const raw = String.raw;

test("accepts what .NET has and JavaScript lacks", () => {
  const patterns = raw`(?i)a (?>a+)b (?'n'a)\k'n' (?<o>\()+(?<c-o>\))+(?(o)(?!)) (a)?(?(1)b|c) (?(?=a)a|b) a(?#[)*
    [a-z-[aeiou-[e]]] []a] [^]a] [\w-.] a{,3} x{ \p{IsGreek}\P{Lu} \A\G\Z\z \e\cA\18 \2(a)(?<n>b) ^* (?<n>a)(?<n>b)`;
  for (const pattern of patterns.split(/\s+/)) assert.is(findRegexFault(pattern), undefined, pattern);
});

test("says where a pattern goes wrong, and why", () => {
  for (const [pattern, offset, reason] of [
    ["a(b", 1, "a '(' is never closed"],
    ["ab)", 2, "a ')' closes no group"],
    ["a[]", 1, "a '[' is never closed"],
    ["*.txt", 0, "'*' has nothing to repeat"],
    ["a(?i)+", 5, "'+' has nothing to repeat"],
    ["a++", 2, "'+' follows another quantifier"],
    ["a{3,1}", 1, "'{3,1}' has its bounds the wrong way round"],
    ["a{2147483648}", 1, "a number is larger"],
    ["[a9-0]", 2, "the range '9-0' runs backwards"],
    [raw`[.-\w]`, 1, raw`the range '.-\w' ends in a set`],
    ["[a-z-[e]x]", 8, "must come last"],
    [raw`C:\Users`, 2, raw`'\U' is not an escape`],
    [raw`a\_`, 1, raw`'\_' is not an escape`],
    ["a\\", 1, "lone backslash"],
    [raw`\x4`, 0, "needs two hexadecimal digits"],
    [raw`\p{Greek}`, 0, "no category or block"],
    [raw`(a)\2`, 3, raw`'\2' refers to a group that does not exist`],
    [raw`(?<a>.)\k<b>`, 7, raw`'\k<b>' refers to a group`],
    ["(?P<a>.)", 0, "Write '(?<name>…)'"],
    ["(?<first-name>.)", 0, "refers to a group that does not exist"],
    ["(?<a b>.)", 0, "needs a name"],
    ["(a)(?(1)b|c|d)", 11, "more than two branches"],
    ["(?#a", 0, "comment is never closed"],
  ]) {
    const fault = findRegexFault(pattern);
    assert.is(fault?.offset, offset, pattern);
    assert.match(fault.reason, reason);
  }
});

test("options change what is valid, given outside or inside the pattern", () => {
  const { ignorePatternWhitespace, explicitCapture, ecmaScript, nonBacktracking } = REGEX_OPTIONS;
  assert.is(findRegexFault("a # (", ignorePatternWhitespace), undefined);
  assert.is(findRegexFault("(?x)a # ("), undefined);
  assert.is(findRegexFault("((?x)a) # (")?.offset, 10);
  assert.is(findRegexFault(raw`(a)\1`, explicitCapture)?.offset, 3);
  assert.is(findRegexFault(raw`\_[^]`, ecmaScript), undefined);
  assert.match(findRegexFault(raw`(a)\1`, nonBacktracking)?.reason, "a backreference");
  assert.match(findRegexFault("a(?=b)", nonBacktracking)?.reason, "a lookaround");
});

test("ends on any input, with a fault inside the pattern or none", () => {
  const property = fc.property(fc.oneof(regexPattern, fc.string16bits()), regexOptions, (pattern, options) => {
    const fault = findRegexFault(pattern, options);
    return !fault || (fault.offset >= 0 && fault.offset < pattern.length && fault.reason !== "");
  });
  fc.assert(property, fuzzing(5000));
});

test("reads deep nesting without recursion", () => {
  const depth = 100_000;
  assert.is(findRegexFault("(".repeat(depth) + ")".repeat(depth)), undefined);
  assert.is(findRegexFault(`${"[ab-".repeat(depth)}[c]${"]".repeat(depth)}`), undefined);
  assert.is(findRegexFault("(".repeat(depth))?.offset, depth - 1);
});

test.run();
