import { win32 } from "node:path";
import fc from "fast-check";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { traceStep } from "../../src/engine/locate.js";
import { formatResult, FORMATS } from "../../src/report/format.js";
import { checkoutFolder, pathsRelativeTo } from "../../src/report/paths.js";
import { fuzzing } from "../support/fuzzing.js";
import { findingIn, PLAIN, resultOf, RULE } from "../support/results.js";

const format = (name, findings, rest, options) =>
  formatResult(resultOf(findings, rest), name, { ...PLAIN, ...options });
const parsed = (...args) => JSON.parse(format(...args));
const at = (line, col, offset) => ({ line, col, offset });
const fixWith = (edits) => ({ fixes: (span) => [{ title: "Mend it", safety: "safe", edits: edits(span) }] });
const PROBLEM = { type: "PartialParsing", path: "B.cs", line: 4, message: "Could not parse." };

const TAINTED = findingIn("q = Read();\n«Run(q)»;", {
  details: (source, span) => [
    { metavariables: { $Q: { start: 16, end: 17 } } },
    {
      trace: [
        traceStep(source, { start: 4, end: 10 }, "Source"),
        traceStep(source, { start: 0, end: 1 }, "Stored"),
        traceStep(source, span, "Sink"),
      ],
    },
  ],
});

test("JSON has Semgrep's shape, with offsets in bytes", () => {
  const finding = findingIn("// é\n  «Bad()»;", { severity: "warning" });
  const result = resultOf([finding], { problems: [PROBLEM], rules: [{ ...RULE, cwe: [89] }] });
  assert.equal(JSON.parse(formatResult(result, "json", PLAIN)), {
    version: "1.2.3",
    results: [
      {
        check_id: "T1",
        path: "A.cs",
        start: at(2, 3, 8),
        end: at(2, 8, 13),
        extra: {
          message: "Wrong.",
          severity: "WARNING",
          metadata: { name: "test-rule", category: "usage", cwe: ["CWE-89"] },
          fingerprint: finding.fingerprint,
          lines: "  Bad();",
          metavars: {},
        },
      },
    ],
    errors: [{ code: 3, level: "warn", kind: "PartialParsing", ...PROBLEM }],
    paths: { scanned: ["A.cs"] },
    stats: result.stats,
  });
});

test("JSON's fix is the text for the finding's range, and only when that is the whole fix", () => {
  const extraFor = (edits) => parsed("json", [findingIn("// top\nx = «a.B()»;", fixWith(edits))]).results[0].extra;
  const wrap = ({ start, end }) => [
    { start: end, end, text: ")" },
    { start, end: start, text: "F(" },
  ];
  assert.is(extraFor(wrap).fix, "F(a.B())");
  assert.is(extraFor((span) => [{ ...span, text: "" }]).fix, "");
  const wider = extraFor((span) => [{ start: 0, end: 0, text: "using S;\n" }, ...wrap(span)]);
  assert.is(wider.fix, undefined);
  assert.equal(wider.fixes[0].edits[0], { path: "A.cs", start: at(1, 1, 0), end: at(1, 1, 0), text: "using S;\n" });
});

test("JSON gives metavariables, taint paths and a rule's own metadata as Semgrep does", () => {
  const { extra } = parsed("json", [TAINTED], { rules: [{ ...RULE, metadata: { owner: "web" } }] }).results[0];
  assert.equal(extra.metadata, { owner: "web" });
  assert.equal(extra.metavars, { $Q: { start: at(2, 5, 16), end: at(2, 6, 17), abstract_content: "q" } });
  assert.equal(extra.dataflow_trace, {
    taint_source: ["CliLoc", [{ path: "A.cs", start: at(1, 5, 4), end: at(1, 11, 10) }, "Read()"]],
    intermediate_vars: [{ location: { path: "A.cs", start: at(1, 1, 0), end: at(1, 2, 1) }, content: "q" }],
    taint_sink: ["CliLoc", [{ path: "A.cs", start: at(2, 1, 12), end: at(2, 7, 18) }, "Run(q)"]],
  });
});

test("JSON gives a problem one of Semgrep's types, and our own as its kind", () => {
  const problems = ["Timeout", "LimitExceeded", "RuleFailure"].map((type) => ({ ...PROBLEM, type }));
  assert.equal(
    parsed("json", [], { problems }).errors.map(({ type, kind }) => `${type}/${kind}`),
    ["Timeout/Timeout", "SemgrepWarning/LimitExceeded", "Internal matching error/RuleFailure"],
  );
});

