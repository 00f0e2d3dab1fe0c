import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { addressFor, nameFor, runtimeFolder } from "../../src/daemon/address.js";
import {
  Background,
  clean,
  committedRepository,
  endProcesses,
  faulty,
  isAlive,
  recordOf,
  startDaemon,
  statusOf,
  until,
  withRuntimeFolder,
} from "../support/daemon.js";
import { createFolder, temporaryFolder } from "../support/repository.js";

test.after.each(endProcesses);

const statsOf = (repository) => JSON.parse(repository.csgrep("scan", "--json").stdout).stats;

test("start, status and stop tell what they did, and leave nothing behind", async () => {
  const repository = committedRepository({ "A.cs": faulty("A"), "sub/B.cs": clean("B") });
  assert.is(statusOf(repository).running, false);
  assert.is(statsOf(repository).daemon, false);
  assert.is(recordOf(repository), undefined, "a scan starts no daemon");

  const { running, pid, files, rssBytes, socket } = await startDaemon(repository);
  assert.equal([running, files, rssBytes > 0], [true, 2, true]);
  assert.ok(statSync(socket).isSocket());
  assert.match(repository.csgrepWith({ cwd: "sub" }, "daemon", "status").stdout, `Running as process ${pid}`);
  assert.match(repository.csgrep("daemon", "start").stdout, `already running for ${repository.root} (process ${pid})`);

  assert.is(repository.csgrep("daemon", "stop").stdout, `Stopped the daemon (process ${pid}).\n`);
  assert.equal([isAlive(pid), existsSync(socket), recordOf(repository)], [false, false, undefined]);
  assert.match(repository.csgrep("daemon", "stop").stdout, "No daemon is running");
  assert.is(repository.git("status", "--porcelain", "--ignored"), "");
});

test("several starts at once leave one daemon", async () => {
  const repository = committedRepository({ "A.cs": faulty("A") });
  const folder = (repository.env.CSGREP_RUNTIME_DIR = temporaryFolder());
  const starts = Array.from({ length: 4 }, () => new Background(repository, "daemon", "start"));
  assert.equal(await Promise.all(starts.map(({ ended }) => ended)), [0, 0, 0, 0]);
  const { pid, socket } = statusOf(repository);
  assert.equal(
    starts.map(({ stdout }) => Number(/process (\d+)/.exec(stdout)[1])),
    [pid, pid, pid, pid],
  );
  const sockets = () => readdirSync(folder).filter((name) => name.endsWith(".sock"));
  await until("the others to give up", () => sockets().length === 1);
  assert.is(join(folder, sockets()[0]), socket);
});

test("a killed daemon's socket is cleaned up, and a new one takes its place", async () => {
  const repository = committedRepository({ "A.cs": faulty("A") });
  const dead = await startDaemon(repository);
  process.kill(dead.pid, "SIGKILL");
  await until("it to die", () => !isAlive(dead.pid));
  assert.ok(existsSync(dead.socket));
  assert.equal(repository.findings("scan"), ["A.cs:3:9 CSG0301"]);
  assert.is.not((await startDaemon(repository)).pid, dead.pid);
  assert.not.ok(existsSync(dead.socket));
});

test("start replaces a daemon that does not answer", async () => {
  const repository = committedRepository({ "A.cs": faulty("A") });
  const { pid } = await startDaemon(repository);
  process.kill(pid, "SIGSTOP");
  assert.is.not((await startDaemon(repository)).pid, pid);
  assert.not.ok(isAlive(pid));
});

test("a very long repository path has a daemon of its own", async () => {
  const [first, second] = ["x", "y"].map((end) =>
    committedRepository({ "A.cs": faulty("A") }, "é long".repeat(35) + end),
  );
  assert.is((await startDaemon(first)).root, first.root);
  assert.equal([statsOf(first).daemon, statsOf(second).daemon], [true, false]);
});

test("it stops when its working tree is deleted", async () => {
  const repository = committedRepository({ "A.cs": faulty("A") });
  const { pid, socket } = await startDaemon(repository);
  rmSync(repository.root, { recursive: true });
  await until("it to stop", () => !isAlive(pid));
  assert.not.ok(existsSync(socket));
});

test("it stops when it has been idle, however often its status is asked for", async () => {
  const repository = committedRepository({ "A.cs": faulty("A") });
  assert.match(repository.csgrep("daemon", "start", "--idle-timeout", "3").stdout, "Started the daemon");
  await until("it to stop", () => !statusOf(repository).running);
});

test("it serves a folder that is in no repository", async () => {
  const folder = withRuntimeFolder(createFolder({ "A.cs": faulty("A") }));
  await startDaemon(folder);
  assert.equal([statsOf(folder).daemon, folder.findings("scan")], [true, ["A.cs:3:9 CSG0301"]]);
});

test("a socket folder that others can enter, or that is a link, is neither used nor trusted", async () => {
  const repository = committedRepository({ "A.cs": faulty("A") });
  const folder = (repository.env.CSGREP_RUNTIME_DIR = join(temporaryFolder(), "run"));
  await startDaemon(repository);
  assert.is(statSync(folder).mode & 0o777, 0o700);
  chmodSync(folder, 0o755);
  assert.is(statsOf(repository).daemon, false);
  const { status, stderr } = repository.csgrep("daemon", "start");
  assert.is(status, 2);
  assert.match(stderr, `${folder}: other users can enter it`);

  mkdirSync(`${folder}2`, { mode: 0o700 });
  symlinkSync(`${folder}2`, (repository.env.CSGREP_RUNTIME_DIR = `${folder}3`));
  assert.match(repository.csgrep("daemon", "start").stderr, "it is a symbolic link");
});

test("the socket's folder is short, and on Windows the address is a named pipe", () => {
  const linux = (env) => runtimeFolder({ platform: "linux", env, uid: 7 });
  assert.is(linux({ XDG_RUNTIME_DIR: "/run/user/7" }), "/run/user/7/csgrep-7");
  assert.is(linux({ TMPDIR: `/${"t".repeat(100)}` }), "/tmp/csgrep-7");
  const env = { LOCALAPPDATA: "C:\\Users\\u\\AppData\\Local" };
  assert.is(runtimeFolder({ platform: "win32", env, uid: undefined }), "C:\\Users\\u\\AppData\\Local\\csgrep");
  assert.is(addressFor("C:\\x", "0123456789abcdef", "win32"), "\\\\.\\pipe\\csgrep-0123456789abcdef");
  assert.is(nameFor("C:\\Src\\Shop", "win32"), nameFor("c:/src/shop", "win32"));
  assert.is.not(nameFor("/src/Shop", "linux"), nameFor("/src/shop", "linux"));
});

test("doctor says whether the hook will run, and what is in use", async () => {
  const repository = committedRepository({ "A.cs": faulty("A") });
  const before = repository.csgrep("doctor");
  assert.is(before.status, 1);
  assert.match(before.stdout, /^✗ hook +It will not run\. No pre-commit hook is installed\./m);
  assert.match(before.stdout, /^✓ daemon +Not running\./m);

  repository.csgrep("init");
  const { pid } = await startDaemon(repository);
  const after = repository.csgrep("doctor");
  assert.is(after.status, 0, after.output);
  for (const text of ["It will run", repository.path(".csgreprc"), repository.env.CSGREP_CACHE_DIR, `process ${pid}`])
    assert.match(after.stdout, text);

  const broken = repository.write(".csgreprc", "failon: error\n").csgrep("doctor");
  assert.is(broken.status, 1);
  assert.match(broken.stdout, /^✗ configuration +\.csgreprc:1: Unknown key 'failon'/m);
});

test.run();
