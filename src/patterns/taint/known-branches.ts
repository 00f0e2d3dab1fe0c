// Branches that a constant argument decides, so that `Log(text, escape: true)` is followed along one path only.
import { testedBy } from "../../semantics/flow/assignments.js";
import { assignmentsTo, variableOf } from "../../semantics/flow/reaching.js";
import type { ConstantValue } from "../../semantics/symbols.js";
import { operatorOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Frame } from "./frame.js";

/** How a condition or `case` pattern comes out; undefined when that is not certain. */
export function knownOutcomeOf(test: SyntaxNode, frame: Frame): boolean | undefined {
  if (!frame.entry.constants?.size) return undefined;
  if (test.kind.endsWith("_pattern")) return matches(test, constantAt(testedBy(test), frame), frame);
  if (test.kind === "is_pattern_expression")
    return matches(test.field("pattern"), constantAt(test.children[0], frame), frame);
  if (test.kind === "binary_expression") {
    return compare(constantAt(test.field("left"), frame), operatorOf(test), constantAt(test.field("right"), frame));
  }
  const value = constantAt(test, frame);
  return typeof value === "boolean" ? value : undefined;
}

export function constantAt(
  node: SyntaxNode | undefined,
  { analysis: { types }, entry }: Frame,
): ConstantValue | undefined {
  const variable = node && variableOf(unwrap(node), types);
  if (variable?.symbolKind !== "parameter") return types.constantOf(node);
  const [only, other] = assignmentsTo(variable, types);
  return only && !other ? entry.constants?.get(only.node) : undefined;
}

function matches(pattern: SyntaxNode | undefined, value: ConstantValue | undefined, frame: Frame): boolean | undefined {
  if (!pattern || value === undefined) return undefined;
  const [first, second] = pattern.children;
  switch (pattern.kind) {
    case "constant_pattern":
      return compare(value, "==", constantAt(first, frame));
    case "relational_pattern":
      return compare(value, operatorOf(pattern), constantAt(first, frame));
    case "parenthesized_pattern":
      return matches(first, value, frame);
    case "negated_pattern": {
      const inner = matches(first, value, frame);
      return inner === undefined ? undefined : !inner;
    }
    case "and_pattern":
    case "or_pattern": {
      const decisive = pattern.kind === "or_pattern";
      const outcomes = [matches(first, value, frame), matches(second, value, frame)];
      if (outcomes.includes(decisive)) return decisive;
      return outcomes.includes(undefined) ? undefined : !decisive;
    }
    default:
      return undefined;
  }
}

function compare(
  left: ConstantValue | undefined,
  operator: string,
  right: ConstantValue | undefined,
): boolean | undefined {
  if (left === undefined || right === undefined) return undefined;
  const isComparable = typeof left === typeof right || left === null || right === null;
  if (isComparable && (operator === "==" || operator === "!=")) return (left === right) === (operator === "==");
  if (typeof left !== "number" || typeof right !== "number") return undefined;
  return { "<": left < right, "<=": left <= right, ">": left > right, ">=": left >= right }[operator];
}
