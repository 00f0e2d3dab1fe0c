// What goes to standard error around the findings. Each text is empty or ends with a line break.
import { isAtLeast, isIncomplete, SEVERITIES, type Finding, type Severity } from "../engine/finding.js";
import type { CheckResult, Timings } from "../workspace/request.js";
import type { ReportOptions } from "./options.js";
import { pathsRelativeTo } from "./paths.js";
import { colorsFor, counted, oneLine, printable, severityPaint } from "./terminal-text.js";

const MAX_PROBLEMS = 20;
const SLOWEST = 10;

export function formatSummary(result: CheckResult, options: ReportOptions): string {
  const { findings, scanned, problems, stats } = result;
  const colors = colorsFor(options);
  const counts = SEVERITIES.flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    const text = counted(count, severity, severity === "info" ? "info" : undefined);
    return count > 0 ? [colors.bold(severityPaint(colors, severity)(text))] : [];
  });
  const files = counted(scanned.length, "file");
  const affected = new Set(findings.map(({ path }) => path)).size;
  const none = colors.green(stats.preexisting > 0 ? "No new findings" : "No findings");
  const unfinished = new Set(problems.filter(isIncomplete).flatMap(({ path }) => path ?? [])).size;
  const sentences = [
    findings.length === 0
      ? `${none} in ${files}`
      : `${counts.join(", ")} in ${affected < scanned.length ? `${affected} of ` : ""}${files}`,
    unfinished > 0 ? colors.yellow(`${counted(unfinished, "file")} not fully checked`) : "",
    stats.preexisting > 0 ? `${counted(stats.preexisting, "older finding")} not shown` : "",
    availableFixes(findings),
  ];
  return `${sentences.filter((sentence) => sentence !== "").join(". ")}.\n`;
}

function fixCounts(findings: readonly Finding[]): { safe: number; unsafe: number } {
  const fixable = findings.filter(({ fixes }) => fixes.length > 0);
  const safe = fixable.filter(({ fixes }) => fixes.some(({ safety }) => safety === "safe")).length;
  return { safe, unsafe: fixable.length - safe };
}

function availableFixes(findings: readonly Finding[]): string {
  const { safe, unsafe } = fixCounts(findings);
  const offers = [
    safe > 0 ? `${counted(safe, "safe fix", "safe fixes")} (--fix)` : "",
    unsafe > 0 ? `${counted(unsafe, "unsafe fix", "unsafe fixes")} (--fix --unsafe-fixes)` : "",
  ];
  return safe + unsafe > 0 ? `${offers.filter((offer) => offer !== "").join(" and ")} available` : "";
}

export function formatProblems({ root, problems }: CheckResult, options: ReportOptions): string {
  const show = pathsRelativeTo(options.cwd, root);
  const label = colorsFor(options).yellow("warning:");
  const shown = options.verbose ? problems : problems.slice(0, MAX_PROBLEMS);
  const lines = shown.map(({ path, line, message }) => {
    const place = path === undefined ? "" : `${printable(show(path))}${line ? `:${line}` : ""}: `;
    return `${label} ${place}${oneLine(message)}\n`;
  });
  const hidden = problems.length - shown.length;
  return lines.join("") + (hidden > 0 ? `${label} and ${hidden} more; --verbose lists them all.\n` : "");
}

/** Empty when nothing blocks. */
export function formatBlockedCommit(result: CheckResult, failOn: Severity | "never", options: ReportOptions): string {
  const blocking = result.findings.filter(({ severity }) => failOn !== "never" && isAtLeast(severity, failOn));
  const [first] = blocking;
  if (!first) return "";
  const colors = colorsFor(options);
  const id = printable(first.ruleId);
  const { safe, unsafe } = fixCounts(blocking);
  const fixCommand = `csgrep scan --fix${unsafe > 0 ? " --unsafe-fixes" : ""} ${pathsToFix(result, blocking, options)}`;
  const ways = [
    ["Fix", "edit the code, then git add it and commit again"],
    ...(safe + unsafe > 0 ? [["Auto-fix", colors.cyan(fixCommand)]] : []),
    ["Explain", colors.cyan(`csgrep rules ${id}`)],
    ["Suppress", `${colors.cyan(`// csgrep-ignore: ${id} -- reason`)} on the line, or on the line above`],
    ["Skip once", colors.cyan("git commit --no-verify")],
  ];
  const what = counted(blocking.length, failOn === "error" ? "error" : "finding");
  const heading = colors.bold(colors.red(`csgrep blocked this commit: ${what}.`));
  return `\n${heading}\n${ways.map(([label, how]) => `  ${`${label}:`.padEnd(11)}${how}\n`).join("")}`;
}

/** Only paths that are plain words in every shell are offered for pasting. */
function pathsToFix({ root }: CheckResult, findings: readonly Finding[], { cwd }: ReportOptions): string {
  const fixable = findings.filter(({ fixes }) => fixes.length > 0);
  const paths = [...new Set(fixable.map(({ path }) => path))].map(pathsRelativeTo(cwd, root));
  return paths.length <= 3 && paths.every((path) => /^[\w.][\w./-]*$/.test(path)) ? paths.join(" ") : "FILE...";
}

/** The cost of each phase, and the slowest rules and files. */
export function formatTimings({ root, timings }: CheckResult, options: ReportOptions): string {
  if (!timings) return "";
  const colors = colorsFor(options);
  const show = pathsRelativeTo(options.cwd, root);
  const slowest = (times: Timings["rules"]): [string, number][] =>
    Object.entries(times)
      .sort(([, a], [, b]) => b - a)
      .slice(0, SLOWEST);
  const table = (title: string, rows: readonly (readonly [string, number])[]): string =>
    rows.length === 0
      ? ""
      : `${colors.bold(title)}\n${rows.map(([name, time]) => `${time.toFixed(1).padStart(10)} ms  ${printable(name)}\n`).join("")}`;
  const files = slowest(timings.files).map(([path, time]) => [show(path), time] as const);
  return (
    table("Phases", Object.entries(timings.phases)) +
    table("Slowest rules", slowest(timings.rules)) +
    table("Slowest files", files)
  );
}
