import type { Span } from "../source/line-map.js";

/** The shape of every name that is not a keyword. */
export const NAME = "X";

const SHAPES = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const SHAPE_IDS = new Map(SHAPES.map((shape, id) => [shape, id]));

/** A shape of one character has its code for an id. */
export function shapeIdOf(shape: string): number {
  let id = SHAPE_IDS.get(shape);
  // Taking a string as a property key interns it, which makes comparing shapes a pointer test.
  if (id === undefined) SHAPE_IDS.set(shape, (id = SHAPES.push(Object.keys({ [shape]: 0 })[0] ?? shape) - 1));
  return id;
}

export function shapeOf(id: number): string {
  return SHAPES[id] ?? "";
}

/** The ids that the loops over all tokens compare with. */
export const enum Mark {
  OpenParenthesis = 40,
  CloseParenthesis = 41,
  Star = 42,
  Comma = 44,
  Dot = 46,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  Name = 88,
  OpenBracket = 91,
  CloseBracket = 93,
  OpenBrace = 123,
  CloseBrace = 125,
}

/** 1 for a bracket that opens, -1 for one that closes, and otherwise 0. */
export function nestingOf(id: number | undefined): number {
  if (id === Mark.OpenParenthesis || id === Mark.OpenBrace || id === Mark.OpenBracket) return 1;
  return id === Mark.CloseParenthesis || id === Mark.CloseBrace || id === Mark.CloseBracket ? -1 : 0;
}

/**
 * Tokens as parallel arrays, which have room beyond `length`. A token's shape is the shortest text that parses as it
 * does: `X` for a name, `""` for a string, `1` for an integer, and itself for a keyword or mark.
 */
export class Tokens {
  length = 0;
  ids: Int32Array;
  starts: Int32Array;
  ends: Int32Array;

  constructor(capacity = 16) {
    [this.ids, this.starts, this.ends] = columnsOf(capacity);
  }

  /** A copy, for code that is not in a hurry. */
  get shapes(): string[] {
    return this.shapesIn(0, this.length);
  }

  shapesIn(from: number, to: number): string[] {
    return Array.from(this.ids.subarray(from, Math.min(to, this.length)), shapeOf);
  }

  includes(shape: string): boolean {
    return this.ids.includes(shapeIdOf(shape));
  }

  add(shape: string, start: number, end: number): void {
    this.push(shapeIdOf(shape), start, end);
  }

  push(id: number, start: number, end: number): void {
    if (this.length === this.ids.length) this.grow();
    this.ids[this.length] = id;
    this.starts[this.length] = start;
    this.ends[this.length++] = end;
  }

  /** Appends the tokens of `other` from index `from` up to `to`. */
  addRange({ ids, starts, ends }: Tokens, from: number, to: number): void {
    for (let index = from; index < to; index++) this.push(ids[index] ?? 0, starts[index] ?? 0, ends[index] ?? 0);
  }

  /** Empty outside the list. */
  shapeAt(index: number): string {
    return index >= 0 && index < this.length ? (SHAPES[this.ids[index] ?? 0] ?? "") : "";
  }

  startAt(index: number): number {
    return index >= 0 && index < this.length ? (this.starts[index] ?? 0) : 0;
  }

  endAt(index: number): number {
    return index >= 0 && index < this.length ? (this.ends[index] ?? 0) : 0;
  }

  /** The index of the bracket that closes the one at `open`, or the length when it is never closed. */
  closerOf(open: number): number {
    for (let index = open, depth = 0; index < this.length; index++) {
      const nesting = nestingOf(this.ids[index]);
      if ((depth += nesting) === 0 && nesting < 0) return index;
    }
    return this.length;
  }

  /** The index of the nearest bracket that is still open at `inside`, or -1. */
  openerOf(inside: number): number {
    for (let index = inside - 1, depth = 0; index >= 0; index--)
      if ((depth += nestingOf(this.ids[index])) > 0) return index;
    return -1;
  }

  private grow(): void {
    const [ids, starts, ends] = columnsOf(this.length * 2 + 16);
    ids.set(this.ids);
    starts.set(this.starts);
    ends.set(this.ends);
    [this.ids, this.starts, this.ends] = [ids, starts, ends];
  }
}

function columnsOf(capacity: number): [Int32Array, Int32Array, Int32Array] {
  const buffer = new ArrayBuffer(capacity * 12);
  return [
    new Int32Array(buffer, 0, capacity),
    new Int32Array(buffer, capacity * 4, capacity),
    new Int32Array(buffer, capacity * 8),
  ];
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
  readonly words: readonly string[];
  readonly faults: readonly SyntaxFault[];
  /** The deepest nesting of brackets. */
  readonly depth: number;
}
