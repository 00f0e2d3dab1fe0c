import { daemonFilesFor, type DaemonFiles } from "../daemon/address.js";
import {
  DEFAULT_DAEMON_OPTIONS,
  inspectDaemon,
  startDaemon,
  stopDaemon,
  type DaemonOptions,
} from "../daemon/control.js";
import { describeDaemon } from "../daemon/describe.js";
import { jsonLine } from "../report/json.js";
import { printable } from "../report/terminal-text.js";
import { UserError } from "../source/user-error.js";
import { choiceOf, FLAG, HELP_OPTION, numberOf, readArguments, VALUE } from "./arguments.js";
import { targetsByRoot } from "./targets.js";

const HELP = `Usage: csgrep daemon start|stop|status [OPTIONS]

The daemon watches one working tree and keeps its analysis warm. hook and scan ask it when it runs,
and give the same answer without it.

  start                     start it, and return once it answers
    --idle-timeout SECONDS  stop after this long with no client (default 8 hours; 0 for never)
    --poll                  poll for changes, on a file system that reports none
  stop                      stop it
  status                    say whether it runs
    --json                  as JSON
`;

const OPTIONS = { ...HELP_OPTION, json: FLAG, poll: FLAG, "idle-timeout": VALUE };

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments("daemon", args, OPTIONS);
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  if (positionals.length !== 1) throw new UserError("daemon takes one of start, stop and status.");
  const action = choiceOf("daemon", positionals[0] ?? "", ["start", "stop", "status"]);
  const [root = ""] = targetsByRoot([]).keys();
  const files = daemonFilesFor(root);
  const idle = values["idle-timeout"];
  const options = {
    ...DEFAULT_DAEMON_OPTIONS,
    ...(idle !== undefined && { idleSeconds: numberOf("--idle-timeout", idle, 0) }),
    isPolling: values.poll === true,
  };
  const lines = action === "status" ? undefined : [await (action === "start" ? start(files, options) : stop(files))];
  if (values.json) process.stdout.write(jsonLine(await statusAsJson(files)));
  else
    process.stdout.write(`${(lines ?? describeDaemon(await inspectDaemon(files), files)).map(printable).join("\n")}\n`);
  return 0;
}

async function start(files: DaemonFiles, options: DaemonOptions): Promise<string> {
  const { isNew, record } = await startDaemon(files, options);
  return `${isNew ? "Started the daemon" : "The daemon is already running"} for ${files.root} (process ${record.pid}).`;
}

async function stop(files: DaemonFiles): Promise<string> {
  const pid = await stopDaemon(files);
  return pid === undefined ? `No daemon is running for ${files.root}.` : `Stopped the daemon (process ${pid}).`;
}

async function statusAsJson(files: DaemonFiles): Promise<object> {
  const state = await inspectDaemon(files);
  if (state.kind === "running") return { running: true, responding: true, ...state.status };
  const pid = state.kind === "silent" ? state.record.pid : null;
  return { running: pid !== null, responding: false, pid, root: files.root, ready: false, files: 0, rssBytes: 0 };
}
