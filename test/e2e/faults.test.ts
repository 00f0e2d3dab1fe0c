// Faults are put in from outside, by a script that Node loads first in every thread.
import { execFile } from "node:child_process";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { classWith, ERROR } from "../support/code.js";
import { createFolder, CSGREP, temporaryFolder } from "../support/repository.js";

const namesUpTo = (count) => Array.from({ length: count }, (_, index) => `F${1000 + index}`);
const projectOf = (names) =>
  createFolder({
    "Base.cs": "class Oops : System.Exception { }",
    ...Object.fromEntries(names.map((name) => [`${name}.cs`, classWith("new Oops();", name)])),
  });

function scan(folder, fault = "", ...args) {
  const script = join(temporaryFolder(), "fault.cjs");
  writeFileSync(script, `const fs = require("fs"), { isMainThread } = require("worker_threads");\n${fault}`);
  const { stdout, stderr } = folder.csgrepWith({ env: { NODE_OPTIONS: `--require ${script}` } }, "--json", ...args);
  assert.ok(stdout, stderr);
  const { results, errors, stats } = JSON.parse(stdout);
  const found = results.map(({ path }) => path.replace(".cs", ""));
  return { found, problems: errors.map(({ path, message }) => `${path}: ${message}`), stats };
}

const failing = (call, condition, code) =>
  `{ const real = fs.${call}; fs.${call} = (...args) => { if (${condition}) throw Object.assign(new Error("${code}"), { code: "${code}" }); return real(...args); }; }`;

function cacheFilesOf(folder) {
  const cache = folder.env.CSGREP_CACHE_DIR;
  const paths = readdirSync(cache, { recursive: true, encoding: "utf8" }).map((path) => join(cache, path));
  return paths.filter((path) => statSync(path).isFile());
}

test("a truncated, corrupt or emptied cache changes no result, and mends itself", () => {
  const names = namesUpTo(5);
  const folder = projectOf(names);
  const damages = [
    (bytes) => bytes.subarray(0, bytes.length >> 1),
    (bytes) => bytes.map((byte, index) => (index % 97 === 50 ? byte ^ 1 : byte)),
    (bytes) => bytes.toString().replaceAll("Exception", "Exceptiom").replaceAll("CSG0301", "CSG0302"),
    () => "",
  ];
  scan(folder);
  for (const damage of damages) {
    for (const path of cacheFilesOf(folder)) writeFileSync(path, damage(readFileSync(path)));
    const { found, problems, stats } = scan(folder);
    assert.equal({ found, problems }, { found: names, problems: [] });
    assert.ok(stats.analyzed > 0);
    assert.is(scan(folder).stats.analyzed, 0);
  }
});

test("a cache that is read-only, on a full disk or not a folder changes no result", () => {
  const names = namesUpTo(3);
  for (const code of ["EROFS", "ENOSPC"]) {
    const fault = ["writeFileSync", "appendFileSync"].map((call) => failing(call, "true", code)).join("");
    assert.equal(scan(projectOf(names), fault).found, names);
  }
  const folder = projectOf(names);
  rmSync(folder.env.CSGREP_CACHE_DIR, { force: true, recursive: true });
  writeFileSync(folder.env.CSGREP_CACHE_DIR, "");
  assert.equal(scan(folder).found, names);
});

test("runs that share a cache at once agree, and leave it usable", async () => {
  const names = namesUpTo(20);
  const folder = projectOf(names);
  const run = () =>
    promisify(execFile)(process.execPath, [CSGREP, "--json", "--fail-on=never"], { cwd: folder.root, env: folder.env });
  for (const { stdout } of await Promise.all([run(), run(), run(), run()])) {
    assert.equal(
      JSON.parse(stdout).results.map(({ path }) => path),
      names.map((name) => `${name}.cs`),
    );
  }
  const { found, stats } = scan(folder);
  assert.equal([found, stats.analyzed], [names, 0]);
});

test("an unreadable file is named, and the others are checked", () => {
  const { found, problems } = scan(projectOf(["A", "B"]), failing("readFileSync", "/A\\.cs$/.test(args[0])", "EACCES"));
  assert.equal(found, ["B"]);
  assert.equal(problems, ["A.cs: Not analysed: the file cannot be read (EACCES)."]);
});

test("a file that kills each worker that reads it spoils only its own result", () => {
  const names = namesUpTo(400);
  // The main thread waits until the second has taken the last file.
  const fault = `const { Worker } = require("worker_threads"), post = Worker.prototype.postMessage, real = fs.readFileSync;
    Worker.prototype.postMessage = function (message) {
      post.call(this, message);
      while (message.threadCount > 1 && !Atomics.load(new Int32Array(message.board), message.jobs.length - 1));
    };
    fs.readFileSync = (...args) => (!isMainThread && /F1399\\.cs$/.test(args[0]) && process.exit(1), real(...args));`;
  const folder = projectOf(names);
  const { found, problems } = scan(folder, fault, "-j2");
  assert.equal(found, names.slice(0, -1));
  assert.equal(problems, ["F1399.cs: Not analysed: the thread that worked on it died (it ended early)."]);
  assert.equal(scan(folder).found, names);
});

test("a parser that runs out of memory spoils only that file's result", () => {
  const fault = `const { Memory } = WebAssembly;
    WebAssembly.Memory = function (pages) { return new Memory({ ...pages, maximum: pages.initial }); };`;
  const folder = projectOf(["A", "C"]).write(
    "B.cs",
    classWith(`${ERROR} int[] x = [${"-1, +2, ".repeat(200_000)}];`, "B"),
  );
  const { found, problems } = scan(folder, fault, "--timeout=0");
  assert.equal(found, ["A", "C"]);
  assert.match(problems.join("\n"), /^B\.cs: Not analysed: [^\n]*$/);
});

test.run();
