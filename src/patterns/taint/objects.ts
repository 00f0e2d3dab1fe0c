// Values that are put together from parts, and patterns that take them apart.
import { isAnonymousMemberName } from "../../semantics/flow/operands.js";
import { argumentsOf, nameOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { applyTargetMarks } from "./apply-marks.js";
import { followAccessor } from "./follow-calls.js";
import type { Frame } from "./frame.js";
import { assign, elementNamedBy } from "./places.js";
import { ANY_ELEMENT, CLEAN, derivedFrom, passing, readField, writePath, type Value } from "./values.js";

/** An object once its initialiser, or the clauses of a `with`, have run. */
export function initialized(object: Value, parts: readonly SyntaxNode[], frame: Frame): Value {
  return parts.reduce((value, part) => {
    const isMember = part.kind === "assignment_expression" || part.kind === "with_initializer";
    const given = frame.valueOf(part);
    if (given === CLEAN && value === CLEAN) return value;
    const target = isMember ? part.children[0] : undefined;
    const field = !target ? ANY_ELEMENT : nameOf(target) || elementNamedBy(target, frame);
    return writePath(value, [field], given);
  }, object);
}

export function anonymousObject(creation: SyntaxNode, frame: Frame): Value {
  return creation.children.reduce((value, part, position, all) => {
    const before = all[position - 1];
    const name = nameOf(before && isAnonymousMemberName(before) ? before : part);
    return isAnonymousMemberName(part) ? value : writePath(value, [name], frame.valueOf(part));
  }, CLEAN);
}

export function tuple(node: SyntaxNode, frame: Frame): Value {
  return argumentsOf(node).reduce((value, { name, value: part }, position) => {
    const names = [`Item${position + 1}`, name ?? nameOf(part)].filter(Boolean);
    return names.reduce((whole, field) => writePath(whole, [field], frame.valueOf(part)), value);
  }, CLEAN);
}

/** Stores a value in a variable, field or element, or spreads it over those of a deconstruction. */
export function store(target: SyntaxNode, value: Value, at: SyntaxNode, frame: Frame): void {
  const inner = unwrap(target);
  const parts = partsOf(inner);
  if (parts) {
    const isTuple = [...(value.fields?.keys() ?? [])].some((name) => /^Item\d+$/.test(name));
    for (const [position, part] of parts.entries()) {
      store(part, isTuple ? readField(value, `Item${position + 1}`) : derivedFrom(value), at, frame);
    }
    return;
  }
  const { options, callees } = frame.analysis;
  const setter = options.intrafile && value !== CLEAN ? callees.accessorAt(inner, "set") : undefined;
  if (!setter || !followAccessor(setter, inner, frame, value)) assign(inner, passing(value, at, "assignment"), frame);
  applyTargetMarks(inner, value, frame);
}

function partsOf(target: SyntaxNode): readonly SyntaxNode[] | undefined {
  if (target.kind === "tuple_expression") return argumentsOf(target).map(({ value }) => value);
  const isList = target.kind === "tuple_pattern" || target.kind === "parenthesized_variable_designation";
  return isList ? target.children : undefined;
}
