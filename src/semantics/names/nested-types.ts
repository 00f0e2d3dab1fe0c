import type { TypeSymbol } from "../types/type-symbol.js";

/** The container's type arguments are filled in, and the nested type's own are left open. */
export function findDeclaredNestedType(container: TypeSymbol, nameWithArity: string): TypeSymbol | undefined {
  const nested = container.origin.nestedTypes?.get(nameWithArity);
  return nested && container.fill(nested.type);
}

/** It reads the bases as they are declared, since it also runs while whole hierarchies are being worked out. */
export function findNestedType(container: TypeSymbol, nameWithArity: string): TypeSymbol | undefined {
  const own = findDeclaredNestedType(container, nameWithArity);
  if (own || !inheritsNestedTypes(container)) return own;
  const queue = [container];
  for (const type of queue) {
    const nested = findDeclaredNestedType(type, nameWithArity);
    if (nested && (type === container || nested.accessibility !== "private")) return nested;
    const { baseType, interfaces } = type.origin.bases;
    for (const base of type.kind === "interface" ? interfaces : baseType ? [baseType] : []) {
      if (base.keyword !== "object" && !queue.some((seen) => seen.origin === base.origin)) queue.push(type.fill(base));
    }
  }
  return undefined;
}

/** Most types have no base but `object`. */
function inheritsNestedTypes({ origin: { bases }, kind }: TypeSymbol): boolean {
  return kind === "interface"
    ? bases.interfaces.length > 0
    : bases.baseType !== undefined && bases.baseType.keyword !== "object";
}
