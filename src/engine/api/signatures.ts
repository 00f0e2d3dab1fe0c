// Who decides what a member's signature is.
import type { Member, Type } from "../../semantics/symbols.js";

/** Whether the signature is, or may be, dictated by a base class, an interface or native code. */
export function isSignatureImposed(member: Member): boolean {
  if (member.has("override") || member.has("extern") || member.isExplicitImplementation) return true;
  if (member.implemented.length > 0) return true;
  return member.accessibility === "public" && !member.has("static") && hasUnknownInterface(member.containingType);
}

/** An unknown first base may be a class or an interface, and only its name tells which. */
function hasUnknownInterface(type: Type | undefined): boolean {
  if (!type || type.isFullyKnown || type.kind === "interface") return false;
  const { baseType, interfaces } = type;
  return interfaces.some(({ isKnown }) => !isKnown) || (baseType?.isKnown === false && /^I[A-Z]/.test(baseType.name));
}

/** Whether a method has the shape that events, XAML and form designers give their handlers. */
export function hasHandlerSignature({ parameters }: Member): boolean {
  const data = parameters.at(-1)?.type;
  if (!data || parameters.length > 2) return false;
  const isEventData = data.derivesFrom("System.EventArgs") || data.name.endsWith("EventArgs");
  return isEventData || (parameters.length === 2 && /^_?sender$/i.test(parameters[0]?.name ?? ""));
}

/** Whether code in the type may use a member that it can name. `internal` counts, as libraries' are not loaded. */
export function isAccessibleFrom(member: Member, from: Type | undefined): boolean {
  const owner = member.containingType?.definition;
  if (!owner || /^public$|internal/.test(member.accessibility)) return true;
  for (let type = from; type; type = type.containingType) {
    if (type.definition === owner) return true;
    if (member.accessibility !== "private" && type.derivesFrom(owner.fullName)) return true;
  }
  return false;
}
