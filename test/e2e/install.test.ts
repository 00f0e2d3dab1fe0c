// `csgrep init` in repositories that already have hooks of many kinds.
import { chmodSync, existsSync, mkdirSync, readdirSync, readlinkSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { hookStatus } from "../../src/git/install/hook-status.js";
import { assertBlocked, assertCommits, BAD, GOOD, guardedRepository, init, tryCommit } from "../support/commits.js";
import { createFolder, createRepository, PACKAGE_ROOT, temporaryFolder } from "../support/repository.js";

const HOOK = ".git/hooks/pre-commit";
const EARLIER = "#!/bin/sh\necho earlier hook ran\n";
const PACKAGE = { "package.json": "{}\n" };

// `hookStatus` runs git in this process, which must not read the user's configuration either.
process.env = createFolder().env;

function withHook(repository, path, text) {
  chmodSync(repository.write(path, text).path(path), 0o755);
  return repository;
}

/** Blocks a bad commit, then lets a good one through and gives its output. */
function assertGuards(repository) {
  assert.ok(hookStatus(repository.root).willRun, hookStatus(repository.root).explanation);
  assertBlocked(repository.stage({ "A.cs": BAD }), ["A.cs:6"]);
  return assertCommits(repository.stage({ "A.cs": GOOD })).output;
}

function assertUndone(repository) {
  assert.is(repository.csgrep("init", "--uninstall").status, 0);
  assert.not(hookStatus(repository.root).willRun);
  return assertCommits(repository.stage({ "Unchecked.cs": BAD })).output;
}

function assertKeeps(repository, path) {
  const before = repository.read(path);
  init(repository);
  init(repository);
  assert.equal(assertGuards(repository).match(/earlier hook ran/g), ["earlier hook ran"]);
  assert.match(assertUndone(repository), "earlier hook ran");
  assert.is(repository.read(path), before);
}

test("a plain repository gets a plain hook and a configuration, from any of its folders", () => {
  const repository = createRepository({ "src/keep": "" }, `it's a "repo" $HOME`);
  const before = readdirSync(repository.path(".git/hooks"));
  assert.match(init(repository, { cwd: "src" }).stdout, "../.git/hooks/pre-commit");
  assert.is(repository.git("status", "--porcelain"), "?? .csgreprc\n?? src/");
  assertGuards(repository);
  assertUndone(repository);
  assert.equal(readdirSync(repository.path(".git/hooks")), before);
  assert.match(repository.csgrep("init", "--uninstall").stdout, "not installed");
});

test("running init twice changes nothing, and an existing configuration is kept", () => {
  const repository = createRepository({ ".csgreprc.json": "{}" });
  init(repository);
  const hook = repository.read(HOOK);
  assert.match(init(repository).stdout, `The pre-commit hook in ${HOOK} is installed, and up to date.`);
  assert.is(repository.read(HOOK), hook);
  assert.not(existsSync(repository.path(".csgreprc")));
});

for (const [kind, text] of Object.entries({
  "ends in exit 0": `${EARLIER}exit 0\n`,
  "ends in exec": "#!/usr/bin/env bash\nset -euo pipefail\nexec echo earlier hook ran é",
  "has no #! line": "echo earlier hook ran\n",
  "is not a shell script": '#!/usr/bin/env node\nconsole.log("earlier hook ran");\n',
})) {
  test(`an existing hook that ${kind} keeps working, and comes back as it was`, () => {
    assertKeeps(withHook(createRepository(), HOOK, text), HOOK);
  });
}

test("an existing hook can still block a commit", () => {
  for (const text of ["#!/bin/sh\nfalse\n", "#!/usr/bin/env node\nprocess.exit(3);\n"]) {
    const repository = withHook(createRepository(), HOOK, text);
    init(repository);
    assertBlocked(repository.stage({ "A.cs": GOOD }), []);
  }
});

test("a linked hook keeps its name, its neighbours and its target", () => {
  const dispatcher = '#!/bin/sh\nsh "$(dirname "$0")/$(basename "$0").d/task"\n';
  const repository = withHook(createRepository({ [`${HOOK}.d/task`]: EARLIER }), "tools/dispatch", dispatcher);
  symlinkSync("../../tools/dispatch", repository.path(HOOK));
  init(repository);
  assert.is(repository.read("tools/dispatch"), dispatcher);
  assert.match(assertGuards(repository), "earlier hook ran");
  assertUndone(repository);
  assert.is(readlinkSync(repository.path(HOOK)), "../../tools/dispatch");
  assert.not(readdirSync(repository.path(".git")).some((name) => name.includes("csgrep")));
});

test("a hook that was turned off stays off", () => {
  const repository = createRepository({ [HOOK]: EARLIER });
  init(repository);
  assert.not.match(assertGuards(repository), "earlier hook ran");
  assert.not.match(assertUndone(repository), "earlier hook ran");
  assert.is(repository.read(HOOK), EARLIER);
});

test("lines added to the hook after init outlive the uninstall", () => {
  const repository = guardedRepository();
  repository.write(HOOK, `${repository.read(HOOK)}echo earlier hook ran\n`);
  assertUndone(repository);
  assert.is(repository.read(HOOK), EARLIER);
});

test("core.hooksPath is respected, even beside a package.json", () => {
  const repository = withHook(createRepository(PACKAGE), "git hooks/pre-commit", EARLIER);
  repository.git("config", "core.hooksPath", "git hooks");
  assertKeeps(repository, "git hooks/pre-commit");
  assert.is(repository.git("config", "core.hooksPath"), "git hooks");
});

test("a global core.hooksPath checks only the repositories that asked", () => {
  const first = createRepository();
  first.git("config", "--global", "core.hooksPath", "~/hooks");
  const home = withHook(first.at(first.env.HOME), "hooks/pre-commit", EARLIER);
  const [second, bystander] = [createRepository(), createRepository()].map(({ root }) => first.at(root));
  for (const repository of [first, second]) init(repository);
  assertBlocked(first.stage({ "A.cs": BAD }), ["A.cs:6"]);
  assert.match(assertCommits(bystander.stage({ "A.cs": BAD })).output, "earlier hook ran");
  first.csgrep("init", "--uninstall");
  assertCommits(first);
  assertBlocked(second.stage({ "A.cs": BAD }), ["A.cs:6"]);
  second.csgrep("init", "--uninstall");
  assert.is(home.read("hooks/pre-commit"), EARLIER);
});

test("init in a linked worktree guards the main one too", () => {
  const main = createRepository();
  main.commit();
  const linked = main.at(join(temporaryFolder(), "linked"));
  main.git("worktree", "add", linked.root);
  init(linked);
  assertGuards(linked);
  assertGuards(main);
});

test("a root package.json means husky, with nothing of this machine in what is committed", () => {
  const repository = createRepository(PACKAGE);
  init(repository);
  assert.is(repository.git("config", "core.hooksPath"), ".husky/_");
  assert.is(repository.git("status", "--porcelain", "-uall"), "?? .csgreprc\n?? .husky/pre-commit\n?? package.json");
  for (const path of [PACKAGE_ROOT, process.execPath, "npx"])
    assert.not.match(repository.read(".husky/pre-commit"), path);
  assertGuards(repository);
  assertUndone(repository);
  assert.equal(
    [repository.tryGit("config", "core.hooksPath").stdout, existsSync(repository.path(".husky"))],
    ["", false],
  );
});

test("an existing husky hook keeps working", () => {
  assertKeeps(createRepository({ ...PACKAGE, ".husky/pre-commit": "echo earlier hook ran\n" }), ".husky/pre-commit");
});

test("husky in a subfolder is used where it is", () => {
  const repository = createRepository({ "web/.husky/pre-commit": "echo earlier hook ran\n" });
  repository.git("config", "core.hooksPath", "web/.husky/_");
  assertKeeps(repository, "web/.husky/pre-commit");
});

test("husky 8 and Husky.Net keep their own scripts, and csgrep runs once", () => {
  const restart = 'if [ -z "$started" ]; then started=1 sh -e "$0"; exit; fi\n';
  const repository = createRepository({ ...PACKAGE, ".husky/_/husky.sh": restart });
  withHook(repository, ".husky/pre-commit", '#!/bin/sh\n. "$(dirname "$0")/_/husky.sh"\necho earlier hook ran\n');
  repository.git("config", "core.hooksPath", ".husky");
  init(repository.write(".csgreprc", "failOn: never\n"));
  assert.equal(tryCommit(repository.stage({ "B.cs": BAD })).output.match(/B\.cs:6|earlier hook/g), [
    "B.cs:6",
    "earlier hook",
  ]);
  assert.is(repository.read(".husky/_/husky.sh"), restart);
});

test("husky is not turned on where that would turn other hooks off", () => {
  const repository = withHook(createRepository(PACKAGE), ".git/hooks/post-commit", EARLIER);
  assert.match(init(repository).stdout, /husky is not used.*post-commit/);
  assert.match(assertGuards(repository), "earlier hook ran");
});

test("a worktree that lacks husky's scripts is told so, and init restores them", () => {
  const main = guardedRepository(PACKAGE);
  const linked = main.at(join(temporaryFolder(), "linked"));
  main.git("worktree", "add", linked.root);
  assert.match(hookStatus(linked.root).explanation, "husky's scripts are missing");
  init(linked);
  assertGuards(linked);
});

test("the status says why a hook will not run", () => {
  const repository = createRepository();
  const why = () => hookStatus(repository.root).explanation;
  assert.match(why(), "No pre-commit hook is installed");
  init(repository);
  chmodSync(repository.path(HOOK), 0o644);
  assert.match(why(), "not executable");
  init(repository);
  assert.match(why(), "runs csgrep");
  repository.git("config", "core.hooksPath", "elsewhere");
  assert.match(why(), "core.hooksPath sends git to elsewhere");
  withHook(repository, "elsewhere/pre-commit", "#!/bin/sh\nlefthook run pre-commit\n");
  assert.match(why(), "does not call csgrep");
  repository.write("lefthook.yml", "pre-commit:\n  jobs:\n    - run: csgrep hook\n");
  assert.is(why(), "lefthook.yml runs csgrep.");
});

test("init refuses, and changes nothing, where it cannot do its job", () => {
  const refuses = (repository, cause) => {
    const { status, stderr } = repository.csgrep("init");
    assert.is(status, 2);
    assert.match(stderr, cause);
    assert.not.match(stderr, /^\s+at /m);
    assert.not(existsSync(repository.path(".csgreprc")));
  };
  refuses(createFolder(), "not a git repository");
  refuses(withHook(createRepository(), HOOK, "# >>> csgrep hook, format 1\n"), "only a part");
  refuses(withHook(createRepository(), HOOK, "# >>> csgrep hook, format 2\n# <<< csgrep hook <<<\n"), "newer csgrep");
  const disabled = createRepository();
  disabled.git("config", "core.hooksPath", "/dev/null");
  refuses(disabled, "core.hooksPath");
  const blocked = createRepository();
  mkdirSync(blocked.path(HOOK));
  refuses(blocked, "Could not change the hook");
});

test.run();
