/** The expression of an `#if` or `#elif`. */
export type Condition =
  | { readonly kind: "constant"; readonly value: boolean }
  | { readonly kind: "symbol"; readonly name: string }
  | { readonly kind: "not"; readonly operand: Condition }
  | { readonly kind: "and" | "or"; readonly left: Condition; readonly right: Condition };

export type Assignment = ReadonlyMap<string, boolean>;

export const TRUE: Condition = { kind: "constant", value: true };

/** Beyond this many terms a condition counts as one opaque symbol, which bounds recursion and search. */
const MAX_TERMS = 200;
const MAX_SEARCH_STEPS = 2000;

export function not(operand: Condition): Condition {
  return { kind: "not", operand };
}

export function parseCondition(text: string): Condition {
  const terms = text.match(/&&|\|\||[=!]=|[!()]|[^\s&|=!()]+/g) ?? [];
  if (terms.length > MAX_TERMS || terms.filter((term) => term.endsWith("=")).length > 8) {
    return { kind: "symbol", name: text };
  }
  let at = 0;
  const take = (term: string): boolean => terms[at] === term && ++at > 0;

  function primary(): Condition {
    if (take("!")) return not(primary());
    if (take("(")) {
      const inner = disjunction();
      take(")");
      return inner;
    }
    const name = terms[at++] ?? "";
    // The compiler takes `true` and `false` in any letter case here.
    if (/^(?:true|false)$/i.test(name)) return { kind: "constant", value: name.length === 4 };
    return { kind: "symbol", name };
  }

  function equality(): Condition {
    let left = primary();
    while (terms[at] === "==" || terms[at] === "!=") {
      const right = terms[at++] === "==" ? primary() : not(primary());
      left = {
        kind: "or",
        left: { kind: "and", left, right },
        right: { kind: "and", left: not(left), right: not(right) },
      };
    }
    return left;
  }

  function conjunction(): Condition {
    let left = equality();
    while (take("&&")) left = { kind: "and", left, right: equality() };
    return left;
  }

  function disjunction(): Condition {
    let left = conjunction();
    while (take("||")) left = { kind: "or", left, right: conjunction() };
    return left;
  }

  return disjunction();
}

/** Undefined when the value depends on a symbol that `valueOf` leaves open. */
export function evaluate(condition: Condition, valueOf: (symbol: string) => boolean | undefined): boolean | undefined {
  switch (condition.kind) {
    case "constant":
      return condition.value;
    case "symbol":
      return valueOf(condition.name);
    case "not": {
      const value = evaluate(condition.operand, valueOf);
      return value === undefined ? undefined : !value;
    }
    default: {
      const deciding = condition.kind === "or";
      const left = evaluate(condition.left, valueOf);
      if (left === deciding) return deciding;
      const right = evaluate(condition.right, valueOf);
      return right === deciding || left !== undefined ? right : undefined;
    }
  }
}

interface Goal {
  readonly condition: Condition;
  readonly wanted: boolean;
  readonly next: Goal | undefined;
}

/** Extends `assignment` so that all conditions hold. Leaves it unchanged and answers false if it finds no way. */
export function satisfy(conditions: readonly Condition[], assignment: Map<string, boolean>): boolean {
  let steps = 0;
  function solve(goal: Goal | undefined): boolean {
    if (!goal) return true;
    if (++steps > MAX_SEARCH_STEPS) return false;
    const { condition, wanted, next } = goal;
    switch (condition.kind) {
      case "constant":
        return condition.value === wanted && solve(next);
      case "not":
        return solve({ condition: condition.operand, wanted: !wanted, next });
      case "symbol": {
        const known = assignment.get(condition.name);
        if (known !== undefined) return known === wanted && solve(next);
        assignment.set(condition.name, wanted);
        if (solve(next)) return true;
        assignment.delete(condition.name);
        return false;
      }
      default: {
        const right = { condition: condition.right, wanted, next };
        if ((condition.kind === "and") === wanted) return solve({ condition: condition.left, wanted, next: right });
        return solve({ condition: condition.left, wanted, next }) || solve(right);
      }
    }
  }
  return solve(
    conditions.reduce<Goal | undefined>((next, condition) => ({ condition, wanted: true, next }), undefined),
  );
}
