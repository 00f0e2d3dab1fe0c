// A finding's code, and its fix as a diff, each beside a gutter.
import { diffArrays, diffWordsWithSpace } from "diff";
import { applyEdits } from "../engine/edits.js";
import type { Edit, Finding, LocatedFix } from "../engine/finding.js";
import { cellsOf, columnAt } from "../report/cells.js";
import { lastLineOf } from "../report/code-frame.js";
import { fixedLinesOf } from "../report/fixed-code.js";
import type { Source } from "../source/source.js";
import { highlight, type Emphasis } from "./highlight.js";
import { clip, piece, SEVERITY_LOOKS, slice, spaces, type Line, type Style } from "./line.js";

const MAX_OWN_LINES = 12;
const MAX_DIFF_LINES = 200;
const MAX_LINE_LENGTH = 2000;

export interface CodeOptions {
  readonly width: number;
  /** The file as it is on disk, if it still holds the finding. Without it only the lines that the finding carries show. */
  readonly source: Source | undefined;
  readonly contextLines: number;
  readonly hasColor: boolean;
}

interface CodeRow {
  readonly gutter: Line;
  readonly code: Line;
}

/** Whether the finding's offsets are true of this text, which they are not when it is staged or out of date. */
export function holds(source: Source, { start, span, lines }: Finding): boolean {
  const first = lines.split("\n", 1)[0] ?? "";
  return (
    source.lines.startOf(start.line) + start.col - 1 === span.start && source.lines.textOf(start.line).startsWith(first)
  );
}

function linesBetween({ lines }: Source, first: number, last: number): string[] {
  const from = Math.max(1, first);
  const count = Math.max(0, Math.min(last, lines.lineCount) - from + 1);
  return Array.from({ length: count }, (_, index) => lines.textOf(from + index));
}

function cut(line: string): string {
  return line.slice(0, MAX_LINE_LENGTH);
}

export function codeLines(finding: Finding, { width, source, contextLines, hasColor }: CodeOptions): Line[] {
  const { start, end, severity } = finding;
  const lineCount = lastLineOf(finding) - start.line + 1;
  const own = finding.lines.split("\n").slice(0, Math.min(lineCount, MAX_OWN_LINES, contextLines * 2 + 2));
  const isWhole = own.length === lineCount;
  const carried = (line: string | undefined): string[] => (line === undefined ? [] : [line]);
  const before = source ? linesBetween(source, start.line - contextLines, start.line - 1) : carried(finding.before);
  const next = start.line + own.length;
  const after = source ? linesBetween(source, next, next + contextLines - 1) : carried(finding.after);
  const texts = [...before, ...own, ...(isWhole ? after : [])].map(cut);
  const offsetOf = (line: number, col: number): number =>
    texts.slice(0, before.length + line - start.line).reduce((offset, { length }) => offset + length + 1, col - 1);
  const { style } = SEVERITY_LOOKS[severity];
  const span = { start: offsetOf(start.line, start.col), end: offsetOf(end.line, end.col) };
  const emphases: Emphasis[] = lineCount === 1 ? [{ ...span, styles: [style, "bold", "underline"] }] : [];
  const digits = String(next + contextLines).length;
  const rows = highlight(texts.join("\n"), emphases).map((code, index): CodeRow => {
    const isOwn = index >= before.length && index < before.length + own.length;
    const number = String(start.line - before.length + index).padStart(digits);
    return { code, gutter: isOwn ? [piece(`${number} > `, style)] : [piece(`${number} │ `, "dim")] };
  });
  const cells = cellsOf(cut(own[0] ?? ""));
  const from = columnAt(cells, start.col - 1);
  const to = lineCount === 1 ? Math.max(from + 1, columnAt(cells, end.col - 1)) : from + 1;
  const blankGutter = [spaces(digits), piece(" │ ", "dim")];
  if (!hasColor && lineCount === 1)
    rows.splice(before.length + 1, 0, { gutter: blankGutter, code: [spaces(from), piece("^".repeat(to - from))] });
  const more = isWhole ? [] : [[...blankGutter, piece("…", "dim")]];
  return [...framed(rows, width - digits - 3, from, to), ...more];
}

function indentOf(code: Line): number {
  const column = code
    .map(({ text }) => text)
    .join("")
    .search(/\S/);
  return column < 0 ? Infinity : column;
}

