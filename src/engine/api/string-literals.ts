// Writing text as C# source.
import { stringValueOf } from "../../syntax/literals.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { asReceiver, type Piece } from "./rewriting.js";

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\0": "\\0",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

/** The text as it stands between the quotes of a regular literal. What cannot be seen is written as an escape. */
export function escapeForLiteral(text: string): string {
  return text.replace(/["\\]|(?! )[\p{C}\p{Z}]/gu, (found) => {
    const units = found.split("").map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
    return SHORT_ESCAPES[found] ?? units.join("");
  });
}

export function characterLiteralOf(character: string): string {
  if (character === "'") return "'\\''";
  return character === '"' ? `'"'` : `'${escapeForLiteral(character)}'`;
}

/** A `char` expression as a string, for a method that has no overload for a `char`. */
export function characterAsString(character: SyntaxNode): Piece[] {
  const value = character.kind === "character_literal" ? stringValueOf(character) : undefined;
  return value === undefined ? [...asReceiver(character), ".ToString()"] : [`"${escapeForLiteral(value)}"`];
}
