// Whether a `<` opens type arguments. The grammar takes either reading where both parse; the language does not.
import { RESERVED_WORDS } from "./keywords.js";
import { NAME, type Tokens } from "./tokens.js";

const TYPE_KEYWORDS = new Set(
  "bool byte char decimal double float int long object sbyte short string uint ulong ushort void".split(" "),
);
const STARTS_OPERAND = new Set(["+", "-", "!", "~", "++", "--"]);
const BEFORE_A_CALL = /^(?:[-+/%&|^!~.=(,[<]|[-+*/%&|^=!<?]=|&&|\|\||\?\?=?|=>|new|return|await|else|throw|in)$/;
const BEFORE_A_DECLARATION = new Set(["out", "is", "case", "and", "or", "not"]);
/** A longer list is left to the grammar, so that a long run of `<` costs linear time. */
const MAX_TOKENS = 200;

/** The index of the `>` that closes a well-formed list of types, or undefined. */
export function endOfTypeArguments(tokens: Tokens, open: number): number | undefined {
  const end = endOfTypeList(tokens, open + 1, open + MAX_TOKENS, false);
  return tokens.shapeAt(end) === ">" ? end : undefined;
}

function isName(shape: string): boolean {
  return shape === NAME || (/^[a-z_]/i.test(shape) && !RESERVED_WORDS.has(shape));
}

/** These give the index after what they read, or -1. */
function endOfTypeList(tokens: Tokens, start: number, limit: number, mayHaveNames: boolean): number {
  for (let at = start; ; at++) {
    at = endOfType(tokens, at, limit);
    if (mayHaveNames && isName(tokens.shapeAt(at))) at++;
    if (tokens.shapeAt(at) !== ",") return at;
  }
}

function endOfType(tokens: Tokens, start: number, limit: number): number {
  if (start > limit) return -1;
  let at = start;
  if (tokens.shapeAt(at) === "(") {
    at = endOfTypeList(tokens, at + 1, limit, true);
    if (tokens.shapeAt(at) !== ")" || !tokens.shapesIn(start, at).includes(",")) return -1;
    at++;
  } else if (TYPE_KEYWORDS.has(tokens.shapeAt(at))) at++;
  else at = endOfName(tokens, at, limit);
  while (at >= 0 && /^[?*[]$/.test(tokens.shapeAt(at))) {
    if (tokens.shapeAt(at++) !== "[") continue;
    while (tokens.shapeAt(at) === ",") at++;
    at = tokens.shapeAt(at) === "]" ? at + 1 : -1;
  }
  return at;
}

function endOfName(tokens: Tokens, start: number, limit: number): number {
  for (let at = start; isName(tokens.shapeAt(at)); at++) {
    if (tokens.shapeAt(++at) === "<") {
      at = endOfTypeList(tokens, at + 1, limit, false);
      if (tokens.shapeAt(at++) !== ">") return -1;
    }
    if (tokens.shapeAt(at) !== "." && tokens.shapeAt(at) !== "::") return at;
  }
  return -1;
}

/** How the grammar would misread the `<` at `open`, if it would. */
export function misreadingOf(tokens: Tokens, open: number): "as-comparison" | "as-type-arguments" | undefined {
  const close = tokens.shapeAt(open - 1) === NAME ? endOfTypeArguments(tokens, open) : undefined;
  if (close === undefined) return undefined;
  const next = tokens.shapeAt(close + 1);
  // `F<(A a, B b)>(c)` would be read as comparing with a tuple of declarations.
  if (/^[({[.]$/.test(next)) return tokens.shapesIn(open, close).includes("(") ? "as-comparison" : undefined;
  if (!tokens.shapesIn(open, close).includes(",")) return undefined;
  if (STARTS_OPERAND.has(next)) return "as-type-arguments";
  const endsArgument = isName(next) && /^[,)]$/.test(tokens.shapeAt(close + 2));
  return endsArgument && isPlainArgument(tokens, open) ? "as-type-arguments" : undefined;
}

/** Whether the name before `open` lies in the arguments of a call, where only `out` and patterns declare anything. */
function isPlainArgument(tokens: Tokens, open: number): boolean {
  let start = open - 1;
  while (/^(?:\.|::)$/.test(tokens.shapeAt(start - 1))) start -= 2;
  if (BEFORE_A_DECLARATION.has(tokens.shapeAt(start - 1))) return false;
  const list = tokens.openerOf(open);
  if (tokens.shapeAt(list) !== "(" || tokens.shapeAt(list - 1) !== NAME) return false;
  const after = tokens.shapeAt(tokens.closerOf(list) + 1);
  if (/^(?:\{|=>|:|where|when)$/.test(after)) return false;
  const before = tokens.shapeAt(list - 2);
  // `void I.M(A<b, c> d);` is a declaration only with a body, and a constructor always has one.
  return (
    BEFORE_A_CALL.test(before) ||
    /^[;{}]?$/.test(before) ||
    (before === ")" && tokens.shapeAt(tokens.openerOf(list - 2) - 1) === "if")
  );
}
