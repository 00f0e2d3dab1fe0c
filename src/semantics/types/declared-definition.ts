import type { Accessibility, MemberDeclaration, MemberList, Modifier, TypeDeclaration } from "../declarations.js";
import { signatureKeyOf } from "../extraction/members.js";
import { keywordReference } from "../extraction/type-references.js";
import { memberListOf } from "../member-list.js";
import { Memo } from "../memory/memo.js";
import type { Scope } from "../names/scope.js";
import type { Attribute } from "../symbols.js";
import { attributesFrom } from "./attributes.js";
import { Definition, nameWithArity, UNKNOWN, type Bases } from "./definition.js";
import { KEYWORD_OF_FULL_NAME } from "./keywords.js";
import { MemberSymbol } from "./member-symbol.js";
import { typeParametersFrom, type TypeParameterOwner } from "./type-parameters.js";
import { NO_TYPES, type TypeSymbol } from "./type-symbol.js";

/** One declaration of a type, with the scope around it. A partial type has several. */
export interface TypePart {
  readonly declaration: TypeDeclaration;
  readonly outerScope: Scope;
}

const UNKNOWN_BASES: Bases = { baseType: UNKNOWN, interfaces: NO_TYPES };
const NO_MEMBERS: readonly MemberSymbol[] = [];
const NO_NESTED_TYPES: ReadonlyMap<string, Definition> = new Map();
const IMPLIED_BASES: Partial<Record<string, string>> = {
  class: "System.Object",
  struct: "System.ValueType",
  enum: "System.Enum",
  delegate: "System.MulticastDelegate",
};
/** Whether an unknown base is a class or an interface shows only in its name. */
const INTERFACE_NAME = /^I[A-Z][a-z]/;

/** A class, struct, interface, enum or delegate, from source or from a library. */
export class DeclaredDefinition extends Definition implements TypeParameterOwner {
  private readonly innerScopes: Scope[] = [];
  private readonly symbols = new Map<MemberDeclaration, MemberSymbol | undefined>();
  private readonly membersByName = new Map<string, readonly MemberSymbol[]>();
  private knownBases: Memo<DeclaredDefinition, Bases> | undefined = undefined;
  private knownNestedTypes: ReadonlyMap<string, Definition> | undefined = undefined;
  private knownAttributes: readonly Attribute[] | undefined = undefined;
  private knownModifiers: readonly Modifier[] | undefined = undefined;
  private memberNames: ReadonlySet<string> | undefined = undefined;
  private knownLists: readonly MemberList[] | undefined = undefined;
  private knownPaths: readonly string[] | undefined = undefined;

  constructor(
    readonly parts: readonly [TypePart, ...TypePart[]],
    container: TypeSymbol | undefined,
  ) {
    const { kind, name, namespace, typeParameters = [] } = parts[0].declaration;
    super(kind, name);
    const prefix = container ? `${container.fullName}+` : namespace && `${namespace}.`;
    const outer = container?.allArguments ?? NO_TYPES;
    this.namespace = container?.namespace ?? namespace;
    this.container = container;
    this.isConditional = parts.every(({ declaration }) => declaration.isConditional);
    this.arity = typeParameters.length;
    this.fullName = prefix + nameWithArity(name, this.arity);
    if (this.namespace === "System") {
      this.keyword = KEYWORD_OF_FULL_NAME.get(this.fullName) ?? "";
      this.isNullable = this.fullName === "System.Nullable`1";
      this.isTuple = name === "ValueTuple" && this.arity > 0;
    }
    const constrained = typeParameters.map(
      (parameter, index) => this.parts[this.partConstraining(index)]?.declaration.typeParameters?.[index] ?? parameter,
    );
    this.parameters =
      this.arity === 0 ? outer : [...outer, ...typeParametersFrom(constrained, outer.length, false, this)];
  }

  /** The scope of the members of one part. */
  innerScope(part: number): Scope {
    return (this.innerScopes[part] ??= (this.parts[part] ?? this.parts[0]).outerScope.insideType(this.type));
  }

  scopeOfConstraints(position: number): Scope {
    return this.innerScope(this.partConstraining(position - (this.parameters.length - this.arity)));
  }

  override get bases(): Bases {
    return (this.knownBases ??= new Memo((self) => self.resolveBases(), this, UNKNOWN_BASES)).get();
  }

  override get root(): TypeSymbol {
    return this.parts[0].outerScope.universe.keyword("object");
  }

  override get enumBase(): TypeSymbol {
    const { declaration, outerScope } = this.parts[0];
    return outerScope.resolve(declaration.bases?.[0] ?? keywordReference("int"));
  }

  override get accessibility(): Accessibility {
    for (const { declaration } of this.parts) if (declaration.accessibility) return declaration.accessibility;
    return !this.container ? "internal" : this.container.kind === "interface" ? "public" : "private";
  }

  override get attributes(): readonly Attribute[] {
    return (this.knownAttributes ??= this.parts.flatMap(({ declaration }, part) =>
      attributesFrom(declaration.attributes, this.innerScope(part)),
    ));
  }

  override get paths(): readonly string[] {
    return (this.knownPaths ??= [...new Set(this.parts.flatMap(({ outerScope }) => outerScope.imports?.path ?? []))]);
  }

  override get modifiers(): readonly Modifier[] {
    if (this.knownModifiers) return this.knownModifiers;
    const modifiers = this.parts.flatMap(({ declaration }) => declaration.modifiers ?? []);
    if (this.kind !== "class") modifiers.push(this.kind === "interface" ? "abstract" : "sealed");
    return (this.knownModifiers = modifiers);
  }

