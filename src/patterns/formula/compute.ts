// Works out an expression. What has no value, such as a sum with a variable that is not constant, is undefined.
import { compilePcre } from "../text/pcre.js";
import type { Expression } from "./expression.js";

/** Code that is not constant. Only its text can be asked for. */
interface Code {
  readonly code: string;
}

export type Operand = string | number | boolean | Code | readonly Operand[] | undefined;

const ON_NUMBERS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "//": (a, b) => Math.floor(a / b),
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a * 2 ** b,
  ">>": (a, b) => Math.floor(a / 2 ** b),
  "&": onBits((a, b) => a & b),
  "|": onBits((a, b) => a | b),
  "^": onBits((a, b) => a ^ b),
};

/** JavaScript's own operators cut numbers to 32 bits. */
function onBits(operate: (a: bigint, b: bigint) => bigint): (a: number, b: number) => number {
  return (a, b) => (Number.isInteger(a) && Number.isInteger(b) ? Number(operate(BigInt(a), BigInt(b))) : NaN);
}

export function compute(expression: Expression, valueOf: (name: string) => Operand): Operand {
  if (expression.kind !== "apply") return expression.kind === "name" ? valueOf(expression.name) : expression.value;
  const { operator } = expression;
  const operands = expression.operands.map((operand) => compute(operand, valueOf));
  const [a, b] = operands;
  if (operator === "or" && (a === true || b === true)) return true;
  if (operator === "and" && (a === false || b === false)) return false;
  if (operands.includes(undefined)) return undefined;
  if (operator === "list") return operands;
  const result = operands.length === 1 ? computeUnary(operator, a) : computeBinary(operator, a, b);
  return typeof result === "number" && !Number.isFinite(result) ? undefined : result;
}

function isCode(operand: Operand): operand is Code {
  return typeof operand === "object" && "code" in operand;
}

function textOf(operand: Operand): string {
  return isCode(operand) ? operand.code : String(operand);
}

function computeUnary(operator: string, operand: Operand): Operand {
  const text = textOf(operand);
  switch (operator) {
    case "not":
      return typeof operand === "boolean" ? !operand : undefined;
    case "~":
      return typeof operand === "number" ? -operand - 1 : undefined;
    case "int":
    case "float": {
      const number = text.trim() === "" ? NaN : Number(text);
      return operator === "int" ? Math.trunc(number) : number;
    }
    case "len":
      return Array.isArray(operand) ? operand.length : text.length;
    case "lower":
      return text.toLowerCase();
    case "upper":
      return text.toUpperCase();
    case "strptime":
      return /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) / 1000 : undefined;
    default:
      return text;
  }
}

function computeBinary(operator: string, a: Operand, b: Operand): Operand {
  if (operator === "re.match") return compilePcre(textOf(a)).matchAtStart(textOf(b)) !== undefined;
  if (isCode(a) !== isCode(b)) return undefined;
  if (operator === "==" || operator === "!=") return (JSON.stringify(a) === JSON.stringify(b)) === (operator === "==");
  if (operator === "in" || operator === "not in") {
    if (Array.isArray(b)) return b.includes(a) === (operator === "in");
    return typeof a === "string" && typeof b === "string" ? b.includes(a) === (operator === "in") : undefined;
  }
  if (typeof a === "boolean" && typeof b === "boolean") return { and: a && b, or: a || b }[operator];
  if (typeof a === "string" && typeof b === "string") return operator === "+" ? a + b : compare(operator, a, b);
  if (typeof a !== "number" || typeof b !== "number") return undefined;
  return ON_NUMBERS[operator]?.(a, b) ?? compare(operator, a, b);
}

function compare<T extends string | number>(operator: string, a: T, b: T): boolean | undefined {
  return { "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b }[operator];
}
