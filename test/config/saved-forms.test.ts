// Settings files as editors and shells on Windows save them.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { properties, sdkProject } from "../support/project-cases.js";
import { ruleFile, settingsOf, severityOf } from "../support/settings.js";

const FILES = {
  ".csgreprc": "use:\n  - recommended\n  - ./team/rules.yaml\nrules:\n  CA2200: error # Café\nignore:\n  - old/first\n",
  "team/rules.yaml": ruleFile("team", "    paths:\n      include:\n        - src/Core\n"),
  ".editorconfig": "[src/Core/**.cs]\ndotnet_diagnostic.CA2201.severity = error\n",
  ".globalconfig": "dotnet_diagnostic.CA2208.severity = error\n",
  ".csgrepignore": "old/second/\nold/third/*.cs\n",
  "src/Core/Core.csproj": sdkProject('\n<Import Project="../../eng/Common.props" />\n'),
  "eng/Common.props": `<Project>\n${properties("<NoWarn>\nCA2219\n</NoWarn>")}\n</Project>\n`,
};

const FORMS = {
  "as written": (text) => text,
  "with a byte-order mark": (text) => `\ufeff${text}`,
  "in UTF-16 LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "in UTF-16 BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "in UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "in Windows-1252": (text) => Buffer.from(text, "latin1"),
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with backslashes in paths": (text) => text.replace(/(?<=[\w.])\/(?!>)/g, "\\"),
  "with spaces at the ends of lines": (text) => text.replaceAll("\n", "  \n"),
};

for (const [name, save] of Object.entries(FORMS)) {
  test(`settings ${name} mean the same`, async () => {
    const settings = await settingsOf(
      Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path, save(text)])),
    );
    const severities = ["CA2200", "CA2201", "CA2208", "CA2219", "team"].map((id) =>
      severityOf(settings, id, "src/Core/A.cs"),
    );
    assert.equal(severities, ["error", "error", "error", "off", "warning"]);
    const paths = ["old/first/A.cs", "old/second/A.cs", "old/third/A.cs", "old/A.cs"];
    assert.equal(
      paths.map((path) => settings.isIgnored(path)),
      [true, true, true, false],
    );
    assert.equal(settings.problems, []);
  });
}

test("no-break spaces in .csgreprc count as spaces", async () => {
  assert.is(severityOf(await settingsOf({ ".csgreprc": "rules:\n\u00a0\u00a0CA2200:\u00a0error" }), "CA2200"), "error");
});

test("one stray byte does not garble the rest of a UTF-8 file", async () => {
  const ignored = Buffer.concat([Buffer.from("Données/Été/Dépôt\n# "), Buffer.of(0xe9)]);
  assert.ok((await settingsOf({ ".csgrepignore": ignored })).isIgnored("Données/Été/Dépôt/A.cs"));
});

test.run();
