// Cuts tokens into phrases: statements, members, arguments and the like, each without what its inner lists hold.
// These are guesses. Cutting too little costs time; cutting too much gives a fault, and the file is parsed whole.
import { isAccessorList } from "../bodies.js";
import { INSERTED } from "../grammar-gaps.js";
import { Mark, NAME, nestingOf, shapeIdOf, type Tokens } from "../tokens.js";

const STARTS_STATEMENT_OR_MEMBER = new Set(
  `if for foreach while do try using lock switch fixed unsafe public private protected internal static sealed abstract
  override void class struct interface enum namespace [ {`.split(/\s+/),
);
const STARTS_EXPRESSION = ["=", "=>", "is", "return", "throw", '$"'].map(shapeIdOf);
/** The grammar takes `{ }` before `is` or `as` for an operand, and either word at a statement's start for a name. */
const CONTINUES_STATEMENT = new Set(["else", "catch", "finally", "is", "as"]);
const DO = shapeIdOf("do");
const ORDER_BY = shapeIdOf("orderby");
const BEFORE_OTHER_BRACES = new Set(["switch", "with", "new", "is", '$"', "x"]);

/** For each bracket that seems to open a list, the index of its closer, and otherwise 0. Undefined if unbalanced. */
export function findLists(tokens: Tokens): Int32Array | undefined {
  const { ids, starts, length } = tokens;
  const closers = new Int32Array(length);
  const open: number[] = [];
  for (let at = 0; at < length; at++) {
    const id = ids[at];
    const nesting = nestingOf(id);
    if (nesting > 0) open.push(at);
    else if (id === Mark.Semicolon) {
      // Until its closer is met, a bracket's entry says whether it holds a semicolon of its own.
      if (open.length > 0) closers[open[open.length - 1] ?? 0] = 1;
    } else if (nesting < 0) {
      const opener = open.pop();
      const isRound = id === Mark.CloseParenthesis;
      const wanted = isRound ? Mark.OpenParenthesis : id === Mark.CloseBrace ? Mark.OpenBrace : Mark.OpenBracket;
      if (opener === undefined || ids[opener] !== wanted) return undefined;
      const isList = isRound
        ? followsName(tokens, opener, at)
        : id === Mark.CloseBrace && holdsList(tokens, opener, closers[opener] === 1);
      closers[opener] = isList && starts[opener] !== INSERTED && starts[at] !== INSERTED ? at : 0;
    }
  }
  return open.length === 0 ? closers : undefined;
}

function followsName(tokens: Tokens, open: number, close: number): boolean {
  const before = tokens.shapeAt(open - 1);
  // In `new (A, B)[n]` they are a tuple type.
  if (before === "new") return /^[;,){}]$/.test(tokens.shapeAt(close + 1));
  if (before !== ">") return before === NAME || before === "this" || before === "base";
  return tokens.endAt(open - 1) === tokens.startAt(open) && endsTypeArguments(tokens, open - 1);
}

function endsTypeArguments(tokens: Tokens, close: number): boolean {
  let depth = 0;
  for (let at = close; at > close - 40; at--) {
    const shape = tokens.shapeAt(at);
    if (shape === ">") depth++;
    else if (shape === "<") {
      if (--depth === 0) return tokens.shapeAt(at - 1) === NAME;
    } else if (shape !== NAME && !/^(?:[a-z]+|[,.?[\]])$/.test(shape)) break;
  }
  return false;
}

function holdsList(tokens: Tokens, open: number, hasSemicolon: boolean): boolean {
  const before = tokens.shapeAt(open - 1);
  const first = tokens.shapeAt(open + 1);
  if (first === "case" || (first === "default" && tokens.shapeAt(open + 2) === ":")) return false;
  if (BEFORE_OTHER_BRACES.has(before) || isAccessorList(tokens, open)) return false;
  if (hasSemicolon || STARTS_STATEMENT_OR_MEMBER.has(first) || before === "=" || before === "]") return true;
  return before === ")" || ((before === NAME || before === ">") && tokens.shapeAt(open + 2) !== ":");
}

/** Where the item that starts at `start` ends, in a list with commas. The comma is not part of it. */
export function endOfItem({ ids }: Tokens, lists: Int32Array, start: number, limit: number): number {
  let depth = 0;
  let angles = 0;
  for (let at = start; at < limit; at++) {
    const id = ids[at];
    if (id === Mark.Name || id === Mark.Dot) continue;
    if (lists[at]) at = lists[at] ?? at;
    else if ((depth += nestingOf(id)) > 0) continue;
    else if (id === Mark.Comma && angles === 0) return at;
    else if (id === Mark.Less) angles++;
    else if (id === Mark.Greater && angles > 0) angles--;
    else if (id === ORDER_BY) break;
  }
  return limit;
}

/** Where the statement or member that starts at `start` ends. */
export function endOfStatement(tokens: Tokens, lists: Int32Array, start: number, limit: number): number {
  const { ids } = tokens;
  let depth = 0;
  let hasExpression = false;
  let hasDo = false;
  for (let at = start; at < limit; at++) {
    if (lists[at]) {
      at = lists[at] ?? at;
      depth++;
    }
    const id = ids[at] ?? 0;
    if (id === Mark.Name || id === Mark.Dot || (depth += nestingOf(id)) > 0) continue;
    if (id === Mark.Semicolon || (id === Mark.CloseBrace && !hasExpression)) {
      const next = at + 1 < limit ? tokens.shapeAt(at + 1) : "";
      const goesOn = CONTINUES_STATEMENT.has(next) || (hasDo && next === "while");
      if (!goesOn && (id === Mark.Semicolon || /^[a-zX[]/.test(next))) return at + 1;
      hasExpression = false;
    } else if (id === DO) hasDo = true;
    else hasExpression ||= STARTS_EXPRESSION.includes(id);
  }
  return limit;
}
