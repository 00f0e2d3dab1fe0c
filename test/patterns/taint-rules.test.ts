// How the keys of a taint rule reach the engine. The engine has its own tests.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkExample } from "../../src/workspace/examples.js";
import { assertRule, inMethod, ruleExample } from "../support/patterns.js";

const ENDS = "mode: taint\npattern-sources: [pattern: Source()]\npattern-sinks: [pattern: Sink(...)]\n";

function rule(behaviour: string, keys: string, statements: string, members = "") {
  test(behaviour, async () => void (await assertRule(keys, inMethod(statements, members))));
}

rule("data flows from a source to a sink", ENDS, 'var a = Source(); «Sink($"{a}")»; a = "x"; Sink(a);');
rule(
  "a sanitizer cleans its result",
  `${ENDS}pattern-sanitizers: [pattern: Clean(...)]`,
  "var a = Source(); Sink(Clean(a)); «Sink(a)»;",
);
rule(
  "a sanitizer can clean by side effect",
  `${ENDS}pattern-sanitizers:\n- patterns: [pattern: Check($X), focus-metavariable: $X]\n  by-side-effect: true`,
  "var a = Source(); «Sink(a)»; Check(a); Sink(a);",
);
rule(
  "a source can taint by side effect",
  "mode: taint\npattern-sinks: [pattern: Sink(...)]\npattern-sources:\n- patterns: [pattern: Fill($X), focus-metavariable: $X]\n  by-side-effect: true",
  "Sink(o); Fill(o); «Sink(o)»;",
);
rule(
  "a sanitizer that is not conflicting leaves sources and sinks alone",
  `${ENDS}pattern-sanitizers: [{ pattern: $F(...), not_conflicting: true }]`,
  "«Sink(Source())»; Sink(Other(Source()));",
);
rule(
  "a propagator taints its receiver",
  `${ENDS}options: { taint_assume_safe_functions: true }\npattern-propagators: [{ pattern: $L.Put($X), from: $X, to: $L }]`,
  "o.Keep(Source()); Sink(o); o.Put(Source()); «Sink(o)»;",
);
rule(
  "labels combine under requires",
  `mode: taint
pattern-sources:
- { pattern: Input(), label: INPUT }
- { pattern: Escape(...), label: ESCAPED, requires: INPUT }
pattern-sinks:
- { pattern: Sink(...), requires: INPUT and not ESCAPED }`,
  "var a = Input(); «Sink(a)»; Sink(Escape(a)); Sink(Escape(s));",
);
rule(
  "a parameter is a source where it is focused on",
  "mode: taint\npattern-sinks: [pattern: Sink(...)]\npattern-sources:\n- patterns: [pattern-inside: 'void $M(..., string $P, ...) { ... }', focus-metavariable: $P]",
  "«Sink(s)»; Sink(o);",
);
rule(
  "a constant of the class is not tainted",
  `mode: taint
pattern-sources:
- patterns: [pattern: (string $X), pattern-not: '"..."']
pattern-sinks:
- patterns: [pattern: Run($Q), focus-metavariable: $Q]`,
  'Run(Query + " LIMIT 1"); Run(Other); Run(«Query + s»);',
  'const string Query = "SELECT 1"; private static readonly string Other = "SELECT 2";',
);
rule(
  "calls are followed with taint_intrafile",
  `${ENDS}options: { taint_intrafile: true }`,
  "Pass(Source());",
  "void Pass(object a) { «Sink(a)»; }",
);
rule("calls are not followed without taint_intrafile", ENDS, "Pass(Source());", "void Pass(object a) { Sink(a); }");
rule("the source can be reported", `${ENDS}options: { taint_focus_on: source }`, "Sink(«Source()»);");
rule(
  "metavariables can be made to agree",
  "mode: taint\noptions: { taint_unify_mvars: true }\npattern-sources: [pattern: Source($K)]\npattern-sinks: [pattern: 'Sink($K, ...)']",
  "«Sink(1, Source(1))»; Sink(2, Source(1));",
);
rule(
  "the spelling under taint means the same",
  "taint:\n  sources: [Source()]\n  sinks: [Sink(...)]\n  sanitizers: [Clean(...)]",
  "«Sink(Source())»; Sink(Clean(Source()));",
);

rule("data flows into the parts of a positional pattern", ENDS, "if (Source() is (int x, _)) «Sink(x)»;");

test("--taint-intrafile follows calls for a rule that does not ask", async () => {
  const example = ruleExample(ENDS, inMethod("Pass(Source());", "void Pass(object a) { Sink(a); }"));
  const { findings } = await checkExample({ ...example, selection: { ...example.selection, followsCalls: true } });
  assert.equal(
    findings.map(({ start }) => [start.line, start.col]),
    [[2, 23]],
  );
});

test("a finding has the path, and the metavariables of both ends", async () => {
  const keys =
    "mode: taint\nmessage: $KEY reaches $F\npattern-sources: [pattern: Source($KEY)]\npattern-sinks: [pattern: db.$F(...)]";
  const [finding] = await assertRule(keys, inMethod("var a = Source(1);\n«db.Run(a)»;"));
  assert.is(finding?.message, "1 reaches Run");
  assert.equal([finding?.trace?.[0]?.text, finding?.trace?.at(-1)?.text], ["Source(1)", "db.Run(a)"]);
});

test.run();
