import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CSGREP, temporaryFolder } from "../support/repository.js";
import { withDaemon } from "./hook-rows.js";
import type { Subject } from "./subject.js";
import { percentile, rowOf, timeOf, timePair, type Row, type Side } from "./timing.js";

/** Each as Semgrep and ast-grep spell it. */
const PATTERNS = ["string.Format(...)", "$X.ToLower()", "$X.Substring(...)", "$X.Any()", "$X.Split(...)"];

function writeRules(): { ours: string; theirs: string } {
  const folder = temporaryFolder();
  const paths = { ours: join(folder, "ours.yaml"), theirs: join(folder, "theirs.yaml") };
  const rules = PATTERNS.map((pattern, index) => ({ id: `call-${index}`, message: "A call.", pattern }));
  const ours = rules.map((rule) => ({ ...rule, severity: "INFO", languages: ["csharp"] }));
  // ast-grep takes `a?.B()` for another kind of node, where Semgrep and csgrep take it for a call like any other.
  const theirs = rules.map(({ pattern, ...rule }) => {
    const spellings = new Set([pattern, pattern.replace("$X.", "$X?."), pattern.replace(/^string\./, "String.")]);
    const any = [...spellings].map((spelling) => ({ pattern: spelling.replace("...", () => "$$$") }));
    return JSON.stringify({ ...rule, language: "csharp", severity: "info", rule: { any } });
  });
  writeFileSync(paths.ours, JSON.stringify({ rules: ours }));
  writeFileSync(paths.theirs, theirs.join("\n---\n"));
  return paths;
}

export async function* scanRows(subject: Subject, runs: number): AsyncGenerator<Row> {
  const { repository } = subject;
  const rules = writeRules();
  const runPeer = () =>
    repository.run(process.env.AST_GREP ?? "ast-grep", ["scan", "--rule", rules.theirs, "--json=stream"]);
  let theirs: string[];
  try {
    const matches = runPeer()
      .stdout.split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    theirs = matches.map(({ file, range, ruleId }) => `${file}:${range.end.line + 1} ${ruleId}`);
  } catch {
    console.error("ast-grep is not on the PATH and AST_GREP does not name it, so the scans were NOT timed.");
    return;
  }
  const ours = subject
    .json("--config", rules.ours)
    .results.map(({ path, end, check_id }) => `${path}:${end.line} ${check_id}`);
  const only = (these: string[], those: string[]) => these.filter((match) => !those.includes(match));
  for (const match of only(ours, theirs)) console.error(`Only csgrep: ${match}`);
  for (const match of only(theirs, ours)) console.error(`Only ast-grep: ${match}`);

  const peer = { name: "ast-grep", run: runPeer };
  const cold = (...args: string[]) => subject.csgrep(["--json", ...args], () => subject.clearCache());
  const matches = `${ours.length} and ${theirs.length} matches`;
  yield timePair(`cold scan, five call patterns (${matches})`, cold("--config", rules.ours), peer, runs);
  yield timePair("cold scan, all built-in rules", cold(), peer, runs);
  // A file's times are trusted only once they are a few seconds old.
  await sleep(3000);
  yield timePair("scan with nothing changed, no daemon", subject.csgrep(["--json"]), peer, runs * 2);
}

/** The project must be restored, and have the `CA` rules turned on that csgrep has. */
export function* compilerRows(subject: Subject, project: string, runs: number): Generator<Row> {
  const dotnet = (name: string, ...args: string[]): Side => ({
    name,
    run() {
      const { status, output } = subject.repository.run("dotnet", args, { env: process.env });
      // `dotnet format` exits with 2 when it has findings.
      if (status !== 0 && status !== 2) throw new Error(`dotnet ${args.join(" ")} failed:\n${output}`);
    },
  });
  const ours = subject.csgrep(["--json"], () => subject.clearCache());
  yield timePair("cold scan", ours, dotnet("rebuild", "build", project, "--no-restore", "--no-incremental"), runs);
  const format = dotnet(
    "`dotnet format analyzers`",
    "format",
    "analyzers",
    project,
    "--no-restore",
    "--verify-no-changes",
  );
  yield timePair("cold scan", ours, format, runs);
  subject.repository.run("dotnet", ["build-server", "shutdown"], { env: process.env });
}

export async function* scaleRows(subject: Subject, large: Subject, runs: number): AsyncGenerator<Row> {
  const cold = (of: Subject) => ({ ...of.csgrep(["--json"], () => of.clearCache()), name: "one copy" });
  yield timePair(`cold scan of ten copies (${large.lineCount} lines)`, cold(large), cold(subject), Math.ceil(runs / 3));

  const probe = join(temporaryFolder(), "probe.cjs");
  writeFileSync(probe, 'process.on("exit", () => console.error(`peak ${process.resourceUsage().maxRSS}`));');
  large.clearCache();
  const { stderr } = large.repository.run(process.execPath, ["--require", probe, CSGREP, "--json"]);
  yield {
    job: "its peak memory",
    ours: `${Math.round(Number(/peak (\d+)/.exec(stderr)?.[1]) * 0.001024)} MB`,
    peer: "",
    ratio: "",
  };

  const hookTime = (of: Subject) =>
    withDaemon(of, () => {
      const times = Array.from({ length: runs * 3 }, () => timeOf(of.csgrep(["hook"], () => of.editAndStage())));
      return percentile(times, 0.5);
    });
  yield rowOf("`hook` with the daemon, on ten copies", await hookTime(large), "one copy", await hookTime(subject));
}
