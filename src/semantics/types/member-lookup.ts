import type { MemberSymbol } from "./member-symbol.js";
import type { TypeSymbol } from "./type-symbol.js";

const NO_TYPES: readonly TypeSymbol[] = [];

/**
 * Most names are declared by one type of a hierarchy or by none, which needs no work worth remembering.
 * Undefined for the others.
 */
export function plainMembers(type: TypeSymbol, name: string): readonly MemberSymbol[] | undefined {
  if (name.startsWith(".") || type.kind === "type-parameter") return undefined;
  let found = type.declaredMembers(name);
  const isInterface = type.kind === "interface";
  for (const ancestor of type.hierarchy.ancestors) {
    if (!isInterface && ancestor.kind === "interface") break;
    const inherited = ancestor.declaredMembers(name);
    if (inherited.length === 0) continue;
    if (found.length > 0) return undefined;
    found = inherited;
  }
  if (isInterface && type.origin.root?.declaredMembers(name).length) return undefined;
  return found.some((member) => member.isExplicitImplementation) ? undefined : found;
}

/** Own and inherited members, the most derived first, without overridden ones and explicit implementations. */
export function collectMembers(type: TypeSymbol, name: string): readonly MemberSymbol[] {
  const found = type.declaredMembers(name).filter((member) => !member.isExplicitImplementation);
  if (name === ".ctor" || name === ".cctor") return found;
  const overrides = found.filter((member) => member.has("override"));
  const inherited = inheritedMembers(type, name);
  return found.concat(inherited.filter((member) => !overrides.some((each) => haveSameSignature(each, member))));
}

function inheritedMembers(type: TypeSymbol, name: string): readonly MemberSymbol[] {
  if (type.kind !== "interface" && type.kind !== "type-parameter") return type.baseType?.findMembers(name) ?? [];
  // The interfaces of a class constraint add no members, as those of a class do not.
  const interfaces =
    type.kind === "interface"
      ? type.interfaces
      : type.origin.bases.interfaces.flatMap((each) => [each, ...each.interfaces]);
  const ofInterfaces = interfaces.flatMap((each) => each.declaredMembers(name));
  const ofClass = (type.baseType ?? type.origin.root)?.findMembers(name) ?? [];
  const isOfObject = (member: MemberSymbol): boolean => member.containingType?.keyword === "object";
  const all = [...ofClass.filter((member) => !isOfObject(member)), ...ofInterfaces, ...ofClass.filter(isOfObject)];
  return [...new Set(all)].filter((member) => !member.isExplicitImplementation);
}

export function haveSameSignature(first: MemberSymbol, second: MemberSymbol): boolean {
  if (first.kind !== second.kind || first.typeParameters.length !== second.typeParameters.length) return false;
  const others = second.parameters;
  if (first.parameters.length !== others.length) return false;
  return first.parameters.every((parameter, index) => {
    const other = others[index];
    if (!other || (parameter.refKind === undefined) !== (other.refKind === undefined)) return false;
    const type = other.type.substitute(NO_TYPES, NO_TYPES, second.typeParameters, first.typeParameters);
    return isSameInSignature(parameter.type, type);
  });
}

function isSameInSignature(first: TypeSymbol, second: TypeSymbol): boolean {
  if (first.canonical === second.canonical) return true;
  if (!first.isKnown && !second.isKnown) return first.name === second.name;
  if (first.kind === "dynamic" || second.kind === "dynamic")
    return first.keyword === "object" || second.keyword === "object";
  if (first.origin !== second.origin) return false;
  return first.allArguments.every((each, index) => isSameInSignature(each, second.allArguments[index] ?? each));
}

export function overriddenBy(member: MemberSymbol): MemberSymbol | undefined {
  if (!member.has("override")) return undefined;
  const inherited = member.containingType?.baseType?.findMembers(member.name);
  return inherited?.find((each) => each.accessibility !== "private" && haveSameSignature(member, each));
}

export function implementedBy(member: MemberSymbol): readonly MemberSymbol[] {
  const { containingType, explicitInterface } = member;
  const matchesIn = (type: TypeSymbol): MemberSymbol[] =>
    type
      .declaredMembers(member.name)
      .filter((each) => !each.isExplicitImplementation && haveSameSignature(member, each));
  if (explicitInterface) return matchesIn(explicitInterface);
  if (!containingType || containingType.kind === "interface" || member.accessibility !== "public") return [];
  if (member.kind === "constructor" || member.kind === "field") return [];
  const explicit = containingType
    .declaredMembers(member.name)
    .flatMap((each) => (each.isExplicitImplementation ? each.implemented : []));
  return containingType.interfaces
    .flatMap(matchesIn)
    .filter((each) => each.has("static") === member.has("static") && !explicit.includes(each));
}
