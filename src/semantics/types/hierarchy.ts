import type { TypeSymbol } from "./type-symbol.js";

export interface Hierarchy {
  readonly baseType: TypeSymbol | undefined;
  /** Inherited ones too. Each comes before those that it extends. */
  readonly interfaces: readonly TypeSymbol[];
  /** The base classes, nearest first, and then the interfaces. */
  readonly ancestors: readonly TypeSymbol[];
  readonly isFullyKnown: boolean;
  /** Whether members may be inherited from a type that is unknown. A class inherits none from interfaces. */
  readonly hasUnknownMembers: boolean;
}

/** That of a type that inherits from itself. */
export const BROKEN_HIERARCHY: Hierarchy = {
  baseType: undefined,
  interfaces: [],
  ancestors: [],
  isFullyKnown: false,
  hasUnknownMembers: true,
};

export function hierarchyOf(type: TypeSymbol): Hierarchy {
  if (!type.isKnown) return BROKEN_HIERARCHY;
  if (type !== type.origin.type) {
    // Filling in the definition's keeps `class A<T> : A<A<T>>` from growing without end.
    const general = type.origin.type.hierarchy;
    return {
      baseType: general.baseType && type.fill(general.baseType),
      interfaces: general.interfaces.map((each) => type.fill(each)),
      ancestors: general.ancestors.map((each) => type.fill(each)),
      isFullyKnown: general.isFullyKnown,
      hasUnknownMembers: general.hasUnknownMembers,
    };
  }
  const { baseType, interfaces: direct } = type.origin.bases;
  const inherited = baseType?.hierarchy;
  const all = [...direct.flatMap((each) => [each, ...each.interfaces]), ...(inherited?.interfaces ?? [])];
  const interfaces = [...new Set(all.reverse())].reverse();
  const classes = baseType && inherited ? [baseType, ...inherited.ancestors.slice(0, classCountOf(inherited))] : [];
  const areInterfacesKnown = direct.every((each) => each.isFullyKnown);
  const inheritsFromInterfaces = type.kind === "interface" || type.kind === "type-parameter";
  return {
    baseType,
    interfaces,
    ancestors: [...classes, ...interfaces],
    isFullyKnown: areInterfacesKnown && (inherited?.isFullyKnown ?? true),
    hasUnknownMembers: (inherited?.hasUnknownMembers ?? false) || (inheritsFromInterfaces && !areInterfacesKnown),
  };
}

function classCountOf({ ancestors, interfaces }: Hierarchy): number {
  return ancestors.length - interfaces.length;
}

/** Whether the type is, inherits or implements some construction of the other's definition. */
export function inheritsDefinition(type: TypeSymbol, ancestor: TypeSymbol): boolean {
  return type.origin === ancestor.origin || type.hierarchy.ancestors.some((each) => each.origin === ancestor.origin);
}
