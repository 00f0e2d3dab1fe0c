import type { Span } from "../source/line-map.js";
import { NAME, Tokens } from "./tokens.js";

/** Decides whether the code of the member at this span, signature included, is needed. */
export type BodyFilter = (member: Span) => boolean;

const CONTAINER_WORDS = new Set(["class", "struct", "interface", "record", "namespace", "extension"]);
const ACCESSOR_WORDS = new Set(["get", "set", "init", "add", "remove"]);

/**
 * Empties the bodies and initialisers of the members that `keep` turns down: most of the cost of a
 * parse lies in them. Constants, enums, default values, attributes and top-level statements stay.
 */
export function withoutBodies(tokens: Tokens, keep: BodyFilter): Tokens {
  const result = new Tokens(tokens.length >> 1);
  // For each open container, whether it is a type.
  const containers: boolean[] = [];
  let at = 0;
  while (at < tokens.length) {
    const member = readMember(tokens, at);
    if (tokens.shapeAt(at) === "}") containers.pop();
    else if (member.opens) containers.push(member.opens === "type");
    const isEmptied =
      member.code.length > 0 &&
      containers.at(-1) === true &&
      !keep({ start: tokens.startAt(at), end: tokens.endAt(member.end - 1) });
    for (const { from, to, isExpression } of isEmptied ? member.code : []) {
      result.addRange(tokens, at, from);
      if (isExpression) result.add(NAME, tokens.startAt(from), tokens.endAt(to - 1));
      at = to;
    }
    result.addRange(tokens, at, member.end);
    at = member.end;
  }
  return result;
}

interface Code {
  readonly from: number;
  readonly to: number;
  readonly isExpression: boolean;
}

interface Member {
  readonly end: number;
  readonly opens?: "type" | "namespace";
  readonly code: readonly Code[];
}

/** Reads one member, or the head of a container up to its opening brace. */
function readMember(tokens: Tokens, start: number): Member {
  if (tokens.shapeAt(start) === "}") return { end: start + 1, code: [] };
  const code: Code[] = [];
  let container = "";
  let isWhole = false;
  let isPastName = false;
  for (let at = start; at < tokens.length; at++) {
    const shape = tokens.shapeAt(at);
    if (shape === NAME) continue;
    if (shape === ";") return { end: at + 1, code };
    if (shape === "}") return { end: at, code };
    if (shape === "const" || shape === "enum") isWhole = true;
    else if (shape === "where") isPastName = true;
    else if (shape === "(" || shape === "[") {
      isPastName ||= shape === "(";
      at = tokens.closerOf(at);
    } else if (shape === "=>" || (shape === "=" && tokens.shapeAt(at - 1) !== ">")) {
      const end = expressionEnd(tokens, at + 1);
      // A comma may start another declarator, whose name is needed.
      if (!isWhole && end > at + 1 && (shape === "=>" || !hasOuterComma(tokens, at + 1, end))) {
        code.push({ from: at + 1, to: end, isExpression: true });
      }
      at = end - 1;
    } else if (shape === "{") {
      if (container) return { end: at + 1, opens: container === "namespace" ? "namespace" : "type", code };
      const close = tokens.closerOf(at);
      if (close >= tokens.length) break;
      if (isAccessorList(tokens, at)) code.push(...accessorCode(tokens, at + 1, close));
      else if (!isWhole) code.push({ from: at + 1, to: close, isExpression: false });
      if (tokens.shapeAt(close + 1) !== "=") return { end: close + 1, code };
      at = close;
    } else if (!isPastName && !container && CONTAINER_WORDS.has(shape) && startsContainer(tokens, at)) {
      container = shape;
    }
  }
  return { end: tokens.length, code: [] };
}

/** `record` and `extension` can also be the names of members. */
function startsContainer(tokens: Tokens, at: number): boolean {
  const next = tokens.shapeAt(at + 1);
  if (tokens.shapeAt(at) === "record") return /^\w/.test(next);
  if (tokens.shapeAt(at) !== "extension") return true;
  return (next === "(" || next === "<") && /^[{};\]]$/.test(tokens.shapeAt(at - 1));
}

export function isAccessorList(tokens: Tokens, open: number): boolean {
  if (tokens.shapeAt(open - 1) === ")") return false;
  let at = open + 1;
  while (tokens.shapeAt(at) === "[") at = tokens.closerOf(at) + 1;
  while (/^(?:private|protected|internal|readonly)$/.test(tokens.shapeAt(at))) at++;
  return ACCESSOR_WORDS.has(tokens.shapeAt(at)) && /^(?:[;{]|=>)$/.test(tokens.shapeAt(at + 1));
}

function accessorCode(tokens: Tokens, from: number, to: number): Code[] {
  const code: Code[] = [];
  for (let at = from; at < to; at++) {
    const shape = tokens.shapeAt(at);
    if (shape !== "{" && shape !== "=>" && shape !== "[") continue;
    const end = shape === "=>" ? expressionEnd(tokens, at + 1) : tokens.closerOf(at);
    if (shape !== "[" && end > at + 1) code.push({ from: at + 1, to: end, isExpression: shape === "=>" });
    at = end;
  }
  return code;
}

function expressionEnd(tokens: Tokens, start: number): number {
  let at = start;
  for (; at < tokens.length; at++) {
    const shape = tokens.shapeAt(at);
    if (shape === ";" || shape === "}") break;
    if (shape === "(" || shape === "[" || shape === "{") at = tokens.closerOf(at);
  }
  return Math.min(at, tokens.length);
}

function hasOuterComma(tokens: Tokens, from: number, to: number): boolean {
  for (let at = from; at < to; at++) {
    const shape = tokens.shapeAt(at);
    if (shape === "(" || shape === "[" || shape === "{") at = tokens.closerOf(at);
    else if (shape === "," && /^[=,;]$/.test(tokens.shapeAt(at + 2))) return true;
  }
  return false;
}
