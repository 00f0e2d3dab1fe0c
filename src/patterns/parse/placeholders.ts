// What the nodes of a pattern stand for.
import { argumentsOf, operatorOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { DEEP_OPEN, ELLIPSIS } from "./read-tokens.js";

const METAVARIABLE = /^\$[A-Z_][A-Z\d_]*$/;
const ELLIPSIS_VARIABLE = /^\$\.\.\.[A-Z_][A-Z\d_]*$/;

/** Finds every `$X` and `$...X` in a text. */
export const ANY_METAVARIABLE = /\$(?:\.\.\.)?[A-Z_][A-Z\d_]*/g;

export function isMetavariable(text: string): boolean {
  return text.startsWith("$") && METAVARIABLE.test(text);
}

export function isEllipsisVariable(text: string): boolean {
  return text.startsWith("$.") && ELLIPSIS_VARIABLE.test(text);
}

/** `...` or `$...X`: any number of items. */
export function isVariadic(node: SyntaxNode): boolean {
  return node.text === ELLIPSIS || isEllipsisVariable(node.text);
}

/** Whether the node was added to make the pattern valid C#. */
export function isUnwritten(node: SyntaxNode): boolean {
  return node.start === node.end;
}

/** `e` in `<... e ...>`. */
export function deepOperandOf(node: SyntaxNode): SyntaxNode | undefined {
  if (node.kind !== "invocation_expression" || !node.text.startsWith(DEEP_OPEN)) return undefined;
  const callee = node.field("function");
  return callee && isUnwritten(callee) ? argumentsOf(node)[0]?.value : undefined;
}

/** Whether a cast is how `(string $S)` was spelled. */
export function isTypedExpression(node: SyntaxNode): boolean {
  return node.kind === "cast_expression" && node.field("type")?.start === node.start;
}

/** The expression of an expression statement, as it was written. */
export function expressionOf(statement: SyntaxNode): SyntaxNode | undefined {
  const expression = statement.children[0];
  return expression?.kind === "assignment_expression" && operatorOf(expression) === ""
    ? expression.field("right")
    : expression;
}

/** The expression inside any parentheses. */
export function withoutParentheses(node: SyntaxNode): SyntaxNode {
  let inner = node;
  while (inner.kind === "parenthesized_expression" && inner.children[0]) inner = inner.children[0];
  return inner;
}
