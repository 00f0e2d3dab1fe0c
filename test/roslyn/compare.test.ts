// `npm run compare`, on a small solution that the SDK really builds. It needs no package.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createFolder, createRepository, PACKAGE_ROOT, temporaryFolder } from "../support/repository.js";

const project = (properties, items = "") =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;

const CORE = "public class Core { public static int Count() => 1; }";
const repository = createRepository({
  ".gitignore": "bin/\nobj/\n",
  "Core/Core.csproj": project(""),
  "Core/Core.cs": CORE,
  "App/App.csproj": project(
    "<ErrorLog>log.sarif,version=2.1</ErrorLog>",
    '<ProjectReference Include="../Core/Core.csproj" />',
  ),
  "App/App.cs": `class App
{
    void Run(int? maybe, string text, System.IO.Stream stream, byte[] bytes)
    {
        _ = ReferenceEquals(Core.Count(), text.Length);
        _ = ReferenceEquals(maybe, null);
        stream?.Read(bytes);
#if NETFRAMEWORK
        _ = ReferenceEquals(1, text);
#endif
    }
}`,
});
const saved = join(temporaryFolder(), "Saved.Json");

function compare(...args) {
  const command = ["--import", "tsx", "test/roslyn/compare.ts", ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: PACKAGE_ROOT, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

test("rules sorts the findings of a project, and leaves out what #if turns off", () => {
  const args = [repository.path("App/App.csproj"), "--save", saved, "--rule", "CA2013,CA2022"];
  const { output } = compare("rules", ...args, "--", "-p:RunAnalyzers=true");
  assert.match(output, "| CA2013 | 1 | 1 | 0 |\n| CA2022 | 0 | 0 | 1 |\n| All | 1 | 1 | 1 |");
  assert.match(output, "CA2013, only the compiler (1):\n  App/App.cs:6:");
  assert.match(output, "CA2022, only csgrep (1):\n  App/App.cs:7:");
});

test("rules reads the compiler's SARIF log, and leaves out the same code when told its symbols", () => {
  const args = ["rules", repository.path("App/log.sarif"), "--rule", "CA2013"];
  assert.match(compare(...args).output, "| CA2013 | 1 | 1 | 1 |");
  assert.match(compare(...args, "--define", "NET,DEBUG").output, "| CA2013 | 1 | 1 | 0 |");
});

test("types counts what csgrep names, and shows what it gets wrong or does not know", () => {
  assert.match(compare("types", saved).output, "| all of these | 9 | 9 | 100.00% | 9 | 100.00% |");
  const copy = createFolder({
    "App/App.cs": repository.read("App/App.cs").replace("int? maybe", "Int? maybe"),
    "Core/Core.cs": CORE.replace("int", "uint"),
  });
  const { output } = compare("types", saved, "--root", copy.root);
  assert.match(output, "App/App.cs:5: Core.Count() is Int32, not UInt32");
  assert.match(output, "App/App.cs:6: maybe is Nullable`1<Int32>");
});

test("errors compiles a changed copy, with each project against the others as they now are", () => {
  assert.equal(compare("errors", saved), { status: 0, output: `0 errors in ${repository.root}.\n` });
  const { status, output } = compare(
    "errors",
    saved,
    "--root",
    createFolder({ "Core/Core.cs": CORE.replace("Count", "Size") }).root,
  );
  assert.is(status, 1);
  assert.match(output, "App/App.cs:5: CS0117 'Core' does not contain a definition for 'Count'");
});

test("a wrong command or subject is explained", () => {
  assert.match(compare("typos", saved).output, "Usage: npm run compare");
  assert.equal(compare("types", "Absent.csproj"), { status: 2, output: "There is no Absent.csproj.\n" });
});

test.run();
