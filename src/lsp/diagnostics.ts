// Findings in the protocol's terms. Both count columns in UTF-16 units, but the protocol counts from zero.
import {
  DiagnosticSeverity,
  MarkupKind,
  type Diagnostic,
  type Hover,
  type Position,
  type Range as EditorRange,
} from "vscode-languageserver/node";
import {
  isIncomplete,
  type Finding,
  type Location,
  type Problem,
  type Range,
  type Severity,
} from "../engine/finding.js";
import { explanationOf } from "../report/rule-text.js";
import type { CheckResult } from "../workspace/request.js";

export const SOURCE = "csgrep";

const SEVERITY_CODES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

function positionOf({ line, col }: Location): Position {
  return { line: line - 1, character: col - 1 };
}

export function editorRangeOf({ start, end }: Range): EditorRange {
  return { start: positionOf(start), end: positionOf(end) };
}

function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}

/** A range that only touches the finding counts, as a cursor at its end does. */
export function touches(finding: Finding, range: EditorRange): boolean {
  const { start, end } = editorRangeOf(finding);
  return !isBefore(end, range.start) && !isBefore(range.end, start);
}

export function diagnosticOf(finding: Finding, uriOf: (path: string) => string): Diagnostic {
  return {
    range: editorRangeOf(finding),
    severity: SEVERITY_CODES[finding.severity],
    code: finding.ruleId,
    source: SOURCE,
    message: finding.message,
    relatedInformation: finding.trace?.map((step) => ({
      location: { uri: uriOf(step.path), range: editorRangeOf(step) },
      message: step.note,
    })),
    data: { fingerprint: finding.fingerprint },
  };
}

function diagnosticOfProblem(problem: Problem): Diagnostic {
  const line = (problem.line ?? 1) - 1;
  return {
    range: { start: { line, character: 0 }, end: { line: line + 1, character: 0 } },
    severity: isIncomplete(problem) ? DiagnosticSeverity.Information : DiagnosticSeverity.Warning,
    source: SOURCE,
    message: problem.message,
  };
}

export function diagnosticsIn(result: CheckResult, path: string, uriOf: (path: string) => string): Diagnostic[] {
  // Code that is being typed seldom parses, and the editor's C# support says so better.
  const problems = result.problems.filter((problem) => problem.path === path && problem.type !== "PartialParsing");
  const findings = result.findings.filter((finding) => finding.path === path);
  return [...findings.map((finding) => diagnosticOf(finding, uriOf)), ...problems.map(diagnosticOfProblem)];
}

export function hoverAt({ findings, rules }: CheckResult, path: string, position: Position): Hover | undefined {
  const here = findings.filter(
    (finding) => finding.path === path && touches(finding, { start: position, end: position }),
  );
  const sections = rules
    .filter(({ id }) => here.some(({ ruleId }) => ruleId === id))
    .map((rule) => `**${rule.id}**${rule.name === rule.id ? "" : ` ${rule.name}`}\n\n${explanationOf(rule, 4)}`);
  const innermost = here.at(-1);
  return (
    innermost && {
      contents: { kind: MarkupKind.Markdown, value: sections.join("\n---\n\n") },
      range: editorRangeOf(innermost),
    }
  );
}
