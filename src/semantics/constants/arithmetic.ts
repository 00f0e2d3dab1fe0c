import type { ConstantValue } from "../symbols.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { narrowInteger } from "./literals.js";

/** The width in bits of each integral type; negative when it is signed. */
// prettier-ignore
const WIDTHS: Partial<Record<string, number>> = {
  sbyte: -8, byte: 8, short: -16, ushort: 16, char: 16, int: -32, uint: 32, long: -64, ulong: 64, nint: -64, nuint: 64,
};

type Value = ConstantValue | undefined;

/** The keyword of the type in which values of this one are held. */
export function storageKeywordOf(type: TypeSymbol): string {
  return type.kind === "enum" ? (type.underlyingType?.keyword ?? "") : type.keyword;
}

export function sizeInBytesOf(type: TypeSymbol): number | undefined {
  const keyword = storageKeywordOf(type);
  const width = keyword.startsWith("n") ? undefined : WIDTHS[keyword];
  const others: Partial<Record<string, number>> = { bool: 1, float: 4, double: 8, decimal: 16 };
  return width === undefined ? others[keyword] : Math.abs(width) / 8;
}

function numberOf(value: Value): number | bigint | undefined {
  if (typeof value === "string") return value.length === 1 ? value.charCodeAt(0) : undefined;
  return typeof value === "number" || typeof value === "bigint" ? value : undefined;
}

function integerOf(value: Value): bigint | undefined {
  const number = numberOf(value);
  if (typeof number !== "number") return number;
  return Number.isFinite(number) ? BigInt(Math.trunc(number)) : undefined;
}

function wrap(value: bigint, width: number): bigint {
  return width < 0 ? BigInt.asIntN(-width, value) : BigInt.asUintN(width, value);
}

export function fitsIn(value: Value, keyword: string): boolean {
  const width = WIDTHS[keyword];
  const integer = typeof value === "string" ? undefined : integerOf(value);
  return width !== undefined && integer !== undefined && wrap(integer, width) === integer;
}

/** The value that a cast to the type gives. Undefined if the result is no constant, as when it is boxed. */
export function convertConstant(value: Value, type: TypeSymbol): Value {
  if (value === undefined) return undefined;
  const keyword = storageKeywordOf(type);
  if (value === null) return type.isReferenceType ? null : undefined;
  if (keyword === "string") return typeof value === "string" ? value : undefined;
  if (keyword === "bool") return typeof value === "boolean" ? value : undefined;
  const number = numberOf(value);
  if (number === undefined) return undefined;
  if (keyword === "float") return Math.fround(Number(number));
  if (keyword === "double" || keyword === "decimal") return Number(number);
  const width = WIDTHS[keyword];
  const integer = integerOf(number);
  if (width === undefined || integer === undefined) return undefined;
  const wrapped = narrowInteger(wrap(integer, width));
  return keyword === "char" ? String.fromCharCode(Number(wrapped)) : wrapped;
}

export function foldUnary(operator: string, value: Value, type: TypeSymbol): Value {
  if (operator === "!") return typeof value === "boolean" ? !value : undefined;
  const number = numberOf(value);
  if (number === undefined) return undefined;
  if (operator === "+" || operator === "-") return convertConstant(operator === "-" ? -number : number, type);
  const integer = integerOf(number);
  return operator === "~" && integer !== undefined ? convertConstant(~integer, type) : undefined;
}

/** `type` is that of the result. */
export function foldBinary(operator: string, left: Value, right: Value, type: TypeSymbol): Value {
  if (left === undefined || right === undefined) return undefined;
  const keyword = storageKeywordOf(type);
  if (keyword === "bool") return foldCondition(operator, left, right);
  if (keyword === "string") return operator === "+" ? `${String(left ?? "")}${String(right ?? "")}` : undefined;
  const width = WIDTHS[keyword];
  if (width === undefined)
    return convertConstant(foldReals(operator, Number(numberOf(left)), Number(numberOf(right))), type);
  const [a, b] = [integerOf(left), integerOf(right)];
  if (a === undefined || b === undefined) return undefined;
  return convertConstant(foldIntegers(operator, a, b, Math.max(Math.abs(width), 32)), type);
}

function foldCondition(operator: string, left: ConstantValue, right: ConstantValue): boolean | undefined {
  if (typeof left === "boolean" && typeof right === "boolean") {
    if (operator === "&&" || operator === "&") return left && right;
    if (operator === "||" || operator === "|") return left || right;
    return operator === "==" ? left === right : left !== right;
  }
  const [a, b] = [numberOf(left), numberOf(right)];
  const isEqual = a === undefined || b === undefined ? left === right : a <= b && a >= b;
  if (operator === "==" || operator === "!=") return isEqual === (operator === "==");
  if (a === undefined || b === undefined) return undefined;
  return (operator.startsWith("<") ? a < b : a > b) || (operator.endsWith("=") && isEqual);
}

function foldReals(operator: string, a: number, b: number): number | undefined {
  const results: Partial<Record<string, number>> = { "+": a + b, "-": a - b, "*": a * b, "/": a / b, "%": a % b };
  return results[operator];
}

function foldIntegers(operator: string, a: bigint, b: bigint, bits: number): bigint | undefined {
  const shift = b & BigInt(bits - 1);
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return b === 0n ? undefined : a / b;
    case "%":
      return b === 0n ? undefined : a % b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
      return a << shift;
    case ">>":
      return a >> shift;
    case ">>>":
      return BigInt.asUintN(bits, a) >> shift;
    default:
      return undefined;
  }
}
