// Pragmas, attributes and generated code are in test/support/settings-cases.ts, where the compiler is held to them too.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkFiles } from "../support/checks.js";
import { createRepository } from "../support/repository.js";
import { ruleFile } from "../support/settings.js";

const THROW = "throw new System.Exception();";

/** Whether CA2201 is reported, where each `@` in the statements stands for a `throw` that it fires on. */
async function isReported(statements, request = {}) {
  const code = `class A { void M() {\n${statements.replaceAll("@", THROW)}\n} }`;
  const { findings, problems } = await checkFiles({ "A.cs": code }, { selection: { only: ["CA2201"] }, ...request });
  assert.equal(problems, []);
  return findings.length > 0;
}

for (const code of [
  "@ // csgrep-ignore: CA2201",
  "// csgrep-ignore: CA2201 -- any type will do\n@",
  "// csgrep-ignore: CA2201--any type will do\r\n@",
  "//csgrep-ignore:CA1056,reserved-exception-type\n@",
  "// csgrep-ignore ca2201\n@",
  "// csgrep-ignore -- every rule\n@",
  "// csgrep-ignore: CA2201\n// csgrep-ignore: CA1056\n@",
  "/* csgrep-ignore: CA2201 */ @",
  "@ // nosemgrep",
  "@ // NOSEM",
  "// Checked in review. nosemgrep: CA1056, CA2201\n@",
  "@ // nosemgrep because any type will do",
  "#pragma warning disable reserved-exception-type\n@",
  "#if DEBUG\n#pragma warning disable CA2201\n#endif\n@",
]) {
  test(`${JSON.stringify(code)} is suppressed`, async () => assert.not(await isReported(code)));
}

for (const code of [
  "@ // csgrep-ignore: CA1056 -- not CA2201",
  "@ // csgrep-ignore: CA220",
  "@ // nosemgrep: CA1056",
  "// csgrep-ignore: CA2201\n\n@",
  "M(); // csgrep-ignore: CA2201\n@",
  "@\n// csgrep-ignore: CA2201",
  'var text = "// nosemgrep"; @',
  "@ // nosemantics, nosem-like, see `nosem`",
  "#if DEBUG\n#pragma warning disable CA2201\n#endif\n#if DEBUG\n#pragma warning restore CA2201\n#endif\n@",
]) {
  test(`${JSON.stringify(code)} is not suppressed`, async () => assert.ok(await isReported(code)));
}

test("--disable-nosem turns off comments, and leaves pragmas", async () => {
  assert.ok(await isReported("@ // nosem", { disablesNosem: true }));
  assert.not(await isReported("#pragma warning disable CA2201\n@", { disablesNosem: true }));
});

test("a team's rule is named with or without Semgrep's prefix, in C# and in other files", async () => {
  const textRule =
    "  - { id: debug, languages: [regex], severity: INFO, message: Found., pattern-regex: debug=, paths: { include: ['*.config'] } }";
  const files = {
    "team/a.yml": ruleFile("no-calls", textRule),
    "A.cs":
      "Forbidden(); // nosemgrep: team.no-calls\nForbidden(); // nosemgrep: no-calls\nForbidden(); // nosemgrep: calls",
    "web.config": '<!-- nosemgrep: debug -->\n<a debug="1" />\n<b debug="1" /> <!-- nosem -->\n<c debug="1" />',
  };
  for (const rewritesIds of [false, true]) {
    const { findings } = await checkFiles(files, { selection: { configs: ["team"], rewritesIds } });
    assert.equal(
      findings.map(({ path, start }) => `${path}:${start.line}`),
      ["A.cs:3", "web.config:4"],
    );
  }
});

test("a target's parameter matches a type of a package that is not restored", async () => {
  const target = "~M:A.Save(Vendor.Data.Session)";
  const files = {
    "GlobalSuppressions.cs": `[assembly: System.Diagnostics.CodeAnalysis.SuppressMessage("", "CA2201", Scope = "member", Target = "${target}")]`,
    "A.cs": `using Vendor.Data;\nclass A {\nvoid Save(Session session) { ${THROW} }\nvoid Save(Batch batch) { ${THROW} }\n}`,
  };
  const { findings } = await checkFiles(files, { selection: { only: ["CA2201"] } });
  assert.equal(
    findings.map(({ start }) => start.line),
    [4],
  );
});

test("a cached finding goes when another file comes to suppress it", () => {
  const repository = createRepository({ "A.cs": `class A { void M() { ${THROW} } }` });
  assert.equal(repository.findings("--rule", "CA2201"), ["A.cs:1:28 CA2201"]);
  repository.write(
    "GlobalSuppressions.cs",
    '[assembly: System.Diagnostics.CodeAnalysis.SuppressMessage("", "CA2201")]',
  );
  assert.equal(repository.findings("--rule", "CA2201"), []);
});

test("the hook warns of a new comment that names no known rule, and lets the commit pass", () => {
  const repository = createRepository({ ".csgreprc": "use: [design, a.yml]", "a.yml": ruleFile("no-calls") });
  const old = "// nosemgrep: retired-rule\n#pragma warning disable SA1600\nclass A { }\n";
  repository.commit({ "A.cs": old });
  repository.stage({
    "A.cs": `${old}// csgrep-ignore: CA2201, no-calls -- known\n// csgrep-ignore: rethrow-looses-stack\nclass B { }`,
  });
  const { status, stdout } = repository.csgrep("hook", "--json");
  assert.is(status, 0);
  assert.equal(
    JSON.parse(stdout).errors.map(({ path, message }) => `${path} ${message}`),
    [
      "A.cs This comment suppresses 'rethrow-looses-stack', which is no known rule. Did you mean 'rethrow-loses-stack'?",
    ],
  );
  assert.match(repository.csgrep("hook").stderr, "A.cs:5");
});

test.run();
