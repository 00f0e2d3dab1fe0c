import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as always } from "uvu";
import * as assert from "uvu/assert";
import { clean, committedRepository, endProcesses, faulty, isAlive, statusOf, until } from "../support/daemon.js";
import { CSGREP, temporaryFolder } from "../support/repository.js";
import { HAS_TMUX, Terminal } from "../support/terminal.js";

const test = HAS_TMUX ? always : always.skip;
let repository;
let terminal;

/** The shell notes the terminal's settings before and after, and the dashboard's process id. */
async function openDashboard(files, variables = "") {
  repository = committedRepository(files);
  const folder = temporaryFolder();
  const script = `before=$(stty -g)
${variables} sh -c 'echo $$ > .git/pid; exec "$@"' - "${process.execPath}" "${CSGREP}" watch
status=$?; [ "$before" = "$(stty -g)" ] && echo "restored, status $status"`;
  writeFileSync(join(folder, "watch"), script);
  terminal = new Terminal(repository);
  terminal.press(`sh ${join(folder, "watch")}`, "Enter");
  await terminal.shows(/nothing staged/);
  return statusOf(repository).pid;
}

async function assertRestored() {
  await terminal.shows(/restored, status 0/);
  assert.is(terminal.property("#{alternate_on} #{cursor_flag} #{wrap_flag}"), "0 1 1");
}

always.after.each(() => {
  terminal.close();
  endProcesses();
});

test("it shows each save, the verdict and the fix, applies the fix, and quits", async () => {
  const daemon = await openDashboard({ "src/B.cs": faulty("B"), "src/C.cs": faulty("C"), "src/A.cs": clean("A") });
  await terminal.shows(/project on main/, /✗ 2 errors/, /❯ ✗ B\.cs:3 +CSG0301/, /\+ throw new System/);
  terminal.press("j");
  await terminal.shows(/❯ ✗ C\.cs:3/, /─ src\/C\.cs:3:9 ─/);

  repository.stage({ "src/A.cs": faulty("A") });
  await terminal.shows(/\+✗ A\.cs:3/, /❯ ✗ C\.cs:3/, /commit blocked: 1 error staged/);
  terminal.press("n");
  await terminal.shows(/❯\+✗ A\.cs:3/);
  terminal.press("f");
  await terminal.shows(/✓ A\.cs:3/, /✗ 2 errors/);
  assert.is(repository.read("src/A.cs"), faulty("A").replace("new", "throw new"));
  repository.git("add", "--all");
  await terminal.shows(/ready to commit: 1 file staged/);

  terminal.press("/", "c.cs", "Enter");
  assert.not.match(await terminal.shows(/❯ ✗ C\.cs:3/, /1\/1/), "B.cs");
  terminal.press("Escape");
  await terminal.shows(/B\.cs:3/);
  terminal.resize(40, 12);
  await terminal.shows(/^─ all .*\d\/2 ─$/m, /q quit\n$/);
  terminal.resize(80, 24);
  terminal.press("?");
  await terminal.shows(/Group by severity, file or rule/);
  terminal.press("q");
  await assertRestored();
  await until("its daemon to end", () => !isAlive(daemon));
});

test("e hands the terminal to $EDITOR with the file's name as it is, and takes it back", async () => {
  const editor = join(temporaryFolder(), "editor");
  writeFileSync(editor, '#!/bin/sh\nprintf "[%s]\\n" "$1" "${2##*/}"; read -r line; echo "// $line" >> "$2"\n', {
    mode: 0o755,
  });
  const name = "a $(echo b); 'c'.cs";
  await openDashboard({ [name]: faulty("A") }, `VISUAL= EDITOR=${editor}`);
  terminal.press("e");
  assert.match(await terminal.shows(/\.cs\]/), `[+3]\n[${name}]`);
  terminal.press("typed", "Enter");
  await terminal.shows(/✗ 1 error/);
  assert.is(repository.read(name), `${faulty("A")}// typed\n`);
  terminal.press("C-c");
  await assertRestored();
});

test("with NO_COLOR it draws no colour, and SIGTERM restores the terminal", async () => {
  await openDashboard({ "A.cs": faulty("A") }, "NO_COLOR=1");
  await terminal.shows(/\^{38}/);
  assert.not.match(terminal.screen("-e"), "\x1b[");
  process.kill(Number(repository.read(".git/pid")), "SIGTERM");
  await assertRestored();
});

test("when its daemon is stopped, it restores the terminal and says why", async () => {
  await openDashboard({ "A.cs": faulty("A") });
  repository.csgrep("daemon", "stop");
  await assertRestored();
  assert.match(terminal.screen(), "csgrep: The daemon was stopped.");
});

always.run();
