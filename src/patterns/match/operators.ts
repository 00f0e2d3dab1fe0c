// Binary operators, with Semgrep's associative and commutative matching.
import { operatorOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { isMetavariable, isVariadic, withoutParentheses } from "../parse/placeholders.js";
import { chain, NO_MATCH, orElse, valueOfRun, type Bindings, type Outcomes } from "./bindings.js";
import { matchInOrder, selectAmong } from "./lists.js";
import type { Matcher } from "./matcher.js";
import type { MatchNode } from "./shape.js";

const MIRRORED: Readonly<Record<string, string>> = {
  "==": "==",
  "!=": "!=",
  "<": ">",
  ">": "<",
  "<=": ">=",
  ">=": "<=",
};

function operandsOf(node: SyntaxNode, operator: string): SyntaxNode[] {
  const operands: SyntaxNode[] = [];
  for (const pending = [node]; pending.length > 0;) {
    const next = pending.pop() ?? node;
    const inner = withoutParentheses(next);
    // `a + (b + c)` may add numbers and then join text, so its parentheses count.
    const isChain =
      inner.kind === "binary_expression" && operatorOf(inner) === operator && (operator !== "+" || inner === next);
    if (isChain) pending.push(...[...inner.children].reverse());
    else operands.push(next);
  }
  return operands;
}

export const matchBinary: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind !== "binary_expression") return NO_MATCH;
  const { options } = matcher;
  const [operator, written] = [operatorOf(pattern), operatorOf(target)];
  const matchSides = (sides: readonly SyntaxNode[]): Outcomes =>
    chain(
      [bindings],
      ...pattern.children.map((side, at) => (next: Bindings) => matcher.matchOptional(side, sides[at], next)),
    );
  const direct = operator === written ? matchSides(target.children) : NO_MATCH;
  const mayMirror = options.commutative_compop || (options.symmetric_eq && /^[=!]=$/.test(operator));
  if (mayMirror && MIRRORED[operator] === written)
    return orElse(direct, () => matchSides([...target.children].reverse()));
  if (operator !== written || !options.ac_matching || !/^(?:[+*&|^]|&&|\|\||\?\?)$/.test(operator)) return direct;

  const [patterns, operands] = [operandsOf(pattern, operator), operandsOf(target, operator)];
  const isLogical = operator === "&&" || operator === "||";
  if (/^[&|^]$/.test(operator) || (isLogical && options.commutative_boolop)) {
    return matcher.distinct([...direct, ...matchInAnyOrder(matcher, patterns, operands, bindings)]);
  }
  if (patterns.some(isVariadic))
    return matcher.distinct([...direct, ...matchInOrder(matcher, patterns, operands, bindings)]);
  return isLogical ? orElse(direct, () => matchRuns(matcher, patterns, operands, bindings)) : direct;
};

function matchInAnyOrder(
  matcher: Matcher,
  patterns: SyntaxNode[],
  operands: SyntaxNode[],
  initial: Bindings,
): Outcomes {
  const written = patterns.filter((pattern) => !isVariadic(pattern));
  if (written.length < patterns.length || written.length === operands.length) {
    return selectAmong(matcher, written, operands, initial).map(({ bindings }) => bindings);
  }
  // A metavariable takes the operands that are left over.
  const rest = written.findLast(({ text }) => isMetavariable(text));
  if (!rest || written.length > operands.length) return NO_MATCH;
  const others = written.filter((pattern) => pattern !== rest);
  const operator = operatorOf(operands[0]?.ancestor("binary_expression") ?? rest);
  return selectAmong(matcher, others, operands, initial).flatMap(({ bindings, taken }) => {
    const left = operands.filter((operand) => !taken.includes(operand));
    const text = left.map((operand) => operand.text).join(` ${operator} `);
    return matcher.bind(rest.text, { ...valueOfRun(left, 0), text }, bindings);
  });
}

/** In order, where a metavariable may stand for several operands in a row. */
function matchRuns(matcher: Matcher, patterns: SyntaxNode[], operands: SyntaxNode[], initial: Bindings): Outcomes {
  let reached = new Map<number, Outcomes>([[0, [initial]]]);
  for (const pattern of patterns) {
    const next = new Map<number, Outcomes>();
    for (const [at, outcomes] of reached) {
      const last = isMetavariable(pattern.text) ? operands.length : Math.min(at + 1, operands.length);
      for (let end = at + 1; end <= last; end++) {
        const found = chain(outcomes, (bindings) =>
          end === at + 1
            ? matcher.matchOptional(pattern, operands[at], bindings)
            : matcher.bind(pattern.text, valueOfRun(operands.slice(at, end), 0), bindings),
        );
        if (found.length > 0) next.set(end, matcher.distinct([...(next.get(end) ?? []), ...found]));
      }
    }
    reached = next;
  }
  return reached.get(operands.length) ?? NO_MATCH;
}
