// The one harness for the built-in rules.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadParser } from "../../src/config/load-parser.js";
import { annotationsIn, mismatchesOf } from "../../src/engine/annotations.js";
import { decodeText } from "../../src/source/encoding.js";
import { parseScanned } from "../../src/syntax/parse.js";
import { scanText } from "../../src/syntax/scan-text.js";
import { checkExample, runExample } from "../../src/workspace/examples.js";
import { PACKAGE_ROOT, temporaryFolder } from "../support/repository.js";
import { examplesOf, RULES } from "../support/rule-examples.js";

const IMPLIED_USINGS = `System System.Collections.Generic System.IO System.Linq System.Net.Http System.Text
  System.Text.RegularExpressions System.Threading System.Threading.Tasks`.split(/\s+/);

await loadParser();

/** An explanation's code may be whole types, members or statements, after its own `using` lines. */
function programsOf(snippet: string): string[] {
  const [, usings, code] = /^((?:\s*using (?:static )?[\w.]+;)*)([^]*)$/.exec(snippet) ?? [];
  const head = `${IMPLIED_USINGS.map((name) => `using ${name};`).join("")}${usings}\n`;
  const asMembers = `${head}public class Example {\n${code}\n}`;
  const asStatements = `${head}public class Example { public async Task Run() {\n${code}\n} }`;
  return [head + code, asMembers, asStatements].filter((text) => parseScanned(scanText(text)).faults.length === 0);
}

async function firesOn(rule, snippet: string): Promise<boolean> {
  // A first comment such as `// .csgreprc: rules: { … }` gives the configuration that the code needs.
  const configuration = /^\/\/ \.csgreprc: (.*)/m.exec(snippet)?.[1];
  const root = temporaryFolder();
  if (configuration) writeFileSync(join(root, ".csgreprc"), configuration);
  const programs = programsOf(snippet);
  assert.ok(programs.length > 0, `This does not parse:\n${snippet}`);
  for (const program of programs) {
    const files = new Map([["Example.cs", Buffer.from(program)]]);
    const { findings, problems } = await checkExample({ root, files, selection: { only: [rule.id] } });
    assert.equal(problems, []);
    if (findings.length > 0) return true;
  }
  return false;
}

for (const rule of RULES) {
  const examples = examplesOf(rule);

  test(`${rule.id} is in a file of its name, with hits and near misses beside it`, () => {
    const file = join(PACKAGE_ROOT, "rules", rule.category, rule.name);
    assert.ok(existsSync(`${file}.ts`) || existsSync(`${file}.yaml`));
    const marks = examples.flatMap(({ files }) =>
      [...files.values()].flatMap((bytes) => annotationsIn(decodeText(bytes))),
    );
    const count = (kind) => marks.filter((mark) => mark.kind === kind && mark.ruleId === rule.id).length;
    assert.ok(count("ruleid") > 0, "It has no hit.");
    assert.ok(count("ok") >= count("ruleid"), `It has ${count("ruleid")} hits but only ${count("ok")} near misses.`);
    assert.equal(
      marks.filter(({ kind }) => kind.startsWith("todo")),
      [],
    );
    if (marks.some(({ difference }) => difference))
      assert.ok(rule.explanation?.differences, "It must say how it differs.");
    assert.is(
      examples.some(({ fixedFiles }) => fixedFiles.size > 0),
      rule.fix !== undefined,
      "A fix needs a .fixed.cs.",
    );
  });

  test(`${rule.id} fires on the bad code of its explanation, and not on the good`, async () => {
    assert.ok(await firesOn(rule, rule.explanation?.bad ?? ""), "The bad code has no finding.");
    assert.not(await firesOn(rule, rule.explanation?.good ?? ""), "The good code has a finding.");
  });

  for (const example of examples) {
    test(`${example.name} has the findings that it marks, and the fixes of its .fixed.cs`, async () => {
      const { result, fixed, plan } = await runExample(example);
      assert.equal(result.problems, []);
      const wrong = [...example.files].flatMap(([path, bytes]) => {
        const text = decodeText(bytes);
        const findings = result.findings.filter((finding) => finding.path === path);
        return mismatchesOf(rule.id, annotationsIn(text), findings).map(({ kind, line }) => {
          const message = findings.find(({ start }) => start.line === line)?.message ?? "";
          return `${path}:${line} ${kind}: ${text.split(/\r?\n/)[line - 1]?.trim()} ${message}`;
        });
      });
      assert.is(wrong.join("\n"), "");
      assert.equal(
        plan.dropped.map(({ finding, reason }) => `${finding.start.line}: ${reason}`),
        [],
      );
      assert.equal(
        plan.after.findings.filter(({ fixes }) => fixes.length > 0).map(({ lines }) => lines),
        [],
        "A fix must settle.",
      );
      for (const [path, bytes] of example.fixedFiles)
        assert.fixture(fixed.get(path)?.text ?? "(unchanged)", decodeText(bytes));
      if (example.fixedFiles.size > 0) assert.equal([...fixed.keys()].sort(), [...example.fixedFiles.keys()].sort());
    });

    test(`${example.name} gives the same findings with and without triggers, to this rule and to all`, async () => {
      for (const selection of [example.selection, {}]) {
        const quick = await checkExample({ ...example, selection });
        const exhaustive = await checkExample({ ...example, selection }, { isExhaustive: true });
        assert.equal(exhaustive.problems, []);
        assert.equal(quick.findings, exhaustive.findings);
      }
    });
  }
}

test.run();
