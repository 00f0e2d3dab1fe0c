// Runs patterns and YAML rules in this process. In the code, « and » stand round what must be found.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import type { RuleSelection } from "../../src/config/settings-model.js";
import type { Finding } from "../../src/engine/finding.js";
import { checkExample, runExample, type Example } from "../../src/workspace/examples.js";
import { temporaryFolder } from "./repository.js";

const root = temporaryFolder();
const plain = (marked: string): string => marked.replace(/[«»]/g, "");

/** Statements, in a method of a class. */
export function inMethod(statements: string, members = ""): string {
  return `class C {\n${members}\nvoid M(string s, int n, bool b, object o) {\n${statements}\n} }`;
}

/** A file of one rule, from the keys that the test is about. */
export function ruleFile(keys: string): string {
  const lines = keys.replace(/^\n|\s+$/g, "").split("\n");
  const margin = /^ */.exec(lines[0] ?? "")?.[0].length;
  const own = lines.map((line) => line.slice(margin));
  const usual = ["message: found", "severity: WARNING", "languages: [csharp]"];
  const added = usual.filter((line) => !own.some((other) => other.startsWith(line.replace(/ .*/, ""))));
  return `rules:\n  - id: r\n${[...own, ...added].map((line) => `    ${line}\n`).join("")}`;
}

function exampleOf(selection: RuleSelection, files: Record<string, string>): Example {
  return {
    root,
    selection,
    files: new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(plain(text))])),
  };
}

export function ruleExample(keys: string, code: string | Record<string, string>): Example {
  writeFileSync(join(root, "r.yaml"), ruleFile(keys));
  return exampleOf({ configs: ["r.yaml"] }, typeof code === "string" ? { "A.cs": code } : code);
}

function withMarks(text: string, findings: readonly Finding[]): string {
  const spans = [...new Map(findings.map(({ span }) => [`${span.start}-${span.end}`, span])).values()];
  const marks = [...spans.map(({ end }) => [end, "»"] as const), ...spans.map(({ start }) => [start, "«"] as const)];
  return marks
    .sort((a, b) => a[0] - b[0])
    .reduceRight((result, [at, mark]) => result.slice(0, at) + mark + result.slice(at), text);
}

/** The triggers must not change what is found, so each example is also run without them. */
async function assertMarks(example: Example, files: Record<string, string>): Promise<readonly Finding[]> {
  const { findings, problems } = await checkExample(example);
  assert.equal(problems, []);
  for (const [path, marked] of Object.entries(files)) {
    assert.is(
      withMarks(
        plain(marked),
        findings.filter((finding) => finding.path === path),
      ),
      marked,
    );
  }
  assert.equal((await checkExample(example, { isExhaustive: true })).findings, findings);
  return findings;
}

export function assertSearch(pattern: string, code: string | Record<string, string>): Promise<readonly Finding[]> {
  const files = typeof code === "string" ? { "A.cs": code } : code;
  return assertMarks(exampleOf({ search: { pattern } }, files), files);
}

export function assertRule(keys: string, code: string | Record<string, string>): Promise<readonly Finding[]> {
  return assertMarks(ruleExample(keys, code), typeof code === "string" ? { "A.cs": code } : code);
}

export async function fixedBy(keys: string, code: string, path = "A.cs"): Promise<string> {
  return (await runExample(ruleExample(keys, { [path]: code }))).fixed.get(path)?.text ?? code;
}
