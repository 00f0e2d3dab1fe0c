// How the installed shell script finds csgrep and Node.js, and when it starts neither.
import { chmodSync, cpSync, existsSync, mkdirSync, renameSync, symlinkSync, truncateSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { assertBlocked, assertCommits, BAD, GOOD, guardedRepository } from "../support/commits.js";
import { createFolder, createRepository, CSGREP, PACKAGE_ROOT, temporaryFolder } from "../support/repository.js";

const SCRIPT = ".git/csgrep-hook.sh";
const WEB_RULE = `rules:
  - id: debug-on
    languages: [generic]
    paths: { include: [web.config] }
    pattern: debug="true"
    message: Debugging is on.
    severity: ERROR
`;

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** A PATH as a graphical client has it: git and the standard tools, but no Node.js and no csgrep. */
function shortPath() {
  const tools = createFolder();
  for (const name of ["git", "sh", "grep", "dirname", "basename"]) {
    link(tools.run("sh", ["-c", `command -v ${name}`]).stdout.trim(), tools.path(name));
  }
  return { env: { PATH: tools.root } };
}

function setInScript(repository, name, path) {
  repository.write(
    SCRIPT,
    repository.read(SCRIPT).replace(new RegExp(`^installed_${name}=.*`, "m"), `installed_${name}=${path}`),
  );
}

/** Puts a program that leaves a mark, then fails, in the place of Node.js. */
function withTellTaleNode(repository) {
  const tools = createFolder({ node: '#!/bin/sh\n: >"$0.ran"\nexit 70\n' });
  chmodSync(tools.path("node"), 0o755);
  setInScript(repository, "node", tools.path("node"));
  return () => existsSync(tools.path("node.ran"));
}

/** A teammate's clone of a repository with husky, after husky's own set-up and without `csgrep init`. */
function teammatesClone() {
  const origin = guardedRepository({ "package.json": "{}" });
  const clone = origin.at(join(temporaryFolder(), "clone"));
  origin.git("clone", origin.root, clone.root);
  clone.run(process.execPath, [join(PACKAGE_ROOT, "node_modules/husky/bin.js")]);
  return clone;
}

test("a short PATH is enough, plainly and through husky", () => {
  for (const files of [{}, { "package.json": "{}" }]) {
    assertBlocked(guardedRepository(files).stage({ "A.cs": BAD }), ["A.cs:6"], [], shortPath());
  }
});

test("csgrep may live at any path, and when it is gone the commit stops and says how to go on", () => {
  const home = join(temporaryFolder(), `it's "odd" $& \`here\` é`);
  for (const name of ["dist", "hooks", "package.json"])
    cpSync(join(PACKAGE_ROOT, name), join(home, name), { recursive: true });
  const repository = createRepository().stage({ "A.cs": BAD });
  repository.run(process.execPath, [join(home, "dist/csgrep.cjs"), "init"]);
  assertBlocked(repository, ["A.cs:6"], [], shortPath());
  renameSync(home, `${home} moved`);
  const { output } = assertBlocked(repository, [], [], shortPath());
  for (const part of [`not found at ${home}`, "csgrep init", "--no-verify", SCRIPT]) assert.match(output, part);
  assertCommits(repository.remove(SCRIPT), [], shortPath());
});

test("after Node.js is upgraded, both are found where nvm puts them, passing over an old Node.js", () => {
  const repository = guardedRepository().stage({ "A.cs": BAD });
  for (const name of ["node", "csgrep"]) setInScript(repository, name, "/gone");
  const versions = repository.at(join(repository.env.HOME, ".nvm/versions/node"));
  chmodSync(versions.write("v16.0.0/bin/node", "#!/bin/sh\necho v16.0.0\n").path("v16.0.0/bin/node"), 0o755);
  link(process.execPath, versions.path("v22.0.0/bin/node"));
  link(CSGREP, versions.path("v22.0.0/bin/csgrep"));
  assertBlocked(repository, ["A.cs:6"], [], { env: { ...shortPath().env, NVM_DIR: "", VOLTA_HOME: "" } });
});

test("a crash stops the commit and says how to go on", () => {
  const repository = guardedRepository().stage({ "A.cs": GOOD });
  withTellTaleNode(repository);
  assert.match(assertBlocked(repository, []).output, /status 70[^]*--no-verify/);
});

test("a damaged installation stops the commit, and never calls it clean", () => {
  for (const damaged of ["c-sharp.wasm", "base-library.bin"]) {
    const home = temporaryFolder();
    for (const name of ["dist", "package.json"])
      cpSync(join(PACKAGE_ROOT, name), join(home, name), { recursive: true });
    truncateSync(join(home, "dist", damaged), 100);
    const repository = guardedRepository().stage({ "A.cs": BAD });
    setInScript(repository, "csgrep", join(home, "dist/csgrep.cjs"));
    assert.match(assertBlocked(repository, []).output, /stopped unchecked.*--no-verify/);
  }
});

test("a teammate who lacks csgrep can commit, and is told when C# goes unchecked", () => {
  const clone = teammatesClone();
  assert.not.match(assertCommits(clone.stage({ "notes.txt": "" }), [], shortPath()).output, "csgrep");
  assert.match(assertCommits(clone.stage({ "src/A.cs": BAD }), [], shortPath()).output, "not checked");
});

test("a teammate who has csgrep in the project or on the PATH is checked without running init", () => {
  const clone = teammatesClone().stage({ "A.cs": BAD });
  const { PATH } = shortPath().env;
  link(process.execPath, join(PATH, "node"));
  link(PACKAGE_ROOT, clone.path("node_modules/csgrep"));
  assertBlocked(clone, ["A.cs:6"], [], { env: { PATH } });
  link(CSGREP, join(PATH, "csgrep"));
  assertBlocked(clone.remove("node_modules"), ["A.cs:6"], [], { env: { PATH } });
});

test("a commit with no C# in it does not start Node.js", () => {
  const repository = guardedRepository({ "package.json": '{ "devDependencies": { "csgrep": "1" } }', "A.cs": GOOD });
  const hasRun = withTellTaleNode(repository);
  assertCommits(repository.stage({ "README.md": "Hello", "web.config": "" }).write("A.cs", BAD));
  assert.not(hasRun());
});

test("a team's rule for web.config runs with no C# staged, however the configuration is saved", () => {
  const configurations = [
    { ".csgreprc": "use: [recommended, team]" },
    { ".csgreprc": "# Ours\r\nuse:\r\n  - ./team\r\n" },
    { ".csgreprc": Buffer.from("\ufeffuse: [team]\r\n", "utf16le") },
    { ".csgreprc.json": '{"use":["team"]}' },
    { "csgrep.config.cjs": 'module.exports = { use: ["team"] };' },
    { "package.json": '{ "csgrep": { "use": ["team"] } }' },
  ];
  for (const files of configurations) {
    const repository = guardedRepository({ ...files, "team/web.yaml": WEB_RULE });
    assertBlocked(repository.stage({ "site/web.config": '<compilation debug="true" />\n' }), ["site/web.config:1"]);
  }
});

test.run();
