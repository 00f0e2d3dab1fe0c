import { accessSync, constants, existsSync } from "node:fs";
import { loadConfiguration } from "../config/load-configuration.js";
import { buildId, packageRoot } from "../config/package-files.js";
import { daemonFilesFor } from "../daemon/address.js";
import { inspectDaemon } from "../daemon/control.js";
import { describeDaemon } from "../daemon/describe.js";
import { hookStatus } from "../git/install/hook-status.js";
import { ancestorsOf, gitDirectoryOf } from "../git/locate.js";
import { runGit } from "../git/run.js";
import { jsonLine } from "../report/json.js";
import { colorsFor, linesOf, wantsColor } from "../report/terminal-text.js";
import { codeOf, messageOf } from "../source/user-error.js";
import { cacheDirectoryOf, cacheHome } from "../workspace/cache-directory.js";
import { FLAG, HELP_OPTION, readArguments } from "./arguments.js";
import { targetsByRoot } from "./targets.js";

const HELP = `Usage: csgrep doctor [--json]

Says whether git will run the hook here, and which configuration, cache and daemon are in use.
The exit status is 1 if commits would go unchecked, or could not be checked.
`;

/** A warning costs only time. A problem means that commits are not checked. */
interface Diagnosis {
  readonly status: "ok" | "warning" | "problem";
  readonly text: string;
}

export async function run(args: string[]): Promise<number> {
  const { values } = readArguments("doctor", args, { ...HELP_OPTION, json: FLAG });
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  const [root = ""] = targetsByRoot([]).keys();
  const report: Record<string, Diagnosis> = {
    csgrep: { status: "ok", text: `${buildId()} in ${packageRoot()}, on Node.js ${process.versions.node}` },
    repository: await repository(root).catch(asProblem),
    hook: hook(),
    configuration: await configuration(root).catch(asProblem),
    cache: cache(root),
    daemon: await daemon(root),
  };
  process.stdout.write(values.json ? jsonLine(report) : asText(report));
  return Number(Object.values(report).some(({ status }) => status === "problem"));
}

function asProblem(error: unknown): Diagnosis {
  return { status: "problem", text: messageOf(error) };
}

function asText(report: Readonly<Record<string, Diagnosis>>): string {
  const { green, yellow, red, bold } = colorsFor({ color: wantsColor(process.stdout, process.env) });
  const signs = { ok: green("✓"), warning: yellow("!"), problem: red("✗") };
  const width = Math.max(...Object.keys(report).map(({ length }) => length)) + 2;
  const rows = Object.entries(report).map(
    ([name, { status, text }]) =>
      `${signs[status]} ${bold(name.padEnd(width))}${linesOf(text).join(`\n${" ".repeat(width + 2)}`)}\n`,
  );
  return rows.join("");
}

async function repository(root: string): Promise<Diagnosis> {
  if (gitDirectoryOf(root) === undefined) return { status: "warning", text: `${root} is not in a git repository.` };
  // It fails where git refuses the repository, as for one of another user.
  await runGit(root, ["rev-parse", "--git-dir"]);
  return { status: "ok", text: `${root}, with ${(await runGit(root, ["version"])).trim()}` };
}

function hook(): Diagnosis {
  const { willRun, explanation } = hookStatus(process.cwd());
  return { status: willRun ? "ok" : "problem", text: `${willRun ? "It will run" : "It will not run"}. ${explanation}` };
}

async function configuration(root: string): Promise<Diagnosis> {
  const { path, failOn, hookScope, problems } = await loadConfiguration(process.cwd(), root, {}, cacheHome());
  const lines = [
    path ?? "No file, so the recommended rules apply.",
    `failOn: ${failOn}, hook.scope: ${hookScope}`,
    ...problems.map(({ message }) => message),
  ];
  return { status: problems.length > 0 ? "warning" : "ok", text: lines.join("\n") };
}

function cache(root: string): Diagnosis {
  const directory = cacheDirectoryOf(root);
  try {
    accessSync(`${ancestorsOf(directory).find((folder) => existsSync(folder))}/.`, constants.W_OK);
    return { status: "ok", text: `${directory}${existsSync(directory) ? "" : " (not made yet)"}` };
  } catch (error) {
    return {
      status: "warning",
      text: `${directory} cannot be written (${codeOf(error)}), which slows each run. Set CSGREP_CACHE_DIR.`,
    };
  }
}

async function daemon(root: string): Promise<Diagnosis> {
  const files = daemonFilesFor(root);
  const state = await inspectDaemon(files);
  const isInTheWay = state.kind === "silent" || (state.kind === "running" && state.record.build !== buildId());
  return { status: isInTheWay ? "warning" : "ok", text: describeDaemon(state, files).join("\n") };
}
