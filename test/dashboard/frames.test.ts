// The dashboard as a function from updates and keys to frames.
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Feed } from "../../src/daemon/feed.js";
import { editorCommand, throughCmd } from "../../src/dashboard/editor.js";
import { meaningOf } from "../../src/dashboard/keys.js";
import { reduce } from "../../src/dashboard/reduce.js";
import { Screen } from "../../src/dashboard/screen.js";
import { initialState, selectedFinding } from "../../src/dashboard/state.js";
import { frameOf } from "../../src/dashboard/views/dashboard.js";
import { cellsOf, totalWidth } from "../../src/report/cells.js";
import { fuzzing } from "../support/fuzzing.js";
import { findingIn, resultOf, RULE } from "../support/results.js";

const found = (path, severity = "error", options = {}) =>
  findingIn(`a;\n  b = «Call(${path.length})»;\nc;`, { path, severity, ...options });

function dashboard(columns = 80, rows = 24) {
  const feed = new Feed();
  const view = {
    state: initialState({ title: "shop", hasColor: false, size: { columns, rows } }),
    act: (action) => ((view.state = reduce(view.state, action)), view),
    tell: (update) => view.act({ type: "update", update }),
    show: (findings) => view.tell(feed.treeUpdate(resultOf(findings), 12)),
    press: (...keys) => {
      for (const key of keys) {
        const meaning = meaningOf(key, view.state);
        if (typeof meaning === "object") view.act(meaning);
      }
      return view;
    },
    text: () => frameOf(view.state).join("\n"),
    list: () => frameOf(view.state).flatMap((line) => /^[❯ ][+ ][✗▲●✓] \S+:\d+/.exec(line)?.[0].trim() ?? []),
  };
  return view;
}

const SOME = [found("a/I.cs", "info"), found("a/W.cs", "warning"), found("b/E.cs"), found("b/F.cs")];

test("errors come first, and the keys filter, hide and group", () => {
  const view = dashboard().show(SOME);
  assert.equal(view.list(), ["❯ ✗ E.cs:2", "✗ F.cs:2", "▲ W.cs:2", "● I.cs:2"]);
  assert.equal(view.press("1").list(), ["❯ ▲ W.cs:2", "● I.cs:2"]);
  assert.equal(view.press("1", "/", ..."cs !b/e !w.cs", "enter").list(), ["❯ ✗ F.cs:2", "● I.cs:2"]);
  assert.match(view.press("escape", "g").text(), /\n b\/E\.cs +1\n {2}✗ +2 T1 Wrong\./);
  assert.match(view.press("g").text(), /\n T1 test-rule +4\n/);
});

test("the selection stays on its finding, and moves to the next when that is fixed", () => {
  const view = dashboard().show(SOME).press("j");
  assert.equal(
    view
      .show([found("a/A.cs"), ...SOME])
      .list()
      .slice(0, 3),
    ["+✗ A.cs:2", "✗ E.cs:2", "❯ ✗ F.cs:2"],
  );
  assert.equal(
    view
      .show([found("a/A.cs"), ...SOME.slice(0, 3)])
      .list()
      .slice(0, 4),
    ["✗ A.cs:2", "✗ E.cs:2", "✓ F.cs:2", "❯ ▲ W.cs:2"],
  );
});

test("the scopes show all, what is new since HEAD, and what is staged", () => {
  const verdict = { stagedFileCount: 1, findings: [found("S.cs")], failOn: "error" };
  const view = dashboard()
    .show(SOME)
    .tell({ type: "git", branch: "topic", newSinceHead: [SOME[1].fingerprint], verdict, rules: [] });
  assert.match(view.text(), /shop on topic +✗ commit blocked: 1 error staged\n/);
  assert.equal(view.press("tab").list(), ["❯ ▲ W.cs:2"]);
  assert.equal(view.press("tab").list(), ["❯ ✗ S.cs:2"]);
});

test("a pause holds the list, and going on catches up", () => {
  const view = dashboard().show([SOME[2]]).press("p").show(SOME.slice(2));
  assert.equal([view.list(), view.text().includes("PAUSED")], [["❯ ✗ E.cs:2"], true]);
  assert.equal(view.press("p").list(), ["❯ ✗ E.cs:2", "+✗ F.cs:2"]);
});

