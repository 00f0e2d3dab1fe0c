// What a name means after a dot.
import { isConditionalAccess, nameOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Argument, Candidate } from "../calls/arguments.js";
import { NO_CANDIDATES } from "../calls/arguments.js";
import { extensionLevelsOf, resolveExtensions, resolveGroup } from "../calls/overloads.js";
import { typeReferenceOf } from "../extraction/type-references.js";
import { DYNAMIC, UNKNOWN } from "../types/definition.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import { NO_TYPES, type TypeSymbol } from "../types/type-symbol.js";
import { withoutNullable } from "../types/well-known.js";
import { isAccessible, overrideSeenFrom } from "./accessibility.js";
import type { Binder } from "./binder.js";
import { meaningOfGroup, meaningOfName, UNKNOWN_VALUE, valueOf, type Meaning, type Receiver } from "./meaning.js";
import { isInNameof, isInvoked } from "./syntax-roles.js";

/** A simple name, with what its place says about it. */
export interface NameUse {
  readonly name: string;
  readonly typeArguments: readonly TypeSymbol[];
  readonly isInvoked: boolean;
  /** Set when the name is not really at `at`, so that the place says nothing against a type. */
  readonly mayBeType?: boolean;
  readonly at: SyntaxNode;
}

export function nameUseOf({ file }: Binder, name: SyntaxNode, whole: SyntaxNode): NameUse {
  const reference = name.kind === "generic_name" ? typeReferenceOf(name) : undefined;
  const written = reference?.kind === "written" ? reference.parts[0]?.typeArguments : undefined;
  const typeArguments = written?.map((each) => file.scopeAt(name).resolve(each)) ?? NO_TYPES;
  return { name: nameOf(name), typeArguments, isInvoked: isInvoked(whole), at: whole };
}

export function plainUse(name: string, at: SyntaxNode): NameUse {
  return { name, typeArguments: NO_TYPES, isInvoked: false, at };
}

/** The members of a type that the name can mean: one field, property or event, or else methods. */
export function membersFor(
  { file }: Binder,
  type: TypeSymbol,
  use: NameUse,
  through: TypeSymbol | undefined,
): readonly MemberSymbol[] {
  let all = type.findMembers(use.name);
  // Whatever the unknown base is, it leads to `object`.
  if (all.length === 0 && type.isKnown && type.hierarchy.hasUnknownMembers)
    all = file.universe.keyword("object").findMembers(use.name);
  if (all.length === 0) return all;
  const arity = use.typeArguments.length;
  const usable = all.filter((member) => {
    if (member.accessibility !== "public" && !isAccessible(member, file.scopeAt(use.at), through)) return false;
    if (member.kind === "method") return arity === 0 || member.typeParameters.length === arity;
    return (
      arity === 0 && !member.isExtension && member.kind !== "destructor" && (!use.isInvoked || isInvocable(member.type))
    );
  });
  const visible = usable.map((member) =>
    member.accessibility === "protected" ? overrideSeenFrom(file.scopeAt(use.at), member) : member,
  );
  return visible[0]?.kind === "method" ? visible.filter(({ kind }) => kind === "method") : visible.slice(0, 1);
}

function isInvocable({ kind }: TypeSymbol): boolean {
  return kind === "delegate" || kind === "dynamic" || kind === "unknown";
}

export function bindMemberAccess(binder: Binder, access: SyntaxNode): Meaning {
  const [left, name] = [access.field("expression"), access.field("name")];
  if (!left || !name) return UNKNOWN_VALUE;
  const owner = binder.meaningOf(left);
  const use = nameUseOf(binder, name, access);
  if (owner.kind === "methods") return UNKNOWN_VALUE;
  if (owner.symbol?.symbolKind === "namespace") {
    const found = binder.file.scopeAt(access).lookupIn(owner.symbol, use.name, use.typeArguments, true);
    return found ? meaningOfName(found) : UNKNOWN_VALUE;
  }
  const isConditional = isConditionalAccess(access);
  let type = isConditional ? withoutNullable(owner.type) : owner.type;
  if (type.kind === "pointer") type = type.elementType ?? UNKNOWN;
  const usage = owner.kind === "type" ? "type" : isAlsoItsType(binder, left, type) ? "either" : "value";
  const meaning = bindMemberOf(binder, { type, node: left, usage }, use);
  return isConditional || owner.isSkippable ? { ...meaning, isSkippable: true } : meaning;
}

