import { endOfParentheses, expand, resolvePath, UNKNOWN, type Scope } from "./expand.js";

/** Undefined when only a real build could tell. */
export type Truth = boolean | undefined;

const MAX_TOKENS = 1000;

export function evaluateCondition(condition: string | undefined, scope: Scope): Truth {
  if (condition === undefined || condition.trim() === "") return true;
  const tokens = tokensOf(condition);
  if (tokens.length > MAX_TOKENS) return undefined;
  const reader = new ConditionReader(tokens, scope);
  const truth = reader.disjunction();
  return reader.isAtEnd ? truth : undefined;
}

/** Quotes inside `$(…)` belong to a property function, and do not end the text around it. */
function tokensOf(condition: string): string[] {
  const tokens: string[] = [];
  let index = 0;
  const step = (): number =>
    /^[$@%]\(/.test(condition.slice(index, index + 2))
      ? Math.max(endOfParentheses(condition, index + 1), index + 1)
      : index + 1;
  while (index < condition.length) {
    const start = index;
    const operator = /^(?:[=!<>]=|[=!<>()\s])/.exec(condition.slice(index, index + 2))?.[0];
    if (operator !== undefined) index += operator.length;
    else if (condition[index] === "'") {
      for (index++; index < condition.length && condition[index] !== "'";) index = step();
      index++;
    } else while (index < condition.length && !/[=!<>()\s']/.test(condition.charAt(index))) index = step();
    if (operator?.trim() !== "") tokens.push(condition.slice(start, index));
  }
  return tokens;
}

class ConditionReader {
  private index = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly scope: Scope,
  ) {}

  get isAtEnd(): boolean {
    return this.index === this.tokens.length;
  }

  disjunction(): Truth {
    const truths = [this.conjunction()];
    while (this.take("or")) truths.push(this.conjunction());
    return truths.includes(true) ? true : truths.includes(undefined) ? undefined : false;
  }

  private conjunction(): Truth {
    const truths = [this.term()];
    while (this.take("and")) truths.push(this.term());
    return truths.includes(false) ? false : truths.includes(undefined) ? undefined : true;
  }

  private term(): Truth {
    if (this.take("!")) return negate(this.term());
    if (this.take("(")) {
      const truth = this.disjunction();
      return this.take(")") ? truth : undefined;
    }
    const left = this.operand();
    if (this.take("(")) {
      const argument = this.operand();
      return this.take(")") && !argument.includes(UNKNOWN) ? this.call(left.toLowerCase(), argument) : undefined;
    }
    const operator = ["==", "!=", "<", ">", "<=", ">="].find((one) => this.take(one));
    return operator === undefined ? booleanOf(left) : compare(left, operator, this.operand());
  }

  private call(name: string, argument: string): Truth {
    if (name === "hastrailingslash") return /[\\/]$/.test(argument);
    if (name !== "exists") return undefined;
    return argument.trim() !== "" && this.scope.exists(resolvePath(this.scope.projectFolder, argument));
  }

  private operand(): string {
    const token = this.tokens[this.index++] ?? UNKNOWN;
    return /[@%]\(/.test(token) ? UNKNOWN : expand(token.replace(/^'|'$/g, ""), this.scope);
  }

  private take(token: string): boolean {
    const isNext = this.tokens[this.index]?.toLowerCase() === token;
    if (isNext) this.index++;
    return isNext;
  }
}

function negate(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

function booleanOf(text: string): Truth {
  return /^(?:true|on|yes)$/i.test(text) ? true : /^(?:false|off|no)$/i.test(text) ? false : undefined;
}

function compare(left: string, operator: string, right: string): Truth {
  if (left.includes(UNKNOWN) || right.includes(UNKNOWN)) return undefined;
  if (operator === "==" || operator === "!=") {
    const isEqual =
      left.toLowerCase() === right.toLowerCase() ||
      (booleanOf(left) !== undefined && booleanOf(left) === booleanOf(right));
    return isEqual === (operator === "==");
  }
  if (![left, right].every((side) => /^\d+(?:\.\d+)*$/.test(side))) return undefined;
  const [ours = [], theirs = []] = [left, right].map((side) => [...side.split(".").map(Number), 0, 0, 0].slice(0, 4));
  const order = ours.map((part, index) => part - (theirs[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
  return order === 0 ? operator.endsWith("=") : order < 0 === operator.startsWith("<");
}
