import type { Span } from "../source/line-map.js";

/** The shape of every name that is not a keyword. */
export const NAME = "X";

/**
 * Tokens as parallel arrays. A token's shape is the shortest text that parses as it does: `X` for a
 * name, `""` for a string, `1` for an integer, and itself for a keyword or mark.
 */
export class Tokens {
  readonly shapes: string[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  get length(): number {
    return this.shapes.length;
  }

  add(shape: string, start: number, end: number): void {
    this.shapes.push(shape);
    this.starts.push(start);
    this.ends.push(end);
  }

  /** Appends the tokens of `other` from index `from` up to `to`. */
  addRange(other: Tokens, from: number, to: number): void {
    for (let index = from; index < to; index++)
      this.add(other.shapeAt(index), other.startAt(index), other.endAt(index));
  }

  /** Empty outside the list. */
  shapeAt(index: number): string {
    return index >= 0 && index < this.shapes.length ? (this.shapes[index] ?? "") : "";
  }

  startAt(index: number): number {
    return this.starts[index] ?? 0;
  }

  endAt(index: number): number {
    return this.ends[index] ?? 0;
  }

  /** The index of the bracket that closes the one at `open`, or the length when it is never closed. */
  closerOf(open: number): number {
    let depth = 0;
    for (let index = open; index < this.shapes.length; index++) {
      const shape = this.shapes[index];
      if (shape === "{" || shape === "(" || shape === "[") depth++;
      else if ((shape === "}" || shape === ")" || shape === "]") && --depth === 0) return index;
    }
    return this.shapes.length;
  }

  /** The index of the nearest bracket that is still open at `inside`, or -1. */
  openerOf(inside: number): number {
    let depth = 0;
    for (let index = inside - 1; index >= 0; index--) {
      const shape = this.shapes[index];
      if (shape === "}" || shape === ")" || shape === "]") depth++;
      else if ((shape === "{" || shape === "(" || shape === "[") && depth-- === 0) return index;
    }
    return -1;
  }
}

export interface Directive extends Span {
  /** `if`, `pragma`, `region` and so on. */
  readonly name: string;
  /** The rest of the line, without a trailing comment. */
  readonly argument: string;
  /** The index of the first token after the directive. */
  readonly tokenIndex: number;
}

/** A fault in a file's text. */
export interface SyntaxFault {
  readonly offset: number;
  readonly message: string;
}

/** What one pass over the text finds, with the tokens of all live `#if` branches in a row. */
export interface ScannedText {
  readonly text: string;
  readonly tokens: Tokens;
  readonly directives: readonly Directive[];
  readonly comments: readonly Span[];
  /** Every distinct name and keyword, outside comments and strings. */
  readonly words: ReadonlySet<string>;
  readonly faults: readonly SyntaxFault[];
  /** The deepest nesting of brackets. */
  readonly depth: number;
}