/** Whether a value has the name of its own type, so that the name may stand for either. */
export function isAlsoItsType({ file }: Binder, name: SyntaxNode, type: TypeSymbol): boolean {
  if (name.kind !== "identifier" || type.name !== name.text) return false;
  return file.scopeAt(name).lookup(type.name, NO_TYPES, false) === type;
}

export function bindMemberOf(binder: Binder, receiver: Receiver, use: NameUse): Meaning {
  const { type, usage, node } = receiver;
  if (!type.isKnown) return UNKNOWN_VALUE;
  if (type.kind === "dynamic") return valueOf(DYNAMIC);
  const element = type.origin.isTuple ? tupleElementOf(type, use.name) : undefined;
  if (element) return element;
  const members = membersFor(binder, type, use, usage === "type" || node?.kind === "base" ? undefined : type);
  const suits = (member: MemberSymbol): boolean =>
    usage === "either" || (usage === "type") === (member.has("static") || member.isExtension) || isInNameof(use.at);
  const [first] = members;
  if (first && first.kind !== "method") return suits(first) ? valueOf(first.type, first) : UNKNOWN_VALUE;
  if (!first && usage !== "value" && !use.isInvoked) {
    const nested = binder.file.scopeAt(use.at).lookupIn(type, use.name, use.typeArguments, false);
    if (nested) return meaningOfName(nested);
  }
  const isIncomplete = type.hierarchy.hasUnknownMembers;
  if (!first) {
    const levels = isIncomplete ? [] : extensionLevelsOf(binder, use.name, receiver, use.at);
    const properties = levels
      .map((level) => level.filter(({ kind }) => kind === "property"))
      .filter((level) => level.length > 0);
    const [property, rival] = resolveExtensions(binder, properties, receiver, [], NO_TYPES);
    if (property && !rival) return valueOf(property.method.type, property.method);
    if (levels.length === 0) return UNKNOWN_VALUE;
  }
  const { name, typeArguments, at } = use;
  return meaningOfGroup({ name, methods: members.filter(suits), typeArguments, receiver, isIncomplete, at });
}

function tupleElementOf(tuple: TypeSymbol, name: string): Meaning | undefined {
  const named = tuple.tupleNames?.indexOf(name) ?? -1;
  const position = named >= 0 ? named : Number(/^Item(\d+)$/.exec(name)?.[1]) - 1;
  const type = tuple.tupleElements?.[position];
  return type && valueOf(type, tuple.declaredMembers(`Item${position + 1}`)[0]);
}

/** The type of a field or property that the language reads by name, such as `Current`. */
export function typeOfProperty(binder: Binder, type: TypeSymbol, name: string, at: SyntaxNode): TypeSymbol {
  const meaning = bindMemberOf(binder, { type, node: undefined, usage: "value" }, plainUse(name, at));
  return meaning.kind === "value" ? meaning.type : UNKNOWN;
}

/** A call that the language makes by name, such as `GetEnumerator` or a query's `Select`. */
export function resolveImplicitCall(
  binder: Binder,
  type: TypeSymbol,
  name: string,
  values: readonly Argument[],
  at: SyntaxNode,
): readonly Candidate[] {
  const use = { name, typeArguments: NO_TYPES, isInvoked: true, at };
  const { group } = bindMemberOf(binder, { type, node: undefined, usage: "value" }, use);
  return group ? resolveGroup(binder, group, values) : NO_CANDIDATES;
}
