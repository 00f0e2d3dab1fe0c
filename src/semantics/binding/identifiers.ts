// A name can be a use, a declaration, a type, a part of a longer name, or a label. Its place tells which.
import { nameOf, TYPE_DECLARATION_KINDS } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { parameterAt } from "../calls/arguments.js";
import { MEMBER_KIND_OF_NODE } from "../extraction/members.js";
import { blockAround, blockInside, namespaceOfBlock } from "../extraction/namespace-blocks.js";
import { typeReferenceOf } from "../extraction/type-references.js";
import { namespaceNamed } from "../names/namespace-symbol.js";
import type { Namespace } from "../symbols.js";
import { NO_TYPES, type TypeSymbol } from "../types/type-symbol.js";
import { withoutNullable } from "../types/well-known.js";
import type { Binder } from "./binder.js";
import { initializedTypeOf } from "./invocations.js";
import { meaningOfName, TYPELESS_VALUE, UNKNOWN_VALUE, valueOf, type Meaning, type ValueSymbol } from "./meaning.js";
import { bindMemberAccess, bindMemberOf, nameUseOf } from "./member-access.js";
import { narrowedTypeOf } from "./patterns.js";
import { lookupName, meaningOfVariable } from "./simple-names.js";
import { isImplicitType, isInNameof, isInTypePosition, ownerOfMemberName } from "./syntax-roles.js";

/** Whether the name is one that is looked up among the variables, members and types in scope. */
export function isFreeName(name: SyntaxNode): boolean {
  if (name.role === "name" || name.role === "alias" || isInTypePosition(name) || ownerOfMemberName(name)) return false;
  const kind = name.parent?.kind;
  if (kind === "goto_statement") return name.parent?.token("case") !== undefined;
  return kind !== "generic_name" && kind !== "labeled_statement";
}

export function bindName(binder: Binder, name: SyntaxNode): Meaning {
  const { parent } = name;
  if (!parent) return UNKNOWN_VALUE;
  if (parent.kind === "generic_name") return binder.meaningOf(parent);
  if (binder.file.variables.declares(name)) return meaningOfVariable(binder, name, nameUseOf(binder, name, name));
  if (name.role === "name" && parent.kind !== "attribute_argument") return bindNamePart(binder, name, parent);
  if (isInTypePosition(name)) return bindTypeSyntax(binder, name);
  const owner = ownerOfMemberName(name);
  if (owner) {
    const type = owner.kind === "recursive_pattern" ? narrowedTypeOf(binder, owner) : initializedTypeOf(binder, owner);
    const meaning = bindMemberOf(
      binder,
      { type: withoutNullable(type), node: undefined, usage: "value" },
      nameUseOf(binder, name, name),
    );
    return parent.kind === "member_access_expression"
      ? valueOf(withoutNullable(meaning.type), valueSymbolOf(meaning))
      : meaning;
  }
  if (name.role === "name") return bindNamePart(binder, name, parent);
  if (!isFreeName(name)) return UNKNOWN_VALUE;
  const meaning = lookupName(binder, nameUseOf(binder, name, name));
  if (!meaning) return name.text === "_" ? TYPELESS_VALUE : unknownTypeAt(binder, name);
  if (parent.kind === "constant_pattern" && meaning.kind !== "type" && !isConstant(meaning))
    return bindTypeSyntax(binder, name);
  const isValueWanted =
    parent.kind !== "member_access_expression" && parent.kind !== "constant_pattern" && !isInNameof(name);
  return isValueWanted && (meaning.kind === "type" || meaning.kind === "namespace") ? UNKNOWN_VALUE : meaning;
}

function valueSymbolOf({ symbol }: Meaning): ValueSymbol | undefined {
  return symbol?.symbolKind === "type" || symbol?.symbolKind === "namespace" ? undefined : symbol;
}

function isConstant({ symbol }: Meaning): boolean {
  return symbol?.symbolKind === "member"
    ? symbol.has("const")
    : symbol?.symbolKind === "local" && symbol.constantValue !== undefined;
}

function unknownTypeAt(binder: Binder, name: SyntaxNode): Meaning {
  return /^nu?int$/.test(name.text) ? bindTypeSyntax(binder, name) : UNKNOWN_VALUE;
}

