// Lays a line of source out as a terminal will, so that marks can stand under it.
import { eastAsianWidth } from "get-east-asian-width";
import { printable } from "./terminal-text.js";

/** What a terminal draws for one character as a reader sees it. */
export interface Cell {
  readonly text: string;
  /** Where it starts in the line, in UTF-16 units. */
  readonly index: number;
  /** Where it starts on the screen, from 0. */
  readonly column: number;
  readonly width: number;
}

const TAB_WIDTH = 4;

let graphemeTools: { segmenter: Intl.Segmenter; emoji: RegExp; invisible: RegExp } | undefined;

/** Built on first use, since Unicode's tables take milliseconds to load and most source is ASCII. */
function toolsForGraphemes(): NonNullable<typeof graphemeTools> {
  return (graphemeTools ??= {
    segmenter: new Intl.Segmenter("en"),
    emoji: new RegExp("^(?:\\p{Emoji_Presentation}|\\p{Emoji}\\ufe0f)", "u"),
    invisible: new RegExp("^[\\p{Mn}\\p{Me}\\p{Default_Ignorable_Code_Point}]+$", "u"),
  });
}

function graphemesOf(line: string): string[] {
  if (/^[\t -~]*$/.test(line)) return line.split("");
  return Array.from(toolsForGraphemes().segmenter.segment(line), ({ segment }) => segment);
}

function widthOf(grapheme: string): number {
  const codePoint = grapheme.codePointAt(0) ?? 0;
  if (grapheme.length === 1 && codePoint < 0x300) return 1;
  const { emoji, invisible } = toolsForGraphemes();
  if (invisible.test(grapheme)) return 0;
  return emoji.test(grapheme) ? 2 : eastAsianWidth(codePoint);
}

export function cellsOf(line: string): Cell[] {
  let index = 0;
  let column = 0;
  return graphemesOf(line).map((grapheme) => {
    const text = grapheme === "\t" ? " ".repeat(TAB_WIDTH - (column % TAB_WIDTH)) : printable(grapheme);
    const cell = { text, index, column, width: text === grapheme ? widthOf(grapheme) : text.length };
    index += grapheme.length;
    column += cell.width;
    return cell;
  });
}

export function totalWidth(cells: readonly Cell[]): number {
  const last = cells.at(-1);
  return last ? last.column + last.width : 0;
}

/** The screen column of the first cell at or after a UTF-16 index. */
export function columnAt(cells: readonly Cell[], index: number): number {
  return cells.find((cell) => cell.index >= index)?.column ?? totalWidth(cells);
}
