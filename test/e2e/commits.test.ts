// Every way that git has to make a commit, against the installed hook.
import { readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  assertBlocked,
  assertCommits,
  BAD,
  BUG,
  classWith,
  GOOD,
  guardedRepository,
  init,
  tryCommit,
} from "../support/commits.js";
import { createRepository, temporaryFolder } from "../support/repository.js";

test("the first commit is blocked, with what, where, how to fix and how to suppress", () => {
  const repository = createRepository();
  init(repository);
  const { output } = assertBlocked(repository.stage({ "src/A.cs": BAD }), ["src/A.cs:6"]);
  for (const part of ["CSG0301", BUG, `throw ${BUG}`, "// csgrep-ignore: CSG0301 -- reason", "--no-verify"]) {
    assert.match(output, part);
  }
  assertCommits(repository.stage({ "src/A.cs": classWith("A", `${BUG} // csgrep-ignore: CSG0301 -- on purpose`) }));
});

test("commit -a checks what it is about to stage", () => {
  const repository = guardedRepository({ "A.cs": GOOD });
  assertBlocked(repository.write("A.cs", BAD), ["A.cs:6"], ["-a"]);
  assertCommits(repository.stage({ "A.cs": BAD }).write("A.cs", `${GOOD}// mended\n`), ["-a"]);
});

test("commit PATH checks that path and nothing else that is staged", () => {
  const repository = guardedRepository({ "A.cs": GOOD, "B.cs": classWith("B") });
  assertBlocked(repository.write("A.cs", BAD), ["A.cs:6"], ["A.cs"]);
  assertCommits(repository.stage({ "A.cs": BAD }).write("B.cs", classWith("B", "Run();")), ["B.cs"]);
});

test("a commit from a subfolder checks the whole index", () => {
  const repository = guardedRepository({ "one/A.cs": GOOD, "two/B.cs": classWith("B") });
  assertBlocked(repository.write("one/A.cs", BAD), ["one/A.cs:6"], ["-a"], { cwd: "two" });
});

test("--amend checks what the amendment adds", () => {
  const repository = guardedRepository({ "A.cs": BAD });
  assertBlocked(
    repository.stage({ "A.cs": classWith("A", BUG, 'new FormatException("y");') }),
    ["A.cs:7"],
    ["--amend"],
  );
  assertCommits(repository.stage({ "A.cs": classWith("A", BUG, "Run();") }), ["--amend"]);
});

test("a staged bug blocks though the working tree has mended it", () => {
  const repository = guardedRepository({ "A.cs": GOOD });
  assertBlocked(repository.stage({ "A.cs": BAD }).write("A.cs", GOOD), ["A.cs:6"]);
  assertBlocked(repository.remove("A.cs"), ["A.cs:6"]);
});

test("a bug that is not staged does not block", () => {
  const repository = guardedRepository();
  assertCommits(repository.stage({ "A.cs": GOOD }).write({ "A.cs": BAD, "B.cs": classWith("B", BUG) }));
});

test("types come from the index too", () => {
  const repository = guardedRepository({ "Oops.cs": "class Oops : System.Exception { }" });
  repository.write("Oops.cs", "class Oops { public Oops() { System.Console.Beep(); } }");
  assertBlocked(repository.stage({ "A.cs": classWith("A", "new Oops();") }), ["A.cs:6"]);
});

test("deleting a file commits, alone or beside an edit", () => {
  const repository = guardedRepository({ "A.cs": BAD, "B.cs": classWith("B", BUG), "C.cs": classWith("C") });
  repository.git("rm", "A.cs");
  assertCommits(repository);
  repository.git("rm", "B.cs");
  assertCommits(repository.stage({ "C.cs": classWith("C", "Run();") }));
});

test("a file added with -N is checked only once its content is staged", () => {
  const repository = guardedRepository();
  repository.write("A.cs", BAD).git("add", "-N", "A.cs");
  assertCommits(repository.stage({ "B.cs": classWith("B") }));
  assertBlocked(repository, ["A.cs:6"], ["-a"]);
});

test("a linked worktree is checked against its own index and HEAD", () => {
  const main = guardedRepository({ "A.cs": GOOD });
  const linked = main.at(join(temporaryFolder(), "linked"));
  main.git("worktree", "add", "-b", "side", linked.root);
  main.commit({ "A.cs": BAD });
  assertBlocked(linked.write("A.cs", BAD), ["A.cs:6"], ["-a"]);
  assertCommits(linked.stage({ "A.cs": classWith("A", "Run();") }));
});

test("a submodule is left to its own hook", () => {
  const library = createRepository();
  library.commit({ "A.cs": BAD });
  const outer = guardedRepository();
  outer.git("submodule", "add", library.root, "Library.cs");
  assertCommits(outer.stage({ "B.cs": classWith("B") }));
  const inner = outer.at(outer.path("Library.cs"));
  init(inner);
  assertBlocked(inner.stage({ "C.cs": classWith("C", BUG) }), ["C.cs:6"]);
});

