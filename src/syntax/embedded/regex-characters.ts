// The parts of a .NET pattern that stand for one character: escapes, Unicode properties and classes.
import type { RegexCursor } from "./regex-cursor.js";
import { isUnicodeProperty } from "./unicode-properties.js";

const LETTER_ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const HEX_DIGITS = { x: /[\da-fA-F]{2}/y, u: /[\da-fA-F]{4}/y };

/** Reads what follows a backslash if it stands for a set, as `\d` and `\p{Lu}` do. */
export function takeSetEscape(cursor: RegexCursor): boolean {
  const start = cursor.at - 1;
  if (cursor.match(/[dsw]/iy)) return true;
  if (!cursor.match(/p/iy)) return false;
  const name = cursor.match(/\{([^{}]*)\}/y)?.[1];
  if (name === undefined) cursor.fail(start, `${cursor.quote(start)} needs a name in braces, as in '\\p{Lu}'`);
  else if (!isUnicodeProperty(name))
    cursor.fail(start, `${cursor.quote(start)} is no category or block that .NET knows`);
  return true;
}

/** Reads what follows a backslash as one character, and gives its code. */
export function readCharacterEscape(cursor: RegexCursor, isEcmaScript: boolean): number {
  const start = cursor.at - 1;
  const octal = cursor.match(isEcmaScript ? /[0-3][0-7]{2}|[0-7]{1,2}/y : /[0-7]{1,3}/y)?.[0];
  if (octal) return Number.parseInt(octal, 8) & 0xff;
  const isWordCharacter = cursor.takeWord() !== undefined;
  cursor.at = start + 1;
  const letter = cursor.next();
  if (letter === "x" || letter === "u") {
    const digits = cursor.match(HEX_DIGITS[letter])?.[0];
    if (!digits) cursor.fail(start, `'\\${letter}' needs ${letter === "x" ? "two" : "four"} hexadecimal digits`);
    return Number.parseInt(digits ?? "0", 16);
  }
  if (letter === "c") {
    const control = cursor.match(/[@-_a-z]/y)?.[0];
    if (!control) cursor.fail(start, "'\\c' needs a letter after it");
    return (control ?? "@").charCodeAt(0) & 0x1f;
  }
  const code = LETTER_ESCAPES[letter];
  if (code === undefined && isWordCharacter && !isEcmaScript) {
    cursor.fail(start, `${cursor.quote(start)} is not an escape. Drop the backslash, or double it to match one`);
  }
  return code ?? letter.charCodeAt(0);
}

/** Reads a class whose `[` has been read. Subtractions nest, as in `[a-z-[d-w-[m]]]`, and each ends its class. */
export function readCharacterClass(cursor: RegexCursor, isEcmaScript: boolean): void {
  const start = cursor.at - 1;
  let subtractions = 0;
  while (readMembers(cursor, isEcmaScript, start) === "subtraction") subtractions++;
  for (; subtractions > 0 && !cursor.fault; subtractions--) {
    if (cursor.isAtEnd) failUnclosed(cursor, start);
    else if (!cursor.take("]")) cursor.fail(cursor.at, "a subtraction such as '-[aeiou]' must come last in its class");
  }
}

function failUnclosed(cursor: RegexCursor, start: number): void {
  cursor.fail(start, "a '[' is never closed. Add ']', or write '\\[' to match a bracket");
}

function readMembers(cursor: RegexCursor, isEcmaScript: boolean, classStart: number): "subtraction" | "end" {
  if (cursor.take("^") && isEcmaScript && cursor.take("]")) return "end";
  for (let isFirst = true; !cursor.isAtEnd; isFirst = false) {
    const start = cursor.at;
    if (!isFirst && cursor.take("]")) return "end";
    if (!isFirst && cursor.take("-[")) return "subtraction";
    // An escaped hyphen can end a range but not begin one.
    if (cursor.take("\\-")) continue;
    const low = readMember(cursor, isEcmaScript);
    if (low === "set" || !cursor.match(/-(?=[^\]])/y)) continue;
    if (cursor.take("[")) return "subtraction";
    const high = readMember(cursor, isEcmaScript);
    const remedy = "Put the '-' last to match a hyphen";
    if (high === "set") cursor.fail(start, `the range ${cursor.quote(start)} ends in a set of characters. ${remedy}`);
    else if (low > high) cursor.fail(start, `the range ${cursor.quote(start)} runs backwards. ${remedy}`);
  }
  failUnclosed(cursor, classStart);
  return "end";
}

function readMember(cursor: RegexCursor, isEcmaScript: boolean): number | "set" {
  const character = cursor.next();
  if (character !== "\\" || cursor.isAtEnd) return character.charCodeAt(0);
  return takeSetEscape(cursor) ? "set" : readCharacterEscape(cursor, isEcmaScript);
}
