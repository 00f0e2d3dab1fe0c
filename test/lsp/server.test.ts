import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { clean, committedRepository, faulty, settlesAt, until } from "../support/daemon.js";
import { Editor, MODERN_EDITOR } from "../support/editor.js";
import { createFolder, temporaryFolder } from "../support/repository.js";

const DROPPED = "new System.InvalidOperationException()";
const SQUIGGLE = `CSG0301 ${DROPPED}`;
let editor;

async function editorOn(files, capabilities = MODERN_EDITOR) {
  return (editor = await new Editor(committedRepository(files)).start(capabilities));
}

const shows = (path, squiggles) => settlesAt(() => editor.squigglesIn(path), squiggles);

async function choose(path, part, title, only) {
  const actions = await editor.actionsAt(path, part, only);
  const action = actions.find((candidate) => title.test(candidate.title));
  assert.ok(action, `${title} is not among: ${actions.map((other) => other.title).join(" | ")}`);
  await editor.apply(action);
}

test.after.each(async () => assert.is(await editor.quit(), 0));

test("a finding appears and goes as an unsaved buffer is typed in", async () => {
  (await editorOn({ "A.cs": clean("A") })).open("A.cs");
  await shows("A.cs", []);
  editor.replace("A.cs", "Run() {", `Run() { ${DROPPED};`);
  await shows("A.cs", [SQUIGGLE]);
  const [{ severity, source, message }] = editor.published.at(-1).diagnostics;
  assert.equal(
    [severity, source, message],
    [1, "csgrep", "This InvalidOperationException is never thrown. Put 'throw' before it."],
  );
  editor.replace("A.cs", "new ", "throw new ");
  await shows("A.cs", []);
  assert.is(editor.repository.git("status", "--porcelain"), "");
});

test("positions are right after non-ASCII text, a byte-order mark and any line break", async () => {
  await editorOn({});
  const code = `class A { void Run() { /* é日本😀 */ ${DROPPED}; } }`;
  const texts = { "é 1.cs": code, "2.cs": `\ufeff${code}`, "3.cs": `// 😀\r\n//\r${code}` };
  for (const [path, text] of Object.entries(texts)) {
    editor.open(path, text);
    await shows(path, [SQUIGGLE]);
    await choose(path, DROPPED, /^Throw it \(may change behaviour\)$/);
    assert.is(editor.textOf(path), text.replace("new ", "throw new "));
  }
});

test("a changed declaration refreshes other open files, whether typed, discarded or written to the disk", async () => {
  const fault = "class Fault { }";
  await editorOn({ "Fault.cs": fault, "A.cs": "class A { void Run() { new Fault(); } }" });
  editor.open("A.cs").open("Fault.cs");
  await shows("A.cs", []);
  editor.replace("Fault.cs", "Fault", "Fault : System.Exception");
  await shows("A.cs", ["CSG0301 new Fault()"]);
  editor.close("Fault.cs");
  await shows("A.cs", []);
  editor.repository.write("Fault.cs", "class Fault : System.Exception { }");
  await shows("A.cs", ["CSG0301 new Fault()"]);
});

test("what is published for a version is true of that version, and overtaken versions are dropped", async () => {
  (await editorOn({ "A.cs": faulty("A") })).open("A.cs");
  await shows("A.cs", [SQUIGGLE]);
  for (let count = 0; count < 200; count++) editor.replace("A.cs", "class", "\nclass");
  await shows("A.cs", [SQUIGGLE]);
  for (const { version, diagnostics } of editor.published) assert.is(diagnostics[0].range.start.line, version + 1);
  assert.ok(editor.published.length < 100);
});

test("closing a file clears its findings, and a buffer that is no file is left alone", async () => {
  await editorOn({ "A.cs": faulty("A") });
  editor.notify("textDocument/didOpen", {
    textDocument: { uri: "untitled:1", languageId: "csharp", version: 1, text: faulty("B") },
  });
  editor.open("A.cs");
  await shows("A.cs", [SQUIGGLE]);
  editor.close("A.cs");
  await settlesAt(() => editor.published.slice(1), [{ uri: editor.uriOf("A.cs"), diagnostics: [] }]);
});

