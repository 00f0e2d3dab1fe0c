import type { Local, Namespace } from "../symbols.js";
import { TYPELESS, UNKNOWN } from "../types/definition.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import type { ParameterSymbol } from "../types/parameter-symbol.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import type { SyntaxNode } from "../../syntax/tree.js";

export type ValueSymbol = MemberSymbol | ParameterSymbol | Local;

/** What stands before the dot. */
export interface Receiver {
  readonly type: TypeSymbol;
  readonly node: SyntaxNode | undefined;
  /** `either` is for a property that has the name of its type, as `Color Color` has. */
  readonly usage: "value" | "type" | "either";
}

/** The methods of one name, before an overload is chosen. Extension methods are looked up only when none applies. */
export interface MethodGroup {
  readonly name: string;
  readonly methods: readonly MemberSymbol[];
  readonly typeArguments: readonly TypeSymbol[];
  readonly receiver: Receiver | undefined;
  /** Whether an unknown base may add more. */
  readonly isIncomplete: boolean;
  readonly at: SyntaxNode;
}

/** What an expression stands for. All have the same fields, which keeps reading them fast. */
export interface Meaning {
  readonly kind: "value" | "type" | "namespace" | "methods";
  readonly type: TypeSymbol;
  readonly symbol: ValueSymbol | TypeSymbol | Namespace | undefined;
  readonly group: MethodGroup | undefined;
  /** Whether a `?.` earlier in the chain can skip it. */
  readonly isSkippable: boolean;
}

export function valueOf(type: TypeSymbol, symbol?: ValueSymbol): Meaning {
  return { kind: "value", type, symbol, group: undefined, isSkippable: false };
}

export function meaningOfName(symbol: TypeSymbol | Namespace): Meaning {
  const type = symbol.symbolKind === "type" ? symbol : UNKNOWN;
  return { kind: symbol.symbolKind, type, symbol, group: undefined, isSkippable: false };
}

export function meaningOfGroup(group: MethodGroup): Meaning {
  return { kind: "methods", type: TYPELESS, symbol: undefined, group, isSkippable: false };
}

export const UNKNOWN_VALUE = valueOf(UNKNOWN);
export const TYPELESS_VALUE = valueOf(TYPELESS);
