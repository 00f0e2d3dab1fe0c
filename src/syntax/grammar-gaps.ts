import { OPENING_CONTEXTUAL_WORDS } from "./keywords.js";
import { Mark, NAME, shapeIdOf, Tokens } from "./tokens.js";
import { endOfTypeArguments, misreadingOf } from "./type-arguments.js";

/** The start of a token that is not in the source. A node that begins with one is left out, unless it is an argument. */
export const INSERTED = -1;

const AFTER_A_NAME = new Set(
  ". , ; ) ] } = == != ? ?? ??= && || += -= *= /= %= &= |= ^= => : / % | :x in is as switch".split(" "),
);
/** Marks after which only the query and pattern words can be keywords. */
const OPERATORS = new Set("+ - * & ^ < > <= << ++ -- ! [ { .. ->".split(" "));
const TAKES_OPERAND = new Set("and await by equals not on or orderby select group when where var".split(" "));
const NEVER_BEFORE_PARENTHESIS = new Set("alias allows global into let record with yield".split(" "));
const PATTERN_ENDS = new Set(
  ") ] } ; , : :x => is as switch when select where orderby group by into let from join on".split(" "),
);
const LOOSER_THAN_IS = new Set("&& || ?? == != & | ^ ?".split(" "));
const NOT_AFTER_A_CAST = new Set("+ - * & ^ [ ..".split(" "));
const QUESTION_MARK = shapeIdOf("?");
const CHANGING_WORDS = new Set([...OPENING_CONTEXTUAL_WORDS, "allows", "default", "is", "params"].map(shapeIdOf));
const TAKES_TYPE = new Set(["typeof", "sizeof", "default", "is", "case", "new", "or", "and", "not"]);

/**
 * Rewrites tokens where the grammar would reject valid C# or read it wrongly. The tree takes its text
 * from the source, so a token can be swapped for any that parses the right way.
 */
export function closeGrammarGaps(tokens: Tokens): Tokens {
  const result = new Tokens(tokens.length + (tokens.length >> 4));
  const { ids, starts, ends } = tokens;
  const isUnsafe = tokens.includes("unsafe");
  const patternEnds: number[] = [];
  const insert = (...shapes: string[]): void => {
    for (const shape of shapes) result.add(shape, INSERTED, INSERTED);
  };
  let braces = 0;

  for (let at = 0; at < tokens.length; at++) {
    while (patternEnds.length > 0 && patternEnds.at(-1) === at) {
      patternEnds.pop();
      insert("}");
    }
    const id = ids[at] ?? 0;
    if (id === Mark.OpenBrace) braces++;
    else if (id === Mark.CloseBrace) braces--;
    if (!mayChange(id, at > 0 ? ids[at - 1] : 0)) {
      result.push(id, starts[at] ?? 0, ends[at] ?? 0);
      continue;
    }
    const shape = tokens.shapeAt(at);
    if (shape === "allows" && tokens.shapeAt(at + 1) === "ref") {
      result.add("notnull", tokens.startAt(at), tokens.endAt(at + 2));
      at += 2;
      continue;
    }
    if (shape === "?" && isConditionalAccess(tokens, at)) {
      // The grammar reads `a + b?.c` as `(a + b)?.c`, so `?.` and `?[` are parsed as `.` and `[`.
      result.add(tokens.shapeAt(at + 1), tokens.startAt(at), tokens.endAt(++at));
      continue;
    }
    if (shape === NAME && tokens.shapeAt(at - 1) === "*" && /^(?:\+\+|--)$/.test(tokens.shapeAt(at + 1))) {
      // `*p++` would be read as `(*p)++`.
      insert("(");
      result.addRange(tokens, at, ++at + 1);
      insert(")");
      continue;
    }
    const misreading = shape === "<" ? misreadingOf(tokens, at) : undefined;
    if (misreading) {
      // `<=` can only compare, and `<int,` can only open type arguments.
      result.add(misreading === "as-comparison" ? "<" : "<=", tokens.startAt(at), tokens.endAt(at));
      if (misreading === "as-comparison") insert("int", ",");
      continue;
    }
    result.add(shape === NAME ? NAME : substituteFor(tokens, at, isUnsafe), tokens.startAt(at), tokens.endAt(at));
    if (shape === "(") {
      // `(a) - b` would be read as a cast; `(+a) - b` cannot be.
      if (isMistakenForCast(tokens, at)) insert("+");
    } else if (shape === "is") {
      // `a is null || b` would be read as `a is (null || b)`; inside `{ X: … }` the pattern ends in time.
      const end = endOfPatternBeforeOperator(tokens, at + 1);
      if (end !== undefined) {
        insert("{", NAME, ":");
        patternEnds.push(end);
      }
    }
  }
  // A file that is being typed often lacks closing braces. Adding them saves the rest from error recovery.
  for (; braces > 0; braces--) insert("}");
  return result;
}

/** A quick test that most tokens fail. */
function mayChange(id: number, previous: number | undefined): boolean {
  if (id === Mark.Name) return previous === Mark.Star;
  if (id === Mark.OpenParenthesis) return previous !== Mark.Name;
  // Words, which follow a dot as names, have the higher ids.
  return id < 128
    ? id === QUESTION_MARK || id === Mark.Less || id === Mark.Star
    : previous === Mark.Dot || CHANGING_WORDS.has(id);
}

