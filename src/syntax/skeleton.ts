import { INSERTED } from "./grammar-gaps.js";
import { Mark, type Tokens } from "./tokens.js";

/**
 * The text that the grammar parses: the shapes of the tokens, with no comments and little space. It is a
 * quarter of the source's length, and holds none of the literals or directives that the grammar gets wrong.
 */
export interface Skeleton {
  readonly text: string;
  /** For each character, where its token starts in the source, or `INSERTED`. */
  readonly starts: Int32Array;
  /** For each character, where the last token of the source so far ends. */
  readonly ends: Int32Array;
}

const SPACE = 32;
const WORD = 1;
const OPERATOR = 2;

const CHARACTER_CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /\w/.test(character) ? WORD : /[-+*/%&|^<>=!?:.]/.test(character) ? OPERATOR : 0;
});

export function skeletonOf(tokens: Tokens): Skeleton {
  let capacity = 1;
  for (let index = 0; index < tokens.length; index++) capacity += tokens.shapeAt(index).length + 1;
  const codes = Buffer.allocUnsafe(capacity);
  const starts = new Int32Array(capacity);
  const ends = new Int32Array(capacity);
  let length = 0;
  let sourceEnd = 0;
  let previous = "";
  for (let index = 0; index < tokens.length; index++) {
    const shape = tokens.shapeAt(index);
    const start = tokens.startAt(index);
    if (needsSpace(previous, shape, isJoined(tokens, index))) {
      starts[length] = start;
      ends[length] = sourceEnd;
      codes[length++] = SPACE;
    }
    if (start !== INSERTED) sourceEnd = tokens.endAt(index);
    for (let at = 0; at < shape.length; at++) {
      starts[length] = start;
      ends[length] = sourceEnd;
      codes[length++] = shape.charCodeAt(at);
    }
    previous = shape;
  }
  starts[length] = ends[length] = sourceEnd;
  return { text: codes.toString("latin1", 0, length), starts, ends };
}

/** Whether a token makes one operator with the `>` before it, as in `>>` and `>=`. */
export function isJoined({ ids, starts, ends }: Tokens, at: number): boolean {
  const isOperator = ids[at] === Mark.Greater || ids[at] === Mark.Equals;
  return isOperator && at > 0 && ids[at - 1] === Mark.Greater && ends[at - 1] === starts[at];
}

function needsSpace(previous: string, shape: string, isPartOfOperator: boolean): boolean {
  if (previous === "") return false;
  const before = CHARACTER_CLASSES[previous.charCodeAt(previous.length - 1)];
  const after = CHARACTER_CLASSES[shape.charCodeAt(0)];
  if (before === WORD) return after === WORD || (previous === "1" && shape.startsWith("."));
  if (before === OPERATOR)
    return after === OPERATOR ? !isPartOfOperator : shape.startsWith("1") && previous.endsWith(".");
  return previous === '""' && (after === WORD || shape === '""');
}