test("hover explains the rule, on its finding only", async () => {
  (await editorOn({ "A.cs": faulty("A") })).open("A.cs");
  const { contents } = await editor.hover("A.cs", "InvalidOperation");
  assert.match(contents.value, /^\*\*CSG0301\*\* exception-not-thrown\n[^]*The `throw` was forgotten[^]*```csharp/);
  assert.is(await editor.hover("A.cs", "Run"), null);
});

test("a suppression goes above the line, and never into a string", async () => {
  await editorOn({});
  const method = (body) => `class A {\r\n\tvoid Run() {\r\n\t\t${body}\r\n\t}\r\n}`;
  editor.open("A.cs", method(`${DROPPED};`)).open("B.cs", method(`_ = @"one\r\ntwo"; ${DROPPED};`));
  for (const path of ["A.cs", "B.cs"]) {
    await choose(path, DROPPED, /^Suppress CSG0301 on this line$/);
    await shows(path, []);
  }
  assert.is(editor.textOf("A.cs"), method(`// csgrep-ignore: CSG0301\r\n\t\t${DROPPED};`));
  assert.is(editor.textOf("B.cs"), method(`_ = @"one\r\ntwo"; ${DROPPED}; // csgrep-ignore: CSG0301`));
});

test("it follows the configuration, and keeps the last good one while it is broken", async () => {
  (await editorOn({ "A.cs": faulty("A") })).open("A.cs");
  await shows("A.cs", [SQUIGGLE]);
  editor.repository.write(".csgreprc", "rules: { CSG0301: info }");
  await until("the new severity", () => editor.published.at(-1).diagnostics[0].severity === 3);
  editor.repository.write(".csgreprc", "rulez: {}");
  await until("the message", () => editor.messages.length > 0);
  editor.replace("A.cs", "class", "\nclass");
  await shows("A.cs", [SQUIGGLE]);
  assert.is(editor.published.at(-1).diagnostics[0].severity, 3);
  assert.equal(editor.messages, ["csgrep: .csgreprc:1: Unknown key 'rulez'. Did you mean 'rules'?"]);
});

test("it works outside git, and through a symbolic link to the folder", async () => {
  const folder = createFolder({
    "lib/Fault.cs": "class Fault : System.Exception { }",
    "app/A.cs": "class A { void Run() { new Fault(); } }",
  });
  const link = join(temporaryFolder(), "link");
  symlinkSync(folder.root, link);
  editor = (await new Editor(folder.at(link)).start()).open("app/A.cs");
  await shows("app/A.cs", ["CSG0301 new Fault()"]);
});

for (const [kind, capabilities] of [
  ["resolves edits", MODERN_EDITOR],
  ["takes only plain edits", {}],
]) {
  test(`fix all applies the safe fixes of one rule or of all, in an editor that ${kind}`, async () => {
    const code = (first, second, third) =>
      `using System;\nusing System.Linq;\nclass A {\n  bool B(string s) => ${first};\n  bool C(string s) => ${second};\n  bool D(int[] n) => ${third};\n  void E() { ${DROPPED}; }\n}\n`;
    const before = code('s.IndexOf("a") == 0', 's.IndexOf("b") == 0', "n.Any()");
    (await editorOn({ "A.cs": before }, capabilities)).open("A.cs");
    await choose("A.cs", "IndexOf", /^Fix every CA1858 in this file$/);
    assert.is(editor.textOf("A.cs"), code('s.StartsWith("a")', 's.StartsWith("b")', "n.Any()"));
    await choose("A.cs", "class", /safe fixes/, ["source.fixAll"]);
    await shows("A.cs", [SQUIGGLE]);
    assert.is(editor.repository.read("A.cs"), before);
  });

  test(`parameters are extracted across open and closed files, in an editor that ${kind}`, async () => {
    const caller = (name) => `class ${name} { void Run(Mail mail) { /* 😀 */ mail.Send(1, 2, 3, 4, 5, 6); } }\n`;
    const mail =
      "class Mail {\n    internal int Send(int a, int b, int c, int d, int e, int f) => a + b + c + d + e + f;\n}\n";
    await editorOn({ "Mail.cs": mail, "Closed.cs": caller("Closed"), "Open.cs": clean("Open") }, capabilities);
    editor.open("Mail.cs").open("Open.cs", caller("Open"));
    const isRecord = capabilities === MODERN_EDITOR;
    await choose("Mail.cs", "Send", isRecord ? /record/ : /class/);
    assert.match(editor.textOf("Mail.cs"), isRecord ? "record SendParameters" : "class SendParameters");
    for (const name of ["Open", "Closed"])
      assert.match(
        editor.textOf(`${name}.cs`),
        /😀 \*\/ mail\.Send\(new (?:Mail\.)?SendParameters\(1, 2, 3, 4, 5, 6\)\); } }\n$/,
      );
    await shows("Mail.cs", []);
  });
}

test.run();
