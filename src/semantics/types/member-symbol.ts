import type { SyntaxNode } from "../../syntax/tree.js";
import { convertConstant } from "../constants/arithmetic.js";
import type { Accessibility, AccessorDeclaration, MemberDeclaration, Modifier } from "../declarations.js";
import { Memo } from "../memory/memo.js";
import type { Scope } from "../names/scope.js";
import type { Attribute, ConstantValue, Declared, Member } from "../symbols.js";
import { attributesFrom, constantValueOf } from "./attributes.js";
import { UNKNOWN, type Bases } from "./definition.js";
import { documentationIdOf } from "./display-names.js";
import { implementedBy, overriddenBy } from "./member-lookup.js";
import { ParameterSymbol, type ParameterOwner } from "./parameter-symbol.js";
import { typeParametersFrom, type TypeParameterOwner } from "./type-parameters.js";
import { NO_TYPES, type TypeSymbol } from "./type-symbol.js";
import { visibilityOf } from "./visibility.js";

const NO_PARAMETERS: readonly ParameterSymbol[] = [];

/** A member as declared, or a use of one with type arguments filled in. */
export class MemberSymbol implements Member, ParameterOwner, TypeParameterOwner {
  readonly symbolKind = "member";
  readonly name: string;
  readonly definition: MemberSymbol;
  /** Those of an extension block come first. */
  readonly typeParameters: readonly TypeSymbol[];
  readonly typeArguments: readonly TypeSymbol[];
  /** Where the signature is resolved. */
  readonly scope: Scope;
  /** The files of the other half of a partial member. */
  otherPaths: readonly string[] | undefined = undefined;
  private knownParameters: readonly ParameterSymbol[] | undefined = undefined;
  private knownReceiver: ParameterSymbol | undefined = undefined;
  private knownType: Memo<MemberSymbol, TypeSymbol> | undefined = undefined;
  private parameterTypes: Memo<MemberSymbol, readonly TypeSymbol[]> | undefined = undefined;
  private knownConstant: Memo<MemberSymbol, ConstantValue | undefined> | undefined = undefined;
  private knownOverridden: Memo<MemberSymbol, MemberSymbol | undefined> | undefined = undefined;
  private knownId: Memo<MemberSymbol, string> | undefined = undefined;
  private knownAttributes: readonly Attribute[] | undefined = undefined;
  private constructions: Map<number | string, MemberSymbol> | undefined = undefined;

  constructor(
    readonly written: MemberDeclaration,
    readonly kind: Member["kind"],
    readonly containingType: TypeSymbol | undefined,
    outerScope: Scope,
    definition?: MemberSymbol,
    typeArguments?: readonly TypeSymbol[],
  ) {
    this.name = written.name;
    this.definition = definition ?? this;
    const ofBlock = written.extensionBlock?.typeParameters;
    const declared = ofBlock ? [...ofBlock, ...(written.typeParameters ?? [])] : written.typeParameters;
    this.typeParameters =
      definition?.typeParameters ?? (declared ? typeParametersFrom(declared, 0, true, this) : NO_TYPES);
    this.typeArguments = typeArguments ?? this.typeParameters;
    this.scope = definition || !declared ? outerScope : outerScope.withTypeParameters(this.typeParameters);
  }

  get type(): TypeSymbol {
    return (this.knownType ??= new Memo(resolveType, this, UNKNOWN)).get();
  }

  get parameters(): readonly ParameterSymbol[] {
    return (this.knownParameters ??= this.createParameters());
  }

  /** What an extension member extends. It is among the parameters only for a method that is called on a value. */
  get receiver(): ParameterSymbol | undefined {
    const { extensionBlock, isExtension } = this.written;
    if (!extensionBlock) return isExtension ? this.parameters[0] : undefined;
    return this.hasReceiverParameter
      ? this.parameters[0]
      : (this.knownReceiver ??= new ParameterSymbol(extensionBlock.receiver, -1, this));
  }

  get accessibility(): Accessibility {
    return this.written.accessibility;
  }

  get visibility(): Declared["visibility"] {
    return visibilityOf(this);
  }

  get accessors(): readonly AccessorDeclaration[] {
    return this.written.accessors ?? [];
  }

  get attributes(): readonly Attribute[] {
    return (this.definition.knownAttributes ??= attributesFrom(this.written.attributes, this.scope));
  }

  get documentationId(): string {
    return (this.definition.knownId ??= new Memo(documentationIdOf, this.definition, "")).get();
  }

  get paths(): readonly string[] {
    const path = this.scope.imports?.path;
    const { otherPaths } = this.definition;
    return path === undefined ? [] : otherPaths ? [...new Set([path, ...otherPaths])] : [path];
  }

  get isExtension(): boolean {
    return this.written.isExtension === true || this.written.extensionBlock !== undefined;
  }

  get isImplicit(): boolean {
    return this.written.isImplicit === true;
  }