test("the first scan has a progress bar, and a broken configuration a banner above the findings", () => {
  const view = dashboard().tell({ type: "progress", done: 500, total: 2000 });
  assert.match(view.text(), `${"█".repeat(10)}${"░".repeat(30)}  500/2000`);
  view.show(SOME).tell({ type: "fault", message: ".csgreprc:3: Unknown key." });
  assert.match(view.text(), /✗ \.csgreprc:3: Unknown key\.[^]*E\.cs:2/);
});

test("an empty list is not called clean while files went unchecked", () => {
  const problems = [{ type: "Timeout", path: "Slow.cs", message: "It took too long." }];
  const view = dashboard().tell(new Feed().treeUpdate(resultOf([], { problems }), 1));
  assert.match(view.text(), "No findings, but 1 file not fully checked.");
  assert.match(view.press("!").text(), /Slow\.cs\n +It took too long\./);
});

test("the pane has the code, the fix as a diff, and the rule's reasons", () => {
  const fixes = (span) => [
    { title: "Await it", safety: "safe", edits: [{ start: span.start, end: span.start, text: "await " }] },
  ];
  const text = dashboard()
    .show([found("A.cs", "error", { fixes })])
    .press("enter")
    .text();
  assert.match(
    text,
    /2 > {3}b = Call\(4\);\n +│ +\^{7}\n[^]*Await it \(safe\)\n - b = Call\(4\);\n \+ b = await Call\(4\);/,
  );
  assert.match(text, RULE.summary);
});

test("with 20,000 findings the end is one key away, and a move redraws only the lines that change", () => {
  const many = Array.from({ length: 20_000 }, (_, index) => ({
    ...SOME[2],
    path: `F${100_000 + index}.cs`,
    fingerprint: `${index}`,
  }));
  const view = dashboard().show(many).press("end");
  assert.is(selectedFinding(view.state).path, "F119999.cs");
  const writes = [];
  const screen = new Screen(
    { setRawMode: () => ({ resume() {} }) },
    { columns: 80, rows: 24, write: (text) => writes.push(text) },
  );
  screen.take();
  for (const keys of [[], [], ["k"]]) screen.draw(frameOf(view.press(...keys).state));
  assert.equal(
    writes.map((text) => text.split("\x1b[2K").length - 1),
    [0, 24, 4],
  );
});

test("whatever the size, the keys and the text, a frame fits the screen and holds no control character", () => {
  const odd = "日本語😀\x1b[31m\x07\u202e\t".repeat(9);
  const fixes = (span) => [{ title: odd, safety: "unsafe", edits: [{ ...span, text: `${odd}\n` }] }];
  const findings = [...SOME, findingIn(`${odd}«${odd}»`, { path: `z/${odd}.cs`, message: odd, fixes })];
  const key = fc.constantFrom(..."jkJKg123?!/pnx日", "end", "end", "enter", "escape", "tab", "pagedown", "backspace");
  const size = fc.record({ columns: fc.integer({ min: 1, max: 200 }), rows: fc.integer({ min: 1, max: 50 }) });
  const property = fc.property(size, fc.array(key), fc.boolean(), ({ columns, rows }, keys, hasFault) => {
    const view = dashboard().show(findings).tell({ type: "git", branch: odd, newSinceHead: [], rules: [] });
    view.tell({ type: "fault", message: hasFault ? odd : undefined }).act({ type: "resize", size: { columns, rows } });
    const frame = frameOf(view.press(...keys).state);
    assert.ok(frame.length <= rows);
    for (const line of frame) assert.ok(totalWidth(cellsOf(line)) <= columns && !/[\p{Cc}\u202e]/u.test(line), line);
  });
  fc.assert(property, fuzzing(50));
});

test("each editor is told the line in its own way", () => {
  const place = { path: "C:\\a & b\\A.cs", line: 3, column: 9 };
  const argsOf = (EDITOR) => editorCommand(place, { EDITOR })?.args;
  assert.equal(argsOf("vim -p"), ["-p", "+3", place.path]);
  assert.equal(argsOf('"C:\\Program Files\\Code\\code.cmd" -r'), ["-r", "--goto", `${place.path}:3:9`]);
  assert.equal(argsOf("rider64.exe"), ["--line", "3", place.path]);
  assert.is(argsOf(""), undefined);
  assert.is(throughCmd(editorCommand(place, { EDITOR: "devenv" })).line, 'devenv "%CSGREP_WORD_1%" "%CSGREP_WORD_2%"');
});

test.run();
