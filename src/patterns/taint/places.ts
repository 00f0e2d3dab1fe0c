// Reading and writing variables, and fields and elements of them.
import { variableOf } from "../../semantics/flow/reaching.js";
import { argumentsOf, nameOf, receiverOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Frame } from "./frame.js";
import type { Root } from "./state.js";
import { ANY_ELEMENT, CLEAN, join, passing, readField, readPath, writePath, type Value } from "./values.js";

export interface Place {
  readonly root: Root;
  readonly path: readonly string[];
}

/** The field name of the element at an index. */
export function elementAt(index: SyntaxNode | undefined, { analysis }: Frame): string {
  const constant = analysis.types.constantOf(index);
  return constant === undefined ? ANY_ELEMENT : `[=${String(constant)}]`;
}

export function elementNamedBy(access: SyntaxNode, frame: Frame): string {
  const [first, second] = argumentsOf(access);
  return second ? ANY_ELEMENT : elementAt(first?.value, frame);
}

/** The name, `this` or other expression that a chain of member and element accesses starts from. */
function startOf(node: SyntaxNode): SyntaxNode {
  const inner = unwrap(node);
  const receiver = inner.kind === "invocation_expression" ? undefined : receiverOf(inner);
  return receiver ? startOf(receiver) : inner;
}

export function placeOf(node: SyntaxNode | undefined, frame: Frame): Place | undefined {
  const inner = node && unwrap(node);
  switch (inner?.kind) {
    case "this":
    case "base":
      return { root: "this", path: [] };
    case "declaration_expression":
    case "parameter":
    case "receiver_parameter":
    case "variable_declarator":
      return placeOf(inner.field("name"), frame);
    case "identifier":
    case "implicit_parameter": {
      const variable = variableOf(inner, frame.analysis.types);
      const isShared = variable?.declaration?.ancestor("parameter_list")?.parent?.child("declaration_list");
      return variable && !isShared ? { root: variable, path: [] } : { root: "this", path: [nameOf(inner)] };
    }
    case "member_access_expression":
    case "element_access_expression": {
      const outer = placeOf(receiverOf(inner), frame);
      if (!outer) return undefined;
      const field = inner.kind === "member_access_expression" ? nameOf(inner) : elementNamedBy(inner, frame);
      return { root: outer.root, path: [...outer.path, field] };
    }
    default:
      return undefined;
  }
}

/** False where nothing can be tainted, which spares the type model most names. */
function mayHoldTaint(start: SyntaxNode, frame: Frame): boolean {
  if (frame.state.size === 0) return false;
  const name = nameOf(start);
  const self = frame.get("this");
  if (name === "") return self !== CLEAN;
  return frame.analysis.taintedNames.has(name) || self.taints.length > 0 || self.fields?.has(name) === true;
}

export function readName(name: SyntaxNode, frame: Frame): Value {
  const place = mayHoldTaint(name, frame) ? placeOf(name, frame) : undefined;
  if (!place) return CLEAN;
  const whole = frame.get(place.root);
  const [field] = place.path;
  if (field === undefined) return whole;
  if (whole.fields?.has(field)) return readField(whole, field);
  // The name of a type or a static member is no part of a tainted `this`.
  const symbol = frame.analysis.types.symbolOf(name);
  const isOwn = symbol?.symbolKind === "parameter" || (symbol?.symbolKind === "member" && !symbol.has("static"));
  return isOwn ? readField(whole, field) : CLEAN;
}

/** Changes what a variable, field or element holds. Any other expression is left alone. */
export function update(target: SyntaxNode, frame: Frame, change: (old: Value) => Value): void {
  const place = placeOf(target, frame);
  if (!place) return;
  const whole = frame.get(place.root);
  const old = readPath(whole, place.path);
  const value = change(old);
  if (value === old) return;
  if (typeof place.root !== "string") frame.analysis.taintedNames.add(place.root.name);
  frame.set(place.root, writePath(whole, place.path, value));
}

export function assign(target: SyntaxNode, value: Value, frame: Frame): void {
  if (value !== CLEAN || mayHoldTaint(startOf(target), frame)) update(target, frame, () => value);
}

export function addTo(target: SyntaxNode, value: Value, frame: Frame): void {
  if (value !== CLEAN) update(target, frame, (old) => join(old, passing(value, target, "assignment")));
}
