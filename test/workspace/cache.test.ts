import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../src/workspace/workspace.js";
import { classWith } from "../support/code.js";
import { OWN_CODE } from "../support/own-code.js";
import { createFolder, temporaryFolder } from "../support/repository.js";

process.env.CSGREP_CACHE_DIR = temporaryFolder();

/** Each check is a new workspace, so that all it remembers comes from the disk. */
async function check({ root }, changes = {}, options = {}) {
  const workspace = new Workspace({ root, usesDiskCache: true, ...options });
  const result = await workspace.check({ cwd: root, mode: "working-tree", paths: [""], ...changes });
  await workspace.close();
  assert.equal(result.problems, []);
  return result;
}

async function outcome(folder) {
  const { findings, stats } = await check(folder);
  return `${stats.analyzed} analysed; ${findings.map(({ path, ruleId }) => `${path} ${ruleId}`).join(", ") || "clean"}`;
}

const oops = (base, body = "") => `class Oops${base} { void Log() { ${body} } }`;
const project = () =>
  createFolder({
    "Oops.cs": oops(""),
    "User.cs": classWith("new Oops();", "User"),
    "Other.cs": classWith("", "Other"),
  });

test("nothing is analysed or parsed twice", async () => {
  const folder = project();
  assert.is(await outcome(folder), "3 analysed; clean");
  const { analyzed, reused, parsed } = (await check(folder)).stats;
  assert.equal({ analyzed, reused, parsed }, { analyzed: 0, reused: 3, parsed: 0 });
});

test("an edit in a body analyses one file, and a changed declaration its users too", async () => {
  const folder = project();
  await check(folder);
  assert.is(await outcome(folder.write("Oops.cs", oops("", "return;"))), "1 analysed; clean");
  assert.is(await outcome(folder.write("Oops.cs", oops(" : System.Exception"))), "2 analysed; User.cs CSG0301");
});

test("a name that was missing counts when it appears, and when it goes again", async () => {
  const folder = project().remove("Oops.cs");
  assert.is(await outcome(folder), "2 analysed; clean");
  assert.is(await outcome(folder.write("Oops.cs", oops(" : System.Exception"))), "2 analysed; User.cs CSG0301");
  assert.match(await outcome(folder.remove("Oops.cs")), "; clean");
});

test("a global using in another file counts", async () => {
  const folder = createFolder({ "A.cs": "class A { void M() { new IOException(); } }" });
  folder.write(
    "A.csproj",
    '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>',
  );
  assert.is(await outcome(folder), "1 analysed; clean");
  assert.is(await outcome(folder.write("Usings.cs", "global using System.IO;")), "2 analysed; A.cs CSG0301");
});

test("settings count", async () => {
  const folder = project().write("Oops.cs", oops(" : System.Exception"));
  await check(folder);
  assert.is(
    await outcome(folder.write(".editorconfig", "[User.cs]\ndotnet_diagnostic.CSG0301.severity = none")),
    "1 analysed; clean",
  );
  assert.is(await outcome(folder.remove(".editorconfig")), "0 analysed; User.cs CSG0301");
});

test("the results that are kept for a whole check give way to any change", async () => {
  const folder = project().write("Oops.cs", oops(" : System.Exception"));
  for (let number = 0; number < 60; number++) folder.write(`F${number}.cs`, classWith("", `F${number}`));
  const paths = ["User.cs", ...Array.from({ length: 60 }, (_, number) => `F${number}.cs`)];
  const flagged = async () =>
    (await check(folder, { paths })).findings.map(({ path, severity }) => `${path} ${severity}`);
  assert.equal([await flagged(), await flagged()], [["User.cs error"], ["User.cs error"]]);
  folder.write(".editorconfig", "[*]\ndotnet_diagnostic.CSG0301.severity = warning");
  assert.equal(await flagged(), ["User.cs warning"]);
  folder.write("Oops.cs", oops(""));
  assert.equal(await flagged(), []);
});

test("an edit that keeps the size, made at once, is seen", async () => {
  const folder = createFolder({ "A.cs": classWith("_=new FormatException();") });
  assert.is(await outcome(folder), "1 analysed; clean");
  assert.is(await outcome(folder.write("A.cs", classWith("  new FormatException();"))), "1 analysed; A.cs CSG0301");
});

test("triggers, skipped bodies, workers and the cache give the findings of a plain full analysis", async () => {
  const folder = createFolder();
  // Three copies make it enough for workers. Each file is a project, since the examples reuse names.
  for (const copy of ["a", "b", "c"]) {
    for (const [path, text] of OWN_CODE) {
      folder.write({
        [`${copy}/${path}/A.cs`]: text,
        [`${copy}/${path}/A.csproj`]: '<Project Sdk="Microsoft.NET.Sdk.Web" />',
      });
    }
  }
  const plain = await check(
    folder,
    { isExhaustive: true, limits: { timeoutSeconds: 0 } },
    { usesDiskCache: false, jobs: 1 },
  );
  assert.ok(new Set(plain.findings.map(({ ruleId }) => ruleId)).size > 50);
  const asJson = ({ findings }) => JSON.stringify(findings, undefined, 1);
  assert.is(asJson(await check(folder, {}, { jobs: 2 })), asJson(plain));
  const cached = await check(folder);
  assert.is(cached.stats.analyzed, 0);
  assert.is(asJson(cached), asJson(plain));
});

test.run();
