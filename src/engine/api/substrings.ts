// What the rules that trade a `Substring` for a span share.
import { hasApi } from "../../semantics/project.js";
import type { Type } from "../../semantics/symbols.js";
import {
  argumentsOf,
  enclosingFunction,
  isInConditionalChain,
  nameNodeOf,
  nameOf,
  receiverOf,
} from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { FileView } from "../rule.js";
import type { Piece } from "./rewriting.js";

export function isCharacterSpan(type: Type): boolean {
  return type.is("System.ReadOnlySpan`1") && (type.typeArguments[0]?.is("System.Char") ?? false);
}

/** Whether spans can be used at this node: the project has them, and it is not in an expression tree. */
export function canUseSpansAt(node: SyntaxNode, { project, types }: FileView): boolean {
  const hasSpans = hasApi(project, { core: 2.1, standard: 2.1 }) && project.languageVersion >= 7.2;
  return hasSpans && types.inExpressionTree(node) === "no";
}

/** Whether this is a call of a string's own `Substring` that always runs. A span cannot be the null of `s?.…`. */
export function isSubstringCall(node: SyntaxNode, { types }: FileView): boolean {
  if (node.kind !== "invocation_expression" || nameOf(node) !== "Substring" || isInConditionalChain(node)) return false;
  return receiverOf(node) !== undefined && (types.callOf(node)?.method.is("System.String", "Substring") ?? false);
}

/** Whether an `await` runs after a span is made and before `user` is done with it, which does not compile. */
export function awaitsWhileHolding(span: SyntaxNode, user: SyntaxNode): boolean {
  return user
    .descendants("await_expression")
    .some((wait) => wait.start >= span.end && enclosingFunction(wait) === enclosingFunction(span));
}

/** The same call with `AsSpan` for `Substring`, whose first parameter has another name. */
export function asSpanCall(substring: SyntaxNode): Piece[] {
  const name = nameNodeOf(substring) ?? substring;
  const label = argumentsOf(substring)
    .find((argument) => argument.name === "startIndex")
    ?.node.field("name");
  const rest = label
    ? [{ start: name.end, end: label.start }, "start", { start: label.end, end: substring.end }]
    : [{ start: name.end, end: substring.end }];
  return [{ start: substring.start, end: name.start }, "AsSpan", ...rest];
}
