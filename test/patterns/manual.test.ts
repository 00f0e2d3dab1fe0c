// Runs the examples of docs/writing-rules.md.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkExample } from "../../src/workspace/examples.js";
import { createFolder, PACKAGE_ROOT, temporaryFolder } from "../support/repository.js";

const page = readFileSync(join(PACKAGE_ROOT, "docs", "writing-rules.md"), "utf8").replaceAll("\r\n", "\n");

/** Each rule, with the block after it as its example, and a second such block as the fixed file. */
function filesOfRules(): Record<string, string> {
  const files = {};
  let id = "";
  for (const [, language, text = ""] of page.matchAll(/^```(yaml|csharp|xml)\n([^]*?)^```/gm)) {
    id = /- id: (\S+)/.exec(text)?.[1] ?? id;
    const name = `team-rules/${id}.${language === "csharp" ? "cs" : language}`;
    files[name in files ? name.replace(/\.cs$/, ".fixed.cs") : name] = text;
  }
  return files;
}

test("each rule passes on the example that follows it", () => {
  const { status, output } = createFolder(filesOfRules()).csgrep("test", "team-rules", "--strict");
  assert.is(output, "4 of 4 rules passed, on 4 ruleid and 4 ok lines. 1 of 1 fixed file matched.\n");
  assert.is(status, 0);
});

test("the first rule runs from .csgreprc as the page says", () => {
  const settings = [...page.matchAll(/`((?:use|ignore): \[.*?\])`/g)].map(([, line]) => line).join("\n");
  const folder = createFolder({ ...filesOfRules(), ".csgreprc": settings, "A.cs": "var now = DateTime.Now;" });
  assert.equal(folder.findings(), ["A.cs:1:11 no-local-time"]);
});

test("each pattern of the table matches the code beside it", async () => {
  const table = /^## Patterns$[^]*?^## /m.exec(page)?.[0] ?? "";
  const rows = [...table.matchAll(/^\| `(.+?)` +\| `(.+?)`/gm)];
  assert.is(rows.length, table.match(/^\| `/gm)?.length);
  for (const [, pattern = "", code = ""] of rows) {
    const text = code.startsWith("[") ? `class C { ${code} }` : /[;}]$/.test(code) ? code : `_ = ${code};`;
    const files = new Map([["A.cs", Buffer.from(text)]]);
    const { findings } = await checkExample({ root: temporaryFolder(), files, selection: { search: { pattern } } });
    assert.is(findings[0]?.span.start, text.indexOf(code), pattern);
  }
});

test.run();
