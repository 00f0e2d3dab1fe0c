import { identifierText, nameOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { NamePart, TypeReference } from "../declarations.js";
import { FULL_NAME_OF_KEYWORD } from "../types/keywords.js";

export const UNKNOWN_REFERENCE: TypeReference = { kind: "unknown" };

const KEYWORD_REFERENCES = new Map<string, TypeReference>();

export function keywordReference(keyword: string): TypeReference {
  let reference = KEYWORD_REFERENCES.get(keyword);
  if (reference) return reference;
  const fullName = FULL_NAME_OF_KEYWORD.get(keyword);
  if (!fullName) return UNKNOWN_REFERENCE;
  KEYWORD_REFERENCES.set(keyword, (reference = { kind: "named", fullName }));
  return reference;
}

/** A piece of type syntax as plain data. A dotted name may also be spelt as member accesses. */
export function typeReferenceOf(node: SyntaxNode | undefined): TypeReference {
  switch (node?.kind) {
    case "predefined_type":
      return keywordReference(node.text);
    case "identifier":
    case "generic_name":
    case "qualified_name":
    case "alias_qualified_name":
    case "member_access_expression":
      return writtenName(node);
    case "nullable_type":
      return { kind: "nullable", element: typeReferenceOf(node.field("type")) };
    case "pointer_type":
      return { kind: "pointer", element: typeReferenceOf(node.field("type")) };
    case "array_type":
      return arrayReference(node);
    case "ref_type":
    case "scoped_type":
    case "primary_constructor_base_type":
      return typeReferenceOf(node.field("type"));
    case "tuple_type":
      return { kind: "tuple", elements: node.children.map(tupleElement) };
    default:
      return UNKNOWN_REFERENCE;
  }
}

function tupleElement(element: SyntaxNode): { name?: string; type: TypeReference } {
  const type = typeReferenceOf(element.field("type"));
  return element.field("name") ? { name: nameOf(element), type } : { type };
}

/** In `int[,][]` the first brackets are the outer array's, though the tree nests them the other way. */
function arrayReference(array: SyntaxNode): TypeReference {
  const ranks: number[] = [];
  let element: SyntaxNode | undefined = array;
  for (; element?.kind === "array_type"; element = element.field("type"))
    ranks.push(commasIn(element.field("rank")) + 1);
  return ranks.reduce(
    (inner, rank): TypeReference => ({ kind: "array", element: inner, rank }),
    typeReferenceOf(element),
  );
}

export function commasIn(node: SyntaxNode | undefined): number {
  return node?.childrenWithTokens.filter((child) => child.kind === "token" && child.text === ",").length ?? 0;
}

function writtenName(name: SyntaxNode): TypeReference {
  const parts: NamePart[] = [];
  let node: SyntaxNode | undefined = name;
  while (node?.kind === "qualified_name" || node?.kind === "member_access_expression") {
    parts.push(namePart(node.field("name")));
    node = node.field("qualifier") ?? node.field("expression");
  }
  if (node?.kind === "alias_qualified_name") {
    parts.push(namePart(node.field("name")));
    return { kind: "written", alias: identifierText(node.field("alias")?.text ?? ""), parts: parts.reverse() };
  }
  if (node?.kind !== "identifier" && node?.kind !== "generic_name") return UNKNOWN_REFERENCE;
  parts.push(namePart(node));
  return { kind: "written", parts: parts.reverse() };
}

function namePart(node: SyntaxNode | undefined): NamePart {
  const list = node?.kind === "generic_name" ? node.child("type_argument_list") : undefined;
  if (!list) return { name: nameOf(node) };
  // `Dictionary<,>` has arguments that are not written.
  const typeArguments =
    list.children.length > 0
      ? list.children.map(typeReferenceOf)
      : Array.from({ length: commasIn(list) + 1 }, () => UNKNOWN_REFERENCE);
  return { name: nameOf(node), typeArguments };
}

/** The names of a written reference joined by dots, without type arguments. */
export function dottedNameOf(reference: TypeReference): string {
  return reference.kind === "written" ? reference.parts.map((part) => part.name).join(".") : "";
}
