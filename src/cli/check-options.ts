// The options that say what to check and how, which `scan`, `hook` and `watch` share.
import type { RuleSelection } from "../config/settings-model.js";
import type { Severity } from "../engine/finding.js";
import { UserError } from "../source/user-error.js";
import type { CheckRequest, Limits } from "../workspace/request.js";
import { bytesOf, FLAG, HELP_OPTION, numberOf, VALUE, VALUES, type Arguments } from "./arguments.js";

export const CHECK_OPTIONS = {
  ...HELP_OPTION,
  include: VALUES,
  exclude: VALUES,
  "max-target-bytes": VALUE,
  "max-depth": VALUE,
  config: { ...VALUES, short: "c" },
  f: { ...VALUES, short: "f" },
  rule: VALUES,
  "exclude-rule": VALUES,
  severity: VALUES,
  "disable-nosem": FLAG,
  "taint-intrafile": FLAG,
  "rewrite-rule-ids": FLAG,
  "no-cache": FLAG,
  "no-daemon": FLAG,
  jobs: { ...VALUE, short: "j" },
  timeout: VALUE,
  // Semgrep's, which change nothing here.
  metrics: VALUE,
  "disable-version-check": FLAG,
  "skip-unknown-extensions": FLAG,
  "no-rewrite-rule-ids": FLAG,
} as const;

export type CheckValues = Arguments<typeof CHECK_OPTIONS>["values"];

/** How a check is run. None of it changes the findings. */
export interface Running {
  readonly usesDiskCache: boolean;
  readonly asksDaemon: boolean;
  readonly jobs: number | undefined;
}

const SEVERITY_NAMES = new Map<string, Severity>([
  ["error", "error"],
  ["critical", "error"],
  ["high", "error"],
  ["warning", "warning"],
  ["medium", "warning"],
  ["info", "info"],
  ["low", "info"],
]);

export function runningOf(values: CheckValues): Running {
  return {
    usesDiskCache: !values["no-cache"],
    // A daemon is a cache too.
    asksDaemon: !values["no-daemon"] && !values["no-cache"],
    jobs: values.jobs === undefined ? undefined : Math.floor(numberOf("--jobs", values.jobs, 1)),
  };
}

/** All of a request but its mode and its paths. */
export function requestPartsOf(values: CheckValues): Omit<CheckRequest, "mode" | "paths"> {
  return {
    cwd: process.cwd(),
    selection: selectionOf(values),
    include: values.include,
    exclude: values.exclude,
    disablesNosem: values["disable-nosem"],
    limits: limitsOf(values),
  };
}

function selectionOf(values: CheckValues): RuleSelection {
  const listed = (names: string[] | undefined): string[] | undefined =>
    names?.flatMap((name) => name.split(",").map((part) => part.trim()));
  return {
    configs: (values.config ?? values.f) && [...(values.config ?? []), ...(values.f ?? [])],
    only: listed(values.rule),
    excluded: listed(values["exclude-rule"]),
    severities: listed(values.severity)?.map(severityOf),
    followsCalls: values["taint-intrafile"],
    rewritesIds: values["rewrite-rule-ids"],
  };
}

function severityOf(name: string): Severity {
  const severity = SEVERITY_NAMES.get(name.toLowerCase());
  if (!severity) throw new UserError(`--severity takes error, warning or info; not '${name}'.`);
  return severity;
}

function limitsOf({ "max-target-bytes": bytes, "max-depth": depth, timeout }: CheckValues): Partial<Limits> {
  return {
    ...(bytes !== undefined && { maxFileBytes: bytesOf("--max-target-bytes", bytes) }),
    ...(depth !== undefined && { maxDepth: Math.floor(numberOf("--max-depth", depth, 1)) }),
    ...(timeout !== undefined && { timeoutSeconds: numberOf("--timeout", timeout, 0) }),
  };
}
