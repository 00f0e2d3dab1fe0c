// Which findings a commit is held to account for.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { assertBlocked, assertCommits, BAD, BUG, classWith, GOOD, guardedRepository } from "../support/commits.js";

const OTHER_BUG = 'new FormatException("y");';
const FILLER = Array.from({ length: 12 }, (_, index) => `Console.WriteLine(${index});`);

const withMethods = (first, second) =>
  `using System;\nclass A\n{\n    void First() { ${first} }\n    void Second() { ${second} }\n}\n`;

/** Leaves a merge of branch `side` staged, or in conflict. */
function merging(base, ours, theirs) {
  const repository = guardedRepository(base);
  repository.git("switch", "--create", "side");
  repository.commit(theirs);
  repository.git("switch", "main");
  repository.commit(ours);
  repository.tryGit("merge", "--no-commit", "side");
  return repository;
}

test("an old finding that moved down is not new", () => {
  assertCommits(guardedRepository({ "A.cs": BAD }).stage({ "A.cs": classWith("A", ...FILLER, BUG) }));
});

test("an old finding that is indented, wrapped or commented anew is not new", () => {
  const reshaped = classWith("A", "if (true) {", "\tnew FormatException( // why", '\t\t"x");', "}");
  assertCommits(guardedRepository({ "A.cs": BAD }).stage({ "A.cs": reshaped }));
});

test("an old finding that moved to another method, or whose class was renamed, is not new", () => {
  const repository = guardedRepository({ "A.cs": withMethods(BUG, "") });
  assertCommits(repository.stage({ "A.cs": withMethods("", BUG) }));
  assertCommits(repository.stage({ "A.cs": classWith("Renamed", BUG) }));
});

test("in a renamed and edited file, only the added finding is new", () => {
  const repository = guardedRepository({ "A.cs": classWith("A", BUG, ...FILLER) });
  repository.git("mv", "A.cs", "B.cs");
  assertBlocked(repository.stage({ "B.cs": classWith("B", BUG, ...FILLER, OTHER_BUG) }), ["B.cs:19"]);
  assertCommits(repository.stage({ "B.cs": classWith("B", BUG, ...FILLER) }));
});

test("a rename that git does not see as one makes nothing new", () => {
  const repository = guardedRepository({ "A.cs": BAD });
  repository.git("config", "diff.renames", "false");
  repository.git("rm", "A.cs");
  assertCommits(repository.stage({ "src/B.cs": classWith("B", ...FILLER, BUG) }));
});

test("an old finding that moved to another file is not new", () => {
  const repository = guardedRepository({ "A.cs": BAD, "B.cs": classWith("B") });
  assertCommits(repository.stage({ "A.cs": GOOD, "B.cs": classWith("B", BUG) }));
});

test("a second copy is new, and it is the copy that is shown", () => {
  const repository = guardedRepository({ "A.cs": withMethods("", BUG) });
  assertBlocked(repository.stage({ "A.cs": withMethods(BUG, BUG) }), ["A.cs:4"]);
});

test("within one method, the copy is told from the original by the lines around it", () => {
  const repository = guardedRepository({ "A.cs": classWith("A", ...FILLER, BUG, "Run();") });
  assertBlocked(repository.stage({ "A.cs": classWith("A", BUG, ...FILLER, BUG, "Run();") }), ["A.cs:6"]);
  assertBlocked(repository.stage({ "A.cs": classWith("A", ...FILLER, BUG, "Run();", BUG) }), ["A.cs:20"]);
});

test("a copy in another file is new, whether or not the original's file changed", () => {
  const repository = guardedRepository({ "B.cs": classWith("B", BUG) });
  assertBlocked(repository.stage({ "A.cs": BAD }), ["A.cs:6"]);
  assertBlocked(repository.stage({ "B.cs": classWith("B", BUG, "Run();") }), ["A.cs:6"]);
});

test("mending one finding does not pay for a different one", () => {
  assertBlocked(guardedRepository({ "A.cs": BAD }).stage({ "A.cs": classWith("A", OTHER_BUG) }), ["A.cs:6"]);
});

test("taking a suppression away makes its finding new", () => {
  const repository = guardedRepository({ "A.cs": classWith("A", `${BUG} // csgrep-ignore: CSG0301 -- for now`) });
  assertBlocked(repository.stage({ "A.cs": BAD }), ["A.cs:6"]);
});

