import { isUtf8Literal, stringValueOf } from "../../syntax/literals.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { ConstantValue } from "../symbols.js";
import type { Keyword } from "../types/keywords.js";

/** Integers are numbers wherever a number holds them exactly, so that equal values compare equal. */
export function narrowInteger(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

function integerValueOf(text: string): number | bigint | undefined {
  if (text.length < 10 && /^\d+$/.test(text)) return Number(text);
  const digits = text.replace(/_|[ul]+$/gi, "");
  return /^(?:\d+|0x[\da-f]+|0b[01]+)$/i.test(digits) ? narrowInteger(BigInt(digits)) : undefined;
}

/** Undefined for a node that is no literal. */
export function literalValueOf(node: SyntaxNode): ConstantValue | undefined {
  switch (node.kind) {
    case "null_literal":
      return null;
    case "boolean_literal":
      return node.text === "true";
    case "string_literal":
    case "character_literal":
      return isUtf8Literal(node) ? undefined : stringValueOf(node);
    case "integer_literal":
      return integerValueOf(node.text);
    case "real_literal": {
      const value = Number(node.text.replace(/_|[fdm]$/gi, ""));
      return /f$/i.test(node.text) ? Math.fround(value) : value;
    }
    default:
      return undefined;
  }
}

export function numericKeywordOf(literal: SyntaxNode): Keyword {
  const { text } = literal;
  if (literal.kind === "real_literal") return /f$/i.test(text) ? "float" : /m$/i.test(text) ? "decimal" : "double";
  if (text.length === 1) return "int";
  const value = integerValueOf(text) ?? 0;
  const isUnsigned = /ul?$/i.test(text);
  if (!/lu?$/i.test(text) && value <= 0xffffffff) return isUnsigned || value > 0x7fffffff ? "uint" : "int";
  return isUnsigned || value > 0x7fffffffffffffffn ? "ulong" : "long";
}
