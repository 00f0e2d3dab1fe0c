// The rewriting API, seen through the fixes of built-in rules.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { runExample } from "../../src/workspace/examples.js";
import { temporaryFolder } from "../support/repository.js";

const PROJECT =
  '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>';

async function fix(rule, text) {
  const files = new Map([
    ["A.cs", Buffer.from(text)],
    ["A.csproj", Buffer.from(PROJECT)],
  ]);
  const { fixed } = await runExample({ root: temporaryFolder(), files, selection: { only: [rule] } });
  return fixed.get("A.cs")?.text ?? text;
}

const BEFORE = 'class A { bool M(string s) => s.ToLower() == "a"; }\n';
const AFTER = 'class A { bool M(string s) => s.Equals("a", StringComparison.OrdinalIgnoreCase); }\n';

for (const [behaviour, head, expected] of [
  ["is not added twice", "using System;\n", "using System;\n"],
  [
    "goes in order among the others",
    "using System.IO;\nusing Acme;\n",
    "using System;\nusing System.IO;\nusing Acme;\n",
  ],
  ["goes after global ones", "global using System.IO; // all\n", "global using System.IO; // all\nusing System;\n"],
  ["goes below a file's header", "// Licence\n\n", "// Licence\n\nusing System;\n\n"],
  ["goes above a type's comment", "/// <summary>A</summary>\n", "using System;\n\n/// <summary>A</summary>\n"],
  ["goes below a #define", "#define X\n", "#define X\nusing System;\n\n"],
  ["stays out of an #if", "#if X\nusing System.IO;\n#endif\n", "using System;\n\n#if X\nusing System.IO;\n#endif\n"],
  [
    "joins those after a file-scoped namespace",
    "namespace N;\nusing Acme;\n",
    "namespace N;\nusing System;\nusing Acme;\n",
  ],
]) {
  test(`a using ${behaviour}`, async () => {
    assert.is(await fix("CA1862", head + BEFORE), expected + AFTER);
  });
}

test("a using joins those inside a namespace, with the file's line ends", async () => {
  const file = (usings, code) => `namespace N\n{\n  ${usings}\n  ${code}}\n`.replaceAll("\n", "\r\n");
  assert.is(await fix("CA1862", file("using Acme;", BEFORE)), file("using System;\n  using Acme;", AFTER));
});

const method = (code) => `using System.Linq;\nclass A { object M(int[] a, bool b) => ${code}; }`;

for (const [behaviour, code, expected] of [
  [
    "gets the parentheses that its place needs",
    "b == a.Any() & a.Any().Equals(b)",
    "b == a.Length > 0 & (a.Length > 0).Equals(b)",
  ],
  ["gets them under a cast", "(object)!a.Any()", "(object)(a.Length == 0)"],
  ["keeps a comment from the part that goes", "a.Any(/* none yet */)", "a.Length > 0 /* none yet */"],
  ["keeps a line comment from swallowing what follows", "a.Any(// none\n)", "a.Length > 0 // none\n    "],
  [
    "is left alone when a directive is in the way",
    "a\n#if X\n.ToArray()\n#endif\n.Any()",
    "a\n#if X\n.ToArray()\n#endif\n.Any()",
  ],
]) {
  test(`a rebuilt expression ${behaviour}`, async () => {
    assert.is(await fix("CA1860", method(code)), method(expected));
  });
}

test.run();