function isConditionalAccess(tokens: Tokens, at: number): boolean {
  const next = tokens.shapeAt(at + 1);
  if (next !== "[") return next === ".";
  // What is left to tell apart: `c ? [1] : [2]`, `int?[] a` and `new int?[3]`.
  if (/^[\],]$/.test(tokens.shapeAt(at + 2)) || tokens.endAt(at) !== tokens.startAt(at + 1)) return false;
  if (tokens.endAt(at - 1) !== tokens.startAt(at) && tokens.shapeAt(tokens.closerOf(at + 1) + 1) === ":") return false;
  let start = at - 1;
  if (tokens.shapeAt(start) === ">") return false;
  if (tokens.shapeAt(start) === ")") start = tokens.openerOf(start);
  else while (/^(?:\.|::)$/.test(tokens.shapeAt(start - 1))) start -= 2;
  return !/^(?:new|stackalloc)$/.test(tokens.shapeAt(start - 1));
}

function substituteFor(tokens: Tokens, at: number, isUnsafe: boolean): string {
  const shape = tokens.shapeAt(at);
  switch (shape) {
    case "params":
      // The grammar gives a `params` parameter no node of its own.
      return "ref";
    case "default":
      return tokens.shapeAt(at - 1) === ":" && tokens.shapeAt(at - 3) === "where" ? "notnull" : shape;
    case "*":
      return isProduct(tokens, at, isUnsafe) ? "/" : shape;
    default:
      if (shape.length < 2) return shape;
      if (tokens.shapeAt(at - 1) === "." && shape !== "this" && /^\w/.test(shape)) return NAME;
      return OPENING_CONTEXTUAL_WORDS.has(shape) && isUsedAsName(tokens, at) ? NAME : shape;
  }
}

function isUsedAsName(tokens: Tokens, at: number): boolean {
  const word = tokens.shapeAt(at);
  const next = tokens.shapeAt(at + 1);
  if (word === "scoped" && next === "in") return false;
  if (word === "allows" || AFTER_A_NAME.has(next)) return true;
  if (next === "(") return NEVER_BEFORE_PARENTHESIS.has(word);
  if (word === "with") return next !== "{";
  if (word === "extension" && next === "<") return false;
  return OPERATORS.has(next) && !TAKES_OPERAND.has(word);
}

/** `F(a * b)` would be read as declaring a pointer `b`. */
function isProduct(tokens: Tokens, at: number, isUnsafe: boolean): boolean {
  if (tokens.shapeAt(at - 1) !== NAME || !/^[a-zA-Z]/.test(tokens.shapeAt(at + 1))) return false;
  // A partial type can be unsafe through another part, so the usual spelling of a pointer is left alone too.
  const touchesLeft = tokens.endAt(at - 1) === tokens.startAt(at);
  const touchesRight = tokens.endAt(at) === tokens.startAt(at + 1);
  if (touchesLeft !== touchesRight) return false;
  if (!isUnsafe) return true;
  return /^[),]$/.test(tokens.shapeAt(at + 2)) && !isInParameterList(tokens, at);
}

function isInParameterList(tokens: Tokens, inside: number): boolean {
  const open = tokens.openerOf(inside);
  const beforeName = tokens.shapeAt(open - 2);
  const followsType = /^(?:\w+|[*>\]])$/.test(beforeName) && !/^(?:new|return|else|await)$/.test(beforeName);
  return tokens.shapeAt(open - 1) === NAME && followsType;
}

function isMistakenForCast(tokens: Tokens, open: number): boolean {
  let at = open + 1;
  if (tokens.shapeAt(at) !== NAME) return false;
  while (tokens.shapeAt(at + 1) === "." && /^\w/.test(tokens.shapeAt(at + 2))) at += 2;
  if (tokens.shapeAt(at + 1) !== ")" || !NOT_AFTER_A_CAST.has(tokens.shapeAt(at + 2))) return false;
  const before = tokens.shapeAt(open - 1);
  return before !== NAME && !TAKES_TYPE.has(before);
}

/** Where the pattern that starts at `start` ends, if an operator follows that the grammar would take into it. */
function endOfPatternBeforeOperator(tokens: Tokens, start: number): number | undefined {
  let isRelational = false;
  for (let at = start; at < tokens.length; at++) {
    const shape = tokens.shapeAt(at);
    if (shape === "(" || shape === "[" || shape === "{") at = tokens.closerOf(at);
    else if (shape === "<" && tokens.shapeAt(at - 1) === NAME) at = endOfTypeArguments(tokens, at) ?? at;
    else if (shape === "<" || shape === "<=" || shape === ">") isRelational = true;
    else if (LOOSER_THAN_IS.has(shape)) return at > start && (shape !== "?" || isRelational) ? at : undefined;
    else if (PATTERN_ENDS.has(shape) && !(OPENING_CONTEXTUAL_WORDS.has(shape) && isUsedAsName(tokens, at))) break;
  }
  return undefined;
}
