// Joins what the `#if` variants of one file declare. What they disagree on becomes unknown.
import type { MemberDeclaration, TypeDeclaration, TypeReference } from "../declarations.js";
import { referenceKeyOf, signatureKeyOf } from "./members.js";
import type { Draft } from "./signatures.js";
import { UNKNOWN_REFERENCE } from "./type-references.js";

/** Pairs each item with the one of the same key in the other list. Repeats of a key pair up in order. */
function mergeLists<T>(
  first: readonly T[],
  second: readonly T[],
  keyOf: (item: T) => string,
  merge: (a: T, b: T) => T,
): T[] {
  const merged = new Map<string, T>();
  for (const list of [first, second]) {
    const counts = new Map<string, number>();
    for (const item of list) {
      const key = keyOf(item);
      const count = counts.get(key) ?? 0;
      counts.set(key, count + 1);
      const earlier = merged.get(`${count} ${key}`);
      merged.set(`${count} ${key}`, earlier === undefined ? item : merge(earlier, item));
    }
  }
  return [...merged.values()];
}

export function unionOf<T>(first: readonly T[] = [], second: readonly T[] = []): T[] {
  return mergeLists(first, second, JSON.stringify, (item) => item);
}

export function mergeTypeLists<T extends TypeDeclaration>(first: readonly T[], second: readonly T[]): T[] {
  const keyOf = (type: T): string => `${type.namespace} ${type.name} ${type.typeParameters?.length ?? 0}`;
  return mergeLists(first, second, keyOf, mergeTypes);
}

function mergeTypes<T extends TypeDeclaration>(first: T, second: T): T {
  const merged: Partial<Draft<TypeDeclaration>> = {
    members: mergeLists(first.members, second.members, signatureKeyOf, mergeMembers),
  };
  if (second.bases) merged.bases = unionOf(first.bases, second.bases);
  if (second.attributes) merged.attributes = unionOf(first.attributes, second.attributes);
  if (second.nestedTypes) merged.nestedTypes = mergeTypeLists(first.nestedTypes ?? [], second.nestedTypes);
  return { ...first, ...merged };
}

function mergeMembers(first: MemberDeclaration, second: MemberDeclaration): MemberDeclaration {
  const merged: Draft<MemberDeclaration> = { ...first, type: agreedType(first.type, second.type) };
  if (JSON.stringify(first.constant) !== JSON.stringify(second.constant)) delete merged.constant;
  if (second.attributes) merged.attributes = unionOf(first.attributes, second.attributes);
  if (second.accessors) merged.accessors = unionOf(first.accessors, second.accessors);
  return merged;
}

function agreedType(first: TypeReference, second: TypeReference): TypeReference {
  return referenceKeyOf(first) === referenceKeyOf(second) ? first : UNKNOWN_REFERENCE;
}
