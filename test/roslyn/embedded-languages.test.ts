// Holds the readers of regular expressions and composite formats equal to the runtime's.
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseCompositeFormat } from "../../src/syntax/embedded/composite-format.js";
import { findRegexFault, REGEX_OPTIONS } from "../../src/syntax/embedded/regex.js";
import { formatString, regexOptions, regexPattern } from "../support/embedded-languages.js";
import { fuzzing } from "../support/fuzzing.js";
import { parseFormatsInDotnet, parseRegexesInDotnet } from "./oracle.js";

const sampling = fuzzing(10_000);

/** Once it has read a pattern, .NET runs out of memory unrolling the largest count. */
const pattern = regexPattern.map((each) => each.replaceAll("{2147483647}", "{9}"));

/** Inputs that were nearly all valid, or all invalid, would prove little. */
function assertMixed(verdicts) {
  const share = verdicts.filter(({ isValid }) => isValid).length / verdicts.length;
  assert.ok(share > 0.2 && share < 0.8, `${share} of the inputs are valid.`);
}

const shortest = (lines) =>
  lines
    .sort((a, b) => a.length - b.length)
    .slice(0, 30)
    .join("\n");

test("a regular expression is rejected exactly when .NET rejects it", () => {
  const cases = fc.sample(fc.record({ pattern, options: regexOptions }), sampling);
  cases.push({ pattern: "a{0,2147483647}", options: 0 });
  const verdicts = parseRegexesInDotnet(cases);
  assertMixed(verdicts);
  const disagreements = cases.flatMap(({ pattern, options }, index) => {
    const [ours, theirs] = [findRegexFault(pattern, options), verdicts[index]];
    if (theirs.isValid === (ours === undefined)) return [];
    return `${JSON.stringify(pattern)} under ${options}: .NET ${theirs.error ?? "accepts"}; csgrep ${ours?.reason ?? "accepts"}`;
  });
  assert.is(shortest(disagreements), "");
});

test("without backtracking, a regular expression is rejected only if .NET rejects it", () => {
  const options = REGEX_OPTIONS.nonBacktracking;
  const patterns = fc
    .sample(pattern, sampling)
    .filter((each) => !findRegexFault(each) && findRegexFault(each, options));
  assert.ok(patterns.length > 50);
  const verdicts = parseRegexesInDotnet(patterns.map((pattern) => ({ pattern, options })));
  assert.is(shortest(patterns.filter((_, index) => verdicts[index].isValid).map((each) => JSON.stringify(each))), "");
});

test("a format is rejected exactly when .NET rejects it, and needs as many arguments", () => {
  const formats = fc.sample(formatString, sampling);
  const verdicts = parseFormatsInDotnet(formats);
  assertMixed(verdicts);
  const disagreements = formats.flatMap((format, index) => {
    const { fault, holes } = parseCompositeFormat(format);
    const ours = fault ? null : Math.max(0, ...holes.map((hole) => hole.index + 1));
    const theirs = verdicts[index].argumentCount;
    return ours === theirs ? [] : `${JSON.stringify(format)}: .NET ${theirs}; csgrep ${ours}`;
  });
  assert.is(shortest(disagreements), "");
});

test.run();
