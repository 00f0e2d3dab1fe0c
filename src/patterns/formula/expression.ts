// Reads the small part of Python in which `comparison` and `requires` are written.
import { UserError } from "../../source/user-error.js";
import { compilePcre } from "../text/pcre.js";

export type Expression =
  | { readonly kind: "literal"; readonly value: string | number | boolean }
  /** A metavariable, or a taint label. */
  | { readonly kind: "name"; readonly name: string }
  /** An operator, a function, or `list`. */
  | { readonly kind: "apply"; readonly operator: string; readonly operands: readonly Expression[] };

const TOKEN =
  /r?"(?:\\.|[^"\\])*"|r?'(?:\\.|[^'\\])*'|0[xob][\da-f_]+|\d[\d_]*(?:\.\d*)?(?:e[-+]?\d+)?|not\s+in\b|re\.match|\$(?:\.\.\.)?\w+|\w+|\*\*|\/\/|<<|>>|[<>=!]=|\S/gi;
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">=", "in", "not in"];
/** From the loosest to the tightest. */
const LEVELS = [["or"], ["and"], COMPARISONS, ["|"], ["^"], ["&"], ["<<", ">>"], ["+", "-"], ["*", "/", "//", "%"]];
const ARITIES = new Map(
  Object.entries({ int: 1, float: 1, str: 1, len: 1, lower: 1, upper: 1, strptime: 1, today: 0, "re.match": 2 }),
);
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };
const MAX_TOKENS = 2000;

/** `today` is the value of `today()`, in seconds. Throws a `UserError` that names the fault. */
export function parseExpression(text: string, today: number): Expression {
  return new ExpressionParser(text, today).whole();
}

export function namesIn(expression: Expression): string[] {
  if (expression.kind === "apply") return expression.operands.flatMap(namesIn);
  return expression.kind === "name" ? [expression.name] : [];
}

function apply(operator: string, ...operands: Expression[]): Expression {
  return { kind: "apply", operator, operands };
}

class ExpressionParser {
  private readonly tokens: string[];

  constructor(
    private readonly text: string,
    private readonly today: number,
  ) {
    this.tokens = (text.match(TOKEN) ?? []).map((token) => token.replace(/^not\s+in$/, "not in"));
  }

  whole(): Expression {
    if (this.tokens.length > MAX_TOKENS) this.fail(`is longer than the limit of ${MAX_TOKENS} tokens`);
    const expression = this.binary(0);
    return this.tokens.length === 0 ? expression : this.fail(`has an unexpected \`${this.tokens[0]}\``);
  }

  private fail(cause: string): never {
    throw new UserError(`the expression \`${this.text.trim().slice(0, 200)}\` ${cause}`);
  }

  private take(...texts: string[]): string | undefined {
    return texts.includes(this.tokens[0] ?? "") ? this.tokens.shift() : undefined;
  }

  private binary(level: number): Expression {
    const operators = LEVELS[level];
    if (!operators) return this.unary();
    if (operators === COMPARISONS && this.take("not")) return apply("not", this.binary(level));
    let result = this.binary(level + 1);
    let previous: Expression | undefined;
    for (let operator = this.take(...operators); operator; operator = this.take(...operators)) {
      const right = this.binary(level + 1);
      // `a < b < c` compares `b` twice.
      result = previous ? apply("and", result, apply(operator, previous, right)) : apply(operator, result, right);
      if (operators === COMPARISONS) previous = right;
    }
    return result;
  }

  private unary(): Expression {
    const sign = this.take("-", "+", "~");
    if (sign)
      return sign === "~" ? apply(sign, this.unary()) : apply(sign, { kind: "literal", value: 0 }, this.unary());
    const base = this.primary();
    return this.take("**") ? apply("**", base, this.unary()) : base;
  }

  private primary(): Expression {
    const token = this.tokens.shift() ?? this.fail("ends too early");
    if (token === "[") return apply("list", ...this.items("]"));
    if (token === "(") {
      const items = this.items(")");
      return items.length === 1 && items[0] ? items[0] : apply("list", ...items);
    }
    if (/^\d/.test(token)) return { kind: "literal", value: Number(token.replaceAll("_", "")) };
    if (/^r["']./.test(token)) return { kind: "literal", value: token.slice(2, -1) };
    if (/^["']./.test(token)) {
      const value = token.slice(1, -1).replace(/\\([nrt\\"'])/g, (_, mark: string) => ESCAPES[mark] ?? mark);
      return { kind: "literal", value };
    }
    if (/^(?:[Tt]rue|[Ff]alse)$/.test(token)) return { kind: "literal", value: token.toLowerCase() === "true" };
    if (!/^(?:\$.|\w)/.test(token)) this.fail(`has an unexpected \`${token}\``);
    return this.take("(") ? this.call(token) : { kind: "name", name: token };
  }

  private call(name: string): Expression {
    const operands = this.items(")");
    const arity =
      ARITIES.get(name) ?? this.fail(`calls \`${name}\`, which is not one of ${[...ARITIES.keys()].join(", ")}`);
    if (operands.length !== arity) this.fail(`gives \`${name}\` ${operands.length} arguments, and it takes ${arity}`);
    if (name === "re.match" && operands[0]?.kind === "literal") compilePcre(String(operands[0].value));
    return name === "today" ? { kind: "literal", value: this.today } : apply(name, ...operands);
  }

  private items(closer: string): Expression[] {
    const items: Expression[] = [];
    while (!this.take(closer)) {
      items.push(this.binary(0));
      if (!this.take(",") && this.tokens[0] !== closer) this.fail(`lacks a \`${closer}\``);
    }
    return items;
  }
}
