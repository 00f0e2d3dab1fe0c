import { connect } from "node:net";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { askDaemon } from "../../src/daemon/client.js";
import { decodeRequest } from "../../src/daemon/decode-request.js";
import { LineReader, MAX_REQUEST_BYTES } from "../../src/daemon/protocol.js";
import {
  attach,
  committedRepository,
  endProcesses,
  faulty,
  placesOf,
  settlesAt,
  startDaemon,
  statusOf,
} from "../support/daemon.js";
import { fuzzing } from "../support/fuzzing.js";

const RUNS = fuzzing(200);
let repository;
let daemon;

test.before(async () => {
  repository = committedRepository({ "A.cs": faulty("A") });
  daemon = await startDaemon(repository);
});
test.after(endProcesses);

/** The replies to these bytes, up to the daemon's end of the connection. */
function repliesTo(bytes: string | Uint8Array): Promise<{ type: string; message?: string }[]> {
  return new Promise((resolve) => {
    let text = "";
    const socket = connect(daemon.socket).on("error", () => undefined);
    socket.on("data", (chunk) => (text += chunk)).write(bytes);
    socket.on("close", () =>
      resolve(
        text
          .split("\n")
          .slice(0, -1)
          .map((line) => JSON.parse(line))
          .filter(({ type }) => type !== "alive" && type !== "progress"),
      ),
    );
  });
}

const wholeTree = () => ({ cwd: repository.root, mode: "working-tree", paths: [""] });
const question = (changes = {}) => ({
  type: "check",
  build: daemon.build,
  root: daemon.root,
  request: { ...wholeTree(), ...changes },
});
const lineOf = (value) => `${JSON.stringify(value)}\n`;

async function assertStillServes() {
  assert.equal(placesOf((await askDaemon(repository.root, wholeTree())).findings), ["A.cs:3:9 CSG0301"]);
  assert.is(statusOf(repository).pid, daemon.pid);
}

test("lines come out the same wherever the chunks end", () => {
  const lines = fc.array(fc.fullUnicodeString().map((text) => text.replaceAll("\n", "")));
  const property = fc.property(lines, fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }), (expected, sizes) => {
    const bytes = Buffer.from(expected.map((line) => `${line}\n`).join(""));
    const reader = new LineReader();
    const read = [];
    for (let at = 0, turn = 0; at < bytes.length; turn++)
      read.push(...reader.read(bytes.subarray(at, (at += sizes[turn % sizes.length]))));
    assert.equal(read, expected);
  });
  fc.assert(property, RUNS);
});

test("a malformed request is told what is wrong with it", async () => {
  const refusal = async (line) => (await repliesTo(line))[0].message;
  assert.is(await refusal("status\n"), "The request is not JSON.");
  assert.is(await refusal(lineOf({ type: "dance" })), "The request is malformed at type.");
  assert.is(await refusal(lineOf(question({ paths: "A.cs" }))), "The request is malformed at request.paths.");
  assert.is(await refusal(lineOf(question({ changedPaths: [] }))), "The request is malformed at request.changedPaths.");
  for (const path of ["../A.cs", "/A.cs", "sub/../../A.cs"])
    assert.is(await refusal(lineOf(question({ paths: [path] }))), "The request is malformed at request.paths.0.");
  assert.match(await refusal(lineOf({ ...question(), build: "0.0.1+old" })), "another build");
  assert.is(decodeRequest(`${"[".repeat(100_000)}${"]".repeat(100_000)}`), "The request is malformed at type.");
});

test("a request at the size limit is served, and one byte more is refused", async () => {
  const padded = (size) => `${JSON.stringify(question()).padEnd(size)}\n`;
  assert.is((await repliesTo(padded(MAX_REQUEST_BYTES)))[0].type, "result");
  const refused = [{ type: "refused", message: "The request is over 4000000 bytes." }];
  assert.equal(await repliesTo(padded(MAX_REQUEST_BYTES + 1)), refused);
  await assertStillServes();
});

test("clients that say nothing, stop halfway or leave early hold up no other", async () => {
  const sockets = Array.from({ length: 30 }, () => connect(daemon.socket).on("error", () => undefined));
  for (const socket of sockets.slice(0, 10)) socket.write('{"type":"sta');
  for (const socket of sockets.slice(10, 20)) socket.write(lineOf(question()), () => socket.destroy());
  await assertStillServes();
  for (const socket of sockets) socket.destroy();
});

test("random and damaged requests each get one answer, and harm no other client", async () => {
  const watcher = attach(repository);
  const valid = Buffer.from(JSON.stringify(question({ selection: { only: ["CSG0301"] }, limits: { maxDepth: 99 } })));
  const damaged = fc
    .tuple(fc.nat(valid.length), fc.nat(6), fc.uint8Array({ maxLength: 3 }))
    .map(([at, length, added]) => Buffer.concat([valid.subarray(0, at), added, valid.subarray(at + length)]));
  const fields = ["mode", "paths", "include", "exclude", "limits", "baseline", "isTimed", "disablesNosem"];
  const odd = fc.dictionary(fc.constantFrom(...fields), fc.jsonValue({ maxDepth: 2 }), { maxKeys: 2 }).map(question);
  const requests = fc.oneof(
    fc.uint8Array(),
    damaged,
    fc.oneof(odd, fc.jsonValue()).map((value) => Buffer.from(JSON.stringify(value))),
  );
  const property = fc.asyncProperty(requests, async (bytes) => {
    const replies = await repliesTo(Buffer.concat([bytes, Buffer.from("\n")]));
    assert.match(replies.map(({ type }) => type).join(), /^(?:refused|result)$/);
  });
  await fc.assert(property, RUNS);
  await assertStillServes();
  repository.write("B.cs", faulty("B"));
  await settlesAt(watcher.places, ["A.cs:3:9 CSG0301", "B.cs:3:9 CSG0301"]);
});

test.run();
