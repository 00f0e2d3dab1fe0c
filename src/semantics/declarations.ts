// Declarations as plain data that survives JSON, in one shape for source files and for libraries.
// They hold no positions and nothing from bodies, so that an edit inside a method leaves them equal.

export type Accessibility =
  "public" | "protected internal" | "protected" | "internal" | "private protected" | "private";

export type RefKind = "ref" | "out" | "in" | "ref readonly";

export type Modifier =
  | "static"
  | "abstract"
  | "virtual"
  | "override"
  | "sealed"
  | "readonly"
  | "const"
  | "async"
  | "extern"
  | "partial"
  | "new"
  | "required"
  | "volatile"
  | "file"
  | "ref"
  | "record";

export type TypeReference =
  /**
   * From a library. `fullName` is as in "System.Collections.Generic.Dictionary`2+KeyCollection", and
   * `typeArguments` includes those of the containing types, outermost first.
   */
  | {
      readonly kind: "named";
      readonly fullName: string;
      readonly typeArguments?: readonly TypeReference[];
      readonly tupleNames?: readonly (string | null)[];
    }
  /** From a library. A type's positions count the containing types' parameters first. */
  | { readonly kind: "type-parameter"; readonly owner: "type" | "method"; readonly position: number }
  /** From source: a dotted name that is resolved where it was written. */
  | { readonly kind: "written"; readonly alias?: string; readonly parts: readonly NamePart[] }
  | { readonly kind: "array"; readonly element: TypeReference; readonly rank: number }
  | { readonly kind: "pointer" | "nullable"; readonly element: TypeReference }
  | { readonly kind: "tuple"; readonly elements: readonly { readonly name?: string; readonly type: TypeReference }[] }
  | { readonly kind: "dynamic" | "unknown" };

export interface NamePart {
  readonly name: string;
  readonly typeArguments?: readonly TypeReference[];
}

/** A library's constants are values; a 64-bit one is in decimal digits. Those in source are folded on demand. */
export type ConstantDeclaration =
  { readonly value: string | number | boolean | null } | { readonly digits: string } | { readonly expression: string };

export interface AttributeDeclaration {
  readonly type: TypeReference;
  /** `assembly`, `return` and so on, when written. */
  readonly target?: string;
  readonly arguments?: readonly (ConstantDeclaration & { readonly name?: string })[];
}

export interface TypeParameterDeclaration {
  readonly name: string;
  readonly variance?: "in" | "out";
  readonly constraintTypes?: readonly TypeReference[];
  readonly constraints?: readonly ("class" | "struct" | "new" | "allows ref struct")[];
}

export interface ParameterDeclaration {
  readonly name: string;
  readonly type: TypeReference;
  readonly refKind?: RefKind;
  readonly isOptional?: boolean;
  readonly isParams?: boolean;
  readonly attributes?: readonly AttributeDeclaration[];
}

export type MemberKind =
  "method" | "constructor" | "destructor" | "operator" | "property" | "indexer" | "field" | "event";

export interface AccessorDeclaration {
  readonly kind: "get" | "set" | "init";
  readonly accessibility?: Accessibility;
}

export interface MemberDeclaration {
  readonly kind: MemberKind;
  /** Constructors are `.ctor` and `.cctor`, destructors `Finalize`, indexers `this[]`, operators as in `op_Addition`. */
  readonly name: string;
  readonly accessibility: Accessibility;
  readonly modifiers?: readonly Modifier[];
  /** The type of the value, or the return type. */
  readonly type: TypeReference;
  readonly typeParameters?: readonly TypeParameterDeclaration[];
  readonly parameters?: readonly ParameterDeclaration[];
  readonly accessors?: readonly AccessorDeclaration[];
  /** The first parameter is marked `this`. */
  readonly isExtension?: boolean;
  /** For a member of an extension block. */
  readonly extensionBlock?: {
    readonly receiver: ParameterDeclaration;
    readonly typeParameters?: readonly TypeParameterDeclaration[];
  };
  readonly explicitInterface?: TypeReference;
  readonly constant?: ConstantDeclaration;
  /** A constructor whose parameters follow the type's name. */
  readonly isPrimary?: boolean;
  /** Written by the compiler, as a record's `Deconstruct` is. */
  readonly isImplicit?: boolean;
  /** Declared inside `#if`, so that some builds lack it. */
  readonly isConditional?: boolean;
  readonly attributes?: readonly AttributeDeclaration[];
}

export interface TypeDeclaration {
  readonly kind: "class" | "struct" | "interface" | "enum" | "delegate";
  /** Without the arity. */
  readonly name: string;
  readonly namespace: string;
  /** Absent on a part of a partial type that does not state it. */
  readonly accessibility?: Accessibility;
  readonly modifiers?: readonly Modifier[];
  /** Its own, without those of containing types. */
  readonly typeParameters?: readonly TypeParameterDeclaration[];
  /** The base class first, if there is one, then the interfaces. For an enum, the underlying type. */
  readonly bases?: readonly TypeReference[];
  /** A delegate has one, `Invoke`. An enum's are constant fields. A library may decode them on first use. */
  readonly members: readonly MemberDeclaration[];
  /** The same members, where reading one does not decode the others. It is not enumerable. */
  readonly memberList?: MemberList;
  readonly nestedTypes?: readonly TypeDeclaration[];
  /** Declared inside `#if`, so that some builds lack it. */
  readonly isConditional?: boolean;
  readonly attributes?: readonly AttributeDeclaration[];
}

export interface MemberList {
  readonly names: readonly string[];
  at(position: number): MemberDeclaration | undefined;
}

/** The visible types of compiled assemblies. */
export interface Library {
  /** A type that is not nested, by a name such as "System.Collections.Generic.List`1". The same object each time. */
  findType(fullName: string): TypeDeclaration | undefined;
  /** Those of the namespaces that may hold a type of a simple name such as "List`1". It misses none. */
  namespacesOf(name: string, among: ReadonlySet<string>): readonly string[];
  hasNamespace(name: string): boolean;
  /** The full names of the static classes that have an extension member of this name. */
  extensionContainersOf(memberName: string): readonly string[];
}
