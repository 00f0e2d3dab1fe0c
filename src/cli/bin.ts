#!/usr/bin/env node
// The command. Its bundle holds only what `hook` and `scan` need in order to ask a daemon and print the answer.
import { version } from "../config/package-files.js";
import { runCommand } from "./exit.js";
import { HELP } from "./help.js";

const OTHER_COMMANDS = ["init", "rules", "test", "watch", "daemon", "doctor", "lsp"];

async function run(args: string[]): Promise<number> {
  const [first = "", ...rest] = args;
  if (first === "hook") return (await import("./hook.js")).run(rest);
  if (first === "help" && rest[0] !== undefined) return run([rest[0], "--help"]);
  if (["help", "--help", "-h", "--version", "-V"].includes(first)) {
    process.stdout.write(/^-[-V]($|v)/.test(first) ? `${version()}\n` : HELP);
    return 0;
  }
  if (OTHER_COMMANDS.includes(first)) return (await import("./main.js")).runOther(first, rest);
  const scanArgs = first === "scan" ? rest : args;
  // Semgrep spells `test` as an option.
  if (scanArgs.includes("--test")) return run(["test", ...scanArgs.filter((arg) => arg !== "--test")]);
  return (await import("./scan.js")).run(scanArgs);
}

runCommand(() => run(process.argv.slice(2)));