  get isExplicitImplementation(): boolean {
    return this.written.explicitInterface !== undefined;
  }

  get explicitInterface(): TypeSymbol | undefined {
    const { explicitInterface } = this.written;
    return explicitInterface && this.fill(this.scope.resolve(explicitInterface));
  }

  get constantValue(): ConstantValue | undefined {
    const { definition, scope } = this;
    const { constant } = this.written;
    if (!constant) return undefined;
    definition.knownConstant ??= new Memo(
      ({ type }) => convertConstant(constantValueOf(constant, scope), type),
      definition,
      undefined,
    );
    return definition.knownConstant.get();
  }

  get overridden(): MemberSymbol | undefined {
    if (!this.has("override")) return undefined;
    return (this.knownOverridden ??= new Memo(overriddenBy, this, undefined)).get();
  }

  /** The member that this one overrides, however indirectly; itself if it is no override. */
  get original(): MemberSymbol {
    return this.overridden?.original ?? this;
  }

  get implemented(): readonly MemberSymbol[] {
    return this.kind === "local-function" ? [] : implementedBy(this);
  }

  has(modifier: Modifier): boolean {
    return this.written.modifiers?.includes(modifier) ?? false;
  }

  attribute(name: string): Attribute | undefined {
    return this.attributes.find((attribute) => attribute.name === name);
  }

  is(typeFullName: string, ...names: string[]): boolean {
    return names.includes(this.name) && typeFullName !== "" && this.containingType?.fullName === typeFullName;
  }

  inType(containingType: TypeSymbol): MemberSymbol {
    return new MemberSymbol(this.written, this.kind, containingType, this.scope, this.definition);
  }

  construct(typeArguments: readonly TypeSymbol[]): MemberSymbol {
    let key: number | string = typeArguments[0]?.id ?? 0;
    for (let index = 1; index < typeArguments.length; index++) key = `${key},${typeArguments[index]?.id ?? 0}`;
    let member = this.constructions?.get(key);
    if (!member) {
      member = new MemberSymbol(
        this.written,
        this.kind,
        this.containingType,
        this.scope,
        this.definition,
        typeArguments,
      );
      (this.constructions ??= new Map()).set(key, member);
    }
    return member;
  }

  /** A type from the declaration, with the arguments of this use in place of the type parameters. */
  fill(type: TypeSymbol): TypeSymbol {
    if (this === this.definition) return type;
    const container = this.containingType;
    return type.substitute(
      container?.origin.parameters ?? NO_TYPES,
      container?.allArguments ?? NO_TYPES,
      this.typeParameters,
      this.typeArguments,
    );
  }

  typeOfParameter({ position, written }: ParameterSymbol): TypeSymbol {
    if (position < 0) return this.fill(this.scope.resolve(written.type));
    return (this.parameterTypes ??= new Memo(resolveParameterTypes, this, NO_TYPES)).get()[position] ?? UNKNOWN;
  }

  nodeOfParameter(parameter: ParameterSymbol): SyntaxNode | undefined {
    return this.scope.universe.snapshot.fileInAnalysis?.nodeOfParameter(this.definition, parameter.position);
  }

  attributesOfParameter(parameter: ParameterSymbol): readonly Attribute[] {
    return attributesFrom(parameter.written.attributes, this.scope);
  }

  scopeOfConstraints(): Scope {
    return this.scope;
  }

  inheritedConstraints(position: number): Bases | undefined {
    if (!this.has("override") && !this.isExplicitImplementation) return undefined;
    const original = (this.overridden ?? this.implemented[0])?.construct(this.typeParameters);
    const bases = original?.typeParameters[position]?.origin.bases;
    if (!original || !bases) return { baseType: UNKNOWN, interfaces: NO_TYPES };
    const interfaces = bases.interfaces.map((each) => original.fill(each));
    return { baseType: bases.baseType && original.fill(bases.baseType), interfaces };
  }

  toString(): string {
    return this.containingType ? `${this.containingType.toString()}.${this.name}` : this.name;
  }

  private get hasReceiverParameter(): boolean {
    return this.kind === "method" && !this.has("static");
  }

  private createParameters(): readonly ParameterSymbol[] {
    const { extensionBlock, parameters } = this.written;
    const all =
      extensionBlock && this.hasReceiverParameter ? [extensionBlock.receiver, ...(parameters ?? [])] : parameters;
    return all ? all.map((parameter, position) => new ParameterSymbol(parameter, position, this)) : NO_PARAMETERS;
  }
}

function resolveType(member: MemberSymbol): TypeSymbol {
  return member === member.definition ? member.scope.resolve(member.written.type) : member.fill(member.definition.type);
}

function resolveParameterTypes(member: MemberSymbol): readonly TypeSymbol[] {
  const { definition, scope } = member;
  return definition.parameters.map((each) =>
    member === definition ? scope.resolve(each.written.type) : member.fill(each.type),
  );
}
