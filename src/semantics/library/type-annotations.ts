// Signatures know neither `dynamic` nor the names of tuple elements. Attributes list them, in pre-order.
import type { TypeReference } from "../declarations.js";
import type { AttributeSet } from "./custom-attributes.js";
import type { Slot } from "./signatures.js";

const ELEMENTS_BEFORE_REST = 7;

function tupleLengthOf(type: TypeReference | undefined): number {
  if (type?.kind !== "named" || !type.fullName.startsWith("System.ValueTuple`")) return 0;
  const { typeArguments = [] } = type;
  if (typeArguments.length <= ELEMENTS_BEFORE_REST) return typeArguments.length;
  const rest = tupleLengthOf(typeArguments[ELEMENTS_BEFORE_REST]);
  return rest && ELEMENTS_BEFORE_REST + rest;
}

export function annotated(type: TypeReference, attributes: AttributeSet, slot?: Slot): TypeReference {
  const flags = attributes.valuesOf("Dynamic");
  const names = attributes.valuesOf("TupleElementNames")?.map((name) => (typeof name === "string" ? name : null));
  if (!flags && !names) return type;
  // The flags also count `ref` and each modifier. With none, the type itself is dynamic.
  const isDynamic = flags?.length === 0 ? [true] : flags?.slice(slot ? slot.modifiers.length + +slot.isByReference : 0);

  const visit = (part: TypeReference): TypeReference => {
    const isMarked = isDynamic?.shift() === true;
    if (part.kind === "array" || part.kind === "pointer") return { ...part, element: visit(part.element) };
    if (part.kind !== "named") return part;
    if (isMarked && part.fullName === "System.Object") return { kind: "dynamic" };
    const tupleNames = names?.splice(0, tupleLengthOf(part));
    return {
      ...part,
      ...(part.typeArguments && { typeArguments: part.typeArguments.map(visit) }),
      ...(tupleNames?.some((name) => name !== null) && { tupleNames }),
    };
  };
  return visit(type);
}
