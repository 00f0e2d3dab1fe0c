import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadParser } from "../../src/config/load-parser.js";
import { analyzeFile } from "../../src/engine/analyze.js";
import { annotationsIn } from "../../src/engine/annotations.js";
import { TriggerIndex } from "../../src/engine/triggers.js";
import { Source } from "../../src/source/source.js";
import { parseScanned } from "../../src/syntax/parse.js";
import { scanText } from "../../src/syntax/scan-text.js";

await loadParser();

const reportsCalls = (id, fields = {}) => ({
  id,
  on: { invocation_expression: (call, { report }) => report(call, "A call.") },
  ...fields,
});

function analyze(text, ...rules) {
  const source = Source.fromText("A.cs", text);
  let parses = 0;
  const { findings, problems } = analyzeFile({
    source,
    isCSharp: true,
    rules: rules.map((rule) => ({ rule, severity: "warning", options: {} })),
    suppression: { honoursComments: true },
    triggers: new TriggerIndex(rules),
    scan: () => scanText(text),
    parse: (keepBody) => (parses++, parseScanned(scanText(text), { keepBody })),
    modelOf: () => ({ assemblyAttributes: () => [], enclosingMember() {}, enclosingType() {}, declaredBy() {} }),
  });
  const found = findings.map(({ ruleId, span }) => `${ruleId} ${text.slice(span.start, span.end)}`);
  return { found, findings, problems, parses };
}

test("a rule that throws is named, and the other rules go on", () => {
  const broken = { id: "broken", on: { identifier: () => assert.unreachable("No luck.") } };
  const { found, problems } = analyze("One(); Two();", broken, reportsCalls("fine"));
  assert.equal(found, ["fine One()", "fine Two()"]);
  const message = "Rule broken failed, so its findings here may be incomplete: No luck.";
  assert.equal(problems, [{ type: "RuleFailure", path: "A.cs", message }]);
});

test("a trigger in a comment or a string does not cause a parse, but one spelt with an escape does", () => {
  const rule = reportsCalls("r", { calls: ["Wanted"] });
  assert.is(analyze('Other("Wanted"); // Wanted', rule).parses, 0);
  assert.equal(analyze("Other(); W\\u0061nted(); @Wanted();", rule).found, ["r W\\u0061nted()", "r @Wanted()"]);
});

test("the more specific rule takes the place of the general one only where they overlap", () => {
  const specific = reportsCalls("specific", { calls: ["One"], supersedes: ["general"] });
  assert.equal(analyze("One(); Two();", reportsCalls("general"), specific).found, ["specific One()", "general Two()"]);
});

test("nothing is reported in a statement that does not parse", () => {
  assert.equal(analyze("class C { void M() { One(1 2); Two(); } }", reportsCalls("r")).found, ["r Two()"]);
});

test("fingerprints survive moved lines and new layout, and tell copies apart", () => {
  const prints = (text) => analyze(text, reportsCalls("r")).findings.map(({ fingerprint }) => fingerprint);
  const before = prints("class C { void M() { F(a,b); F(a,b); } }");
  assert.equal(prints("\nclass C {\n void M() {\n F(a, /* why */ b);\n\n F(a,\n b); } }"), before);
  assert.is.not(before[0], before[1]);
});

test("a mark speaks of the next line that is not a mark, or of the code before it", () => {
  const text = `// ruleid: a, b
//ok:c -- differs: it is safe
One();
Two("// not a mark"); // todoruleid: a
/* ruleid: deeptodoruleid: a */
Three();
// deepruleid: a
<!-- todook: d -->
<add />`;
  assert.equal(
    annotationsIn(text).map(({ kind, ruleId, line, difference = "" }) =>
      `${line} ${kind} ${ruleId} ${difference}`.trim(),
    ),
    ["3 ruleid a", "3 ruleid b", "3 ok c it is safe", "4 todoruleid a", "6 ruleid a", "9 todook d"],
  );
});

test.run();