test("JSON gives times in seconds", () => {
  const timings = { phases: { analyze: 1500 }, rules: { T1: 2 }, files: { "A.cs": 0.25 } };
  assert.equal(parsed("json", [], { timings }).stats.time, {
    profiling_times: { analyze: 1.5 },
    rule_times: { T1: 0.002 },
    file_times: { "A.cs": 0.00025 },
  });
});

test("SARIF describes a rule, with its weaknesses as tags", () => {
  const metadata = { cwe: "CWE-564: Hibernate", references: ["see the wiki", "https://example.invalid/a b"] };
  const rules = [{ ...RULE, category: "security", cwe: [89], metadata }];
  const [rule] = parsed("sarif", [TAINTED], { rules }).runs[0].tool.driver.rules;
  assert.equal(rule.properties, {
    tags: ["security", "CWE-89", "external/cwe/cwe-089", "CWE-564", "external/cwe/cwe-564"],
    "security-severity": "8.0",
  });
  assert.is(rule.helpUri, "https://example.invalid/a%20b");
});

test("SARIF describes an id once, however many rules have it", () => {
  const rules = [{ ...RULE, id: "T0" }, { ...RULE, id: "T0" }, RULE];
  const [run] = parsed("sarif", [TAINTED], { rules }).runs;
  assert.equal([run.tool.driver.rules.map(({ id }) => id), run.results[0].ruleIndex], [["T0", "T1"], 1]);
});

test("SARIF escapes paths as URIs, and placeholders and links in messages", () => {
  const finding = findingIn("«x»", { path: "a b/c#é:.cs", message: "{0} in f[i](1)", severity: "info" });
  const [result] = parsed("sarif", [finding]).runs[0].results;
  assert.is(result.locations[0].physicalLocation.artifactLocation.uri, "a%20b/c%23%C3%A9%3A.cs");
  assert.equal([result.level, result.message.text], ["note", "{{0}} in f\\[i\\](1)"]);
});

test("SARIF has fixes by file, taint paths and problems", () => {
  const edits = (span) => [
    { ...span, text: "y" },
    { start: 0, end: 0, text: "z", path: "B.cs" },
  ];
  const [run] = parsed("sarif", [findingIn("a «x»", fixWith(edits)), TAINTED], { problems: [PROBLEM] }).runs;
  const changes = run.results[0].fixes[0].artifactChanges;
  assert.equal(
    changes.map(({ artifactLocation }) => artifactLocation.uri),
    ["A.cs", "B.cs"],
  );
  assert.equal(changes[0].replacements, [
    { deletedRegion: { startLine: 1, startColumn: 3, endLine: 1, endColumn: 4 }, insertedContent: { text: "y" } },
  ]);
  assert.equal(
    run.results[1].codeFlows[0].threadFlows[0].locations.map(({ location }) => location.message.text),
    ["Source", "Stored", "Sink"],
  );
  assert.is(run.invocations[0].toolExecutionNotifications[0].message.text, "Could not parse.");
});

test("a SARIF fingerprint stays when lines move, and changes with the code", () => {
  const fingerprintOf = (marked) => parsed("sarif", [findingIn(marked)]).runs[0].results[0].partialFingerprints;
  assert.equal(fingerprintOf("«F(a)»"), fingerprintOf("\n\n    «F( a )»"));
  assert.not.equal(fingerprintOf("«F(a)»"), fingerprintOf("«F(b)»"));
});

test("JUnit fails a finding, skips an unchecked file and passes a clean one", () => {
  const finding = findingIn("«a < b» && c]]>", { message: 'Say "<no>".' });
  assert.equal(format("junit", [finding], { scanned: ["A.cs", "B.cs", "C&D.cs"], problems: [PROBLEM] }).split("\n"), [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<testsuites name="csgrep" tests="3" failures="1" errors="0" skipped="1">',
    '  <testsuite name="A.cs" tests="1" failures="1" errors="0" skipped="0">',
    '    <testcase name="T1 at A.cs:1:1" classname="A.cs" file="A.cs" line="1"><failure type="error" message="Say &quot;&lt;no&gt;&quot;.">A.cs:1:1: Say &quot;&lt;no&gt;&quot;.',
    "a &lt; b &amp;&amp; c]]&gt;</failure></testcase>",
    "  </testsuite>",
    '  <testsuite name="B.cs" tests="1" failures="0" errors="0" skipped="1">',
    '    <testcase name="PartialParsing in B.cs" classname="B.cs" file="B.cs"><skipped message="Could not parse."/></testcase>',
    "  </testsuite>",
    '  <testsuite name="C&amp;D.cs" tests="1" failures="0" errors="0" skipped="0">',
    '    <testcase name="C&amp;D.cs" classname="C&amp;D.cs" file="C&amp;D.cs"/>',
    "  </testsuite>",
    "</testsuites>",
    "",
  ]);
});

