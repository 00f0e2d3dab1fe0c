import { cellsOf } from "../report/cells.js";
import type { Span } from "../source/line-map.js";
import { RESERVED_WORDS } from "../syntax/keywords.js";
import { HOLE_FORMAT, scanText, STRING_CLOSE, STRING_OPEN, STRING_TEXT } from "../syntax/scan-text.js";
import { NAME, type Tokens } from "../syntax/tokens.js";
import type { Line, Piece, Style } from "./line.js";

const TEXT_SHAPES = new Set(['""', "'x'", STRING_OPEN, STRING_TEXT, STRING_CLOSE, HOLE_FORMAT]);
const PLAIN: readonly Style[] = [];
const LOOKS = { keyword: ["magenta"], text: ["green"], number: ["cyan"], call: ["blue"], aside: ["dim"] } as const;

function lookOf(tokens: Tokens, index: number): readonly Style[] {
  const shape = tokens.shapeAt(index);
  if (TEXT_SHAPES.has(shape)) return LOOKS.text;
  if (shape === "1" || shape === "1f") return LOOKS.number;
  if (shape === NAME) return tokens.shapeAt(index + 1) === "(" ? LOOKS.call : PLAIN;
  if (RESERVED_WORDS.has(shape)) return LOOKS.keyword;
  // A contextual keyword is taken for one when another word follows it.
  return /^[a-z]/.test(shape) && /^[a-zA-Z]/.test(tokens.shapeAt(index + 1)) ? LOOKS.keyword : PLAIN;
}

/** A stretch of the text that gets its own look instead of its syntax's. */
export interface Emphasis extends Span {
  readonly styles: readonly Style[];
}

/** Colours a few lines of C#, joined by `\n`. Tabs become spaces. */
export function highlight(text: string, emphases: readonly Emphasis[] = []): Line[] {
  const { tokens, comments, directives } = scanText(text);
  const looks = new Array<readonly Style[]>(text.length).fill(PLAIN);
  for (let index = 0; index < tokens.length; index++)
    looks.fill(lookOf(tokens, index), tokens.startAt(index), tokens.endAt(index));
  for (const { start, end } of [...comments, ...directives]) looks.fill(LOOKS.aside, start, end);
  for (const { start, end, styles } of emphases) looks.fill(styles, start, end);
  let lineStart = 0;
  return text.split("\n").map((line) => {
    const indent = line.length - line.trimStart().length;
    const pieces: { text: string; styles: Piece["styles"] }[] = [];
    for (const cell of cellsOf(line)) {
      const styles = cell.index < indent ? PLAIN : (looks[lineStart + cell.index] ?? PLAIN);
      const last = pieces.at(-1);
      if (last?.styles === styles) last.text += cell.text;
      else pieces.push({ text: cell.text, styles });
    }
    lineStart += line.length + 1;
    return pieces;
  });
}
