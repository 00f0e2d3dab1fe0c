// What the rules that trade a LINQ call for a cheaper test share.
import type { SemanticModel } from "../../semantics/model.js";
import type { Member, Type } from "../../semantics/symbols.js";
import { nameNodeOf, receiverOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { asReceiver, type Piece } from "./rewriting.js";

/** The first of these properties that code at the node can read on the type, and that tells its size. */
export function sizePropertyOf(
  type: Type,
  names: readonly ("IsEmpty" | "Count" | "Length")[],
  at: SyntaxNode,
  types: SemanticModel,
): Member | undefined {
  for (const name of names) {
    const [property, ...hidden] = type.findMembers(name).filter((each) => !each.isExplicitImplementation);
    if (property?.kind !== "property" || property.has("static") || property.accessibility !== "public") continue;
    if (!property.type.is(name === "IsEmpty" ? "System.Boolean" : "System.Int32")) continue;
    if (!property.accessors.some(({ kind, accessibility = "public" }) => kind === "get" && accessibility === "public"))
      continue;
    if (hidden.some((other) => isRivalOf(property, other))) continue;
    // A size property that is written with LINQ would come to call itself.
    const isOwnGetter = /^(?:IsEmpty|Count|Length)$/.test(types.enclosingMember(at)?.name ?? "");
    return isOwnGetter && types.enclosingType(at)?.definition === type.definition ? undefined : property;
  }
  return undefined;
}

/** An interface may inherit two properties of one name, and then neither can be used without a cast. */
function isRivalOf(property: Member, other: Member): boolean {
  const owner = property.containingType;
  return owner?.kind === "interface" && !owner.derivesFrom(other.containingType?.fullName ?? "");
}

/** `source.Member` for an extension call on `source`, whether that is written `source.M()` or `Class.M(source)`. */
export function memberInPlaceOf(call: SyntaxNode, source: SyntaxNode, member: string): Piece[] {
  const name = nameNodeOf(call);
  if (!name || receiverOf(call) !== source) return [...asReceiver(source), `.${member}`];
  return [{ start: call.start, end: name.start }, member];
}
