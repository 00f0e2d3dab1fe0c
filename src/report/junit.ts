// JUnit's XML: a suite for each file, a failed case for each finding, and a passed case for a file with none.
import { isIncomplete, type Finding, type Problem } from "../engine/finding.js";
import type { CheckResult } from "../workspace/request.js";
import type { ReportOptions } from "./options.js";
import { pathsRelativeTo } from "./paths.js";
import { oneLine, printable } from "./terminal-text.js";

interface Suite {
  readonly findings: Finding[];
  readonly problems: Problem[];
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function formatJunit(result: CheckResult, options: ReportOptions): string {
  const show = pathsRelativeTo(options.cwd, result.root);
  const suites = new Map<string, Suite>();
  const suiteOf = (path: string | undefined): Suite => {
    const name = path === undefined ? "csgrep" : show(path);
    const suite = suites.get(name) ?? { findings: [], problems: [] };
    suites.set(name, suite);
    return suite;
  };
  result.scanned.forEach(suiteOf);
  for (const finding of result.findings) suiteOf(finding.path).findings.push(finding);
  for (const problem of result.problems.filter(isIncomplete)) suiteOf(problem.path).problems.push(problem);
  // Some servers fail a build whose report has no test at all.
  if (suites.size === 0) suiteOf(undefined);
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: "csgrep", ...totalsOf([...suites.values()]) })}>`,
    ...[...suites].flatMap(([path, suite]) => linesOfSuite(path, suite)),
    "</testsuites>",
  ];
  return `${lines.join("\n")}\n`;
}

/** XML 1.0 cannot hold control characters or the last two code points of the first plane, even as references. */
function escaped(text: string): string {
  return printable(text).replace(/[&<>"\ufffe\uffff]/g, (character) => ENTITIES[character] ?? "\ufffd");
}

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
    .join("");
}

function totalsOf(suites: readonly Suite[]): Record<string, number> {
  const sum = (countOf: (suite: Suite) => number): number => suites.reduce((total, suite) => total + countOf(suite), 0);
  return {
    tests: sum(({ findings, problems }) => Math.max(1, findings.length + problems.length)),
    failures: sum(({ findings }) => findings.length),
    errors: 0,
    skipped: sum(({ problems }) => problems.length),
  };
}

function linesOfSuite(path: string, suite: Suite): string[] {
  const failures = suite.findings.map(({ ruleId, severity, message, start, lines }) => {
    const place = `${path}:${start.line}:${start.col}`;
    const testCase = attributes({ name: `${ruleId} at ${place}`, classname: path, file: path, line: start.line });
    const body = [`${place}: ${oneLine(message)}`, ...lines.split("\n")].map(escaped).join("\n");
    const failure = `<failure${attributes({ type: severity, message: oneLine(message) })}>${body}</failure>`;
    return `<testcase${testCase}>${failure}</testcase>`;
  });
  const skips = suite.problems.map(({ type, message }) => {
    const testCase = attributes({ name: `${type} in ${path}`, classname: path, file: path });
    return `<testcase${testCase}><skipped${attributes({ message: oneLine(message) })}/></testcase>`;
  });
  const cases = [...failures, ...skips];
  if (cases.length === 0) cases.push(`<testcase${attributes({ name: path, classname: path, file: path })}/>`);
  const opening = `<testsuite${attributes({ name: path, ...totalsOf([suite]) })}>`;
  return [`  ${opening}`, ...cases.map((line) => `    ${line}`), "  </testsuite>"];
}
