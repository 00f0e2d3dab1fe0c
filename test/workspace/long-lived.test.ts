// A long-lived workspace keeps symbols and summaries from one check to the next. None of that may show.
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../src/workspace/workspace.js";
import { fuzzing } from "../support/fuzzing.js";
import { createFolder } from "../support/repository.js";

const NAMES = ["A", "B", "C", "D"];
const CONTEXT = "class ShopContext { public int SaveChanges() => 0; }";

const body = fc.array(
  fc.constantFrom("db.SaveChanges();", "new Fault();", ...NAMES.map((name) => `${name}.Run(db);`)),
  { maxLength: 2 },
);
const edit = fc.oneof(
  {
    weight: 9,
    arbitrary: fc.tuple(fc.constantFrom(...NAMES), body).map(([name, lines]) => [name, classOf(name, lines)]),
  },
  fc.constantFrom(["Fault", "class Fault { }"], ["Fault", "class Fault : System.Exception { }"]),
);

/** `Twice` has a finding exactly when `Run` reaches a save, which its message traces. */
function classOf(name, lines) {
  const twice = "static void Twice(ShopContext db) { db.SaveChanges(); Run(db); }";
  return `static class ${name} {\n  ${twice}\n  public static void Run(ShopContext db) {\n${lines.join("\n")}\n  }\n}\n`;
}

function workspacesOn(files) {
  const folder = createFolder(files);
  const { root } = folder;
  const request = { cwd: root, mode: "working-tree", paths: [""] };
  const cold = () => new Workspace({ root, usesDiskCache: false });
  return { folder, request, cold, warm: new Workspace({ root, usesDiskCache: false, isLongLived: true }) };
}

test("after each edit of a body, whether of a caller or far down a chain of calls, it equals a cold run", async () => {
  const files = Object.fromEntries(NAMES.map((name) => [`${name}.cs`, classOf(name, [])]));
  const { folder, request, cold, warm } = workspacesOn({ ...files, "Db.cs": CONTEXT, "Fault.cs": "class Fault { }" });
  const runs = fuzzing(100);
  const seen = new Set();
  for (const [step, [[name, text], isNarrow]] of fc.sample(fc.tuple(edit, fc.boolean()), runs).entries()) {
    folder.write(`${name}.cs`, text);
    const asked = { ...request, paths: [isNarrow ? "A.cs" : ""], selection: { only: ["EXP0500", "CSG0301"] } };
    const { findings } = await cold().check(asked);
    assert.equal((await warm.check(asked)).findings, findings, `seed ${runs.seed}, step ${step}`);
    for (const { ruleId } of findings) seen.add(ruleId);
  }
  assert.equal([...seen].sort(), ["CSG0301", "EXP0500"]);
});

test("many saves of one file push out its own old versions, and not its recent ones or other files", async () => {
  const version = (number) => `class A { int M() => ${number}; }`;
  const { folder, request, warm } = workspacesOn({ "B.cs": "class B { }" });
  const analysedAfterSaving = async (number) => {
    folder.write("A.cs", version(number));
    return (await warm.check(request)).stats.analyzed;
  };
  for (let number = 0; number < 50; number++) await analysedAfterSaving(number);
  await warm.close();
  assert.is(await analysedAfterSaving(30), 0);
  assert.is(await analysedAfterSaving(0), 1);
});

test("a live view does not wait for the same time-out again, and a verdict does", async () => {
  const rule = "rules:\n- { id: slow, languages: [regex], severity: ERROR, message: Slow., pattern-regex: '^(a+)+$' }";
  const { request, warm } = workspacesOn({ "A.cs": `/*\n${"a".repeat(60)}!\n*/`, "slow.yaml": rule });
  const slow = { ...request, paths: ["A.cs"], selection: { configs: ["slow.yaml"] }, limits: { timeoutSeconds: 0.3 } };
  for (const [isLive, analyzed] of [
    [true, 1],
    [true, 0],
    [false, 1],
  ]) {
    const { problems, stats } = await warm.check({ ...slow, isLive });
    assert.equal([problems.map(({ type, path }) => `${type} ${path}`), stats.analyzed], [["Timeout A.cs"], analyzed]);
  }
});

test.run();
