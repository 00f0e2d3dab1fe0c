// What rules know of types and members. Whatever cannot be worked out is unknown, never a guess.
import type { SyntaxNode } from "../syntax/tree.js";
import type { Accessibility, AccessorDeclaration, MemberKind, Modifier, RefKind } from "./declarations.js";

/** A `char` is a string of one character, and an enum member is its number; 64-bit values may be big. */
export type ConstantValue = string | number | bigint | boolean | null;

export interface Attribute {
  /** The simple name without the `Attribute` suffix. It is there even when the type is unknown. */
  readonly name: string;
  readonly type: Type;
  readonly target: string | undefined;
  readonly arguments: readonly { readonly name: string | undefined; readonly value: ConstantValue | undefined }[];
}

/** What types and members have in common. */
export interface Declared {
  readonly name: string;
  readonly containingType: Type | undefined;
  readonly accessibility: Accessibility;
  /** The narrowest of its own accessibility and its containers'. Protected counts as public. */
  readonly visibility: "public" | "internal" | "private";
  readonly attributes: readonly Attribute[];
  /** As in "T:N.List`1" or "M:N.C.Run(System.String)". */
  readonly documentationId: string;
  /** The files that declare it; empty for what comes from a library. */
  readonly paths: readonly string[];
  /** Implied modifiers count: a constant is static, and an interface's method without a body is abstract. */
  has(modifier: Modifier): boolean;
  /** By simple name without the suffix, in any namespace. */
  attribute(name: string): Attribute | undefined;
}

export type TypeKind =
  | "class"
  | "struct"
  | "interface"
  | "enum"
  | "delegate"
  | "array"
  | "pointer"
  | "type-parameter"
  | "anonymous"
  | "dynamic"
  | "null"
  | "unknown";

/** Tuples are `System.ValueTuple` structs and `int?` is "System.Nullable`1"; `string?` is `string`. */
export interface Type extends Declared {
  readonly symbolKind: "type";
  readonly kind: TypeKind;
  readonly isKnown: boolean;
  /** For an unknown type that was written out, such as `SqlCommand` in an unrestored project, its simple name. */
  readonly name: string;
  readonly namespace: string;
  /** As in "System.Collections.Generic.Dictionary`2+KeyCollection". Empty unless the type is named and known. */
  readonly fullName: string;
  /** Its own, without those of containing types. Those of a definition are its type parameters. */
  readonly typeArguments: readonly Type[];
  /** Of an array or pointer. */
  readonly elementType: Type | undefined;
  /** Of an enum or a nullable value type. */
  readonly underlyingType: Type | undefined;
  /** The type with its own parameters for arguments. */
  readonly definition: Type;
  readonly baseType: Type | undefined;
  /** All of them, inherited ones too, with type arguments filled in. */
  readonly interfaces: readonly Type[];
  /** False if the type or any of its bases is unknown, so that a "no" about its bases or members proves nothing. */
  readonly isFullyKnown: boolean;
  readonly isValueType: boolean;
  readonly isReferenceType: boolean;
  /** Declared in the type itself, in all its parts. */
  readonly members: readonly Member[];
  /** Whether the full name is one of these. */
  is(...fullNames: string[]): boolean;
  /** Whether it is, inherits or implements one of these. */
  derivesFrom(...fullNames: string[]): boolean;
  /** The type itself, or its base or interface with this full name, with type arguments filled in. */
  asInstanceOf(fullName: string): Type | undefined;
  /** Own and inherited members of this name, the most derived first, without those that are overridden. */
  findMembers(name: string): readonly Member[];
  /** False if either is unknown. */
  equals(other: Type): boolean;
  /** As a message would name it: `List<string>`. */
  toString(): string;
}

export interface Member extends Declared {
  readonly symbolKind: "member";
  readonly kind: MemberKind | "local-function";
  /** The type of the value, or the return type, with type arguments filled in. */
  readonly type: Type;
  /** An extension method's includes the receiver. */
  readonly parameters: readonly Parameter[];
  readonly typeArguments: readonly Type[];
  readonly accessors: readonly AccessorDeclaration[];
  readonly isExtension: boolean;
  readonly constantValue: ConstantValue | undefined;
  /** The member as declared. Two uses of one member have the same definition. */
  readonly definition: Member;
  readonly overridden: Member | undefined;
  /** The interface members that it implements, explicitly or by matching them. */
  readonly implemented: readonly Member[];
  readonly isExplicitImplementation: boolean;
  /** Whether it has one of the names and is declared in the type with this full name. */
  is(typeFullName: string, ...names: string[]): boolean;
}

export interface Parameter {
  readonly symbolKind: "parameter";
  readonly name: string;
  readonly type: Type;
  readonly position: number;
  readonly refKind: RefKind | undefined;
  readonly isOptional: boolean;
  readonly isParams: boolean;
  /** Its node, when it was reached from the file being analysed. */
  readonly declaration: SyntaxNode | undefined;
  attribute(name: string): Attribute | undefined;
}

/** Any variable declared in code: by a statement, `foreach`, `out var`, a pattern, `catch` or a query. */
export interface Local {
  readonly symbolKind: "local";
  readonly name: string;
  readonly type: Type;
  /** The identifier that declares it. */
  readonly declaration: SyntaxNode;
  readonly constantValue: ConstantValue | undefined;
}

export interface Namespace {
  readonly symbolKind: "namespace";
  /** Dotted and in full. */
  readonly name: string;
}

/** Within one model, every use of a local or parameter gives the same object. */
export type CodeSymbol = Type | Member | Parameter | Local | Namespace;

export interface BoundArgument {
  /** The expression, without name or `ref`. */
  readonly value: SyntaxNode;
  readonly parameter: Parameter;
}

/** A call, creation, constructor initialiser, attribute or indexer access, with its overload chosen. */
export interface Call {
  readonly method: Member;
  /** The expression before the dot, unless that names a type. */
  readonly receiver: SyntaxNode | undefined;
  /** In source order. The receiver of an extension method is the first. */
  readonly arguments: readonly BoundArgument[];
  /** Whether the `params` parameter is given as separate values, or none. */
  readonly isExpanded: boolean;
  /** The first value given for the parameter with this name or position. */
  argument(parameter: string | number): SyntaxNode | undefined;
}
