// Members whose text the program itself decides, whatever they are given.
import { resultsOf } from "../../../semantics/binding/syntax-roles.js";
import { assignmentsReaching } from "../../../semantics/flow/reaching.js";
import { interpolationPartsOf } from "../../../syntax/literals.js";
import { unwrap } from "../../../syntax/shapes.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import type { Summary, SummaryContext } from "../../rule.js";
import { isHarmlessAt } from "./encoders.js";

/** Whether a method or property gives only text that the program spells out, with numbers and the like put in. */
export const GIVES_FIXED_TEXT: Summary<boolean> = {
  id: "gives-fixed-text",
  depth: 3,
  compute(member, context) {
    const getter = member.child("accessor_list")?.children.find((accessor) => accessor.token("get"));
    const results = resultsOf(getter ?? member);
    return results.length > 0 && results.every((result) => isFixedText(result, context));
  },
};

/** A rule that asks this lists `GIVES_FIXED_TEXT` among its summaries. */
export function givesFixedText(node: SyntaxNode, { types, summaryOf }: SummaryContext): boolean {
  const member = node.role === "function" ? undefined : types.symbolOf(node);
  if (member?.symbolKind !== "member" || member.kind === "field" || !member.type.is("System.String")) return false;
  return !member.has("virtual") && summaryOf(GIVES_FIXED_TEXT, member) === true;
}

function isFixedText(expression: SyntaxNode | undefined, context: SummaryContext): boolean {
  if (!expression) return false;
  const { types } = context;
  const node = unwrap(expression);
  const areFixed = (parts: readonly (SyntaxNode | undefined)[]): boolean =>
    parts.every((part) => isFixedText(part, context));
  if (node.kind === "throw_expression" || types.constantOf(node) !== undefined) return true;
  if (node.kind === "conditional_expression") return areFixed(node.children.slice(1));
  if (node.kind === "switch_expression")
    return areFixed(node.childrenOf("switch_expression_arm").map((arm) => arm.children.at(-1)));
  if (node.kind === "interpolated_string_expression")
    return areFixed(interpolationPartsOf(node).flatMap((part) => (part.kind === "text" ? [] : part.expression)));
  if (types.of(node).isKnown && isHarmlessAt(node, types)) return true;
  if (node.kind === "binary_expression") return areFixed(node.children);
  const assignments = node.kind === "identifier" ? assignmentsReaching(node, types) : undefined;
  if (!assignments) return givesFixedText(node, context);
  // Only earlier assignments are followed, so that one in a loop cannot lead back to itself.
  return assignments.every(
    ({ kind, value, node: assignment }) =>
      kind === "value" && assignment.end <= node.start && isFixedText(value, context),
  );
}
