import { renameSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { askDaemon } from "../../src/daemon/client.js";
import { attach, committedRepository, endProcesses, faulty, settlesAt, startDaemon, until } from "../support/daemon.js";

const fault = (base, body = "") => `class Fault${base} {\n    internal void Note() { ${body} }\n}\n`;
const user = (name) => `class ${name} {\n    void Run() {\n        new Fault();\n    }\n    void Rest() { }\n}\n`;
const DERIVED = " : System.Exception";
const NO_WORK = { analyzed: 0, parsed: 0 };

let repository;
let daemon;
let view;

test.before.each(async () => {
  const files = {
    "Fault.cs": fault(DERIVED),
    "A.cs": user("A"),
    "B.cs": user("B"),
    "C.cs": faulty("C"),
    "D.cs": faulty("D"),
  };
  repository = committedRepository(files);
  daemon = await startDaemon(repository);
  view = attach(repository, { selection: { only: ["CSG0301"] } });
  await until("the first updates", () => view.ledger.tree && view.ledger.git);
});
test.after.each(endProcesses);

function save(path, text) {
  renameSync(repository.write("saving", text).path("saving"), repository.path(path));
}

/** All that the daemon did to the working tree for a change, on the file event and when asked afterwards. */
async function workFor(change, faultyFiles) {
  const first = view.updates.length;
  // A checkout is many writes, and each state between them would be work of its own.
  process.kill(daemon.pid, "SIGSTOP");
  change();
  process.kill(daemon.pid, "SIGCONT");
  const request = { cwd: repository.root, mode: "working-tree", paths: [""], selection: { only: ["CSG0301"] } };
  const updates = () => view.updates.slice(first).filter(({ type }) => type === "tree");
  await until("an update", () => updates().length > 0);
  await settlesAt(
    view.places,
    faultyFiles.map((name) => `${name}.cs:3:9 CSG0301`),
  );
  const asked = await askDaemon(repository.root, request);
  const sum = (name) => [asked, ...updates()].reduce((total, { stats }) => total + stats[name], 0);
  return { analyzed: sum("analyzed"), parsed: sum("parsed") };
}

const ALL = ["A", "B", "C", "D"];

test("an edit inside a body analyses one file, even in a type that others use", async () => {
  assert.is((await workFor(() => save("Fault.cs", fault(DERIVED, "var x = 1;")), ALL)).analyzed, 1);
  assert.is((await workFor(() => save("A.cs", user("A").replace("new Fault();", "")), ALL.slice(1))).analyzed, 1);
});

test("a changed signature analyses its file and its users, and no others", async () => {
  assert.is((await workFor(() => save("Fault.cs", fault("")), ["C", "D"])).analyzed, 3);
});

test("undoing an edit parses nothing, whether of a body or of a signature", async () => {
  await workFor(() => save("A.cs", user("A").replace("new Fault();", "")), ALL.slice(1));
  assert.equal(await workFor(() => save("A.cs", user("A")), ALL), NO_WORK);
  await workFor(() => save("Fault.cs", fault("")), ["C", "D"]);
  assert.equal(await workFor(() => save("Fault.cs", fault(DERIVED)), ALL), NO_WORK);
});

test("switching back to a branch parses nothing", async () => {
  const leave = () => {
    repository.git("checkout", "--quiet", "-b", "other");
    repository.remove("D.cs").commit({ "Fault.cs": fault(""), "E.cs": faulty("E") });
  };
  await workFor(leave, ["C", "E"]);
  assert.equal(await workFor(() => repository.git("checkout", "--quiet", "main"), ALL), NO_WORK);
  assert.equal(await workFor(() => repository.git("checkout", "--quiet", "other"), ["C", "E"]), NO_WORK);
});

test.run();
