import { linesOf } from "../report/terminal-text.js";
import { codeOf, messageOf } from "../source/user-error.js";

export const FAILED = 2;

/** Each bundle has its own copy of the class, so the name tells. */
export function describeFailure(error: unknown): string {
  const isExpected = (error instanceof Error && error.name === "UserError") || /^E[A-Z]+$/.test(codeOf(error) ?? "");
  const detail = process.env.CSGREP_DEBUG && error instanceof Error ? (error.stack ?? "") : messageOf(error);
  const advice = isExpected ? [] : ["This is a fault in csgrep. Set CSGREP_DEBUG=1 to see where it happened."];
  return `csgrep: ${[...linesOf(detail), ...advice].join("\n")}\n`;
}

/** Runs a command so that every way out has a plain message and the right exit status. */
export function runCommand(command: () => Promise<number>): void {
  const fail = (error: unknown): void => {
    process.stderr.write(describeFailure(error));
    process.exitCode = FAILED;
  };
  process.on("uncaughtException", (error) => {
    // A reader such as `head` has seen enough. The verdict stands.
    if (codeOf(error) === "EPIPE") return;
    fail(error);
    process.exit();
  });
  // Should the event loop run dry with the command still waiting, that must not pass for a clean check.
  process.exitCode = FAILED;
  command().then((status) => (process.exitCode = status), fail);
}
