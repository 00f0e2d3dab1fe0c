// The parts that declarations of types, members and local functions have in common.
import { argumentsOf, hasModifier, nameOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { literalValueOf } from "../constants/literals.js";
import type {
  Accessibility,
  AttributeDeclaration,
  ConstantDeclaration,
  Modifier,
  ParameterDeclaration,
  RefKind,
  TypeParameterDeclaration,
} from "../declarations.js";
import { typeReferenceOf } from "./type-references.js";

/** A declaration while it is being filled in. Parts that are absent are left out, to keep the cache small. */
export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

// prettier-ignore
const MODIFIERS: readonly Modifier[] = [
  "static", "abstract", "virtual", "override", "sealed", "readonly", "const", "async", "extern", "partial", "new",
  "required", "volatile", "file", "ref",
];

export function modifierWordsOf(declaration: SyntaxNode): string[] {
  const words: string[] = [];
  for (const child of declaration.children) if (child.kind === "modifier") words.push(child.text);
  return words;
}

export function modifiersAmong(words: readonly string[]): Modifier[] {
  return MODIFIERS.filter((modifier) => words.includes(modifier));
}

export function accessibilityAmong(words: readonly string[]): Accessibility | undefined {
  if (words.includes("public")) return "public";
  if (words.includes("protected")) {
    return words.includes("internal")
      ? "protected internal"
      : words.includes("private")
        ? "private protected"
        : "protected";
  }
  return words.includes("private") ? "private" : words.includes("internal") ? "internal" : undefined;
}

export function constantDeclarationOf(expression: SyntaxNode): ConstantDeclaration {
  const value = literalValueOf(expression);
  if (typeof value === "bigint") return { digits: String(value) };
  const survivesJson = value !== undefined && (typeof value !== "number" || Number.isFinite(value));
  return survivesJson ? { value } : { expression: withoutLayout(expression) };
}

/** The tokens of an expression, so that comments and spacing do not change a digest. */
export function withoutLayout(expression: SyntaxNode): string {
  const words: string[] = [];
  for (let index = expression.index; index < expression.after;) {
    const node = expression.tree.nodeAt(index);
    const isWhole = node.after === index + 1 || node.kind === "interpolated_string_expression";
    if (isWhole) words.push(node.text);
    index = isWhole ? node.after : index + 1;
  }
  return words.join(" ");
}

/** The attributes of one `[…]` list. */
export function attributesInList(list: SyntaxNode): AttributeDeclaration[] {
  const specifier =
    list.kind === "global_attribute" ? list.childrenWithTokens[1] : list.child("attribute_target_specifier");
  const target = specifier && /\w+/.exec(specifier.text)?.[0];
  return list.childrenOf("attribute").map((node) => {
    const attribute: Draft<AttributeDeclaration> = { type: typeReferenceOf(node.field("name")) };
    if (target) attribute.target = target;
    const values = argumentsOf(node).map(({ name, value }) =>
      name === undefined ? constantDeclarationOf(value) : { name, ...constantDeclarationOf(value) },
    );
    if (values.length > 0) attribute.arguments = values;
    return attribute;
  });
}

export function attributeDeclarationsOf(declaration: SyntaxNode): AttributeDeclaration[] | undefined {
  return declaration.child("attribute_list") && declaration.childrenOf("attribute_list").flatMap(attributesInList);
}

export function parameterDeclarationOf(node: SyntaxNode): ParameterDeclaration {
  const parameter: Draft<ParameterDeclaration> = { name: nameOf(node), type: typeReferenceOf(node.field("type")) };
  const refKind = refKindOf(node);
  const attributes = attributeDeclarationsOf(node);
  if (refKind) parameter.refKind = refKind;
  if (hasModifier(node, "params")) parameter.isParams = true;
  if (node.token("=") || attributes?.some(isOptionalAttribute)) parameter.isOptional = true;
  if (attributes) parameter.attributes = attributes;
  return parameter;
}

function isOptionalAttribute({ type }: AttributeDeclaration): boolean {
  return type.kind === "written" && /^Optional(?:Attribute)?$/.test(type.parts.at(-1)?.name ?? "");
}

function refKindOf(parameter: SyntaxNode): RefKind | undefined {
  let type = parameter.field("type");
  if (type?.kind === "scoped_type") type = type.field("type");
  if (type?.kind === "ref_type") {
    if (type.token("readonly")) return "ref readonly";
    return "ref";
  }
  if (!parameter.child("modifier")) return undefined;
  const words = modifierWordsOf(parameter);
  if (words.includes("ref")) return words.includes("readonly") ? "ref readonly" : "ref";
  return words.includes("out") ? "out" : words.includes("in") ? "in" : undefined;
}

export function typeParameterDeclarationsOf(declaration: SyntaxNode): TypeParameterDeclaration[] | undefined {
  const list = declaration.child("type_parameter_list");
  return list?.childrenOf("type_parameter").map((node) => {
    const parameter: Draft<TypeParameterDeclaration> = { name: nameOf(node) };
    if (node.token("in")) parameter.variance = "in";
    if (node.token("out")) parameter.variance = "out";
    const clause = declaration
      .childrenOf("type_parameter_constraints_clause")
      .find((candidate) => nameOf(candidate.child("identifier")) === parameter.name);
    for (const constraint of clause?.childrenOf("type_parameter_constraint") ?? [])
      addConstraint(parameter, constraint);
    return parameter;
  });
}

const CONSTRAINT_OF_WORD = new Map<string, "class" | "struct" | "new" | "allows ref struct">([
  ["class", "class"],
  ["struct", "struct"],
  ["unmanaged", "struct"],
  ["new", "new"],
  ["allows", "allows ref struct"],
]);

function addConstraint(parameter: Draft<TypeParameterDeclaration>, constraint: SyntaxNode): void {
  const type = constraint.field("type");
  const flag = type ? undefined : CONSTRAINT_OF_WORD.get(/\w+/.exec(constraint.text)?.[0] ?? "");
  if (type) parameter.constraintTypes = [...(parameter.constraintTypes ?? []), typeReferenceOf(type)];
  if (flag) parameter.constraints = [...(parameter.constraints ?? []), flag];
}
