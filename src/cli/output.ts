// The options that say how a result is shown and judged, and the showing and judging.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { version } from "../config/package-files.js";
import { isAtLeast, isIncomplete, SEVERITIES, type Severity } from "../engine/finding.js";
import { formatResult, FORMATS, type Format } from "../report/format.js";
import type { ReportOptions } from "../report/options.js";
import { formatProblems, formatSummary, formatTimings } from "../report/summary.js";
import { wantsColor } from "../report/terminal-text.js";
import { codeOf, messageOf, UserError } from "../source/user-error.js";
import type { CheckResult } from "../workspace/request.js";
import { choiceOf, FLAG, VALUE, type Arguments } from "./arguments.js";
import { FAILED } from "./exit.js";

export const OUTPUT_OPTIONS = {
  format: VALUE,
  json: FLAG,
  sarif: FLAG,
  "junit-xml": FLAG,
  output: { ...VALUE, short: "o" },
  quiet: { ...FLAG, short: "q" },
  verbose: { ...FLAG, short: "v" },
  time: FLAG,
  "fail-on": VALUE,
  error: FLAG,
  strict: FLAG,
} as const;

export interface Output {
  readonly format: Format;
  readonly file: string | undefined;
  readonly isQuiet: boolean;
  readonly isVerbose: boolean;
  /** Undefined leaves it to the configuration. */
  readonly failOn: Severity | "never" | undefined;
  readonly isStrict: boolean;
}

export function outputOf(values: Arguments<typeof OUTPUT_OPTIONS>["values"]): Output {
  const named = [values.format, values.json && "json", values.sarif && "sarif", values["junit-xml"] && "junit"];
  const [format = "text", other] = new Set(named.flatMap((name) => (name ? choiceOf("--format", name, FORMATS) : [])));
  if (other) throw new UserError(`Choose one format: ${format} or ${other}.`);
  const failOn = values["fail-on"] ?? (values.error ? "info" : undefined);
  return {
    format,
    file: values.output,
    isQuiet: values.quiet === true,
    isVerbose: values.verbose === true,
    failOn: failOn === undefined ? undefined : choiceOf("--fail-on", failOn, [...SEVERITIES, "never"]),
    isStrict: values.strict === true,
  };
}

/** With no stream, the text goes to a file. */
export function reportOptionsFor(stream: NodeJS.WriteStream | undefined, { isVerbose }: Output): ReportOptions {
  return {
    cwd: process.cwd(),
    color: stream !== undefined && wantsColor(stream, process.env),
    columns: stream?.isTTY ? stream.columns : undefined,
    version: version(),
    verbose: isVerbose,
  };
}

export function printFindings(result: CheckResult, output: Output): void {
  const { format, file } = output;
  if (file === undefined) {
    if (format === "text" && result.findings.length === 0) return;
    process.stdout.write(formatResult(result, format, reportOptionsFor(process.stdout, output)));
    return;
  }
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, formatResult(result, format, reportOptionsFor(undefined, output)));
  } catch (error) {
    throw new UserError(`Cannot write the findings to ${file}: ${codeOf(error) ?? messageOf(error)}.`);
  }
}

/** Code that went unchecked is named even with `--quiet` when it decides the exit status. */
export function printRemarks(result: CheckResult, output: Output, withSummary = true): void {
  const options = reportOptionsFor(process.stderr, output);
  const problems = output.isQuiet && !output.isStrict ? "" : formatProblems(result, options);
  const summary = output.isQuiet || !withSummary ? "" : formatSummary(result, options);
  process.stderr.write(problems + formatTimings(result, options) + summary);
}

export function exitStatusOf(result: CheckResult, { failOn = result.failOn, isStrict }: Output): number {
  if (isStrict && result.problems.some(isIncomplete)) {
    process.stderr.write("csgrep: Not all code was fully analysed, and --strict makes that a failure.\n");
    return FAILED;
  }
  return Number(failOn !== "never" && result.findings.some(({ severity }) => isAtLeast(severity, failOn)));
}