/** Drops the indentation that the rows share, and slides them left until the columns that matter show. */
function framed(rows: readonly CodeRow[], width: number, from: number, to: number): Line[] {
  const indent = Math.min(from, ...rows.map(({ code }) => indentOf(code)));
  const shift = to < indent + width ? indent : Math.max(indent, Math.min(from - 4, Math.ceil(to) + 4 - width));
  return rows.map(({ gutter, code }) => {
    const isCut = indentOf(code) < shift;
    const shown = isCut ? [piece("…", "dim"), ...slice(code, shift + 1, Infinity)] : slice(code, shift, Infinity);
    return [...gutter, ...clip(shown, width)];
  });
}

interface Hunk {
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/** The runs of lines that the edits touch, the finding's own first. */
function hunksOf(finding: Finding, fix: LocatedFix, source: Source | undefined): Hunk[] {
  if (!source) {
    const after = fixedLinesOf(finding, fix);
    return after ? [{ before: finding.lines.split("\n"), after }] : [];
  }
  const runs: { first: number; last: number; edits: Edit[] }[] = [];
  for (const edit of fix.edits.toSorted((a, b) => a.start - b.start)) {
    if ((edit.path ?? finding.path) !== finding.path) continue;
    const [first, last] = [edit.range.start.line, edit.range.end.line];
    const run = runs.at(-1);
    if (run && first <= run.last + 1) runs[runs.length - 1] = { ...run, last, edits: [...run.edits, edit] };
    else runs.push({ first, last, edits: [edit] });
  }
  const isOwn = ({ first, last }: (typeof runs)[number]): boolean =>
    first <= finding.end.line && last >= finding.start.line;
  return [...runs.filter(isOwn), ...runs.filter((run) => !isOwn(run))].map(({ first, last, edits }) => {
    const offset = source.lines.startOf(first);
    const text = source.text.slice(offset, source.lines.startOf(last) + source.lines.textOf(last).length);
    const moved = edits.map((edit) => ({ ...edit, start: edit.start - offset, end: edit.end - offset }));
    return { before: text.split(/\r\n?|\n/), after: applyEdits(text, moved).split(/\r\n?|\n/) };
  });
}

/** What one side has that the other lacks, word by word. */
function differingWords(own: string, other: string, styles: readonly Style[]): Emphasis[] {
  let end = 0;
  return (diffWordsWithSpace(other, own, { maxEditLength: 200 }) ?? []).flatMap(({ value, added, removed }) => {
    if (!removed) end += value.length;
    return added ? [{ start: end - value.length, end, styles }] : [];
  });
}

function hunkLines({ before, after }: Hunk, width: number): Line[] {
  const parts = diffArrays(before.slice(0, MAX_DIFF_LINES).map(cut), after.slice(0, MAX_DIFF_LINES).map(cut));
  const changed = parts.filter((part, index) => part.added || part.removed || (index > 0 && index < parts.length - 1));
  let focus: Emphasis | undefined;
  const rows = changed.flatMap(({ value, added, removed }, index): CodeRow[] => {
    const text = value.join("\n");
    if (!added && !removed) return highlight(text).map((code) => ({ gutter: [spaces(2)], code }));
    const partner = changed[added ? index - 1 : index + 1];
    const other = partner && (partner.added || partner.removed) ? partner.value.join("\n") : "";
    const style = added ? "green" : "red";
    const words = differingWords(text, other, [style, "bold"]);
    if (value.length === 1 && words[0]) focus ??= words[0];
    const emphases = [{ start: 0, end: text.length, styles: [] }, ...words];
    return highlight(text, emphases).map((code) => ({ gutter: [piece(added ? "+ " : "- ", style, "bold")], code }));
  });
  return framed(
    rows,
    width - 2,
    focus?.start ?? Infinity,
    focus ? Math.min(focus.end + 12, focus.start + width / 2) : 0,
  );
}

export function diffLines(finding: Finding, fix: LocatedFix, { width, source }: CodeOptions): Line[] {
  return hunksOf(finding, fix, source).flatMap((hunk, index) => [
    ...(index > 0 ? [[piece("  …", "dim")]] : []),
    ...hunkLines(hunk, width),
  ]);
}
