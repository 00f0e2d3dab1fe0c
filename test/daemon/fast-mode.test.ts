import { readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { daemonFilesFor } from "../../src/daemon/address.js";
import {
  Background,
  clean,
  committedRepository,
  endProcesses,
  faulty,
  placesOf,
  recordOf,
  startDaemon,
  statusOf,
} from "../support/daemon.js";
import { CSGREP, temporaryFolder } from "../support/repository.js";

test.after.each(endProcesses);

function answerOf({ status, stdout }) {
  const { stats, results } = JSON.parse(stdout);
  return { status, daemon: stats.daemon, places: placesOf(results) };
}

const hookAnswer = (repository, options = {}) => answerOf(repository.csgrepWith(options, "hook", "--json"));
const BLOCKED = { status: 1, places: ["B.cs:3:9 CSG0301"] };

async function withFaultStaged() {
  const repository = committedRepository({ "A.cs": faulty("A"), "B.cs": clean("B") });
  const daemon = await startDaemon(repository);
  return { repository: repository.stage({ "B.cs": faulty("B") }), ...daemon };
}

/** Puts a server of the test's own between clients and the daemon. */
async function standBetween(repository, onClient) {
  const address = join(temporaryFolder(), "s");
  const server = createServer((client) => onClient(client.on("error", () => undefined))).unref();
  await new Promise((resolve) => server.listen(address, resolve));
  rewriteRecord(repository, { address });
}

function rewriteRecord(repository, changes) {
  writeFileSync(daemonFilesFor(repository.root).record, JSON.stringify({ ...recordOf(repository), ...changes }));
}

async function hookInBackground(repository) {
  const hook = new Background(repository, "hook", "--json");
  return answerOf({ status: await hook.ended, stdout: hook.stdout });
}

test("hook and scan print the same through the daemon as alone", async () => {
  const { repository } = await withFaultStaged();
  repository.write("sub/C.cs", faulty("C"));
  assert.equal(hookAnswer(repository), { ...BLOCKED, daemon: true });
  const commands = [["hook"], ["scan"], ["scan", "--staged", "--sarif"], ["scan", "--baseline-commit", "HEAD", "sub"]];
  for (const args of commands) assert.equal(repository.csgrep(...args), repository.csgrep(...args, "--no-daemon"));
  const inFolder = answerOf(repository.csgrepWith({ cwd: "sub" }, "scan", "--json"));
  assert.equal(inFolder, { status: 1, daemon: true, places: ["C.cs:3:9 CSG0301"] });
  assert.is(answerOf(repository.csgrep("scan", "--json", "--no-cache")).daemon, false);
});

test("an edit counts though no event told of it, and size and time are as they were", async () => {
  const repository = committedRepository({ "A.cs": faulty("A").replace("new", "// ") });
  await startDaemon(repository, "--poll");
  const { atime, mtime } = statSync(repository.path("A.cs"));
  utimesSync(repository.write("A.cs", faulty("A")).path("A.cs"), atime, mtime);
  assert.equal(answerOf(repository.csgrep("scan", "--json")), {
    status: 1,
    daemon: true,
    places: ["A.cs:3:9 CSG0301"],
  });
});

test("git commit -a and git commit PATH are checked by the daemon, each on its own index", async () => {
  const repository = committedRepository({ "A.cs": clean("A"), "B.cs": clean("B") });
  const log = join(temporaryFolder(), "hook.json");
  const script = `#!/bin/sh\nexec "${process.execPath}" "${CSGREP}" hook --json -o "${log}"\n`;
  writeFileSync(repository.path(".git/hooks/pre-commit"), script, { mode: 0o755 });
  await startDaemon(repository);
  const commit = (...args) =>
    answerOf({ ...repository.tryGit("commit", "-m", "x", ...args), stdout: readFileSync(log) });
  repository.write({ "A.cs": `${clean("A")}// Edited.\n`, "B.cs": faulty("B") });
  assert.equal(commit("-a"), { ...BLOCKED, daemon: true });
  assert.equal(commit("B.cs"), { ...BLOCKED, daemon: true });
  repository.git("add", "B.cs");
  assert.equal(commit("A.cs"), { status: 0, daemon: true, places: [] });
  assert.equal(commit(), { ...BLOCKED, daemon: true });
});

test("two worktrees each have their own daemon and their own verdict", async () => {
  const { repository, pid } = await withFaultStaged();
  const linked = repository.at(join(temporaryFolder(), "linked"));
  repository.git("worktree", "add", "--quiet", "-b", "other", linked.root);
  linked.stage({ "C.cs": faulty("C") });
  assert.equal(hookAnswer(linked), { status: 1, daemon: false, places: ["C.cs:3:9 CSG0301"] });
  assert.is.not((await startDaemon(linked)).pid, pid);
  const gitFolder = linked.git("rev-parse", "--absolute-git-dir");
  const env = { GIT_DIR: gitFolder, GIT_INDEX_FILE: join(gitFolder, "index") };
  assert.equal(hookAnswer(linked, { env }), { status: 1, daemon: true, places: ["C.cs:3:9 CSG0301"] });
  linked.csgrep("daemon", "stop");
  assert.equal(hookAnswer(repository), { ...BLOCKED, daemon: true });
});

test("a stopped daemon does not hold up the verdict, and serves again once it goes on", async () => {
  const { repository, pid } = await withFaultStaged();
  process.kill(pid, "SIGSTOP");
  assert.equal(hookAnswer(repository), { ...BLOCKED, daemon: false });
  assert.is(statusOf(repository).responding, false);
  process.kill(pid, "SIGCONT");
  assert.equal(hookAnswer(repository), { ...BLOCKED, daemon: true });
});

test("kill -9 in the middle of a request changes no verdict", async () => {
  const { repository, pid, socket } = await withFaultStaged();
  // Frozen, it cannot answer before the kill, and the client still reaches it.
  process.kill(pid, "SIGSTOP");
  let wasAsked = false;
  await standBetween(repository, (client) => {
    const daemon = connect(socket).on("error", () => client.destroy());
    daemon.pipe(client);
    client.once("data", (request) => daemon.write(request, () => (wasAsked = process.kill(pid, "SIGKILL"))));
  });
  assert.equal(await hookInBackground(repository), { ...BLOCKED, daemon: false });
  assert.ok(wasAsked);
});

test("a reply that is cut off, or is no reply at all, is not taken for a clean check", async () => {
  const { repository } = await withFaultStaged();
  const replies = ['{"type":"result","result":{"findings":[]', "hello\n", '{"type":"result"}\n', ""];
  await standBetween(repository, (client) => client.end(replies.shift()));
  while (replies.length > 0) assert.equal(await hookInBackground(repository), { ...BLOCKED, daemon: false });
});

test("a daemon of another build is not asked, and start replaces it", async () => {
  const { repository, pid } = await withFaultStaged();
  rewriteRecord(repository, { build: "0.0.1+old" });
  assert.equal(hookAnswer(repository), { ...BLOCKED, daemon: false });
  assert.is.not((await startDaemon(repository)).pid, pid);
  assert.equal(hookAnswer(repository), { ...BLOCKED, daemon: true });
});

test("a broken configuration fails hook and scan as it does with no daemon", async () => {
  const { repository } = await withFaultStaged();
  repository.write(".csgreprc", "rules:\n  CSG031: off\n");
  for (const command of ["hook", "scan"]) {
    const run = repository.csgrep(command);
    assert.is(run.status, 2);
    assert.match(run.stderr, ".csgreprc:2");
    assert.equal(run, repository.csgrep(command, "--no-daemon"));
  }
});

test("a JavaScript configuration is read anew after a change", async () => {
  const { repository } = await withFaultStaged();
  repository.write("csgrep.config.mjs", "export default {};");
  assert.equal(hookAnswer(repository), { ...BLOCKED, daemon: true });
  repository.write("csgrep.config.mjs", 'export default { rules: { CSG0301: "info" } };');
  assert.equal(hookAnswer(repository), { ...BLOCKED, status: 0, daemon: true });
});

test.run();