test("an old finding that depends on a type in another file is not new", () => {
  const oops = "class Oops : System.Exception { }";
  const repository = guardedRepository({ "Oops.cs": oops, "A.cs": classWith("A", "new Oops();") });
  repository.git("mv", "Oops.cs", "Errors.cs");
  assertCommits(repository.stage({ "A.cs": classWith("A", "Run();", "new Oops();") }));
});

test("turning a rule on does not make its old findings new", () => {
  const repository = guardedRepository({ ".csgreprc": "rules: { CSG0301: off }\n", "A.cs": BAD });
  assertCommits(repository.stage({ ".csgreprc": "rules: { CSG0301: error }\n", "A.cs": `\n${BAD}` }));
});

test("turning a rule on in .editorconfig does not make its old findings new either", () => {
  const severity = (value) => `[*.cs]\ndotnet_diagnostic.CSG0301.severity = ${value}\n`;
  const repository = guardedRepository({ ".editorconfig": severity("none"), "A.cs": BAD });
  assertCommits(repository.stage({ ".editorconfig": severity("error"), "A.cs": `\n${BAD}` }));
});

test("with hook.scope set to files, old findings in a staged file block too", () => {
  const files = { ".csgreprc": "hook: { scope: files }\n", "A.cs": BAD, "B.cs": classWith("B", BUG) };
  assertBlocked(guardedRepository(files).stage({ "A.cs": `\n${BAD}` }), ["A.cs:7"]);
});

test("a new warning is shown, and blocks only when failOn says so", () => {
  const repository = guardedRepository({ ".csgreprc": "rules: { CSG0301: warning }\n" });
  assert.match(assertCommits(repository.stage({ "A.cs": BAD })).output, "A.cs:6:9: warning CSG0301");
  repository.stage({ ".csgreprc": "rules: { CSG0301: warning }\nfailOn: warning\n", "B.cs": classWith("B", BUG) });
  assert.match(assertBlocked(repository, []).output, "B.cs:6:9: warning CSG0301");
});

test("in a merge, what the other branch had is not new, and what the merger adds is", () => {
  const repository = merging({}, { "B.cs": classWith("B") }, { "A.cs": BAD });
  assertBlocked(repository.stage({ "B.cs": classWith("B", BUG) }), ["B.cs:6"]);
  assertCommits(repository.stage({ "B.cs": classWith("B") }));
});

test("a conflict may be resolved by keeping the findings of both sides", () => {
  const repository = merging({ "A.cs": GOOD }, { "A.cs": BAD }, { "A.cs": classWith("A", OTHER_BUG) });
  assertBlocked(repository.stage({ "A.cs": classWith("A", BUG, OTHER_BUG, 'new FormatException("z");') }), ["A.cs:8"]);
  assertCommits(repository.stage({ "A.cs": classWith("A", BUG, OTHER_BUG) }));
});

test("in a merge, a finding that both parents had does not pay for a copy", () => {
  const [base, ours, theirs] = ["1", "2", "3"].map((value) => ({
    "A.cs": withMethods(BUG, `Console.Write(${value});`),
  }));
  assertBlocked(merging(base, ours, theirs).stage({ "A.cs": withMethods(BUG, BUG) }), ["A.cs:5"]);
});

test("in a merge, equal findings that each side added on its own are both old", () => {
  const repository = merging(
    { "A.cs": withMethods("", "") },
    { "A.cs": withMethods(BUG, "") },
    { "A.cs": withMethods("", BUG) },
  );
  assertCommits(repository.stage({ "A.cs": withMethods(BUG, BUG) }));
});

test("a merge of three branches counts every parent", () => {
  const repository = guardedRepository();
  for (const name of ["B", "C"]) {
    repository.git("switch", "--create", name, "main");
    repository.commit({ [`${name}.cs`]: classWith(name, BUG) });
  }
  repository.git("switch", "main");
  repository.commit({ "A.cs": GOOD });
  repository.git("merge", "--no-commit", "B", "C");
  assertCommits(repository);
});

test("finishing a cherry-pick is a commit like any other", () => {
  const repository = guardedRepository({ "A.cs": GOOD });
  repository.git("switch", "--create", "side");
  repository.commit({ "A.cs": BAD });
  repository.git("switch", "main");
  repository.git("cherry-pick", "--no-commit", "side");
  assertBlocked(repository, ["A.cs:6"]);
});

test("a suppression that names no known rule is warned of", () => {
  const staged = { "A.cs": classWith("A", `${BUG} // csgrep-ignore: CSG301 -- typo`) };
  assert.match(assertBlocked(guardedRepository().stage(staged), ["A.cs:6"]).output, /warning: A\.cs:6: .*CSG301/);
});

test.run();
