import { symlinkSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { classWith, ERROR, WARNING } from "../support/code.js";
import { createFolder, createRepository, CSGREP } from "../support/repository.js";

const BAD = classWith(ERROR);

test("an error is shown in a code frame on standard output, with a summary on standard error", () => {
  const { status, stdout, stderr } = createFolder({ "src/A.cs": BAD, "B.cs": classWith("", "B") }).csgrep();
  assert.is(status, 1);
  assert.match(stdout, "src/A.cs:4:9: error CSG0301");
  assert.match(stdout, ERROR);
  assert.is(stderr, "1 error in 1 of 2 files. 1 unsafe fix (--fix --unsafe-fixes) available.\n");
});

test("a warning fails only when --fail-on, --error or the configuration says so", () => {
  const folder = createFolder({ "A.cs": classWith(WARNING) });
  const options = [[], ["--fail-on", "warning"], ["--error"], ["--fail-on=never"]];
  assert.equal(
    options.map((args) => folder.csgrep(...args).status),
    [0, 1, 1, 0],
  );
  assert.is(folder.write(".csgreprc", "failOn: warning").csgrep().status, 1);
});

test("lines and columns are the same in every encoding and with every line end", () => {
  const text = classWith(`/* é😀 */ ${ERROR}`);
  const folder = createFolder({
    "a.cs": `\ufeff${text}`,
    "b.CS": `${text.replaceAll("\n", "\r\n")}\x1a`,
    "c.cs": text.replaceAll("\n", "\r"),
    "d.cs": Buffer.from(`\ufeff${text}`, "utf16le"),
    "e.cs": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "f.cs": Buffer.from(text.replace("😀", "ab"), "latin1"),
  });
  assert.equal(
    folder.findings(),
    ["a.cs", "b.CS", "c.cs", "d.cs", "e.cs", "f.cs"].map((path) => `${path}:4:19 CSG0301`),
  );
});

test("a finding under several #if variants is reported once, and dead code not at all", () => {
  const code = `${ERROR}\n#if A\n${ERROR}\n#else\n${ERROR}\n#endif\n#if false\n${ERROR}\n#endif`;
  assert.equal(createFolder({ "A.cs": classWith(code) }).findings(), [
    "A.cs:4:9 CSG0301",
    "A.cs:6:1 CSG0301",
    "A.cs:8:1 CSG0301",
  ]);
});

test("a file that does not parse is named, still analysed, and fails only under --strict", () => {
  const folder = createFolder({ "A.cs": `${classWith(WARNING)}class B { void M() { int x = ; } }\n` });
  const { status, stderr } = folder.csgrep();
  assert.is(status, 0);
  assert.match(stderr, "warning: A.cs:7: Only partly analysed, because of a syntax error.");
  assert.equal(folder.findings(), ["A.cs:4:13 CA1862"]);
  assert.is(folder.csgrep("--strict").status, 2);
});

test("a syntax error is named even where no rule has anything to look at", () => {
  for (const code of ["int x = ;", "int x = 1 int y;", "if (x { }"]) {
    const { errors } = JSON.parse(createFolder({ "A.cs": `class A { void M() { ${code} } }` }).csgrep("--json").stdout);
    assert.equal(
      errors.map(({ type, path }) => `${type} ${path}`),
      ["PartialParsing A.cs"],
      code,
    );
  }
});

test("ignored files, build output and generated code are skipped, and tests are not", () => {
  const files = {
    ".gitignore": "local/",
    ".csgrepignore": "vendor/",
    "App/App.csproj": '<Project Sdk="Microsoft.NET.Sdk" />',
    ...Object.fromEntries(
      ["local/A", "vendor/A", "App/obj/A", "App/A.g", "App/A", "bin/A", "tests/A"].map((name) => [`${name}.cs`, BAD]),
    ),
  };
  for (const folder of [createRepository(files), createFolder(files)]) {
    const scanned = (...args) => JSON.parse(folder.csgrep("--json", ...args).stdout).paths.scanned;
    assert.equal(scanned(), ["App/A.cs", "bin/A.cs", "tests/A.cs"]);
    assert.equal(scanned("--no-git-ignore", "--exclude", "tests", "--exclude", "bin"), ["App/A.cs", "local/A.cs"]);
    assert.equal(scanned("--include", "App/**"), ["App/A.cs"]);
    assert.equal(scanned("local/A.cs"), ["local/A.cs"]);
  }
});

test("one file is checked with the declarations of the others, and paths start from the current folder", () => {
  const files = {
    "a/Oops.cs": "class Oops : System.Exception { }",
    "b/A.cs": classWith("new Oops();"),
    "b/B.cs": classWith(ERROR, "B"),
  };
  const repository = createRepository(files);
  assert.equal(repository.findings("b/A.cs"), ["b/A.cs:4:9 CSG0301"]);
  assert.equal(repository.at(repository.path("b")).findings(), ["A.cs:4:9 CSG0301", "B.cs:4:9 CSG0301"]);
  assert.equal(repository.at(repository.path("a")).findings("../b/B.cs"), ["../b/B.cs:4:9 CSG0301"]);
  assert.equal(repository.findings("b\\A.cs"), ["b/A.cs:4:9 CSG0301"]);
});

test("paths in several repositories give one sorted report", () => {
  const folder = createFolder({ "two/A.cs": BAD, "one/A.cs": BAD });
  for (const name of ["one", "two"]) folder.git("init", "--quiet", name);
  assert.equal(folder.findings("two", "one"), ["one/A.cs:4:9 CSG0301", "two/A.cs:4:9 CSG0301"]);
});

test("--staged reads content and declarations from the index", () => {
  const repository = createRepository();
  repository.commit({ "Old.cs": classWith(ERROR, "Old") });
  repository.stage({ "A.cs": classWith("new Oops();"), "Oops.cs": "class Oops : System.Exception { }" });
  repository.write({ "A.cs": classWith(""), "Oops.cs": "class Oops { }" });
  assert.equal(repository.findings("--staged"), ["A.cs:4:9 CSG0301"]);
});

test("--rule, --exclude-rule and --severity choose the rules", () => {
  const folder = createFolder({ "A.cs": classWith(`${ERROR}\n${WARNING}`) });
  assert.equal(folder.findings("--rule", "case-insensitive-comparison"), ["A.cs:5:5 CA1862"]);
  assert.equal(folder.findings("--exclude-rule", "CA1862"), ["A.cs:4:9 CSG0301"]);
  assert.equal(folder.findings("--severity", "WARNING"), ["A.cs:5:5 CA1862"]);
});

test("-o writes the findings to a file, and Semgrep's idle options are accepted", () => {
  const folder = createFolder({ "A.cs": BAD });
  const idle = ["--metrics=off", "--disable-version-check", "--skip-unknown-extensions"];
  const { status, output } = folder.csgrep("scan", "--sarif", "-o", "out/report.sarif", "-q", ...idle);
  assert.equal({ status, output }, { status: 1, output: "" });
  assert.is(JSON.parse(folder.read("out/report.sarif")).runs[0].results[0].ruleId, "CSG0301");
});

test("--time names the phases, and the slowest rules and files", () => {
  assert.match(
    createFolder({ "A.cs": BAD }).csgrep("--time").stderr,
    /Phases[^]*analyse[^]*Slowest rules[^]*Slowest files\n.* A\.cs/,
  );
});

test("bad arguments get a plain message and status 2", () => {
  const folder = createFolder({ "A.cs": BAD });
  symlinkSync("loop", folder.path("loop"));
  const cases = {
    "--frobnicate": "Unknown option '--frobnicate'. Run \"csgrep scan --help\" for the options.",
    "--format=xml": "--format takes text, concise, json, sarif, junit, github, gitlab, msbuild; not 'xml'.",
    "-j0": "--jobs takes a number of at least 1; not '0'.",
    "--unsafe-fixes": "--unsafe-fixes needs --fix, or --dryrun to see the changes first.",
    "--staged": `Checking staged files needs a git repository, and ${folder.root} is not in one.`,
    missing: "Cannot check 'missing': there is no such file or folder.",
    loop: "Cannot check 'loop': its symbolic links form a loop.",
  };
  for (const [argument, message] of Object.entries(cases)) {
    const { status, output } = folder.csgrep(argument);
    assert.equal({ status, output }, { status: 2, output: `csgrep: ${message}\n` });
  }
});

test("a link that leads back up is not followed", () => {
  const folder = createFolder({ "a/A.cs": BAD });
  symlinkSync("..", folder.path("a/up"));
  assert.equal(folder.findings(), ["a/A.cs:4:9 CSG0301"]);
});

test("a folder with no C# says so, and passes", () => {
  const { status, output } = createFolder({ "notes.txt": "" }).csgrep();
  assert.is(status, 0);
  assert.match(output, /^No C# files to check\./);
});

test("without git on the PATH a scan works, and the hook names the cause and the way around", () => {
  const repository = createRepository().stage({ "A.cs": BAD });
  const env = { PATH: repository.root };
  assert.is(repository.csgrepWith({ env }).status, 1);
  const { status, stderr } = repository.csgrepWith({ env }, "hook");
  assert.is(status, 2);
  assert.match(stderr, /^csgrep: git was not found\.[^]*--no-verify\n$/);
});

test("a closed pipe ends quietly, with the verdict's status", () => {
  const folder = createFolder({ "A.cs": classWith(`${ERROR}\n`.repeat(2000)) });
  const { output } = folder.run("sh", [
    "-c",
    '{ "$0" "$1" -q; echo "status $?" >&2; } | head -n 1',
    process.execPath,
    CSGREP,
  ]);
  assert.is(output, "A.cs:4:9: error CSG0301 exception-not-thrown\nstatus 1\n");
});

test("rules lists the rules, explains one, and suggests the nearest name", () => {
  const folder = createFolder();
  const { id, name, category, severity, fix } = JSON.parse(folder.csgrep("rules", "--json").stdout).find(
    (rule) => rule.id === "CSG0301",
  );
  assert.equal([id, name, category, severity, fix], ["CSG0301", "exception-not-thrown", "usage", "error", "unsafe"]);
  assert.match(
    folder.csgrep("rules", "too-many-parameters").stdout,
    /^EXP0900[^]*Why it matters[^]*Bad[^]*Good[^]*`max`[^]*suppress/,
  );
  const { status, stderr } = folder.csgrep("rules", "exception-not-throw");
  assert.is(status, 2);
  assert.match(stderr, "exception-not-thrown");
});

test("--help and --version print and pass", () => {
  const folder = createFolder();
  assert.match(folder.csgrep("--version").stdout, /^\d+\.\d+\.\d+\n$/);
  for (const command of ["scan", "hook", "init", "rules", "test", "watch", "daemon", "doctor", "lsp"]) {
    const { status, stdout } = folder.csgrep(command, "--help");
    assert.is(status, 0);
    assert.match(stdout, /^Usage: csgrep /);
    assert.match(folder.csgrep("--help").stdout, command);
  }
});

test.run();
