import { formatBlockedCommit } from "../report/summary.js";
import { readArguments } from "./arguments.js";
import { runCheck } from "./check.js";
import { CHECK_OPTIONS, requestPartsOf, runningOf } from "./check-options.js";
import { describeFailure, FAILED } from "./exit.js";
import { HOOK_HELP } from "./help.js";
import { exitStatusOf, OUTPUT_OPTIONS, outputOf, printFindings, printRemarks, reportOptionsFor } from "./output.js";
import { committingIndex, targetsByRoot } from "./targets.js";

const WAY_AROUND = "The commit was stopped unchecked. To commit without the check: git commit --no-verify\n";

export async function run(args: string[]): Promise<number> {
  try {
    return await checkCommit(args);
  } catch (error) {
    process.stderr.write(describeFailure(error) + WAY_AROUND);
    return FAILED;
  }
}

async function checkCommit(args: string[]): Promise<number> {
  // Hook managers add the staged files as arguments. The index says the same, so they are not needed.
  const { values } = readArguments("hook", args, { ...CHECK_OPTIONS, ...OUTPUT_OPTIONS });
  if (values.help) {
    process.stdout.write(HOOK_HELP);
    return 0;
  }
  const output = outputOf(values);
  const [root = ""] = targetsByRoot([]).keys();
  const request = { ...requestPartsOf(values), paths: [""], indexFile: committingIndex(root), isTimed: values.time };
  const result = await runCheck(root, { ...request, mode: "hook" }, runningOf(values), output.isQuiet);
  printFindings(result, output);
  // A clean commit is not worth a line.
  const isClean = result.findings.length === 0 && !output.isVerbose;
  if (!isClean || result.problems.length > 0 || result.timings) printRemarks(result, output, !isClean);
  // A file that is odd or too large does not block, but a fault of csgrep's own must not pass for clean.
  const hasFailed = result.problems.some(({ type }) => type === "InternalError" || type === "RuleFailure");
  const status = hasFailed ? FAILED : exitStatusOf(result, output);
  if (status === FAILED) process.stderr.write(WAY_AROUND);
  if (status === 1 && !output.isQuiet) {
    const options = reportOptionsFor(process.stderr, output);
    process.stderr.write(formatBlockedCommit(result, output.failOn ?? result.failOn, options));
  }
  return status;
}
