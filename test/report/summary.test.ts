import { test } from "uvu";
import * as assert from "uvu/assert";
import { formatBlockedCommit, formatProblems, formatSummary, formatTimings } from "../../src/report/summary.js";
import { wantsColor } from "../../src/report/terminal-text.js";
import { findingIn, PLAIN, resultOf } from "../support/results.js";

const found = (severity, safety, path = "A.cs") =>
  findingIn("«x»", { severity, path, fixes: () => (safety ? [{ title: "Mend it", safety, edits: [] }] : []) });

test("the summary counts severities, files and fixes on one line", () => {
  const findings = [found("error", "unsafe"), found("info", "safe"), found("info", "safe"), found("warning")];
  const scanned = Array.from({ length: 1200 }, (_, index) => `${index}.cs`);
  assert.is(
    formatSummary(resultOf(findings, { scanned }), PLAIN),
    "1 error, 1 warning, 2 info in 1 of 1,200 files. " +
      "2 safe fixes (--fix) and 1 unsafe fix (--fix --unsafe-fixes) available.\n",
  );
});

test("a clean summary owns up to unchecked files and to findings left out", () => {
  const rest = { scanned: ["A.cs"], problems: [{ type: "Timeout", path: "A.cs" }], stats: { preexisting: 3 } };
  assert.is(formatSummary(resultOf([], { scanned: ["A.cs"] }), PLAIN), "No findings in 1 file.\n");
  assert.is(
    formatSummary(resultOf([], rest), PLAIN),
    "No new findings in 1 file. 1 file not fully checked. 3 older findings not shown.\n",
  );
});

test("warnings name their place, and a flood of them is cut short", () => {
  const problems = Array.from({ length: 25 }, (_, line) => ({ path: "A.cs", line, message: "Odd\x1b." }));
  const lines = formatProblems(resultOf([], { problems }), PLAIN).split("\n");
  assert.equal(lines.slice(0, 2), ["warning: A.cs: Odd\\u001b.", "warning: A.cs:1: Odd\\u001b."]);
  assert.equal(lines.slice(20), ["warning: and 5 more; --verbose lists them all.", ""]);
  assert.match(formatProblems(resultOf([], { problems }), { ...PLAIN, verbose: true }), "A.cs:24:");
});

test("a blocked commit says how to fix, suppress and skip", () => {
  const result = resultOf([found("warning", "safe", "B.cs"), found("error", "unsafe")]);
  assert.equal(formatBlockedCommit(result, "error", PLAIN).trim().split("\n"), [
    "csgrep blocked this commit: 1 error.",
    "  Fix:       edit the code, then git add it and commit again",
    "  Auto-fix:  csgrep scan --fix --unsafe-fixes A.cs",
    "  Explain:   csgrep rules T1",
    "  Suppress:  // csgrep-ignore: T1 -- reason on the line, or on the line above",
    "  Skip once: git commit --no-verify",
  ]);
  assert.match(formatBlockedCommit(result, "warning", PLAIN), "2 findings.");
  assert.is(formatBlockedCommit(result, "never", PLAIN), "");
});

test("a path that a shell would act on is not offered for pasting", () => {
  for (const path of ["$(x).cs", "-o.cs", "a b.cs"]) {
    assert.match(formatBlockedCommit(resultOf([found("error", "safe", path)]), "error", PLAIN), "--fix FILE...\n");
  }
});

test("timings list the phases in order and the slowest rules first", () => {
  const timings = { phases: { list: 1, analyze: 20 }, rules: { T1: 2, T2: 3.25 }, files: {} };
  assert.is(
    formatTimings(resultOf([], { timings }), PLAIN),
    "Phases\n       1.0 ms  list\n      20.0 ms  analyze\nSlowest rules\n       3.3 ms  T2\n       2.0 ms  T1\n",
  );
});

test("colour is for terminals, unless the environment says otherwise", () => {
  const terminal = { isTTY: true };
  assert.ok(wantsColor(terminal, {}) && wantsColor(terminal, { NO_COLOR: "" }) && wantsColor({}, { FORCE_COLOR: "1" }));
  for (const env of [{ NO_COLOR: "1" }, { TERM: "dumb" }, { FORCE_COLOR: "0" }]) assert.not(wantsColor(terminal, env));
  assert.not(wantsColor({}, { CI: "true" }));
});

test.run();
