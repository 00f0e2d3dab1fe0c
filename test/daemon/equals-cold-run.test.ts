// After any sequence of changes, a daemon must say what a run with no cache says.
import { existsSync, mkdirSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { askDaemon } from "../../src/daemon/client.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { attach, committedRepository, endProcesses, settlesAt, startDaemon } from "../support/daemon.js";
import { fuzzing } from "../support/fuzzing.js";

const { seed, numRuns } = fuzzing(60, 4);

const path = fc
  .tuple(fc.constantFrom("", "App/", "App/Deep/", "Lib/"), fc.constantFrom("A", "B", "C"))
  .map(([folder, name]) => `${folder}${name}.cs`);
const type = fc.constantFrom("Fault", "Trouble", "Store");
const base = fc.constantFrom("", " : Exception", " : Exception", " : Fault", " : Trouble");
const statement = fc.oneof(
  type.map((name) => `new ${name}();`),
  type.map((name) => `new ${name}().Load();`),
  type.map((name) => `string.Format(${name}.Text, 1);`),
  fc.constantFrom("new InvalidOperationException();", "// csgrep-ignore: CSG0301", "Console.Beep();", "if (", ""),
);
const source = fc
  .record({
    head: fc.constantFrom(
      "using System;",
      "using System;",
      "using System;\nnamespace Shop;",
      "global using System;\nglobal using Shop;",
      "",
    ),
    name: type,
    base,
    result: fc.constantFrom("void", "System.Threading.Tasks.Task", "string"),
    text: fc.constantFrom("{0}", "{0} {1}"),
    body: fc.array(statement, { minLength: 1, maxLength: 5 }),
    lineBreak: fc.constantFrom("\n", "\n", "\r\n"),
  })
  .map(({ head, name, base, result, text, body, lineBreak }) =>
    `${head}\npartial class ${name}${base} {\n  internal const string Text = "${text}";\n  internal ${result} Load() => throw null;\n  void Run() {\n${body.join("\n")}\n  }\n}\n`.replaceAll(
      "\n",
      lineBreak,
    ),
  );

const project = (content) => `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${content}</PropertyGroup></Project>`;
const rule = (pattern) =>
  `rules:\n- { id: own, languages: [csharp], severity: ERROR, message: Own., pattern: "${pattern}" }\n`;
const SETTINGS = {
  ".csgreprc": [
    "",
    "rules: { CSG0301: info }",
    "ignore: [Lib/**]",
    "hook: { scope: files }",
    "use: [recommended, ./own.yaml]",
    "rulez: 1",
  ],
  "own.yaml": [rule("Console.Beep()"), rule("new $T()")],
  ".editorconfig": ["", "[A.cs]\ndotnet_diagnostic.CSG0301.severity = none", "[B.cs]\ngenerated_code = true"],
  "App/App.csproj": [
    project(""),
    project("<NoWarn>CSG0301</NoWarn>"),
    project("<ImplicitUsings>enable</ImplicitUsings>"),
  ],
  ".csgrepignore": ["", "C.cs"],
  ".gitignore": ["", "Deep/"],
};
const setting = fc.constantFrom(
  ...Object.entries(SETTINGS).flatMap(([name, texts]) => texts.map((text) => ["write", name, text])),
);
const branch = fc.constantFrom("main", "other");
const step = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constant("write"), path, source) },
  { weight: 3, arbitrary: fc.tuple(fc.constant("edit"), path, statement) },
  { weight: 3, arbitrary: setting },
  { weight: 2, arbitrary: fc.tuple(fc.constant("rename"), path, path) },
  fc.tuple(fc.constant("rename"), fc.constantFrom("App", "Lib", "Old"), fc.constantFrom("Lib", "Old")),
  fc.tuple(fc.constant("delete"), fc.oneof(path, fc.constantFrom("App/Deep", "Lib", ".csgreprc", ".editorconfig"))),
  { weight: 3, arbitrary: fc.tuple(fc.constant("git"), fc.constant("add"), fc.oneof(path, fc.constant("--all"))) },
  fc.constantFrom(["git", "commit", "-m", "Change"], ["git", "reset"], ["git", "stash"], ["git", "stash", "pop"]),
  fc.tuple(fc.constant("git"), fc.constant("checkout"), fc.constant("--force"), branch),
);

/** A step that makes no sense in the repository as it is does nothing. */
function take(repository, [kind, first, ...rest]) {
  const exists = (name) => existsSync(repository.path(name));
  if (kind === "git") repository.tryGit(first, ...rest);
  else if (kind === "write") repository.write(first, rest[0]);
  else if (!exists(first)) return;
  else if (kind === "delete") repository.remove(first);
  else if (kind === "edit") repository.write(first, repository.read(first).replace("Run() {", `Run() {\n${rest[0]}`));
  else if (rest[0].endsWith(".cs") || !exists(rest[0])) {
    mkdirSync(dirname(repository.path(rest[0])), { recursive: true });
    renameSync(repository.path(first), repository.path(rest[0]));
  }
}

/** As it is after JSON, and without what tells a daemon from a cold run. */
const comparable = (result) => result && JSON.parse(JSON.stringify({ ...result, stats: result.stats.preexisting }));

test.after(endProcesses);

test("after each random change, the daemon's answers and its watchers' findings equal a cold run's", async () => {
  const files = (from) => Object.fromEntries(fc.sample(fc.tuple(path, source), { seed: from, numRuns: 10 }));
  const repository = committedRepository({ ...files(seed), "own.yaml": SETTINGS["own.yaml"][0] });
  repository.git("checkout", "--quiet", "-b", "other");
  repository.commit(files(seed + 1));
  await startDaemon(repository);
  const { root } = repository;
  const view = attach(repository);
  const seen = { "working-tree": new Set(), hook: new Set() };

  for (const [index, change] of fc.sample(step, { seed, numRuns }).entries()) {
    take(repository, change);
    const where = `seed ${seed}, step ${index}: ${JSON.stringify(change)}`;
    const requests = Object.keys(seen).map((mode) => ({ cwd: root, mode, paths: [""] }));
    // The daemon is asked at once, before its file events can have come.
    const answers = [];
    for (const request of requests) answers.push(comparable(await askDaemon(root, request)));
    for (const [at, request] of requests.entries()) {
      const cold = comparable(
        await new Workspace({ root, usesDiskCache: false })
          .check(request)
          .catch((error) => assert.is(error.name, "UserError", error)),
      );
      // A daemon that is busy sends a hook away.
      if (cold && !answers[at]) await settlesAt(async () => comparable(await askDaemon(root, request)), cold, where);
      else assert.equal(answers[at], cold, `${request.mode}, ${where}`);
      seen[request.mode].add(JSON.stringify(cold?.findings));
      if (request.mode === "hook") continue;
      const shown = () => (view.ledger.fault === undefined ? view.findings() : undefined);
      await settlesAt(shown, cold?.findings, `watcher, ${where}`);
    }
  }
  assert.ok(seen["working-tree"].size > numRuns / 5 && seen.hook.size > 2, "the changes must change the findings");
});

test.run();
