import { digestOf } from "../source/content-hash.js";
import type { Span } from "../source/line-map.js";
import type { Source } from "../source/source.js";
import { nameOf } from "../syntax/shapes.js";
import type { ScannedText } from "../syntax/tokens.js";
import type { SyntaxNode } from "../syntax/tree.js";
import type { Finding, Fix, LocatedFix, Location, Range, TraceStep } from "./finding.js";
import type { ActiveRule, Detail } from "./rule.js";

/** What a rule reported, before it is filtered and given lines. */
export interface Report {
  readonly active: ActiveRule;
  readonly span: Span;
  /** The innermost node around the span; undefined for a rule that reads text alone. */
  readonly node: SyntaxNode | undefined;
  readonly message: string;
  readonly details: readonly Detail[];
}

const MAX_LINES = 20;
const MAX_LINE_LENGTH = 2000;

function locationOf(source: Source, offset: number): Location {
  const { line, column } = source.lines.positionOf(offset);
  return { line, col: column, offset: source.byteOffsetOf(offset) };
}

export function rangeOf(source: Source, { start, end }: Span): Range {
  return { start: locationOf(source, start), end: locationOf(source, end) };
}

export function traceStep(source: Source, span: Span, note: string): TraceStep {
  const text = source.text.slice(span.start, Math.min(span.end, span.start + MAX_LINE_LENGTH));
  return { path: source.path, ...rangeOf(source, span), text, note };
}

export function locateFix({ title, safety, edits, isDeferred }: Fix, sourceOf: (path?: string) => Source): LocatedFix {
  const located = edits.map((edit) => {
    const source = sourceOf(edit.path);
    return { ...edit, text: edit.text.replace(/(?<!\r)\n/g, source.lineBreak), range: rangeOf(source, edit) };
  });
  return { title, safety, edits: located, ...(isDeferred && { isDeferred }) };
}

/** Reports must come in source order, since equal ones are numbered for their fingerprints. */
export function locateReports(
  reports: readonly Report[],
  source: Source,
  scanned: ScannedText | undefined,
  fixesOf: (report: Report) => LocatedFix[],
): Finding[] {
  const copies = new Map<string, number>();
  return reports.map((report) => {
    const { active, span, node, message, details } = report;
    const identity = digestOf(`${active.rule.id}\0${codeIn(span, source.text, node && scanned)}`);
    const scope = scopeOf(node);
    const key = `${source.path}\0${scope}\0${identity}`;
    const copy = copies.get(key) ?? 0;
    copies.set(key, copy + 1);
    const range = rangeOf(source, span);
    return {
      ruleId: active.rule.id,
      severity: active.severity,
      message,
      path: source.path,
      span: { start: span.start, end: span.end },
      ...range,
      ...excerptOf(source, range),
      identity,
      scope,
      fingerprint: digestOf(`${key}\0${copy}`),
      fixes: fixesOf(report),
      ...extrasOf(details, source),
    };
  });
}

function excerptOf({ lines }: Source, { start, end }: Range): Pick<Finding, "lines" | "before" | "after"> {
  const textOf = (line: number): string => lines.textOf(line).slice(0, MAX_LINE_LENGTH);
  const count = Math.min(end.line - start.line + 1, MAX_LINES);
  return {
    lines: Array.from({ length: count }, (_, index) => textOf(start.line + index)).join("\n"),
    before: start.line > 1 ? textOf(start.line - 1) : undefined,
    after: start.line + count <= lines.lineCount ? textOf(start.line + count) : undefined,
  };
}

function extrasOf(details: readonly Detail[], source: Source): Pick<Finding, "trace" | "metavariables"> {
  let extras: Pick<Finding, "trace" | "metavariables"> = {};
  for (const detail of details) {
    if (detail && "trace" in detail) extras = { ...extras, trace: detail.trace };
    if (!detail || !("metavariables" in detail)) continue;
    const entries = Object.entries(detail.metavariables).map(
      ([name, span]) =>
        [name, { ...rangeOf(source, span), text: span.text ?? source.text.slice(span.start, span.end) }] as const,
    );
    extras = { ...extras, metavariables: Object.fromEntries(entries) };
  }
  return extras;
}

/** The code in a span without its layout and comments. */
function codeIn({ start, end }: Span, text: string, scanned: ScannedText | undefined): string {
  let code = "";
  let at = start;
  for (const comment of scanned?.comments ?? []) {
    if (comment.start >= end) break;
    if (comment.start < at) continue;
    code += text.slice(at, comment.start);
    at = comment.end;
  }
  return (code + text.slice(at, Math.max(at, end))).replace(/\s+/g, "");
}

function scopeOf(innermost: SyntaxNode | undefined): string {
  const names: string[] = [];
  for (let node = innermost; node; node = node.parent) {
    if (node.parent?.kind === "declaration_list" || node.field("body")?.kind === "declaration_list") {
      if (node.kind !== "namespace_declaration" && nameOf(node)) names.unshift(nameOf(node));
    }
  }
  return names.join(".");
}
