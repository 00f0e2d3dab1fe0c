import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { BAD, BUG, classWith, GOOD } from "../support/commits.js";
import { createFolder, createRepository, temporaryFolder } from "../support/repository.js";

const OTHER_BUG = 'new FormatException("y");';

/** On branch `feature`, which moves an old bug and adds one, while `main` has since mended the old one. */
function pullRequest() {
  const repository = createRepository();
  repository.commit({ "src/A.cs": BAD, "src/Old.cs": classWith("Old", BUG) });
  repository.git("switch", "--create", "feature");
  repository.git("mv", "src/A.cs", "src/Renamed.cs");
  repository.commit({ "src/Renamed.cs": classWith("A", "Run();", BUG), "lib/B.cs": classWith("B", OTHER_BUG) });
  repository.git("switch", "main");
  repository.commit({ "src/A.cs": GOOD, "src/Old.cs": classWith("Old") });
  repository.git("switch", "feature");
  return repository;
}

function shallowCloneOf(origin, ...args) {
  const clone = origin.at(join(temporaryFolder(), "clone"));
  origin.git("clone", "--depth=1", ...args, pathToFileURL(origin.root).href, clone.root);
  return clone;
}

test("only what is new since the merge base is reported, and it fails the run", () => {
  const repository = pullRequest();
  assert.equal(repository.findings("scan", "--baseline-commit", "main"), ["lib/B.cs:6:9 CSG0301"]);
  assert.is(repository.csgrep("scan", "--baseline-commit", "main").status, 1);
  assert.is(repository.csgrep("scan", "--baseline-commit", "HEAD").status, 0);
});

test("uncommitted and untracked changes count, and the checkout is left alone", () => {
  const repository = pullRequest().write({ "src/Old.cs": classWith("Old", BUG, BUG), "C.cs": classWith("C", BUG) });
  const state = () => [repository.git("status", "--porcelain"), repository.git("reflog", "--all")];
  const before = state();
  assert.equal(repository.findings("scan", "--baseline-commit", "HEAD"), [
    "C.cs:6:9 CSG0301",
    "src/Old.cs:7:9 CSG0301",
  ]);
  assert.equal(state(), before);
});

test("a path narrows the report, and a file that came from outside it is still old", () => {
  const repository = pullRequest();
  repository.git("mv", "src/Old.cs", "lib/Old.cs");
  assert.equal(repository.findings("scan", "--baseline-commit", "main", "src"), []);
  assert.equal(repository.at(repository.path("lib")).findings("scan", "--baseline-commit", "main"), [
    "B.cs:6:9 CSG0301",
  ]);
});

test("a checkout with CRLF line endings has nothing new", () => {
  const origin = pullRequest();
  const clone = origin.at(join(temporaryFolder(), "clone"));
  origin.git("clone", "--config", "core.autocrlf=true", origin.root, clone.root);
  assert.match(clone.read("lib/B.cs"), "\r\n");
  assert.equal(clone.findings("scan", "--baseline-commit", "origin/main"), ["lib/B.cs:6:9 CSG0301"]);
});

test("a shallow clone that lacks the base says what to fetch", () => {
  const origin = pullRequest();
  for (const clone of [shallowCloneOf(origin), shallowCloneOf(origin, "--no-single-branch")]) {
    const { status, stdout, stderr } = clone.csgrep("scan", "--baseline-commit", "origin/main");
    assert.equal([status, stdout], [2, ""]);
    assert.match(stderr, /shallow[^]*git fetch/);
  }
});

test("a shallow clone that holds the base is enough", () => {
  const clone = shallowCloneOf(pullRequest());
  clone.git("fetch", "--deepen=1");
  assert.equal(clone.findings("scan", "--baseline-commit", "HEAD^"), ["lib/B.cs:6:9 CSG0301"]);
});

test("a revision that is unknown, or looks like an option, is an error that names it", () => {
  const repository = pullRequest();
  for (const revision of ["mian", "--output=x", "--all"]) {
    const { status, stderr } = repository.csgrep("scan", `--baseline-commit=${revision}`);
    assert.is(status, 2);
    assert.match(stderr, revision);
  }
  assert.is(repository.git("status", "--porcelain"), "");
});

test("outside a repository, a baseline is an error", () => {
  const { status, stderr } = createFolder({ "A.cs": BAD }).csgrep("scan", "--baseline-commit", "main");
  assert.is(status, 2);
  assert.match(stderr, "git repository");
});

test.run();
