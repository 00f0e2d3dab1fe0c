import type { NodeKind } from "../../syntax/node-kinds.js";
import { isConditionalAccess, operatorOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { isNestedFunction, type FlowStep } from "./graph.js";
import { operandsOf } from "./operands.js";
import type { StepWriter } from "./step-writer.js";

const CAN_THROW: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "await_expression",
  "binary_expression",
  "cast_expression",
  "element_access_expression",
  "implicit_object_creation_expression",
  "invocation_expression",
  "member_access_expression",
  "object_creation_expression",
]);

export function writeExpression(writer: StepWriter, node: SyntaxNode | undefined): void {
  if (!node) return;
  if (isChainLink(node)) writeChain(writer, node);
  else if (node.kind === "binary_expression") writeBinary(writer, node);
  else if (node.kind === "conditional_expression") writeConditional(writer, node);
  else if (node.kind === "switch_expression") writeSwitch(writer, node);
  else if (node.kind === "assignment_expression" && operatorOf(node) === "??=") {
    writeExpression(writer, node.field("left"));
    const notNull = writer.open;
    writeExpression(writer, node.field("right"));
    writer.merge(notNull);
    writer.add(node);
  } else {
    if (!isNestedFunction(node)) for (const operand of operandsOf(node)) writeExpression(writer, operand);
    finish(writer, node);
    if (node.kind === "throw_expression") writer.raise();
  }
}

/** Writes a condition and goes on where it is true. Returns the steps at which it is false. */
export function writeCondition(writer: StepWriter, node: SyntaxNode | undefined): readonly FlowStep[] {
  if (!node) return [];
  const operator = node.kind === "binary_expression" || node.kind === "prefix_unary_expression" ? operatorOf(node) : "";
  if (node.kind === "parenthesized_expression" || operator === "!") {
    const whenFalse = writeCondition(writer, node.children[0]);
    return finishBothWays(writer, node, operator === "!" ? swap(writer, whenFalse) : whenFalse);
  }
  if (operator === "&&" || operator === "||") return writeShortCircuit(writer, node, operator);
  writeExpression(writer, node);
  if (node.kind === "boolean_literal") return node.text === "true" ? [] : swap(writer, []);
  return branch(writer, node);
}

/** Writes a `case` label or a switch arm's test, and goes on where it matches. Returns the steps where it does not. */
export function writeCase(writer: StepWriter, pattern: SyntaxNode, when: SyntaxNode | undefined): readonly FlowStep[] {
  writeExpression(writer, pattern);
  const matchesAll = pattern.kind === "discard" || pattern.field("type")?.kind === "implicit_type";
  const unmatched = matchesAll ? [] : branch(writer, pattern);
  return [...unmatched, ...writeCondition(writer, when?.children[0])];
}

function finish(writer: StepWriter, node: SyntaxNode): void {
  if (CAN_THROW.has(node.kind)) writer.addThrowing(node);
  else writer.add(node);
}

function swap(writer: StepWriter, open: readonly FlowStep[]): readonly FlowStep[] {
  const before = writer.open;
  writer.open = open;
  return before;
}

function branch(writer: StepWriter, node: SyntaxNode): readonly FlowStep[] {
  const before = writer.open;
  const whenFalse = writer.add(node, "false");
  writer.open = before;
  writer.add(node, "true");
  return [whenFalse];
}

/** A compound condition ends once on each outcome, so that the two never meet. */
function finishBothWays(writer: StepWriter, node: SyntaxNode, whenFalse: readonly FlowStep[]): readonly FlowStep[] {
  const whenTrue = swap(writer, whenFalse);
  const end = writer.add(node);
  writer.open = whenTrue;
  writer.add(node);
  return [end];
}

/** A long chain such as `a + b + c` leans to the left. It is walked in a loop, to spare the stack. */
function leftSpineOf(node: SyntaxNode, continues: (node: SyntaxNode) => boolean): SyntaxNode[] {
  const spine: SyntaxNode[] = [];
  for (let at: SyntaxNode | undefined = node; at && continues(at); at = at.children[0]) spine.push(at);
  return spine.reverse();
}

function writeShortCircuit(writer: StepWriter, node: SyntaxNode, operator: string): readonly FlowStep[] {
  const spine = leftSpineOf(node, (link) => link.kind === "binary_expression" && operatorOf(link) === operator);
  let whenFalse = writeCondition(writer, spine[0]?.field("left"));
  for (const link of spine) {
    if (operator === "&&") whenFalse = [...whenFalse, ...writeCondition(writer, link.field("right"))];
    else {
      const whenTrue = swap(writer, whenFalse);
      whenFalse = writeCondition(writer, link.field("right"));
      writer.merge(whenTrue);
    }
    whenFalse = finishBothWays(writer, link, whenFalse);
  }
  return whenFalse;
}

function writeBinary(writer: StepWriter, node: SyntaxNode): void {
  const spine = leftSpineOf(node, (link) => link.kind === "binary_expression" && !isShortCircuit(link));
  if (spine.length === 0) {
    writer.merge(writeCondition(writer, node));
    return;
  }
  writeExpression(writer, spine[0]?.field("left"));
  for (const link of spine) {
    const skipped = operatorOf(link) === "??" ? writer.open : [];
    writeExpression(writer, link.field("right"));
    writer.merge(skipped);
    finish(writer, link);
  }
}

function isShortCircuit(node: SyntaxNode): boolean {
  const operator = operatorOf(node);
  return operator === "&&" || operator === "||";
}

function isChainLink({ kind }: SyntaxNode): boolean {
  return (
    kind === "member_access_expression" || kind === "invocation_expression" || kind === "element_access_expression"
  );
}

/** A `?.` skips the rest of its chain. */
function writeChain(writer: StepWriter, node: SyntaxNode): void {
  const spine = leftSpineOf(node, isChainLink);
  const skipped: FlowStep[] = [];
  writeExpression(writer, spine[0]?.children[0]);
  for (const link of spine) {
    if (link.kind !== "invocation_expression" && isConditionalAccess(link)) skipped.push(...writer.open);
    if (link.kind !== "member_access_expression") writeExpression(writer, link.children[1]);
    finish(writer, link);
  }
  if (skipped.length > 0) writer.merge(skipped);
}

function writeConditional(writer: StepWriter, node: SyntaxNode): void {
  const whenFalse = writeCondition(writer, node.field("condition"));
  writeExpression(writer, node.field("consequence"));
  const afterConsequence = swap(writer, whenFalse);
  writeExpression(writer, node.field("alternative"));
  writer.merge(afterConsequence);
  writer.add(node);
}

function writeSwitch(writer: StepWriter, node: SyntaxNode): void {
  writeExpression(writer, node.children[0]);
  const ends: FlowStep[] = [];
  for (const arm of node.childrenOf("switch_expression_arm")) {
    const unmatched = writeCase(writer, arm.children[0] ?? arm, arm.child("when_clause"));
    writeExpression(writer, arm.children.at(-1));
    ends.push(...swap(writer, unmatched));
  }
  writer.raise();
  writer.open = ends;
  writer.add(node);
}
