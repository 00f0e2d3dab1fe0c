import type { NodeKind } from "../../syntax/node-kinds.js";
import { bodyOf, hasModifier, initializerOf, nameOf, parametersOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { AccessorDeclaration, MemberDeclaration, MemberKind, TypeReference } from "../declarations.js";
import { BINARY_OPERATOR_NAMES, UNARY_OPERATOR_NAMES } from "../types/operator-names.js";
import {
  accessibilityAmong,
  attributeDeclarationsOf,
  constantDeclarationOf,
  modifiersAmong,
  modifierWordsOf,
  parameterDeclarationOf,
  typeParameterDeclarationsOf,
  type Draft,
} from "./signatures.js";
import { keywordReference, typeReferenceOf } from "./type-references.js";

export const MEMBER_KIND_OF_NODE: ReadonlyMap<NodeKind, MemberKind> = new Map([
  ["method_declaration", "method"],
  ["constructor_declaration", "constructor"],
  ["destructor_declaration", "destructor"],
  ["operator_declaration", "operator"],
  ["conversion_operator_declaration", "operator"],
  ["property_declaration", "property"],
  ["indexer_declaration", "indexer"],
  ["field_declaration", "field"],
  ["event_declaration", "event"],
  ["event_field_declaration", "event"],
]);

/** The members that one node in the body of a type declares. A field declaration may have several. */
export function memberDeclarationsOf(node: SyntaxNode): Draft<MemberDeclaration>[] {
  const kind = MEMBER_KIND_OF_NODE.get(node.kind);
  if (!kind) return [];
  const member = signatureOf(node, kind);
  const variables = node.child("variable_declaration");
  if (!variables) return [member];
  const type = typeReferenceOf(variables.field("type"));
  return variables.childrenOf("variable_declarator").map((declarator) => {
    const field = { ...member, name: nameOf(declarator), type };
    const value = member.modifiers?.includes("const") ? initializerOf(declarator) : undefined;
    if (value) field.constant = constantDeclarationOf(value);
    // A fixed-size buffer is used as a pointer.
    if (declarator.child("bracketed_argument_list")) field.type = { kind: "pointer", element: type };
    return field;
  });
}

/** Also reads local functions and delegates, as methods. */
export function signatureOf(node: SyntaxNode, kind: MemberKind): Draft<MemberDeclaration> {
  const words = modifierWordsOf(node);
  const explicitInterface = node.child("explicit_interface_specifier");
  const isInInterface = node.parent?.parent?.kind === "interface_declaration" && kind !== "field";
  const typeNode = node.field("returns") ?? node.field("type");
  const member: Draft<MemberDeclaration> = {
    kind,
    name: memberNameOf(node),
    accessibility:
      accessibilityAmong(words) ??
      (node.parent?.parent?.kind === "interface_declaration" && !explicitInterface ? "public" : "private"),
    type: typeNode ? typeReferenceOf(typeNode) : keywordReference("void"),
  };
  if (words.includes("const")) words.push("static");
  if (isInInterface && node.kind !== "delegate_declaration") words.push(...impliedInInterface(node, words));
  const modifiers = modifiersAmong(words);
  const typeParameters = typeParameterDeclarationsOf(node);
  const parameters = parametersOf(node);
  const attributes = attributeDeclarationsOf(node);
  if (modifiers.length > 0) member.modifiers = modifiers;
  if (typeParameters) member.typeParameters = typeParameters;
  if (parameters.length > 0) member.parameters = parameters.map(parameterDeclarationOf);
  if (parameters[0] && hasModifier(parameters[0], "this")) member.isExtension = true;
  if (kind === "property" || kind === "indexer") member.accessors = accessorsOf(node);
  if (explicitInterface) member.explicitInterface = typeReferenceOf(explicitInterface.children[0]);
  if (attributes) member.attributes = attributes;
  const block = node.parent?.kind === "extension_body" ? node.parent.parent : undefined;
  const receiver = block?.child("receiver_parameter");
  if (block && receiver) {
    const blockParameters = typeParameterDeclarationsOf(block);
    member.extensionBlock = {
      receiver: parameterDeclarationOf(receiver),
      ...(blockParameters && { typeParameters: blockParameters }),
    };
  }
  return member;
}

function impliedInInterface(node: SyntaxNode, words: readonly string[]): string[] {
  if (["static", "private", "sealed", "extern"].some((word) => words.includes(word))) return [];
  const hasCode = bodyOf(node) ?? node.field("accessors")?.children.find(bodyOf);
  return [hasCode ? "virtual" : "abstract"];
}

/** The name under which a declaration is listed in its type. */
export function memberNameOf(node: SyntaxNode): string {
  switch (node.kind) {
    case "constructor_declaration":
      return hasModifier(node, "static") ? ".cctor" : ".ctor";
    case "destructor_declaration":
      return "Finalize";
    case "indexer_declaration":
      return "this[]";
    case "conversion_operator_declaration":
      return node.token("implicit") ? "op_Implicit" : node.token("checked") ? "op_CheckedExplicit" : "op_Explicit";
    case "operator_declaration":
      return operatorNameOf(node);
    default:
      return nameOf(node);
  }
}

function operatorNameOf(node: SyntaxNode): string {
  const mark = node.field("operator")?.text ?? "";
  const unary = parametersOf(node).length === 1 ? UNARY_OPERATOR_NAMES.get(mark) : undefined;
  const name =
    unary ?? BINARY_OPERATOR_NAMES.get(mark) ?? `${BINARY_OPERATOR_NAMES.get(mark.slice(0, -1)) ?? "op_"}Assignment`;
  return node.token("checked") ? name.replace("op_", "op_Checked") : name;
}

function accessorsOf(node: SyntaxNode): AccessorDeclaration[] {
  const list = node.field("accessors");
  if (!list) return [{ kind: "get" }];
  return list.children.flatMap((accessor): AccessorDeclaration[] => {
    const kind = accessor.field("name")?.text;
    if (kind !== "get" && kind !== "set" && kind !== "init") return [];
    const accessibility = accessibilityAmong(modifierWordsOf(accessor));
    return [accessibility ? { kind, accessibility } : { kind }];
  });
}

/** Equal for two declarations of one member: in two `#if` branches, or the halves of a partial method. */
export function signatureKeyOf(member: MemberDeclaration): string {
  const isConversion = /^op_\w*plicit$/.test(member.name);
  return [
    member.kind === "field" ? "property" : member.kind,
    member.name,
    member.typeParameters?.length ?? 0,
    member.explicitInterface ? referenceKeyOf(member.explicitInterface) : "",
    member.extensionBlock ? referenceKeyOf(member.extensionBlock.receiver.type) : "",
    isConversion ? referenceKeyOf(member.type) : "",
    ...(member.parameters ?? []).map(({ type, refKind }) => `${refKind ? "&" : ""}${referenceKeyOf(type)}`),
  ].join(" ");
}

export function referenceKeyOf(reference: TypeReference): string {
  return reference.kind === "named" ? reference.fullName : JSON.stringify(reference);
}
