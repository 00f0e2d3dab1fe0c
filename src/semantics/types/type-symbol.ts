import type { Accessibility, Modifier } from "../declarations.js";
import { Memo, MemoTable } from "../memory/memo.js";
import type { Attribute, Declared, Type, TypeKind } from "../symbols.js";
import type { Definition } from "./definition.js";
import { displayNameOf } from "./display-names.js";
import { BROKEN_HIERARCHY, hierarchyOf, type Hierarchy } from "./hierarchy.js";
import { collectMembers, plainMembers } from "./member-lookup.js";
import type { MemberSymbol } from "./member-symbol.js";
import { visibilityOf } from "./visibility.js";

export const NO_TYPES: readonly TypeSymbol[] = [];
const NO_MEMBERS: readonly MemberSymbol[] = [];

export type TupleNames = readonly (string | null)[];

let nextId = 0;

/**
 * Every type is a definition with arguments: arrays, pointers and anonymous types too. Types are interned,
 * so two are the same exactly when their `canonical` forms are the same object.
 */
export class TypeSymbol implements Type {
  readonly symbolKind = "type";
  readonly id = nextId++;
  readonly kind: TypeKind;
  readonly isKnown: boolean;
  readonly name: string;
  readonly fullName: string;
  /** `int`, `string` and so on; empty for a type that has no keyword. */
  readonly keyword: string;
  /** Those of the containing types come first. */
  readonly allArguments: readonly TypeSymbol[];
  /** The type without tuple element names, which do not count for identity. */
  readonly canonical: TypeSymbol;
  readonly hasUnknown: boolean;
  readonly hasTypeParameter: boolean;
  /** How many types it takes to write this one out. */
  readonly size: number;
  private knownHierarchy: Memo<TypeSymbol, Hierarchy> | undefined = undefined;
  private membersByName: MemoTable<string, readonly MemberSymbol[]> | undefined = undefined;
  private ownMembers: Map<string, readonly MemberSymbol[]> | undefined = undefined;

  constructor(
    readonly origin: Definition,
    allArguments: readonly TypeSymbol[],
    readonly tupleNames: TupleNames | undefined,
  ) {
    this.kind = origin.kind;
    this.isKnown = origin.kind !== "unknown";
    this.name = origin.name;
    this.fullName = origin.fullName;
    this.keyword = origin.keyword;
    this.allArguments = allArguments;
    this.hasUnknown = !this.isKnown || allArguments.some((argument) => argument.hasUnknown);
    this.hasTypeParameter = this.kind === "type-parameter" || allArguments.some((each) => each.hasTypeParameter);
    this.size = allArguments.reduce((sum, each) => sum + each.size, 1);
    const isCanonical = !tupleNames && allArguments.every((argument) => argument.canonical === argument);
    this.canonical = isCanonical ? this : origin.construct(allArguments.map((argument) => argument.canonical));
  }

  get namespace(): string {
    return this.origin.namespace;
  }

  get definition(): TypeSymbol {
    return this.origin.arity === 0 && !this.origin.container ? this : this.origin.type;
  }

  get typeArguments(): readonly TypeSymbol[] {
    const { arity } = this.origin;
    return arity === this.allArguments.length
      ? this.allArguments
      : this.allArguments.slice(this.allArguments.length - arity);
  }

  get containingType(): TypeSymbol | undefined {
    const { container } = this.origin;
    return container && this.fill(container);
  }

  get elementType(): TypeSymbol | undefined {
    return this.kind === "array" || this.kind === "pointer" ? this.allArguments[0] : undefined;
  }

  get underlyingType(): TypeSymbol | undefined {
    return this.kind === "enum" ? this.origin.enumBase : this.nullableOf;
  }

  /** `T` if this is `T?` for a value type. */
  get nullableOf(): TypeSymbol | undefined {
    return this.origin.isNullable ? this.allArguments[0] : undefined;
  }

  /** The types of a tuple's elements, with those past the seventh brought up from the rest. */
  get tupleElements(): readonly TypeSymbol[] | undefined {
    if (!this.origin.isTuple) return undefined;
    const rest = this.allArguments[7]?.tupleElements;
    return rest ? [...this.allArguments.slice(0, 7), ...rest] : this.allArguments;
  }

