// One line of the screen as styled pieces, measured in terminal columns. Every text is made printable on the way in.
import type { Severity } from "../engine/finding.js";
import { cellsOf, totalWidth } from "../report/cells.js";
import { printable } from "../report/terminal-text.js";

export type Style =
  "bold" | "dim" | "underline" | "strikethrough" | "red" | "green" | "yellow" | "blue" | "magenta" | "cyan";

export interface Piece {
  readonly text: string;
  readonly styles: readonly Style[];
}

export type Line = readonly Piece[];

export const SEVERITY_LOOKS: Readonly<Record<Severity, { readonly sign: string; readonly style: Style }>> = {
  error: { sign: "✗", style: "red" },
  warning: { sign: "▲", style: "yellow" },
  info: { sign: "●", style: "cyan" },
};

const ELLIPSIS = "…";
/** Nothing wider than this is ever shown, so a very long text is cut before it is measured. */
const MAX_TEXT = 4000;

export function piece(text: string, ...styles: Style[]): Piece {
  return { text: printable(text.slice(0, MAX_TEXT)).replaceAll("\t", " "), styles };
}

export function styled(line: Line, ...styles: Style[]): Line {
  return line.map((part) => ({ text: part.text, styles: [...part.styles, ...styles] }));
}

/** ASCII and the dashboard's own signs, which are all one column wide. */
const NARROW = /^[ -~·…─│█░✓✗▲●❯↑↓]*$/;

function textWidth(text: string): number {
  return NARROW.test(text) ? text.length : totalWidth(cellsOf(text));
}

export function widthOf(line: Line): number {
  return line.reduce((width, { text }) => width + textWidth(text), 0);
}

/** The part between two columns. A wide character that either cuts through is left out. */
export function slice(line: Line, from: number, to: number): Line {
  let column = 0;
  return line.flatMap(({ text, styles }) => {
    const [start, end] = [Math.max(0, from - column), Math.max(0, to - column)];
    column += textWidth(text);
    const kept = NARROW.test(text)
      ? text.slice(start, end)
      : cellsOf(text)
          .map((cell) => (cell.column >= start && cell.column + cell.width <= end ? cell.text : ""))
          .join("");
    return kept === "" ? [] : [{ text: kept, styles }];
  });
}

export function clip(line: Line, width: number): Line {
  if (widthOf(line) <= width) return line;
  return width < 1 ? [] : [...slice(line, 0, width - 1), piece(ELLIPSIS, "dim")];
}

/** For a path, whose end says the most. */
export function clipStart(line: Line, width: number): Line {
  const excess = widthOf(line) - width;
  if (excess <= 0) return line;
  return width < 1 ? [] : [piece(ELLIPSIS, "dim"), ...slice(line, excess + 1, Infinity)];
}

export function spaces(count: number): Piece {
  return piece(" ".repeat(Math.max(0, count)));
}

/** Exactly this wide. */
export function fit(line: Line, width: number): Line {
  const clipped = clip(line, width);
  return [...clipped, spaces(width - widthOf(clipped))];
}

/** One part at each end. The left one gives way. */
export function spread(left: Line, right: Line, width: number): Line {
  const room = width - widthOf(right);
  return room < 1 ? clip(right, width) : [...fit(left, room - 1), spaces(1), ...right];
}

/** A horizontal rule with a label near each end. */
export function titledRule(left: Line, right: Line, width: number): Line {
  const end = right.length === 0 ? [] : [spaces(1), ...right, piece(" ─", "dim")];
  const start = [piece("─ ", "dim"), ...clip(left, width - widthOf(end) - 4), spaces(1)];
  const fill = piece("─".repeat(Math.max(0, width - widthOf(start) - widthOf(end))), "dim");
  return clip([...start, fill, ...end], width);
}

/** The first of the ways to say something that fits, or else the last. */
export function firstThatFits(width: number, ...ways: Line[]): Line {
  return ways.find((way) => widthOf(way) <= width) ?? clip(ways.at(-1) ?? [], width);
}

export function joined(parts: readonly Line[], separator: Piece): Line {
  return parts.filter((part) => part.length > 0).flatMap((part, index) => (index === 0 ? part : [separator, ...part]));
}

/** Breaks at spaces, and inside a word only when it is wider than a line. */
export function wrap(line: Line, room: number): Line[] {
  const width = Math.max(2, room);
  const lines: Line[] = [];
  for (let rest = line; ;) {
    if (widthOf(rest) <= width) return [...lines, rest];
    const head = slice(rest, 0, width + 1)
      .map(({ text }) => text)
      .join("");
    const space = head.lastIndexOf(" ");
    const shown = slice(rest, 0, space > 0 ? textWidth(head.slice(0, space)) : width);
    lines.push(shown);
    rest = slice(rest, Math.max(1, widthOf(shown)) + (space > 0 ? 1 : 0), Infinity);
  }
}

/** Paragraphs of Markdown, of which only code spans get a look of their own. */
export function prose(text: string, width: number, ...styles: Style[]): Line[] {
  return text
    .trim()
    .split(/\r?\n\s*\n|\r?\n(?=\s*[-*] )/)
    .flatMap((paragraph) => {
      const parts = paragraph.replace(/\s+/g, " ").split(/`([^`]+)`/);
      return wrap(
        parts.map((part, index) => (index % 2 === 1 ? piece(part, "cyan") : piece(part, ...styles))),
        width,
      );
    });
}
