import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { describeVerdict } from "../../src/dashboard/verdict.js";
import { listIgnoredFolders } from "../../src/git/listing.js";
import {
  attach,
  Background,
  clean,
  committedRepository,
  endProcesses,
  faulty,
  isAlive,
  placesOf,
  settlesAt,
  startDaemon,
  statusOf,
  until,
} from "../support/daemon.js";
import { temporaryFolder } from "../support/repository.js";

test.after.each(endProcesses);

const at = (...names) => names.map((name) => `${name}.cs:3:9 CSG0301`);

async function watched(files) {
  const repository = committedRepository(files);
  await startDaemon(repository);
  const view = attach(repository);
  await until("the first updates", () => view.ledger.tree && view.ledger.git);
  return { repository, view };
}

test("it follows atomic saves, and folders that are made, renamed and deleted", async () => {
  const { repository, view } = await watched({ "src/A.cs": clean("A") });
  renameSync(repository.write("src/A.cs~1", faulty("A")).path("src/A.cs~1"), repository.path("src/A.cs"));
  await settlesAt(view.places, at("src/A"));
  repository.write("src/deep/er/B.cs", faulty("B"));
  await settlesAt(view.places, at("src/A", "src/deep/er/B"));
  renameSync(repository.path("src"), repository.path("lib"));
  await settlesAt(view.places, at("lib/A", "lib/deep/er/B"));
  repository.write("lib/deep/er/B.cs", clean("B"));
  await settlesAt(view.places, at("lib/A"));
  repository.remove("lib");
  await settlesAt(view.places, []);
});

test("it follows a checkout of thousands of files, there and back", async () => {
  const { repository, view } = await watched({ "A.cs": faulty("A") });
  const names = Array.from({ length: 2000 }, (_, index) => `C${index}`);
  const pathOf = (name) => `${name.at(-1)}/${name}.cs`;
  repository.git("checkout", "--quiet", "-b", "many");
  repository.commit(
    Object.fromEntries(names.map((name) => [pathOf(name), name === "C1234" ? faulty(name) : clean(name)])),
  );
  const state = () => [view.ledger.git.branch, view.ledger.tree.fileCount, view.places()];
  for (const branch of ["many", "main", "many"]) {
    repository.git("checkout", "--quiet", branch);
    await settlesAt(state, branch === "main" ? [branch, 1, at("A")] : [branch, 2001, at("4/C1234", "A")]);
  }
});

test("it follows the configuration, .editorconfig, project files and ignore files", async () => {
  const project = (content) => `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${content}</PropertyGroup></Project>`;
  const { repository, view } = await watched({ "App/A.cs": faulty("A"), "App/App.csproj": project("") });
  const severities = () => view.findings().map(({ path, severity }) => `${path} ${severity}`);
  const steps = [
    [{ ".csgreprc": "rules: { CSG0301: warning }" }, ["App/A.cs warning"]],
    [{ "App/.editorconfig": "[*.cs]\ndotnet_diagnostic.CSG0301.severity = suggestion" }, ["App/A.cs info"]],
    [{ "App/App.csproj": project("<NoWarn>CSG0301</NoWarn>"), "new/B.cs": faulty("B") }, ["new/B.cs warning"]],
    [{ ".gitignore": "new/" }, []],
    [{ ".gitignore": "" }, ["new/B.cs warning"]],
    [{ "new/C.cs": faulty("C") }, ["new/B.cs warning", "new/C.cs warning"]],
    [{ ".csgrepignore": "B.cs" }, ["new/C.cs warning"]],
  ];
  for (const [files, expected] of steps) {
    repository.write(files);
    await settlesAt(severities, expected, JSON.stringify(files));
  }
});

test("a broken configuration is shown, and the last good one goes on checking", async () => {
  const { repository, view } = await watched({ "A.cs": faulty("A"), ".csgreprc": "rules: { CSG0301: info }" });
  repository.write({ ".csgreprc": "rulez: {}", "B.cs": faulty("B") });
  await settlesAt(() => [view.places(), view.ledger.counts.info, Boolean(view.ledger.fault)], [at("A", "B"), 2, true]);
  assert.match(view.ledger.fault, ".csgreprc:1: Unknown key 'rulez'");
  await settlesAt(() => describeVerdict(view.ledger.git).text, "commit blocked: csgrep cannot run");
  repository.write(".csgreprc", "rules: {}");
  await settlesAt(() => [view.ledger.fault, view.ledger.counts.error], [undefined, 2]);
});

