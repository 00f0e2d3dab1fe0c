import type { Accessibility, Modifier } from "../declarations.js";
import type { Attribute, TypeKind } from "../symbols.js";
import type { MemberSymbol } from "./member-symbol.js";
import { NO_TYPES, TypeSymbol, type TupleNames } from "./type-symbol.js";

/** The bases that a declaration names itself. */
export interface Bases {
  readonly baseType: TypeSymbol | undefined;
  readonly interfaces: readonly TypeSymbol[];
}

export const NO_BASES: Bases = { baseType: undefined, interfaces: NO_TYPES };
/** Each line of code can double the size of a type. One that is larger than this is unknown. */
const MAX_TYPE_SIZE = 2000;
const NOTHING: readonly never[] = [];
const REFERENCE_KINDS: readonly TypeKind[] = ["class", "interface", "delegate", "array", "anonymous", "dynamic"];

/** What all constructions of a type share. On its own it describes a type with no bases and no members. */
export class Definition {
  namespace = "";
  fullName = "";
  keyword = "";
  /** How an unknown type was written. */
  spelling = "";
  container: TypeSymbol | undefined = undefined;
  /** The number of its own type parameters. */
  arity = 0;
  /** Of an array. */
  rank = 0;
  /** Of a type parameter. A type's count those of the containing types first. */
  position = -1;
  isOfMethod = false;
  variance: "in" | "out" | undefined = undefined;
  isNullable = false;
  isTuple = false;
  /** Declared inside `#if`. */
  isConditional = false;
  /** Those of the containing types come first. */
  parameters: readonly TypeSymbol[] = NO_TYPES;
  private ownType: TypeSymbol | undefined = undefined;
  private instances: Map<number | string, TypeSymbol> | undefined = undefined;

  constructor(
    readonly kind: TypeKind,
    readonly name: string,
  ) {}

  /** The type with its own parameters for arguments. */
  get type(): TypeSymbol {
    return (this.ownType ??= new TypeSymbol(this, this.parameters, undefined));
  }

  construct(values: readonly TypeSymbol[], tupleNames?: TupleNames): TypeSymbol {
    if (!tupleNames && values.every((value, index) => value === this.parameters[index])) return this.type;
    let key: number | string = values[0]?.id ?? 0;
    for (let index = 1; index < values.length; index++) key = `${key},${values[index]?.id ?? 0}`;
    if (tupleNames) key = `${key} ${tupleNames.join(",")}`;
    let type = this.instances?.get(key);
    if (!type) {
      if (values.reduce((sum, each) => sum + each.size, 0) > MAX_TYPE_SIZE) return UNKNOWN;
      type = new TypeSymbol(this, values, tupleNames);
      (this.instances ??= new Map()).set(key, type);
    }
    return type;
  }

  get bases(): Bases {
    return NO_BASES;
  }

  /** `object`, whose members an interface offers though it has no base class. */
  get root(): TypeSymbol | undefined {
    return undefined;
  }

  get enumBase(): TypeSymbol | undefined {
    return undefined;
  }

  get isValueType(): boolean {
    return this.kind === "struct" || this.kind === "enum";
  }

  get isReferenceType(): boolean {
    return REFERENCE_KINDS.includes(this.kind);
  }

  get accessibility(): Accessibility {
    return "public";
  }

  get attributes(): readonly Attribute[] {
    return NOTHING;
  }

  get paths(): readonly string[] {
    return NOTHING;
  }

  get modifiers(): readonly Modifier[] {
    return NOTHING;
  }

  get members(): readonly MemberSymbol[] {
    return NOTHING;
  }

  get primaryConstructor(): MemberSymbol | undefined {
    return undefined;
  }

  has(modifier: Modifier): boolean {
    return this.modifiers.includes(modifier);
  }

  membersNamed(name: string): readonly MemberSymbol[] {
    return this.members.length === 0 ? NOTHING : this.members.filter((member) => member.name === name);
  }

  /** The definitions of the types declared directly inside, by `nameWithArity`. */
  get nestedTypes(): ReadonlyMap<string, Definition> | undefined {
    return undefined;
  }
}

export function nameWithArity(name: string, arity: number): string {
  return arity === 0 ? name : `${name}\`${arity}`;
}

export const UNKNOWN: TypeSymbol = new Definition("unknown", "").type;
export const NULL_TYPE: TypeSymbol = new Definition("null", "null").type;
export const DYNAMIC: TypeSymbol = new Definition("dynamic", "dynamic").type;
/** That of an expression that takes its type from its place: a lambda, `default`, `new()`, `[]` or `out var`. */
export const TYPELESS: TypeSymbol = new Definition("unknown", "").type;