test("a symbolic link is not read as C#, but a file that replaces one is", () => {
  const repository = guardedRepository({ "bad.txt": BAD });
  symlinkSync("bad.txt", repository.path("A.cs"));
  symlinkSync(BUG, repository.path("Dangling.cs"));
  repository.git("add", "--all");
  assert.not.match(assertCommits(repository).output, "warning");
  assertBlocked(repository.remove("A.cs").stage({ "A.cs": BAD }), ["A.cs:6"]);
});

test("with core.autocrlf, line endings make nothing new", () => {
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  const repository = guardedRepository({ "A.cs": crlf(BAD) });
  repository.git("config", "core.autocrlf", "true");
  repository.git("add", "--renormalize", ".");
  assertCommits(repository);
  assertBlocked(repository.stage({ "A.cs": crlf(classWith("A", BUG, 'new FormatException("y");')) }), ["A.cs:7"]);
});

test("odd paths are checked and shown as they are", () => {
  const paths = ["--help.cs", "-a.cs", ":x.cs", "LOUD.CS", "[id].cs", "a b/c d.cs", 'q"$(x)*.cs', "Ünï/名前.cs"];
  const repository = guardedRepository();
  for (const [index, path] of paths.entries()) {
    assertBlocked(repository.stage({ [path]: classWith(`C${index}`, BUG) }), [`${path}:6`]);
    repository.commit();
  }
  assertCommits(repository.stage(Object.fromEntries(paths.map((path) => [path, `\n${repository.read(path)}`]))));
});

test("control characters in a path or in code reach the terminal spelled out, and no path is run", () => {
  const repository = guardedRepository();
  repository.stage({ "\x1b[2J$(touch ran)\n.cs": classWith("A", `${BUG} // \x1b]0;title\x07`) });
  const { output } = assertBlocked(repository, ["\\u001b[2J$(touch ran)\\u000a.cs:6"]);
  assert.not.match(output, /(?!\n)\p{Cc}/u);
  assert.not(readdirSync(repository.root).includes("ran"));
});

test("a UTF-16 file is checked, though git takes it for binary", () => {
  assertBlocked(guardedRepository().stage({ "A.cs": Buffer.from(`\ufeff${BAD}`, "utf16le") }), ["A.cs:6"]);
});

test("a client that turns path patterns off is still checked", () => {
  const repository = guardedRepository().stage({ "src/A.cs": BAD });
  for (const name of ["GIT_LITERAL_PATHSPECS", "GIT_NOGLOB_PATHSPECS", "GIT_GLOB_PATHSPECS"]) {
    assertBlocked(repository, ["src/A.cs:6"], [], { env: { [name]: "1" } });
  }
});

test("a repository with SHA-256 ids is checked", () => {
  const repository = createRepository().remove(".git");
  repository.git("init", "--object-format=sha256");
  init(repository);
  repository.commit({ "A.cs": BAD });
  assertBlocked(repository.stage({ "A.cs": classWith("A", BUG, 'new FormatException("y");') }), ["A.cs:7"]);
});

test("a sparse checkout takes types from files that are not on disk", () => {
  const repository = guardedRepository({ "far/Oops.cs": "class Oops : System.Exception { }", "near/A.cs": GOOD });
  repository.git("sparse-checkout", "set", "--sparse-index", "near");
  assertBlocked(repository.stage({ "near/A.cs": classWith("A", "new Oops();") }), ["near/A.cs:6"]);
});

test("a file that does not parse is named, and does not block", () => {
  const { output } = assertCommits(guardedRepository().stage({ "A.cs": "class A { void F() { new Foo(; ) ]] } }" }));
  assert.match(output, /warning: A\.cs/);
});

test("a broken configuration stops the commit, with the cause and the way around", () => {
  const repository = guardedRepository().stage({ ".csgreprc": "failOm: error\n", "A.cs": GOOD });
  const { status, output } = tryCommit(repository);
  assert.is.not(status, 0);
  for (const part of [".csgreprc", "failOm", "--no-verify"]) assert.match(output, part);
});

test("the hook writes nothing to the working tree, the index or the rest of git's folder", () => {
  const repository = guardedRepository({ "A.cs": GOOD, "B.cs": classWith("B") });
  repository.stage({ "A.cs": BAD }).write({ "A.cs": GOOD, "B.cs": classWith("B"), "New.cs": BAD });
  const snapshot = () =>
    readdirSync(repository.root, { recursive: true })
      .filter((path) => statSync(repository.path(path)).isFile())
      .map((path) => [path, statSync(repository.path(path)).mtimeMs, readFileSync(repository.path(path), "hex")]);
  const before = snapshot();
  assert.is(repository.run("sh", [".git/hooks/pre-commit"]).status, 1);
  assert.equal(snapshot(), before);
});

test("--staged reports every finding in the staged content of staged files", () => {
  const repository = guardedRepository({ "A.cs": BAD, "B.cs": classWith("B", BUG) });
  repository.stage({ "A.cs": `\n${BAD}` }).write({ "A.cs": GOOD, "C.cs": classWith("C", BUG) });
  assert.equal(repository.findings("scan", "--staged"), ["A.cs:7:9 CSG0301"]);
});

test.run();