test("the verdict follows the index and the commits", async () => {
  const { repository, view } = await watched({ "A.cs": faulty("A") });
  const state = () => [describeVerdict(view.ledger.git).text, view.ledger.git.newSinceHead.length];
  repository.write("B.cs", faulty("B"));
  await settlesAt(state, ["nothing staged to check", 1]);
  repository.git("add", "B.cs");
  await settlesAt(state, ["commit blocked: 1 error staged", 1]);
  repository.write("B.cs", clean("B"));
  await settlesAt(state, ["commit blocked: 1 error staged", 0]);
  repository.git("add", "B.cs");
  await settlesAt(state, ["ready to commit: 1 file staged", 0]);
  repository.commit();
  await settlesAt(state, ["nothing staged to check", 0]);
});

test("out of watches, it says so and polls", async () => {
  const repository = committedRepository({ "A.cs": clean("A") });
  const preload = join(temporaryFolder(), "no-watches.cjs");
  writeFileSync(
    preload,
    'require("fs").watch = () => { throw Object.assign(new Error("limit"), { code: "ENOSPC" }); };',
  );
  repository.env.NODE_OPTIONS = `--require "${preload}"`;
  assert.is((await startDaemon(repository)).isPolling, true);
  const view = attach(repository);
  await until("the first updates", () => view.ledger.tree && view.ledger.git);
  assert.match(view.updates[0].message, "polling once a second. Raise fs.inotify.max_user_watches.");
  repository.write("A.cs", faulty("A"));
  await settlesAt(view.places, at("A"));
});

test("a folder goes unwatched only if git ignores the folder itself", async () => {
  const repository = committedRepository({ ".gitignore": "out/\n*.log\n", "src/A.cs": "" });
  repository.write({ "out/x/B.cs": "", "src/out/C.cs": "", "logs/a.log": "" });
  assert.equal(await listIgnoredFolders(repository.root), ["out", "src/out"]);
});

test("watch --json prints the first scan and each update, and its daemon ends with it", async () => {
  const repository = committedRepository({ "A.cs": faulty("A"), "B.cs": clean("B") });
  const watch = new Background(repository, "watch", "--json");
  const lines = () =>
    watch.stdout
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .map(({ added, removed, total }) => [placesOf(added), placesOf(removed), total]);
  const expected = [[at("A"), [], 1]];
  await settlesAt(lines, expected);
  for (const [path, text, line] of [
    ["B.cs", faulty("B"), [at("B"), [], 2]],
    ["A.cs", clean("A"), [[], at("A"), 1]],
  ]) {
    renameSync(repository.write("saving", text).path("saving"), repository.path(path));
    expected.push(line);
    await settlesAt(lines, expected);
  }
  const { pid } = statusOf(repository);
  watch.child.kill("SIGINT");
  assert.equal([await watch.ended, watch.stderr], [0, ""]);
  await until("its daemon to end", () => !isAlive(pid));
});

test("watch prints plain lines without a terminal, and outlives a daemon that is killed", async () => {
  const repository = committedRepository({ "A.cs": faulty("A") });
  const { pid } = await startDaemon(repository);
  const watch = new Background(repository, "watch");
  await until("the verdict", () => watch.stdout.includes("nothing staged"));
  assert.match(watch.stdout, /^\+ A\.cs:3:9: error CSG0301: .*\n\[[\d:]{8}\] 1 error, 0 warnings, 0 info in 1 file\n/);
  process.kill(pid, "SIGKILL");
  repository.write("A.cs", clean("A"));
  await until("the fix", () => watch.stdout.includes("\n- A.cs:3:9: error CSG0301"));
  assert.match(watch.stderr, "Lost the daemon");
  repository.csgrep("daemon", "stop");
  assert.is(await watch.ended, 0);
});

test("a daemon that was started by itself outlives its watchers", async () => {
  const repository = committedRepository({ "A.cs": faulty("A") });
  const watch = new Background(repository, "watch", "--json");
  await until("the first scan", () => watch.stdout !== "");
  const { pid } = await startDaemon(repository);
  watch.child.kill("SIGKILL");
  await until("the watcher to be missed", () => statusOf(repository).watchers === 0);
  assert.is(statusOf(repository).pid, pid);
});

test.run();