  get hierarchy(): Hierarchy {
    return (this.knownHierarchy ??= new Memo(hierarchyOf, this, BROKEN_HIERARCHY)).get();
  }

  get baseType(): TypeSymbol | undefined {
    return this.hierarchy.baseType;
  }

  get interfaces(): readonly TypeSymbol[] {
    return this.hierarchy.interfaces;
  }

  get isFullyKnown(): boolean {
    return this.isKnown && this.hierarchy.isFullyKnown;
  }

  get isValueType(): boolean {
    return this.origin.isValueType;
  }

  get isReferenceType(): boolean {
    return this.origin.isReferenceType;
  }

  get accessibility(): Accessibility {
    return this.origin.accessibility;
  }

  get visibility(): Declared["visibility"] {
    return visibilityOf(this);
  }

  get attributes(): readonly Attribute[] {
    return this.origin.attributes;
  }

  get documentationId(): string {
    return `T:${this.fullName.replaceAll("+", ".") || this.name}`;
  }

  get paths(): readonly string[] {
    return this.origin.paths;
  }

  get members(): readonly MemberSymbol[] {
    return this.origin.members.filter((member) => !member.isImplicit).map((member) => this.adopt(member));
  }

  has(modifier: Modifier): boolean {
    return this.origin.has(modifier);
  }

  attribute(name: string): Attribute | undefined {
    return this.attributes.find((attribute) => attribute.name === name);
  }

  is(...fullNames: string[]): boolean {
    return this.fullName !== "" && fullNames.includes(this.fullName);
  }

  derivesFrom(...fullNames: string[]): boolean {
    if (this.is(...fullNames)) return true;
    return (
      this.isKnown && this.hierarchy.ancestors.some(({ fullName }) => fullName !== "" && fullNames.includes(fullName))
    );
  }

  asInstanceOf(fullName: string): TypeSymbol | undefined {
    if (!this.isKnown || fullName === "") return undefined;
    return this.fullName === fullName ? this : this.hierarchy.ancestors.find((type) => type.fullName === fullName);
  }

  findMembers(name: string): readonly MemberSymbol[] {
    if (!this.isKnown) return NO_MEMBERS;
    return (
      plainMembers(this, name) ??
      (this.membersByName ??= new MemoTable((key) => collectMembers(this, key), NO_MEMBERS)).get(name)
    );
  }

  /** The members of this name that the type itself declares, with its arguments filled in. */
  declaredMembers(name: string): readonly MemberSymbol[] {
    const members = this.origin.membersNamed(name);
    if (members.length === 0 || this === this.origin.type) return members;
    let own = this.ownMembers?.get(name);
    if (!own) (this.ownMembers ??= new Map()).set(name, (own = members.map((member) => member.inType(this))));
    return own;
  }

  equals(other: Type): boolean {
    return other instanceof TypeSymbol && this.canonical === other.canonical && !this.hasUnknown;
  }

  /** A type from this one's definition, with this one's arguments in place of the parameters. */
  fill(type: TypeSymbol): TypeSymbol {
    if (!type.hasTypeParameter || this === this.origin.type) return type;
    return type.substitute(this.origin.parameters, this.allArguments, NO_TYPES, NO_TYPES);
  }

  /** Replaces the type parameters of a type and those of a method, both at once. */
  substitute(
    parameters: readonly TypeSymbol[],
    values: readonly TypeSymbol[],
    methodParameters: readonly TypeSymbol[],
    methodValues: readonly TypeSymbol[],
  ): TypeSymbol {
    if (!this.hasTypeParameter) return this;
    if (this.kind === "type-parameter") {
      const { position } = this.origin;
      if (parameters[position] === this) return values[position] ?? this;
      return methodParameters[position] === this ? (methodValues[position] ?? this) : this;
    }
    const filled = this.allArguments.map((each) => each.substitute(parameters, values, methodParameters, methodValues));
    return this.origin.construct(filled, this.tupleNames);
  }

  toString(): string {
    return displayNameOf(this);
  }

  private adopt(member: MemberSymbol): MemberSymbol {
    return this === this.origin.type
      ? member
      : (this.declaredMembers(member.name).find(({ definition }) => definition === member) ?? member);
  }
}
