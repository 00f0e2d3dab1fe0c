// What each kind of node does to taint. Its operands have been evaluated before it.
import { testedBy } from "../../semantics/flow/assignments.js";
import { operandsOf } from "../../semantics/flow/operands.js";
import { initializerOf, nameOf, operatorOf, outermost, receiverOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { applyMarks } from "./apply-marks.js";
import { evaluateCall, inputsOf } from "./calls.js";
import { followAccessor, followCallback } from "./follow-calls.js";
import type { Frame } from "./frame.js";
import { anonymousObject, initialized, store, tuple } from "./objects.js";
import { assign, elementNamedBy, readName } from "./places.js";
import { ANY_ELEMENT, CLEAN, derivedFrom, join, joinAll, passing, readField, writePath, type Value } from "./values.js";

const COMPARISONS = ["==", "!=", "<", ">", "<=", ">="];

export function evaluate(node: SyntaxNode, frame: Frame): void {
  const { parent, role } = node;
  if (role === "left" && parent?.kind === "foreach_statement") {
    return declare(node, node, readField(frame.valueOf(parent.field("right")), ANY_ELEMENT), frame);
  }
  // The assignment deals with what it overwrites.
  if (role === "left" && parent?.kind === "assignment_expression" && operatorOf(parent) === "=") return;
  switch (node.kind) {
    case "parameter":
    case "receiver_parameter":
    case "implicit_parameter":
      return declare(node, node, frame.entry.arguments?.get(node) ?? CLEAN, frame);
    case "variable_declarator":
      return declare(node, node.children[0], frame.valueOf(initializerOf(node)), frame);
    case "catch_declaration":
      return declare(node, node.field("name"), CLEAN, frame);
    case "declaration_pattern":
    case "recursive_pattern":
    case "list_pattern":
      return declare(
        node,
        node.field("name") ?? node.child("parenthesized_variable_designation"),
        matchedBy(node, frame),
        frame,
      );
    case "from_clause":
    case "join_clause":
    case "let_clause": {
      const [name, from] = node.children.filter((child) => child.role !== "type");
      const value = frame.valueOf(from);
      return declare(node, name, node.kind === "let_clause" ? value : readField(value, ANY_ELEMENT), frame);
    }
    case "assignment_expression":
      return evaluateAssignment(node, frame);
    case "invocation_expression":
    case "object_creation_expression":
    case "implicit_object_creation_expression":
    case "constructor_initializer":
      return evaluateInvocation(node, frame);
  }
  const value = valueAt(node, frame);
  const isOperation = node.kind === "binary_expression" || node.kind === "interpolated_string_expression";
  frame.setValue(node, applyMarks(node, value, isOperation ? fromOperands(node, frame) : CLEAN, frame));
  if (node.kind === "return_statement") frame.returned = join(frame.returned, frame.valueOf(node));
  if (node.kind === "yield_statement") frame.returned = writePath(frame.returned, [ANY_ELEMENT], frame.valueOf(node));
}

function declare(node: SyntaxNode, name: SyntaxNode | undefined, given: Value, frame: Frame): void {
  const value = applyMarks(node, given, CLEAN, frame);
  frame.setValue(node, value);
  if (name?.kind === "tuple_pattern" || name?.kind === "parenthesized_variable_designation")
    store(name, value, node, frame);
  else if (name) assign(name, node.kind.endsWith("parameter") ? value : passing(value, node, "assignment"), frame);
}

function matchedBy(pattern: SyntaxNode, frame: Frame): Value {
  const whole = frame.valueOf(testedBy(pattern));
  const isPart = pattern.ancestor(
    "subpattern",
    "list_pattern",
    "is_pattern_expression",
    "switch_section",
    "switch_expression_arm",
  );
  return isPart?.kind === "subpattern" || isPart?.kind === "list_pattern" ? derivedFrom(whole) : whole;
}

function evaluateAssignment(node: SyntaxNode, frame: Frame): void {
  const [left, right] = node.children;
  if (!left) return;
  const operator = operatorOf(node);
  const [old, given] = [frame.valueOf(left), frame.valueOf(right)];
  const isChoice = operator === "??=" || given.functions !== undefined;
  const computed = operator === "=" ? given : isChoice ? join(old, given) : derivedFrom(old, given);
  const value = applyMarks(node, computed, CLEAN, frame);
  frame.setValue(node, value);
  const holder = node.parent?.kind === "initializer_expression" ? node.parent.parent : undefined;
  if (!holder || holder.kind.includes("array")) store(left, value, node, frame);
}

function evaluateInvocation(call: SyntaxNode, frame: Frame): void {
  if (call.field("function")?.text === "nameof") return frame.setValue(call, CLEAN);
  const inputs = inputsOf(call, frame);
  const value = initialized(
    evaluateCall(call, inputs, frame),
    call.field("initializer")?.children ?? call.child("initializer_expression")?.children ?? [],
    frame,
  );
  frame.setValue(call, applyMarks(call, value, inputs, frame));
}

function fromOperands(node: SyntaxNode, frame: Frame): Value {
  return derivedFrom(...operandsOf(node).map((operand) => frame.valueOf(operand)));
}

function valueAt(node: SyntaxNode, frame: Frame): Value {
  const { options } = frame.analysis;
  switch (node.kind) {
    case "identifier":
      return throughMembers(node, readName(node, frame), frame);
    case "this":
    case "base":
      return frame.get("this");
    case "member_access_expression": {
      const receiver = frame.valueOf(receiverOf(node));
      // A method is no field, though a field may hold a delegate.
      if (node.role === "function") return receiver.fields?.get(nameOf(node)) ?? derivedFrom(receiver);
      const isTask =
        receiver !== CLEAN &&
        nameOf(node) === "Result" &&
        frame.analysis.types.of(receiverOf(node)).name.endsWith("Task");
      if (isTask) return receiver;
      return throughMembers(node, readField(receiver, nameOf(node)), frame);
    }
    case "element_access_expression": {
      const receiver = frame.valueOf(receiverOf(node));
      const element = receiver === CLEAN ? CLEAN : readField(receiver, elementNamedBy(node, frame));
      const ignoresIndex = options.assumeSafeIndexes === true || options.onlyPropagateThroughAssignments === true;
      return ignoresIndex ? element : join(element, frame.valueOf(node.field("subscript")));
    }
    case "parenthesized_expression":
    case "await_expression":
    case "checked_expression":
    case "ref_expression":
    case "argument":
    case "cast_expression":
    case "return_statement":
    case "yield_statement":
    case "expression_statement":
    case "with_initializer":
    case "collection_element":
    case "expression_element":
    case "select_clause":
      return frame.valueOf(node.children.at(-1));
    case "as_expression":
    case "postfix_unary_expression":
      return frame.valueOf(node.children[0]);
    case "spread_element":
      return readField(frame.valueOf(node.children[0]), ANY_ELEMENT);
    case "conditional_expression":
      return join(frame.valueOf(node.field("consequence")), frame.valueOf(node.field("alternative")));
    case "switch_expression":
      return joinAll(node.childrenOf("switch_expression_arm").map((arm) => frame.valueOf(arm.children.at(-1))));
    case "binary_expression":
      if (operatorOf(node) === "??") return join(frame.valueOf(node.field("left")), frame.valueOf(node.field("right")));
      if (options.onlyPropagateThroughAssignments) return CLEAN;
      return (options.assumeSafeComparisons || options.assumeSafeBooleans) && COMPARISONS.includes(operatorOf(node))
        ? CLEAN
        : fromOperands(node, frame);
    case "interpolated_string_expression":
      return options.onlyPropagateThroughAssignments ? CLEAN : fromOperands(node, frame);
    case "initializer_expression":
    case "collection_expression":
      return initialized(CLEAN, node.children, frame);
    case "array_creation_expression":
    case "implicit_array_creation_expression":
      return frame.valueOf(node.child("initializer_expression"));
    case "with_expression":
      return initialized(frame.valueOf(node.children[0]), node.childrenOf("with_initializer"), frame);
    case "anonymous_object_creation_expression":
      return anonymousObject(node, frame);
    case "tuple_expression":
      return tuple(node, frame);
    case "query_expression":
      return writePath(CLEAN, [ANY_ELEMENT], frame.valueOf(node.children.at(-1)));
    case "lambda_expression":
    case "anonymous_method_expression":
      return { taints: derivedFrom(followCallback(node, CLEAN, frame)).taints, functions: [node] };
    case "local_function_statement":
      followCallback(node, CLEAN, frame);
      return CLEAN;
    case "throw_expression":
    case "typeof_expression":
    case "default_expression":
      return CLEAN;
    case "throw_statement":
      return fromOperands(node, frame);
    default:
      return node.kind === "block" || node.kind.endsWith("_statement") ? CLEAN : fromOperands(node, frame);
  }
}

/** A name may be that of a property with a body, or of a method that is handed on as a delegate. */
function throughMembers(access: SyntaxNode, stored: Value, frame: Frame): Value {
  const { options, callees } = frame.analysis;
  if (!options.nestedFunctions || access.role === "function") return stored;
  const getter = callees.accessorAt(access, "get");
  if (getter) return followAccessor(getter, access, frame) ?? stored;
  const functions = outermost(access).parent?.kind === "argument" ? callees.methodGroupAt(access) : [];
  return functions.length > 0 ? { taints: [], functions } : stored;
}
