import type { Scope } from "../names/scope.js";
import { inheritsDefinition } from "../types/hierarchy.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import type { TypeSymbol } from "../types/type-symbol.js";

/**
 * Whether code in a scope may use the member, through a value of type `through` if there is one.
 * Internal members always count, since a project file can grant them with `InternalsVisibleTo`.
 */
export function isAccessible(member: MemberSymbol, scope: Scope, through: TypeSymbol | undefined): boolean {
  const { accessibility } = member;
  if (accessibility === "public" || accessibility === "internal") return true;
  const owner = member.original.containingType;
  if (!owner) return true;
  if (accessibility === "protected internal" && member.scope.imports) return true;
  for (let type = scope.enclosingType; type; type = type.containingType) {
    if (type.origin === owner.origin) return true;
    if (accessibility === "private" || !(owner.keyword === "object" || inheritsDefinition(type, owner))) continue;
    if (!through || member.has("static") || inheritsDefinition(through, type)) return true;
  }
  return false;
}

/** A base class can call a protected method on a derived object, but sees only its own version of it. */
export function overrideSeenFrom(scope: Scope, member: MemberSymbol): MemberSymbol {
  const { overridden, containingType: owner } = member;
  if (!overridden || !owner) return member;
  for (let type = scope.enclosingType; type; type = type.containingType)
    if (inheritsDefinition(type, owner)) return member;
  return overrideSeenFrom(scope, overridden);
}
