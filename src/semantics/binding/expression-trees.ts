import type { SyntaxNode } from "../../syntax/tree.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import type { Binder } from "./binder.js";
import { clauseTargetsOf } from "./queries.js";

type Answer = "yes" | "no" | "maybe";

/** Whether some lambda or query clause around the node is compiled to data rather than to code. */
export function inExpressionTree(binder: Binder, node: SyntaxNode): Answer {
  let answer: Answer = "no";
  for (let inner = node, outer = node.parent; outer; inner = outer, outer = outer.parent) {
    // An expression tree holds no statements.
    if (outer.kind === "block") break;
    const isLambda = outer.kind === "lambda_expression" && outer.field("body")?.kind !== "block";
    const targets = isLambda
      ? binder.targetsOf(outer)
      : outer.parent?.kind === "query_expression"
        ? clauseTargetsOf(binder, outer, inner)
        : undefined;
    if (!targets || targets.length === 0) continue;
    if (targets.every(isTree)) return "yes";
    if (targets.some((target) => isTree(target) || !target.isKnown)) answer = "maybe";
  }
  return answer;
}

function isTree(type: TypeSymbol): boolean {
  return type.namespace === "System.Linq.Expressions";
}
