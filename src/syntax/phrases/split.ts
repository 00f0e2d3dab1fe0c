// Cuts tokens into phrases: statements, members, arguments and the like, each without what its inner lists hold.
// These are guesses. Cutting too little costs time; cutting too much gives a fault, and the file is parsed whole.
import { isAccessorList } from "../bodies.js";
import { INSERTED } from "../grammar-gaps.js";
import { NAME, type Tokens } from "../tokens.js";

const STARTS_STATEMENT_OR_MEMBER = new Set(
  `if for foreach while do try using lock switch fixed unsafe public private protected internal static sealed abstract
  override void class struct interface enum namespace [ {`.split(/\s+/),
);
const STARTS_EXPRESSION = new Set(["=", "=>", "is", "return", "throw", '$"']);
const BEFORE_OTHER_BRACES = new Set(["switch", "with", "new", "is", '$"', "x"]);

/** For each bracket that seems to open a list, the index of its closer, and otherwise 0. Undefined if unbalanced. */
export function findLists(tokens: Tokens): Int32Array | undefined {
  const { shapes } = tokens;
  const closers = new Int32Array(shapes.length);
  const open: number[] = [];
  for (let at = 0; at < shapes.length; at++) {
    const shape = shapes[at];
    if (shape === "(" || shape === "{" || shape === "[") open.push(at);
    else if (shape === ";") {
      // Until its closer is met, a bracket's entry says whether it holds a semicolon of its own.
      if (open.length > 0) closers[open[open.length - 1] ?? 0] = 1;
    } else if (shape === ")" || shape === "}" || shape === "]") {
      const opener = open.pop();
      if (opener === undefined || shapes[opener] !== (shape === ")" ? "(" : shape === "}" ? "{" : "["))
        return undefined;
      const isList =
        shape === ")"
          ? followsName(tokens, opener, at)
          : shape === "}" && holdsList(tokens, opener, closers[opener] === 1);
      closers[opener] = isList && tokens.startAt(opener) !== INSERTED && tokens.startAt(at) !== INSERTED ? at : 0;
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
export function endOfItem({ shapes }: Tokens, lists: Int32Array, start: number, limit: number): number {
  let depth = 0;
  let angles = 0;
  for (let at = start; at < limit; at++) {
    const shape = shapes[at];
    if (shape === NAME || shape === ".") continue;
    if (lists[at]) at = lists[at] ?? at;
    else if (shape === "(" || shape === "{" || shape === "[") depth++;
    else if (shape === ")" || shape === "}" || shape === "]") depth--;
    else if (depth > 0) continue;
    else if (shape === "," && angles === 0) return at;
    else if (shape === "<") angles++;
    else if (shape === ">" && angles > 0) angles--;
    else if (shape === "orderby") break;
  }
  return limit;
}

/** Where the statement or member that starts at `start` ends. */
export function endOfStatement({ shapes }: Tokens, lists: Int32Array, start: number, limit: number): number {
  let depth = 0;
  let hasExpression = false;
  let hasDo = false;
  for (let at = start; at < limit; at++) {
    if (lists[at]) {
      at = lists[at] ?? at;
      depth++;
    }
    const shape = shapes[at];
    if (shape === NAME || shape === ".") continue;
    if (shape === "(" || shape === "{" || shape === "[") depth++;
    else if (shape === ")" || shape === "}" || shape === "]") depth--;
    if (depth > 0) continue;
    if (STARTS_EXPRESSION.has(shape ?? "")) hasExpression = true;
    else if (shape === "do") hasDo = true;
    else if (at + 1 < limit && (shape === ";" || (shape === "}" && !hasExpression))) {
      const next = shapes[at + 1] ?? "";
      const goesOn = next === "else" || next === "catch" || next === "finally" || (hasDo && next === "while");
      if (!goesOn && (shape === ";" || next === "[" || next === NAME || /^[a-z]/.test(next))) return at + 1;
      hasExpression = false;
    }
  }
  return limit;
}
