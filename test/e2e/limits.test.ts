// Each run has a capped heap, and the time-out of a test's process stands for a hang.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { classWith, ERROR, ruleFile } from "../support/code.js";
import { createFolder } from "../support/repository.js";

const CAPPED = { env: { NODE_OPTIONS: "--max-old-space-size=512" } };
const OTHER = "Other.cs:4:9 CSG0301";

/** Checks the files beside an ordinary one, which must always be checked too. */
function scan(files, ...args) {
  const folder = createFolder({ "Other.cs": classWith(ERROR, "Other"), ...files });
  const { status, stdout, stderr } = folder.csgrepWith(CAPPED, "--json", "--strict", ...args);
  assert.ok(stdout, stderr);
  const { results, errors } = JSON.parse(stdout);
  const findings = results.map(({ path, start, check_id }) => `${path}:${start.line}:${start.col} ${check_id}`);
  return { status, findings, problems: errors.map(({ path, message }) => `${path}: ${message}`).join("\n") };
}

function assertLimited({ status, findings, problems }, message: RegExp) {
  assert.match(problems, message);
  assert.ok(findings.includes(OTHER));
  assert.is(status, 2);
}

test("a 60 MB array literal is skipped, naming the limit and its option", () => {
  const result = scan({ "A.cs": `class A { byte[] data = { ${"0x1F, ".repeat(10_000_000)} }; }` });
  assertLimited(result, /^A\.cs: .*limit of 5000000 bytes.*--max-target-bytes/);
});

test("an array literal just below the limit is analysed", () => {
  const result = scan(
    { "A.cs": classWith(`${ERROR} var data = new byte[] { ${"0x1F, ".repeat(800_000)} };`) },
    "--timeout=0",
  );
  assert.equal(result, { status: 1, findings: ["A.cs:4:9 CSG0301", OTHER], problems: "" });
});

test("50,000 nested parentheses are skipped, naming the limit and its option", () => {
  const result = scan({ "A.cs": classWith(`${ERROR} var x = ${"(".repeat(50_000)}1${")".repeat(50_000)};`) });
  assertLimited(result, /^A\.cs: .*nested deeper than the limit of 1000.*--max-depth/);
});

test("nesting just below the limit is analysed, and the option moves the limit", () => {
  const files = { "A.cs": classWith(`${ERROR} var x = ${"F(".repeat(300)}s.Trim()${")".repeat(300)};`) };
  assert.equal(scan(files), { status: 1, findings: ["A.cs:4:9 CSG0301", OTHER], problems: "" });
  assertLimited(scan(files, "--max-depth=100"), /limit of 100\./);
});

test("a 20,000-term concatenation is skipped, naming the limit", () => {
  const result = scan({
    "A.cs": classWith(`${ERROR} Console.WriteLine(${Array(10_000).fill('"a" + s').join(" + ")}, 1);`),
  });
  assertLimited(result, /^A\.cs: .*nested deeper than the limit/);
});

test("a 900-term concatenation and a chain of 300 else-ifs are analysed", () => {
  const chain = Array.from({ length: 300 }, (_, n) => `if (s == "${n}") t = s.Trim();`).join(" else ");
  const result = scan({
    "A.cs": classWith(`${ERROR} Console.WriteLine(${Array(900).fill("s").join(" + ")}); ${chain}`),
  });
  assert.equal(result, { status: 1, findings: ["A.cs:4:9 CSG0301", OTHER], problems: "" });
});

test("each of 300 #if blocks is analysed", () => {
  const blocks = Array.from({ length: 300 }, (_, n) => `\n#if S${n}\n${ERROR}\n#else\n${ERROR}\n#endif`);
  const expected = blocks.flatMap((_, n) => [6, 8].map((line) => `A.cs:${line + n * 5}:1 CSG0301`));
  assert.equal(scan({ "A.cs": classWith(blocks.join("")) }), {
    status: 1,
    findings: [...expected, OTHER],
    problems: "",
  });
});

test("a binary file named .cs is named as one", () => {
  const bytes = Buffer.from(Array.from({ length: 100_000 }, (_, index) => (index * index * 31) % 251));
  assertLimited(scan({ "A.cs": bytes }), /^A\.cs: Not analysed: this is a binary file/);
});

test("merge conflict marks are named, and both sides are checked", () => {
  const result = scan({ "A.cs": classWith(`\n<<<<<<< HEAD\n${ERROR}\n=======\n${ERROR}\n>>>>>>> topic`) });
  assertLimited(result, /^A\.cs: .*merge conflict marks/);
  assert.equal(result.findings, ["A.cs:6:1 CSG0301", "A.cs:8:1 CSG0301", OTHER]);
});

test("a regex that backtracks without end costs that rule its file, and is never cached as clean", () => {
  const files = {
    "A.cs": classWith(`${ERROR} // ${"a".repeat(60)}!`),
    "r.yaml": ruleFile("slow", { "pattern-regex": "(a{1,9})+a{9}$" }),
  };
  const args = ["-c", "r.yaml", "-c", "recommended", "--timeout=3"];
  const result = scan(files, ...args);
  assertLimited(result, /^A\.cs: Rule slow was skipped here: .*limit of 3 s.*--timeout/);
  assert.equal(result.findings, ["A.cs:4:9 CSG0301", OTHER]);
  const folder = createFolder(files);
  for (const run of ["first", "second"]) assert.match(folder.csgrep(...args).stderr, "Rule slow was skipped", run);
});

test("a pattern with many ellipses ends", () => {
  const pattern = `F(${"..., $_, ".repeat(12)}..., Missing, ...)`;
  const files = { "A.cs": classWith(`F(${"a, ".repeat(200)}b); Missing();`), "r.yaml": ruleFile("many", { pattern }) };
  assert.equal(scan(files, "-c", "r.yaml", "-c", "recommended"), { status: 1, findings: [OTHER], problems: "" });
});

test.run();
