import type { Namespace } from "../symbols.js";
import type { TypeSymbol } from "../types/type-symbol.js";

export type NamespaceOrType = Namespace | TypeSymbol;

export function namespaceNamed(name: string): Namespace {
  return { symbolKind: "namespace", name };
}

export function qualify(namespace: string, name: string): string {
  return namespace === "" ? name : `${namespace}.${name}`;
}
