import type { NodeKind } from "../../syntax/node-kinds.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { isUnwritten, isVariadic } from "../parse/placeholders.js";
import { NO_MATCH, when, type Bindings, type Outcomes } from "./bindings.js";
import { matchInOrder } from "./lists.js";
import type { Matcher } from "./matcher.js";

export type MatchNode = (matcher: Matcher, pattern: SyntaxNode, target: SyntaxNode, bindings: Bindings) => Outcomes;

/** How each kind of pattern node is matched, where `matchShape` will not do. */
export type KindMatchers = Partial<Record<NodeKind, MatchNode>>;

const PUNCTUATION = /^(?:[(){}[\],;]|)$/;

function marksOf(node: SyntaxNode): string[] {
  return node.childrenWithTokens.flatMap(({ kind, text }) =>
    kind === "token" && !PUNCTUATION.test(text) ? [text] : [],
  );
}

/** The plain case: the same kind, keywords and operators, and children that match in order. */
export const matchShape: MatchNode = (matcher, pattern, target, bindings) => {
  if (pattern.kind !== target.kind) return NO_MATCH;
  if (pattern.after === pattern.index + 1) return when(pattern.text === target.text, bindings);
  const [wanted, written] = [marksOf(pattern), marksOf(target)];
  // The items that `...` skips may bring marks of their own.
  const hasMarks = pattern.children.some(isVariadic)
    ? wanted.every((mark) => written.includes(mark))
    : wanted.join(" ") === written.join(" ");
  if (!hasMarks) return NO_MATCH;
  const children = pattern.children.filter((child) => !isUnwritten(child) || child.role !== "");
  return matchInOrder(matcher, children, target.children, bindings);
};

/** Whether the target has each of these keywords that the pattern has. */
export function hasKeywordsOf(pattern: SyntaxNode, target: SyntaxNode, ...keywords: string[]): boolean {
  return keywords.every((keyword) => !pattern.token(keyword) || target.token(keyword) !== undefined);
}