test("GitHub annotations cannot be ended or added to by a path or a message", () => {
  const findings = [
    findingIn("«x»", { path: "a,b:c%.cs", message: "100%\n::error::more" }),
    findingIn("«x\ny»", { severity: "info" }),
  ];
  assert.equal(format("github", findings).split("\n"), [
    "::error file=a%2Cb%3Ac%25.cs,line=1,endLine=1,col=1,endColumn=2,title=T1 test-rule::100%25%0A::error::more",
    "::notice file=A.cs,line=1,endLine=2,title=T1 test-rule::Wrong.",
    "",
  ]);
});

test("GitLab gets the fields that Code Quality needs", () => {
  const finding = findingIn("\n«x\ny»", { severity: "warning" });
  assert.equal(parsed("gitlab", [finding]), [
    {
      type: "issue",
      check_name: "T1",
      description: "T1: Wrong.",
      severity: "major",
      fingerprint: finding.fingerprint,
      location: { path: "A.cs", lines: { begin: 2, end: 3 } },
    },
  ]);
});

test("MSBuild gets the compiler's form on one line", () => {
  const finding = findingIn(" «x»", { path: "src/A.cs", message: "One.\nTwo.", rule: { id: "my rule:1" } });
  assert.is(format("msbuild", [finding]), "src/A.cs(1,2): error my_rule_1: One. Two.\n");
});

test("from a subfolder, CI services still get paths from the root", () => {
  const from = (name) => format(name, [findingIn("«x»", { path: "src/A.cs" })], {}, { cwd: "/repo/src" });
  assert.is(JSON.parse(from("json")).results[0].path, "A.cs");
  assert.is(JSON.parse(from("gitlab"))[0].location.path, "src/A.cs");
  assert.match(from("github"), "file=src/A.cs,");
  assert.match(from("sarif"), '"uri":"src/A.cs"');
});

test("Windows paths are shown with forward slashes, also across drives", () => {
  assert.is(pathsRelativeTo("c:\\Repo\\test", "C:\\Repo", win32)("src/A.cs"), "../src/A.cs");
  assert.is(pathsRelativeTo("D:\\work", "C:\\Repo", win32)("src/A.cs"), "C:/Repo/src/A.cs");
  assert.is(checkoutFolder("C:\\Repo", "D:\\work", win32), "C:\\Repo");
  assert.is(checkoutFolder("C:\\Repo\\src", "C:\\Repo", win32), "C:\\Repo");
});

test("with no findings, the line formats are empty and the documents are whole", () => {
  for (const name of ["text", "concise", "github", "msbuild"]) assert.is(format(name, []), "");
  assert.equal([parsed("json", []).results, parsed("sarif", []).runs[0].results, parsed("gitlab", [])], [[], [], []]);
  assert.is(new XMLParser({ ignoreAttributes: false }).parse(format("junit", [])).testsuites["@_tests"], "1");
});

test("in every format, any text stays text", () => {
  const pieces = [
    "a",
    "\n",
    "\r",
    "\0",
    "\x1b[2J",
    "\x9b",
    "\u202e",
    "\u2028",
    "\uffff",
    "\ud800",
    "😀",
    ..."<&\"'%\\",
  ];
  const text = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((all) => all.join(""));
  const holds = (code, path, message) => {
    const fixes = (span) => [{ title: message, safety: "safe", edits: [{ ...span, text: message }] }];
    const details = (source, span) => [{ trace: [traceStep(source, span, message)] }];
    const findings = [findingIn(`// start\n${code}«x${code}»`, { path, message, fixes, details })];
    const outputs = Object.fromEntries(FORMATS.map((name) => [name, format(name, findings)]));
    for (const output of Object.values(outputs)) assert.not.match(output, /(?![\n\t])[\p{Cc}\u202e\u2028]/u);
    for (const name of ["concise", "github", "msbuild"]) assert.is(outputs[name].split("\n").length, 2);
    const [result] = JSON.parse(outputs.json).results;
    assert.equal([result.path, result.extra.message], [path, message]);
    assert.is(XMLValidator.validate(outputs.junit), true);
    assert.not.match(outputs.junit, "\uffff");
  };
  fc.assert(fc.property(text, text, text, holds), fuzzing(300));
});

test.run();
