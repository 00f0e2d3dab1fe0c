// `npm run bench -- PATH`. It prints a Markdown table, and asserts no time.
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { hookRows, memoryRows, watchRows } from "./hook-rows.js";
import { compilerRows, scaleRows, scanRows } from "./scan-rows.js";
import { Subject } from "./subject.js";

const USAGE = `Usage: npm run bench -- PATH [--only GROUP,...] [--runs N] [--edits N] [--project FILE]

Times whole processes on a scratch copy of PATH. The groups:
  hook, watch, scan   the default; scan needs ast-grep on the PATH, or its path in AST_GREP
  memory              the daemon over --edits saves (default 10000)
  scale               ten copies of PATH
  compiler            the .NET SDK's analyzers on --project, which must be restored`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "hook,watch,scan" },
    runs: { type: "string", default: "5" },
    edits: { type: "string", default: "10000" },
    project: { type: "string", default: "" },
  },
});
const fromCaller = (path: string) => resolve(process.env.INIT_CWD ?? ".", path);
const runs = Number(values.runs);
const GROUPS = {
  hook: (subject) => hookRows(subject, runs),
  watch: (subject) => watchRows(subject, runs),
  scan: (subject) => scanRows(subject, runs),
  memory: (subject) => memoryRows(subject, Number(values.edits)),
  scale: (subject) => scaleRows(subject, new Subject(fromCaller(positionals[0]), 10), runs),
  compiler: (subject) => compilerRows(subject, fromCaller(values.project), runs),
};
const groups = values.only.split(",");
if (positionals.length !== 1 || !(runs >= 1) || groups.some((group) => !(group in GROUPS))) {
  console.error(USAGE);
  process.exit(2);
}

const subject = new Subject(fromCaller(positionals[0]));
console.log(
  `${subject.description}.\nNode ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}.\n`,
);
console.log("| Job | csgrep | Peer | Ratio |\n| --- | --- | --- | --- |");
for (const group of groups) {
  for await (const { job, ours, peer, ratio } of GROUPS[group](subject))
    console.log(`| ${job} | ${ours} | ${peer} | ${ratio} |`);
}
