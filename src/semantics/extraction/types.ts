import { nameOf, parametersOf, TYPE_DECLARATION_KINDS } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { ConstantDeclaration, MemberDeclaration, TypeDeclaration, TypeReference } from "../declarations.js";
import { memberDeclarationsOf, signatureOf } from "./members.js";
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

/** Tells whether a node lies inside `#if`. */
export type ConditionTest = (node: SyntaxNode) => boolean;

export function typeDeclarationOf(node: SyntaxNode, namespace: string, isConditional: ConditionTest): TypeDeclaration {
  const words = modifierWordsOf(node);
  const type: Draft<TypeDeclaration> = { kind: typeKindOf(node), name: nameOf(node), namespace, members: [] };
  const accessibility = accessibilityAmong(words);
  const modifiers = modifiersAmong(node.token("ref") ? [...words, "ref"] : words);
  const typeParameters = typeParameterDeclarationsOf(node);
  const bases = node.child("base_list")?.children.filter((base) => base.kind !== "argument_list");
  const attributes = attributeDeclarationsOf(node);
  if (node.kind === "record_declaration") modifiers.push("record");
  if (accessibility) type.accessibility = accessibility;
  if (modifiers.length > 0) type.modifiers = modifiers;
  if (typeParameters) type.typeParameters = typeParameters;
  if (bases) type.bases = bases.map(typeReferenceOf);
  if (attributes) type.attributes = attributes;
  if (isConditional(node)) type.isConditional = true;

  const body = node.field("body")?.children ?? [];
  if (type.kind === "delegate") type.members = [invokeMethodOf(node)];
  else if (type.kind === "enum") type.members = enumMembersOf(body, selfReferenceOf(type));
  else {
    const written = writtenMembersOf(body, isConditional);
    type.members = [...primaryMembersOf(node, written), ...written, ...recordMembersOf(node, type)];
  }
  const nested = body.filter((child) => TYPE_DECLARATION_KINDS.includes(child.kind));
  if (nested.length > 0) type.nestedTypes = nested.map((child) => typeDeclarationOf(child, namespace, isConditional));
  return type;
}

function typeKindOf(node: SyntaxNode): TypeDeclaration["kind"] {
  switch (node.kind) {
    case "interface_declaration":
      return "interface";
    case "enum_declaration":
      return "enum";
    case "delegate_declaration":
      return "delegate";
    default:
      return node.token("struct") ? "struct" : "class";
  }
}

function selfReferenceOf({ name, typeParameters }: TypeDeclaration): TypeReference {
  const typeArguments = typeParameters?.map((each): TypeReference => ({
    kind: "written",
    parts: [{ name: each.name }],
  }));
  return { kind: "written", parts: [typeArguments ? { name, typeArguments } : { name }] };
}

function writtenMembersOf(body: readonly SyntaxNode[], isConditional: ConditionTest): MemberDeclaration[] {
  return body.flatMap((node) => {
    if (node.kind === "extension_declaration") {
      return writtenMembersOf(node.child("extension_body")?.children ?? [], isConditional);
    }
    const members = memberDeclarationsOf(node);
    if (isConditional(node)) for (const member of members) member.isConditional = true;
    return members;
  });
}

function invokeMethodOf(delegate: SyntaxNode): MemberDeclaration {
  const { type, parameters } = signatureOf(delegate, "method");
  return { kind: "method", name: "Invoke", accessibility: "public", type, ...(parameters && { parameters }) };
}

function enumMembersOf(body: readonly SyntaxNode[], type: TypeReference): MemberDeclaration[] {
  // A member without a value counts on from the last one that has one.
  let anchor: string | number = -1;
  let distance = 0;
  return body
    .filter((node) => node.kind === "enum_member_declaration")
    .map((node) => {
      const name = nameOf(node);
      const value = node.field("value");
      let constant: ConstantDeclaration;
      if (value) {
        constant = constantDeclarationOf(value);
        anchor = "value" in constant && typeof constant.value === "number" ? constant.value : name;
        distance = 0;
      } else {
        distance++;
        constant =
          typeof anchor === "number" ? { value: anchor + distance } : { expression: `@${anchor} + ${distance}` };
      }
      const attributes = attributeDeclarationsOf(node);
      const modifiers = modifiersAmong(["static", "const"]);
      return {
        kind: "field",
        name,
        accessibility: "public",
        modifiers,
        type,
        constant,
        ...(attributes && { attributes }),
      };
    });
}

/** The primary constructor, and the properties that a record gets from it. */
function primaryMembersOf(node: SyntaxNode, written: readonly MemberDeclaration[]): MemberDeclaration[] {
  if (!node.child("parameter_list")) return [];
  const parameters = parametersOf(node).map(parameterDeclarationOf);
  const type = keywordReference("void");
  const members: MemberDeclaration[] = [
    { kind: "constructor", name: ".ctor", accessibility: "public", type, parameters, isPrimary: true },
  ];
  if (node.kind !== "record_declaration") return members;
  const setter = node.token("struct") && !modifierWordsOf(node).includes("readonly") ? "set" : "init";
  for (const parameter of parameters) {
    if (written.some((member) => member.name === parameter.name && !member.explicitInterface)) continue;
    const attributes = parameter.attributes?.filter(({ target }) => target === "property");
    members.push({
      kind: "property",
      name: parameter.name,
      accessibility: "public",
      type: parameter.type,
      accessors: [{ kind: "get" }, { kind: setter }],
      ...(attributes && { attributes }),
    });
  }
  return members;
}

/** What the compiler adds to a record, unless it is written out. */
function recordMembersOf(node: SyntaxNode, record: TypeDeclaration): MemberDeclaration[] {
  if (node.kind !== "record_declaration") return [];
  const self = selfReferenceOf(record);
  const added = { accessibility: "public", isImplicit: true, type: keywordReference("bool") } as const;
  const operands = ["left", "right"].map((name) => ({ name, type: self }));
  const members: MemberDeclaration[] = [
    { ...added, kind: "method", name: "Equals", parameters: [{ name: "other", type: self }] },
    { ...added, kind: "operator", name: "op_Equality", modifiers: ["static"], parameters: operands },
    { ...added, kind: "operator", name: "op_Inequality", modifiers: ["static"], parameters: operands },
  ];
  const parameters = parametersOf(node)
    .map(parameterDeclarationOf)
    .map(({ name, type }) => ({ name, type, refKind: "out" as const }));
  if (parameters.length > 0) {
    members.push({ ...added, kind: "method", name: "Deconstruct", type: keywordReference("void"), parameters });
  }
  return members;
}
