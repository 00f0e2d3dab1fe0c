import { daemonFilesFor } from "../daemon/address.js";
import { DEFAULT_DAEMON_OPTIONS } from "../daemon/control.js";
import { Subscription, type Ending, type LiveFindings } from "../daemon/subscription.js";
import { plainPrinter } from "../dashboard/plain.js";
import { printable, wantsColor } from "../report/terminal-text.js";
import { UserError } from "../source/user-error.js";
import { FLAG, readArguments } from "./arguments.js";
import { CHECK_OPTIONS, requestPartsOf } from "./check-options.js";
import { WATCH_HELP } from "./help.js";
import { targetsByRoot } from "./targets.js";

const OPTIONS = { ...CHECK_OPTIONS, json: FLAG, plain: FLAG, poll: FLAG, "no-git-ignore": FLAG };

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments("watch", args, OPTIONS);
  if (values.help) {
    process.stdout.write(WATCH_HELP);
    return 0;
  }
  for (const name of ["no-daemon", "no-cache", "jobs"] as const)
    if (values[name] !== undefined) throw new UserError(`watch shows what the daemon finds, so it takes no --${name}.`);
  const [[root, paths] = ["", []], other] = targetsByRoot(positionals);
  if (other) throw new UserError(`watch follows one working tree, and these paths lie in ${root} and ${other[0]}.`);
  const live = new Subscription(
    daemonFilesFor(root),
    { ...DEFAULT_DAEMON_OPTIONS, isTemporary: true, isPolling: values.poll === true },
    { ...requestPartsOf(values), mode: "working-tree", paths, ignoresGitIgnore: values["no-git-ignore"] },
  );
  const hasTerminal = process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== "dumb";
  const ending =
    hasTerminal && !values.json && !values.plain
      ? await showDashboard(root, live)
      : await printLines(root, live, values.json === true);
  if (ending?.isFailure) throw new UserError(ending.message);
  if (ending) process.stderr.write(`csgrep: ${printable(ending.message)}\n`);
  return 0;
}

async function showDashboard(root: string, live: LiveFindings): Promise<Ending | undefined> {
  const { openDashboard } = await import("../dashboard/open.js");
  return openDashboard({ root, live, hasColor: wantsColor(process.stdout, process.env) });
}

function printLines(root: string, live: LiveFindings, isJson: boolean): Promise<Ending | undefined> {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => live.close());
  // A reader such as `head` has seen enough.
  process.stdout.on("error", () => live.close());
  const write = (text: string): void => void process.stdout.write(text);
  const warn = (text: string): void => void process.stderr.write(text);
  return live.follow(plainPrinter({ root, cwd: process.cwd(), isJson, write, warn }));
}