  override get members(): readonly MemberSymbol[] {
    for (const name of this.names) this.membersNamed(name);
    return this.parts.flatMap(({ declaration }) =>
      declaration.members.flatMap((member) => this.symbols.get(member) ?? []),
    );
  }

  override membersNamed(name: string): readonly MemberSymbol[] {
    let members = this.membersByName.get(name);
    if (members) return members;
    if (name !== ".ctor" && !this.names.has(name)) return NO_MEMBERS;
    this.membersByName.set(name, (members = this.createMembers(name)));
    return members;
  }

  override get primaryConstructor(): MemberSymbol | undefined {
    // It is listed first, so that a type without one needs no symbols for its other constructors.
    if (!this.lists.some((list) => list.at(0)?.isPrimary)) return undefined;
    return this.membersNamed(".ctor").find(({ written }) => written.isPrimary);
  }

  override get nestedTypes(): ReadonlyMap<string, Definition> {
    return (this.knownNestedTypes ??= this.parts.some(({ declaration }) => declaration.nestedTypes)
      ? this.createNestedTypes()
      : NO_NESTED_TYPES);
  }

  private get lists(): readonly MemberList[] {
    return (this.knownLists ??= this.parts.map(({ declaration }) => memberListOf(declaration)));
  }

  private get names(): ReadonlySet<string> {
    if (this.memberNames) return this.memberNames;
    const names = new Set<string>();
    for (const list of this.lists) for (const name of list.names) names.add(name);
    return (this.memberNames = names);
  }

  private partConstraining(index: number): number {
    const part = this.parts.findIndex(({ declaration }) => {
      const parameter = declaration.typeParameters?.[index];
      return parameter?.constraints ?? parameter?.constraintTypes;
    });
    return Math.max(part, 0);
  }

  private resolveBases(): Bases {
    const { universe } = this.parts[0].outerScope;
    const classes = new Set<TypeSymbol>();
    const interfaces = new Set<TypeSymbol>();
    for (const { declaration, outerScope } of this.kind === "enum" ? [] : this.parts) {
      // The type's own nested types are not in scope in its list of bases.
      const scope = outerScope.imports ? outerScope.withTypeParameters(this.type.typeArguments) : this.innerScope(0);
      declaration.bases?.forEach((reference, index) => {
        const base = scope.resolve(reference);
        const mayBeClass = index === 0 && this.kind === "class" && !INTERFACE_NAME.test(base.name);
        if (base.kind === "class" || (!base.isKnown && mayBeClass)) classes.add(base);
        else if (base.kind === "interface" || !base.isKnown) interfaces.add(base);
      });
    }
    if (this.has("record")) interfaces.add(universe.generic("System.IEquatable`1", this.type));
    const implied = this.keyword === "object" ? undefined : IMPLIED_BASES[this.kind];
    // Several base classes come from `#if` branches that disagree.
    const [written] = classes.size > 1 ? [UNKNOWN] : classes;
    return { baseType: written ?? (implied ? universe.named(implied) : undefined), interfaces: [...interfaces] };
  }

  private createMembers(name: string): readonly MemberSymbol[] {
    const members: MemberSymbol[] = [];
    this.lists.forEach((list, part) => {
      for (let at = list.names.indexOf(name); at >= 0; at = list.names.indexOf(name, at + 1)) {
        const written = list.at(at);
        if (!written) continue;
        const member = new MemberSymbol(written, written.kind, this.type, this.innerScope(part));
        const mayRepeat = member.isImplicit || member.has("partial") || this.has("record");
        const twin = mayRepeat
          ? members.findIndex((each) => signatureKeyOf(each.written) === signatureKeyOf(written))
          : -1;
        const other = members[twin];
        if (other && member.isImplicit) continue;
        const kept = other && !other.isImplicit ? this.joinHalves(other, member) : member;
        if (other) this.symbols.delete(other.written);
        members[other ? twin : members.length] = kept;
        this.symbols.set(kept.written, kept);
      }
    });
    if (name === ".ctor" && this.hasImplicitConstructor(members)) {
      const type = keywordReference("void");
      const written = { kind: "constructor", name, accessibility: "public", type, isImplicit: true } as const;
      members.push(new MemberSymbol(written, "constructor", this.type, this.innerScope(0)));
    }
    return members;
  }

  /** The halves of a partial member are one symbol: that of the half with the defaults and attributes. */
  private joinHalves(first: MemberSymbol, second: MemberSymbol): MemberSymbol {
    const weightOf = ({ written }: MemberSymbol): number =>
      (written.attributes?.length ?? 0) + (written.parameters?.filter((each) => each.isOptional).length ?? 0);
    const [kept, dropped] = weightOf(second) > weightOf(first) ? [second, first] : [first, second];
    kept.otherPaths = dropped.paths;
    return kept;
  }

  private hasImplicitConstructor(written: readonly MemberSymbol[]): boolean {
    if (this.isValueType) return written.every((member) => member.parameters.length > 0);
    return this.kind === "class" && written.length === 0 && this.paths.length > 0 && !this.has("static");
  }

  private createNestedTypes(): ReadonlyMap<string, Definition> {
    const partsByName = new Map<string, [TypePart, ...TypePart[]]>();
    this.parts.forEach((part, index) => {
      for (const declaration of part.declaration.nestedTypes ?? []) {
        const name = nameWithArity(declaration.name, declaration.typeParameters?.length ?? 0);
        const nested = { declaration, outerScope: this.innerScope(index) };
        if (!partsByName.get(name)?.push(nested)) partsByName.set(name, [nested]);
      }
    });
    return new Map([...partsByName].map(([name, parts]) => [name, new DeclaredDefinition(parts, this.type)]));
  }
}
