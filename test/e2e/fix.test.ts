import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Source } from "../../src/source/source.js";
import { writeSources } from "../../src/workspace/write-sources.js";
import { classWith, ERROR, FIXED_WARNING, ruleFile, WARNING } from "../support/code.js";
import { createFolder, createRepository, temporaryFolder } from "../support/repository.js";

test("--fix applies the safe fixes and reports the rest; --unsafe-fixes applies those too", () => {
  const folder = createFolder({ "A.cs": classWith(`${WARNING}\n${ERROR}`) });
  const safe = folder.csgrep("--fix");
  assert.is(folder.read("A.cs"), classWith(`${FIXED_WARNING}\n${ERROR}`));
  assert.is(safe.status, 1);
  assert.is(
    safe.stderr,
    "Fixed 1 finding in 1 file.\n1 error in 1 file. 1 unsafe fix (--fix --unsafe-fixes) available.\n",
  );
  assert.is(folder.csgrep("--fix", "--unsafe-fixes").status, 0);
  assert.is(folder.read("A.cs"), classWith(`${FIXED_WARNING}\nthrow ${ERROR}`));
  assert.match(folder.csgrep("--fix", "--unsafe-fixes").stderr, "Nothing was fixed.");
});

test("--dryrun writes nothing, and prints a diff that git applies", () => {
  const asSaved = (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const repository = createRepository({ "my src/A.cs": asSaved(classWith(WARNING)) });
  const { stdout } = repository.csgrep("--dryrun");
  assert.is(repository.read("my src/A.cs"), asSaved(classWith(WARNING)));
  assert.is(repository.run("git", ["apply"], { input: stdout }).status, 0);
  assert.is(repository.read("my src/A.cs"), asSaved(classWith(FIXED_WARNING)));
});

test("encoding, mark, mixed line ends and mode are kept", () => {
  const mixed = (code) => `// café\r\n${classWith(code)}// end\r\x1a`;
  const encodings = {
    "a.cs": (text) => Buffer.from(`\ufeff${text}`),
    "b.cs": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "c.cs": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "d.cs": (text) => Buffer.from(text, "latin1"),
  };
  const folder = createFolder();
  for (const [path, encode] of Object.entries(encodings))
    chmodSync(folder.write(path, encode(mixed(WARNING))).path(path), 0o751);
  folder.csgrep("--fix");
  for (const [path, encode] of Object.entries(encodings)) {
    assert.equal(readFileSync(folder.path(path)), encode(mixed(FIXED_WARNING)), path);
    assert.is(statSync(folder.path(path)).mode & 0o777, 0o751);
  }
  assert.equal(readdirSync(folder.root).sort(), Object.keys(encodings));
});

test("overlapping fixes wait a round, until nothing changes", () => {
  const folder = createFolder({
    "A.cs": classWith("Old(Old(1), Old(2));"),
    "r.yaml": ruleFile("r", { pattern: "Old($...A)", fix: "New($...A)" }),
  });
  folder.csgrep("--config", "r.yaml", "--fix");
  assert.is(folder.read("A.cs"), classWith("New(New(1), New(2));"));
});

test("a fix that never settles is applied once", () => {
  const folder = createFolder({ "A.cs": classWith("Get(1);") });
  folder.csgrep("-e", "Get($A)", "--replacement", "Wrap(Get($A))", "--fix");
  assert.is(folder.read("A.cs"), classWith("Wrap(Get(1));"));
});

test("a fix that breaks the syntax is dropped by name, and the others apply", () => {
  const folder = createFolder({
    "A.cs": classWith(`Old(1);\n${WARNING}`),
    "r.yaml": ruleFile("broken", { pattern: "Old($A)", fix: "New($A" }),
  });
  const { stderr } = folder.csgrep("-c", "r.yaml", "-c", "recommended", "--fix");
  assert.match(stderr, "A.cs:4: The fix of broken was dropped: the result would not parse.");
  assert.is(folder.read("A.cs"), classWith(`Old(1);\n${FIXED_WARNING}`));
});

test("a fix that spans files applies whole or not at all, and only to the files that were asked for", () => {
  const files = {
    "A.cs": "class A\n{\n    public int Sum(int a, int b, int c, int d, int e, int f) => a + f;\n}\n",
    "B.cs": "class B\n{\n    int Use(A a) => a.Sum(1, 2, 3, 4, 5, 6);\n}\n",
  };
  const repository = createRepository(files);
  assert.match(
    repository.csgrep("--fix", "--unsafe-fixes", "A.cs").stderr,
    "it would change B.cs, which is not among the files to fix",
  );
  assert.equal({ "A.cs": repository.read("A.cs"), "B.cs": repository.read("B.cs") }, files);
  repository.csgrep("--fix", "--unsafe-fixes");
  assert.match(repository.read("A.cs"), "Sum(SumParameters ");
  assert.match(repository.read("B.cs"), "SumParameters(1, 2, 3, 4, 5, 6))");
});

test("--fix --staged leaves a partly staged file alone, says so, and never writes the index", () => {
  const repository = createRepository().stage({ "A.cs": classWith(WARNING), "B.cs": classWith(WARNING, "B") });
  repository.write({ "B.cs": `${classWith(WARNING, "B")}// more\n`, "C.cs": classWith(WARNING, "C") });
  const index = repository.git("ls-files", "--stage");
  const { stderr } = repository.csgrep("--fix", "--staged");
  assert.match(stderr, "B.cs is partly staged, so it was left alone.");
  assert.equal(
    ["A.cs", "B.cs", "C.cs"].map((path) => repository.read(path).includes(FIXED_WARNING)),
    [true, false, false],
  );
  assert.is(repository.git("ls-files", "--stage"), index);
});

test("nothing is written if one of the files changed since it was read", () => {
  const folder = createFolder({ "A.cs": "a", "B.cs": "b, edited" });
  const rewrites = ["A", "B"].map((name) => ({
    before: Source.fromText(`${name}.cs`, name.toLowerCase()),
    after: Source.fromText(`${name}.cs`, "fixed"),
  }));
  assert.throws(() => writeSources(folder.root, rewrites), /B\.cs cannot be written: it changed after it was checked/);
  assert.equal(
    readdirSync(folder.root)
      .sort()
      .map((path) => folder.read(path)),
    ["a", "b, edited"],
  );
});

for (const step of ["fsyncSync", "renameSync"]) {
  test(`a kill at the second ${step} leaves each file wholly old or wholly new, and a second run finishes`, () => {
    const names = ["A", "B", "C"];
    const folder = createFolder(Object.fromEntries(names.map((name) => [`${name}.cs`, classWith(WARNING, name)])));
    const killer = folder.at(temporaryFolder()).write(
      "kill.cjs",
      `const fs = require("fs"), real = fs.${step}; let calls = 0;
      fs.${step} = (...args) => (++calls === 2 && process.kill(process.pid, "SIGKILL"), real(...args));`,
    );
    const env = { NODE_OPTIONS: `--require ${killer.path("kill.cjs")}` };
    assert.is(folder.csgrepWith({ env }, "--fix", "--no-cache").status, null);
    const states = () =>
      names.map((name) =>
        [WARNING, FIXED_WARNING].findIndex((code) => folder.read(`${name}.cs`) === classWith(code, name)),
      );
    assert.equal(states(), step === "renameSync" ? [1, 0, 0] : [0, 0, 0]);
    folder.csgrep("--fix");
    assert.equal(states(), [1, 1, 1]);
    assert.equal(readdirSync(folder.root).sort(), ["A.cs", "B.cs", "C.cs"]);
  });
}

test.run();
