// Semgrep's JSON, so that what reads Semgrep's reads ours.
import type { Finding, LocatedFix, Problem, Range, TraceStep } from "../engine/finding.js";
import type { RuleDescription } from "../engine/rule.js";
import type { CheckResult, Timings } from "../workspace/request.js";
import { replacementOf } from "./fixed-code.js";
import type { ReportOptions } from "./options.js";
import { pathsRelativeTo, type ShowPath } from "./paths.js";
import { printable } from "./terminal-text.js";

type JsonObject = Record<string, unknown>;

/** Semgrep's numbers for a failure of its own, for code that does not parse, and for a bad configuration. */
const ERROR_CODES: Partial<Record<Problem["type"], number>> = { PartialParsing: 3, Configuration: 7 };
const GENERAL_ERROR_CODE = 2;
/** Semgrep's list of types is closed, and its readers reject any other. `kind` gives our own. */
const ERROR_TYPES: Partial<Record<Problem["type"], string>> = {
  PartialParsing: "PartialParsing",
  Timeout: "Timeout",
  RuleFailure: "Internal matching error",
  InternalError: "Fatal error",
};
const GENERAL_ERROR_TYPE = "SemgrepWarning";

export function formatJson(result: CheckResult, options: ReportOptions): string {
  const show = pathsRelativeTo(options.cwd, result.root);
  return jsonLine({
    version: options.version,
    results: jsonResults(result, options.cwd),
    errors: result.problems.map((problem) => errorOf(problem, show)),
    paths: { scanned: result.scanned.map(show) },
    stats: { ...result.stats, time: result.timings && timeOf(result.timings, show) },
  });
}

/** `JSON.stringify` leaves C1 controls and bidirectional marks as they are, and JSON is often read in a terminal. */
export function jsonLine(value: unknown): string {
  return `${printable(JSON.stringify(value))}\n`;
}

/** The members of `results`, which `watch --json` prints too. */
export function jsonResults(result: Pick<CheckResult, "root" | "findings" | "rules">, cwd: string): JsonObject[] {
  const show = pathsRelativeTo(cwd, result.root);
  const metadata = new Map(result.rules.map((rule) => [rule.id, metadataOf(rule)]));
  return result.findings.map((finding) => ({
    check_id: finding.ruleId,
    ...locationOf(finding, finding.path, show),
    extra: {
      message: finding.message,
      severity: finding.severity.toUpperCase(),
      metadata: metadata.get(finding.ruleId) ?? {},
      fingerprint: finding.fingerprint,
      lines: finding.lines,
      metavars: metavariablesOf(finding),
      fix: finding.fixes[0] && replacementOf(finding, finding.fixes[0]),
      fixes: finding.fixes.length > 0 ? finding.fixes.map((fix) => fixOf(fix, finding, show)) : undefined,
      dataflow_trace: finding.trace && traceOf(finding.trace, show),
    },
  }));
}

function locationOf({ start, end }: Range, path: string, show: ShowPath): JsonObject {
  return { path: show(path), start, end };
}

function metadataOf({ metadata, id, name, category, cwe }: RuleDescription): JsonObject {
  return metadata ?? (name === id ? {} : { name, category, cwe: cwe?.map((number) => `CWE-${number}`) });
}

function metavariablesOf({ metavariables = {} }: Finding): JsonObject {
  return Object.fromEntries(
    Object.entries(metavariables).map(([name, { start, end, text }]) => [name, { start, end, abstract_content: text }]),
  );
}

function fixOf({ title, safety, edits }: LocatedFix, finding: Finding, show: ShowPath): JsonObject {
  return {
    title,
    safety,
    edits: edits.map(({ range, path, text }) => ({ ...locationOf(range, path ?? finding.path, show), text })),
  };
}

function traceOf(trace: readonly TraceStep[], show: ShowPath): JsonObject {
  const endOf = (step: TraceStep | undefined): unknown =>
    step && ["CliLoc", [locationOf(step, step.path, show), step.text]];
  return {
    taint_source: endOf(trace[0]),
    intermediate_vars: trace
      .slice(1, -1)
      .map((step) => ({ location: locationOf(step, step.path, show), content: step.text })),
    taint_sink: endOf(trace.at(-1)),
  };
}

function errorOf({ type, path, line, message }: Problem, show: ShowPath): JsonObject {
  return {
    code: ERROR_CODES[type] ?? GENERAL_ERROR_CODE,
    level: "warn",
    type: ERROR_TYPES[type] ?? GENERAL_ERROR_TYPE,
    kind: type,
    path: path === undefined ? undefined : show(path),
    line,
    message,
  };
}

function timeOf({ phases, rules, files }: Timings, show: ShowPath): JsonObject {
  const inSeconds = (times: Timings["phases"], nameOf = (name: string): string => name): JsonObject =>
    Object.fromEntries(Object.entries(times).map(([name, time]) => [nameOf(name), Math.round(time * 1000) / 1e6]));
  return { profiling_times: inSeconds(phases), rule_times: inSeconds(rules), file_times: inSeconds(files, show) };
}
