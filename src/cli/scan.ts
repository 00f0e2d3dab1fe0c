import { UserError } from "../source/user-error.js";
import { mergeResults } from "../workspace/merge-results.js";
import type { CheckRequest, CheckResult } from "../workspace/request.js";
import { FLAG, readArguments, VALUE, type Arguments } from "./arguments.js";
import { runCheck } from "./check.js";
import { CHECK_OPTIONS, requestPartsOf, runningOf } from "./check-options.js";
import { SCAN_HELP } from "./help.js";
import { exitStatusOf, OUTPUT_OPTIONS, outputOf, printFindings, printRemarks } from "./output.js";
import { committingIndex, targetsByRoot } from "./targets.js";

const OPTIONS = {
  ...CHECK_OPTIONS,
  ...OUTPUT_OPTIONS,
  staged: FLAG,
  "baseline-commit": VALUE,
  "no-git-ignore": FLAG,
  pattern: { ...VALUE, short: "e" },
  lang: { ...VALUE, short: "l" },
  replacement: VALUE,
  validate: FLAG,
  fix: { ...FLAG, short: "a" },
  autofix: FLAG,
  "unsafe-fixes": FLAG,
  dryrun: FLAG,
  "dry-run": FLAG,
} as const;

type Values = Arguments<typeof OPTIONS>["values"];

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments("scan", args, OPTIONS);
  if (values.help) {
    process.stdout.write(SCAN_HELP);
    return 0;
  }
  const chosen = outputOf(values);
  // A search that finds something has not failed.
  const output = values.pattern === undefined ? chosen : { ...chosen, failOn: chosen.failOn ?? "never" };
  const running = runningOf(values);
  const isDryRun = values.dryrun === true || values["dry-run"] === true;
  const fixes = isDryRun || values.fix === true || values.autofix === true;
  const allowsUnsafe = values["unsafe-fixes"] === true;
  if (allowsUnsafe && !fixes) throw new UserError("--unsafe-fixes needs --fix, or --dryrun to see the changes first.");

  const results: CheckResult[] = [];
  for (const [root, paths] of targetsByRoot(positionals, values.staged)) {
    const request = requestOf(values, root, paths);
    if (values.validate)
      return (await (await import("./main.js")).loadValidation()).validate(root, request, running, output);
    if (!fixes) results.push(await runCheck(root, request, running, output.isQuiet));
    else {
      const { fixFiles } = await (await import("./main.js")).loadFixing();
      results.push(await fixFiles(root, request, { running, output, allowsUnsafe, isDryRun }));
    }
  }
  const result = mergeResults(results, process.cwd());
  // In a dry run the diff takes the place of the findings, unless a program is to read them.
  if (!isDryRun || output.format !== "text" || output.file !== undefined) printFindings(result, output);
  const hasFiles = result.scanned.length > 0;
  printRemarks(result, output, hasFiles);
  if (!hasFiles && !output.isQuiet) process.stderr.write(`${nothingToCheck(values)}\n`);
  return exitStatusOf(result, output);
}

function requestOf(values: Values, root: string, paths: readonly string[]): CheckRequest {
  const { pattern, lang: language, replacement } = values;
  if (pattern === undefined && replacement !== undefined)
    throw new UserError("--replacement needs a pattern: -e PATTERN.");
  const parts = requestPartsOf(values);
  return {
    ...parts,
    selection: { ...parts.selection, search: pattern === undefined ? undefined : { pattern, language, replacement } },
    mode: values.staged ? "staged" : "working-tree",
    paths,
    indexFile: values.staged ? committingIndex(root) : undefined,
    baseline: values["baseline-commit"],
    ignoresGitIgnore: values["no-git-ignore"],
    isTimed: values.time,
  };
}

function nothingToCheck(values: Values): string {
  if (values.staged) return "No C# files to check: none is staged.";
  if (values["baseline-commit"] !== undefined) return "No C# files to check: none has changed since the baseline.";
  return "No C# files to check. Ignored files, generated code and build output are skipped.";
}
