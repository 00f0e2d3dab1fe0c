import type { Finding } from "../engine/finding.js";
import { cellsOf, columnAt, totalWidth, type Cell } from "./cells.js";
import { severityPaint, type Colors, type Paint } from "./terminal-text.js";

export interface FrameStyle {
  readonly colors: Colors;
  readonly columns: number;
}

/** Screen columns; `to` is exclusive. */
interface Columns {
  readonly from: number;
  readonly to: number;
}

interface Row {
  readonly line: number;
  readonly cells: readonly Cell[];
  /** Undefined on the lines around the finding. */
  readonly marked?: Columns;
}

const HEAD_LINES = 4;
const TAIL_LINES = 2;
const NARROWEST = 24;
const CUT = "...";

/** The finding's code between line numbers, with marks under it or, for several lines, beside it. */
export function codeFrame(finding: Finding, { colors, columns }: FrameStyle): string[] {
  const rows = rowsOf(finding);
  const marked = rows.filter((row) => row.marked);
  const first = marked[0];
  if (!first?.marked) return [];
  const paint = severityPaint(colors, finding.severity);
  const digits = String(rows.at(-1)?.line).length;
  // Git clients on Windows show a hook's output in a legacy code page, so plain output is ASCII.
  const bar = colors.dim(colors.isColorSupported ? "│" : "|");
  const margin = `    ${" ".repeat(digits)} ${bar}`;
  const window = windowFor(rows, first.marked, Math.max(NARROWEST, columns - digits - 7));
  const isOneLine = marked.length === 1 && lastLineOf(finding) === first.line;
  const frame: string[] = [];
  rows.forEach((row, index) => {
    if (row.line > (rows[index - 1]?.line ?? row.line) + 1) frame.push(`${margin} ${colors.dim(CUT)}`);
    const number = String(row.line).padStart(digits);
    const gutter = row.marked ? `  ${paint(">")} ${number}` : `    ${colors.dim(number)}`;
    frame.push(`${gutter} ${bar} ${draw(row, window, colors, paint)}`.trimEnd());
    if (row.marked && isOneLine) frame.push(`${margin} ${underline(row, row.marked, window, paint)}`);
  });
  if (lastLineOf(finding) > (rows.at(-1)?.line ?? 0)) frame.push(`${margin} ${colors.dim(CUT)}`);
  return frame;
}

/** One line of code cut to a width, without its indentation. */
export function clipped(code: string, width: number): string {
  const cells = cellsOf(code.trim());
  const shown = visible(cells, { from: 0, to: Math.max(NARROWEST, width) });
  return shown.map(({ text }) => text).join("") + (shown.length < cells.length ? CUT : "");
}

/** A finding that ends with a line break does not reach into the next line. */
export function lastLineOf({ start, end }: Finding): number {
  return end.col === 1 && end.line > start.line ? end.line - 1 : end.line;
}

function rowsOf(finding: Finding): Row[] {
  const { start, end, before, after } = finding;
  const texts = finding.lines.split("\n");
  // A finding keeps only the start of a very long line, and may lie beyond it.
  if (start.col > (texts[0]?.length ?? 0) + 1) return [];
  const own = texts.slice(0, lastLineOf(finding) - start.line + 1).map((text, index): Row => {
    const line = start.line + index;
    const cells = cellsOf(text);
    const from = columnAt(cells, index === 0 ? start.col - 1 : text.length - text.trimStart().length);
    return { line, cells, marked: { from, to: columnAt(cells, line === end.line ? end.col - 1 : text.length) } };
  });
  const isWhole = start.line + own.length > lastLineOf(finding);
  const tail = isWhole ? own.slice(-TAIL_LINES) : [];
  const shown = own.length > HEAD_LINES + TAIL_LINES + 1 ? [...own.slice(0, HEAD_LINES), ...tail] : own;
  const context = (line: number, text: string | undefined): Row[] =>
    text?.trim() ? [{ line, cells: cellsOf(text) }] : [];
  const next = isWhole ? (texts[own.length] ?? after) : undefined;
  return [...context(start.line - 1, before), ...shown, ...context(start.line + own.length, next)];
}

/** Drops the indentation that all rows share, then slides right until the marked code shows. */
function windowFor(rows: readonly Row[], marked: Columns, width: number): Columns {
  const indents = rows.map(({ cells }) => cells.find(({ text }) => text.trim() !== "")?.column ?? Infinity);
  const indent = Math.min(...indents, marked.from);
  const lead = Math.max(Math.floor(width / 4), Math.floor((width - (marked.to - marked.from)) / 2));
  const longest = Math.max(...rows.map(({ cells }) => totalWidth(cells)), marked.from + 1);
  const fits = marked.to + CUT.length <= indent + width;
  const from = fits ? indent : Math.max(indent, Math.min(marked.from - lead, longest - width));
  return { from, to: from + width };
}

function isCutOnLeft(cells: readonly Cell[], { from }: Columns): boolean {
  return cells.some(({ column, text }) => column < from && text.trim() !== "");
}

/** The cells that fit, with room left for the dots at an end that is cut. */
function visible(cells: readonly Cell[], window: Columns): Cell[] {
  const from = window.from + (isCutOnLeft(cells, window) ? CUT.length : 0);
  const to = window.to - (totalWidth(cells) > window.to ? CUT.length : 0);
  return cells.filter(({ column, width }) => column >= from && column + width <= to);
}

function draw({ cells, marked }: Row, window: Columns, colors: Colors, paint: Paint): string {
  const shown = visible(cells, window);
  const part = (from: number, to: number): string =>
    shown
      .filter(({ column }) => column >= from && column < to)
      .map(({ text }) => text)
      .join("");
  const lead = (isCutOnLeft(cells, window) ? CUT : "").padEnd((shown[0]?.column ?? 0) - window.from);
  const trail = totalWidth(cells) > window.to ? CUT : "";
  if (!marked) return colors.dim(lead + part(0, Infinity) + trail);
  const code = part(0, marked.from) + paint(part(marked.from, marked.to)) + part(marked.to, Infinity);
  return (lead && colors.dim(lead)) + code + (trail && colors.dim(trail));
}

function underline({ cells }: Row, marked: Columns, window: Columns, paint: Paint): string {
  const width = Math.min(marked.to, totalWidth(visible(cells, window))) - marked.from;
  return " ".repeat(marked.from - window.from) + paint("^".repeat(Math.max(1, width)));
}
