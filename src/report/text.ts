import type { Finding, Range } from "../engine/finding.js";
import type { RuleDescription } from "../engine/rule.js";
import type { CheckResult } from "../workspace/request.js";
import { cellsOf, totalWidth } from "./cells.js";
import { clipped, codeFrame, type FrameStyle } from "./code-frame.js";
import { fixedLinesOf } from "./fixed-code.js";
import type { ReportOptions } from "./options.js";
import { pathsRelativeTo, type ShowPath } from "./paths.js";
import { colorsFor, linesOf, oneLine, printable, severityPaint, type Colors } from "./terminal-text.js";

const DEFAULT_COLUMNS = 120;
const MAX_PREVIEW_LINES = 3;

export function formatText(result: CheckResult, options: ReportOptions): string {
  const show = pathsRelativeTo(options.cwd, result.root);
  const style = { colors: colorsFor(options), columns: options.columns || DEFAULT_COLUMNS };
  const rules = new Map(result.rules.map((rule) => [rule.id, rule]));
  const explained = new Set<string>();
  const blocks = result.findings.map((finding) => {
    const rule = rules.get(finding.ruleId);
    const why = options.verbose && !explained.has(finding.ruleId) ? rule?.explanation?.why : undefined;
    explained.add(finding.ruleId);
    const lines = [
      headingOf(finding, show, style.colors) + nameOf(rule, style.colors),
      ...linesOf(finding.message).flatMap((line) => wrap(line, "  ", style.columns)),
      ...codeFrame(finding, style),
      ...traceOf(finding, show, style),
      ...fixesOf(finding, style),
      ...(why ? wrap(`Why: ${oneLine(why)}`, "  ", style.columns).map((line) => style.colors.dim(line)) : []),
    ];
    return `${lines.join("\n")}\n\n`;
  });
  return blocks.join("");
}

export function formatConcise(result: CheckResult, options: ReportOptions): string {
  const show = pathsRelativeTo(options.cwd, result.root);
  const colors = colorsFor(options);
  return result.findings
    .map((finding) => `${headingOf(finding, show, colors)}: ${oneLine(finding.message)}\n`)
    .join("");
}

function placeOf({ path, start }: Range & { readonly path: string }, show: ShowPath): string {
  return `${printable(show(path))}:${start.line}:${start.col}`;
}

function headingOf(finding: Finding, show: ShowPath, colors: Colors): string {
  const label = severityPaint(colors, finding.severity)(`${finding.severity} ${printable(finding.ruleId)}`);
  return `${colors.bold(placeOf(finding, show))}: ${colors.bold(label)}`;
}

function nameOf(rule: RuleDescription | undefined, colors: Colors): string {
  return rule && rule.name !== rule.id ? ` ${colors.dim(printable(rule.name))}` : "";
}

export function wrap(text: string, indent: string, columns: number): string[] {
  const lines: string[] = [];
  let line = "";
  for (const word of text.trimEnd().split(/(?<=\S)(?= )/)) {
    const isFull = line !== "" && indent.length + line.length + word.length > columns;
    if (isFull) lines.push(indent + line);
    line = isFull ? word.trimStart() : line + word;
  }
  return [...lines, line && indent + line];
}

function traceOf({ trace = [] }: Finding, show: ShowPath, { colors, columns }: FrameStyle): string[] {
  const steps = trace.flatMap((step, index) => [
    `    ${index + 1}. ${oneLine(step.note)} ${colors.dim(placeOf(step, show))}`,
    `       ${colors.magenta(clipped(step.text.replace(/\s+/g, " "), columns - 7))}`,
  ]);
  return steps.length > 0 ? [`  ${colors.bold("Path:")}`, ...steps] : [];
}

function fixesOf(finding: Finding, { colors, columns }: FrameStyle): string[] {
  return finding.fixes.flatMap((fix, index) => {
    const label = `${index === 0 ? "Fix" : "Or"}${fix.safety === "unsafe" ? " (unsafe)" : ""}:`;
    const preview = index === 0 ? previewOf(fixedLinesOf(finding, fix) ?? [], columns - 6) : [];
    return [`  ${colors.green(label)} ${oneLine(fix.title)}`, ...preview.map((line) => colors.green(`    + ${line}`))];
  });
}

/** A preview helps only when it can be taken in at a glance, so a long one is left out. */
function previewOf(fixed: readonly string[], width: number): string[] {
  const lines = fixed.filter((line) => line.trim() !== "");
  if (lines.length > MAX_PREVIEW_LINES) return [];
  const indent = Math.min(...lines.map((line) => line.length - line.trimStart().length));
  const rows = lines.map((line) => cellsOf(line.slice(indent).trimEnd()));
  return rows.every((cells) => totalWidth(cells) <= width)
    ? rows.map((cells) => cells.map(({ text }) => text).join(""))
    : [];
}
