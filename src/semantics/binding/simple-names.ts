// What a name means on its own.
import { nameOf, parametersOf, TYPE_DECLARATION_KINDS } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { withArguments, type Scope } from "../names/scope.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import type { Binder } from "./binder.js";
import { meaningOfGroup, meaningOfName, valueOf, type Meaning } from "./meaning.js";
import { membersFor, type NameUse } from "./member-access.js";

/** Undefined when nothing of this name can be found. */
export function lookupName(binder: Binder, use: NameUse): Meaning | undefined {
  const { file } = binder;
  const { name, typeArguments, at } = use;
  const declaration = file.variables.find(name, at);
  if (declaration && (typeArguments.length === 0 || declaration.parent?.kind === "local_function_statement")) {
    return meaningOfVariable(binder, declaration, use);
  }
  const implied = impliedVariable(binder, use);
  if (implied) return implied;
  const innermost = file.scopeAt(at);
  let mayBeInherited = false;
  for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
    const member = scope.type && lookupMember(binder, scope, use);
    if (member) return member;
    const type = use.isInvoked ? undefined : withArguments(scope.lookupOwn(name, typeArguments.length), typeArguments);
    if (type) return meaningOfName(type);
    mayBeInherited ||= scope.type?.hierarchy.hasUnknownMembers ?? false;
    if (mayBeInherited && !use.mayBeType && !mayNameType(at)) return undefined;
  }
  const found = use.isInvoked ? undefined : innermost.imports?.lookup(name, typeArguments.length, true);
  const type = withArguments(found, typeArguments);
  if (type) return meaningOfName(type);
  const imported = innermost.imports?.staticMembersNamed(name) ?? [];
  return meaningOfMembers(imported, use, false) ?? (name === "field" ? backingField(binder, at) : undefined);
}

/** A name before a dot is taken for a type if there is one, though an unknown base might have a member that hides it. */
function mayNameType(node: SyntaxNode): boolean {
  return node.role === "expression"
    ? node.parent?.kind === "member_access_expression"
    : node.parent?.kind === "constant_pattern";
}

export function meaningOfVariable(binder: Binder, declaration: SyntaxNode, use: NameUse): Meaning {
  const symbol = binder.variables.symbolOf(declaration, use.at);
  if (symbol?.symbolKind === "member") {
    return meaningOfGroup({
      name: use.name,
      methods: [symbol],
      typeArguments: use.typeArguments,
      receiver: undefined,
      isIncomplete: false,
      at: use.at,
    });
  }
  // The receiver of an extension block has a type of its own in each member.
  const isReceiver = symbol?.symbolKind === "parameter" && declaration.parent?.kind === "receiver_parameter";
  return valueOf(isReceiver ? symbol.type : binder.typeOfVariable(declaration), symbol);
}

function impliedVariable(binder: Binder, { name, at }: NameUse): Meaning | undefined {
  if (name === "field" && at.text === name && binder.file.languageVersion >= 14 && !isDeclaredAround(binder, name, at))
    return backingField(binder, at);
  const symbol =
    name === "value"
      ? binder.variables.valueParameterAt(at)
      : name === "args"
        ? binder.variables.argsAt(at)
        : undefined;
  return symbol && valueOf(symbol.type, symbol);
}

/** Older code has fields that are called `field`, and a project's language version is not always known. */
function isDeclaredAround({ file }: Binder, name: string, at: SyntaxNode): boolean {
  return (file.scopeAt(at).enclosingType?.findMembers(name).length ?? 0) > 0;
}

function backingField({ file }: Binder, at: SyntaxNode): Meaning | undefined {
  const property = at.ancestor("property_declaration");
  return property && valueOf(file.resolve(property.field("type")));
}

function lookupMember(binder: Binder, { type }: Scope, use: NameUse): Meaning | undefined {
  if (!type) return undefined;
  const members = membersFor(binder, type, use, undefined);
  const parameter = type.origin.primaryConstructor?.parameters.find(({ name }) => name === use.name);
  if (parameter && (members.length === 0 || seesPrimaryParametersFirst(use.at, use.name)))
    return valueOf(parameter.type, parameter);
  return meaningOfMembers(members, use, members.length > 0 && type.hierarchy.hasUnknownMembers);
}

/** In initialisers and in the arguments for the base class, the parameters hide members of the same name. */
function seesPrimaryParametersFirst(node: SyntaxNode, name: string): boolean {
  let inner = node;
  for (let outer = node.parent; outer; inner = outer, outer = outer.parent) {
    if (TYPE_DECLARATION_KINDS.includes(outer.kind))
      return inner.kind === "base_list" && parametersOf(outer).some((each) => nameOf(each) === name);
    if (outer.kind.endsWith("field_declaration")) return true;
    if (outer.kind === "property_declaration")
      return inner.role === "value" && inner.kind !== "arrow_expression_clause";
  }
  return false;
}

function meaningOfMembers(members: readonly MemberSymbol[], use: NameUse, isIncomplete: boolean): Meaning | undefined {
  const [first] = members;
  if (first?.kind !== "method") return first && valueOf(first.type, first);
  const { name, typeArguments, at } = use;
  return meaningOfGroup({ name, methods: members, typeArguments, receiver: undefined, isIncomplete, at });
}