/** A name that its parent gives a meaning to. */
function bindNamePart(binder: Binder, name: SyntaxNode, parent: SyntaxNode): Meaning {
  switch (parent.kind) {
    case "member_access_expression":
      return binder.meaningOf(parent).isSkippable
        ? { ...bindMemberAccess(binder, parent), isSkippable: false }
        : binder.meaningOf(parent);
    case "qualified_name":
    case "alias_qualified_name":
      return binder.meaningOf(parent);
    case "attribute":
      return bindTypeSyntax(binder, name);
    case "argument":
    case "attribute_argument":
      return bindArgumentName(binder, name, parent);
    case "tuple_element":
      return valueOf(binder.file.resolve(parent.field("type")));
    default: {
      const symbol = symbolDeclaredBy(binder, parent);
      if (!symbol) return UNKNOWN_VALUE;
      return symbol.symbolKind === "type" || symbol.symbolKind === "namespace"
        ? meaningOfName(symbol)
        : valueOf(binder.typeOfSymbol(symbol), symbol);
    }
  }
}

function bindArgumentName(binder: Binder, name: SyntaxNode, argument: SyntaxNode): Meaning {
  const value = argument.children.at(-1) ?? name;
  if (argument.parent?.kind === "tuple_expression") return valueOf(binder.convertedTypeOf(value));
  const [candidate, rival] = binder.candidatesOf(argument.parent?.parent ?? argument);
  const parameter =
    candidate && !rival
      ? parameterAt(
          candidate,
          candidate.arguments.findIndex(({ node }) => node === value),
        )
      : undefined;
  return parameter ? valueOf(parameter.type, parameter) : UNKNOWN_VALUE;
}

export function bindTypeSyntax(binder: Binder, node: SyntaxNode): Meaning {
  const { file } = binder;
  const { parent } = node;
  if (isImplicitType(node)) return bindVar(binder, node);
  const reference = typeReferenceOf(node);
  if (parent?.kind === "attribute") return meaningOfName(file.scopeAt(node).resolveAttribute(reference));
  const mayBeNamespace = node.role !== "type" && parent?.kind !== "type_argument_list" && parent?.kind !== "base_list";
  return meaningOfName(
    (mayBeNamespace ? file.scopeAt(node).resolveName(reference, true) : undefined) ?? file.resolve(node),
  );
}

/** `var` stands for the type of what it declares. */
function bindVar(binder: Binder, node: SyntaxNode): Meaning {
  let owner = node.parent;
  while (owner?.kind === "ref_type" || owner?.kind === "scoped_type") owner = owner.parent;
  const declarator = owner?.child("variable_declarator") ?? owner;
  const name = declarator?.field("name") ?? declarator?.field("left");
  return name?.kind === "identifier" ? meaningOfName(binder.typeOfVariable(name)) : UNKNOWN_VALUE;
}

export function symbolDeclaredBy(binder: Binder, node: SyntaxNode): ValueSymbol | TypeSymbol | Namespace | undefined {
  const { file } = binder;
  if (TYPE_DECLARATION_KINDS.includes(node.kind)) return file.typeDeclaredBy(node);
  if (MEMBER_KIND_OF_NODE.has(node.kind) || node.kind === "enum_member_declaration") return file.memberDeclaredBy(node);
  switch (node.kind) {
    case "namespace_declaration":
    case "file_scoped_namespace_declaration":
      return namespaceNamed(namespaceOfBlock(blockInside(blockAround(node), node)));
    case "type_parameter":
      return file.scopeAt(node).lookup(nameOf(node), NO_TYPES, false);
    case "accessor_declaration":
      return file.enclosingMember(node);
    case "identifier":
    case "implicit_parameter":
      if (file.variables.declares(node)) return binder.variables.symbolOf(node, node);
      return node.role === "name" && node.parent && node.parent.kind !== "accessor_declaration"
        ? symbolDeclaredBy(binder, node.parent)
        : undefined;
    default: {
      if (node.kind === "variable_declarator" && node.parent?.parent?.kind.endsWith("field_declaration"))
        return file.memberDeclaredBy(node);
      const name = node.children.find((child) => child.kind === "identifier" && file.variables.declares(child));
      return name && binder.variables.symbolOf(name, name);
    }
  }
}
