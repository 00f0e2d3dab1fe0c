// Questions about the shape of common nodes, so that no other module needs to know the grammar's quirks.
import type { NodeKind } from "./node-kinds.js";
import type { SyntaxNode } from "./tree.js";

export const TYPE_DECLARATION_KINDS: NodeKind[] = [
  "class_declaration",
  "struct_declaration",
  "interface_declaration",
  "record_declaration",
  "enum_declaration",
  "delegate_declaration",
];

export const LAMBDA_KINDS: NodeKind[] = ["lambda_expression", "anonymous_method_expression"];

/** Everything that has code of its own to return from. */
export const FUNCTION_KINDS: NodeKind[] = [
  ...LAMBDA_KINDS,
  "local_function_statement",
  "method_declaration",
  "constructor_declaration",
  "destructor_declaration",
  "operator_declaration",
  "conversion_operator_declaration",
  "accessor_declaration",
  "property_declaration",
  "indexer_declaration",
];

/** The name that an identifier stands for, without `@` and with Unicode escapes read. */
export function identifierText(text: string): string {
  const name = text.startsWith("@") ? text.slice(1) : text;
  if (!name.includes("\\")) return name;
  return name.replace(/\\u[\da-fA-F]{4}|\\U00[01][\da-fA-F]{5}/g, (escape) =>
    String.fromCodePoint(Math.min(Number.parseInt(escape.slice(2), 16), 0x10ffff)),
  );
}

/** The identifier that names a node: `C` in `a.b.C<T>`, `a?.C`, `a.C()`, `new A.C()` or a declaration of `C`. */
export function nameNodeOf(node: SyntaxNode | undefined): SyntaxNode | undefined {
  switch (node?.kind) {
    case undefined:
    case "identifier":
    case "implicit_parameter":
      return node;
    case "generic_name":
      return node.child("identifier");
    case "invocation_expression":
      return nameNodeOf(node.field("function"));
    case "object_creation_expression":
    case "nullable_type":
      return nameNodeOf(node.field("type"));
    default:
      return nameNodeOf(node?.field("name"));
  }
}

/** The text of `nameNodeOf`, or the empty string. */
export function nameOf(node: SyntaxNode | undefined): string {
  return node ? (node.knownName ??= identifierText(nameNodeOf(node)?.text ?? "")) : "";
}

/** `a` in `a.B`, `a?.B`, `a[i]`, `a.B()` and `a?.B()`. */
export function receiverOf(node: SyntaxNode | undefined): SyntaxNode | undefined {
  switch (node?.kind) {
    case "invocation_expression": {
      const callee = node.field("function");
      return callee?.kind === "member_access_expression" ? receiverOf(callee) : undefined;
    }
    case "member_access_expression":
    case "element_access_expression":
      return node.field("expression");
    default:
      return undefined;
  }
}

/** Whether this member or element access is written with `?.` or `?[`. */
export function isConditionalAccess(node: SyntaxNode): boolean {
  const mark = node.kind === "member_access_expression" ? node.child("token") : node.field("subscript");
  return mark !== undefined && node.tree.text[mark.start] === "?";
}

/** Whether a `?.` or `?[` in the chain that ends here can skip it, as in `a?.B.C()`. */
export function isInConditionalChain(node: SyntaxNode): boolean {
  let link: SyntaxNode | undefined = node;
  while (link && !isConditionalAccess(link)) {
    if (link.kind === "invocation_expression") link = link.field("function");
    else link = link.kind === "postfix_unary_expression" ? link.children[0] : receiverOf(link);
  }
  return link !== undefined;
}

export interface Argument {
  /** The whole argument, with its name and `ref`. */
  readonly node: SyntaxNode;
  readonly name: string | undefined;
  readonly refKind: "ref" | "out" | "in" | undefined;
  readonly value: SyntaxNode;
}

const REF_KINDS = ["ref", "out", "in"] as const;

/** The arguments of a call, creation, constructor initialiser, element access, tuple or attribute. */
export function argumentsOf(node: SyntaxNode): Argument[] {
  const list =
    node.child("argument_list") ??
    node.child("bracketed_argument_list") ??
    node.child("attribute_argument_list") ??
    node;
  const result: Argument[] = [];
  for (const argument of list.children) {
    const value = argument.children.at(-1);
    if (!value || (argument.kind !== "argument" && argument.kind !== "attribute_argument")) continue;
    const isPlain = value.start === argument.start;
    const name = isPlain ? undefined : argument.field("name");
    const refKind = isPlain ? undefined : REF_KINDS.find((word) => argument.token(word));
    result.push({ node: argument, name: name && nameOf(name), refKind, value });
  }
  return result;
}

/** The operator of a binary, assignment or unary expression. */
export function operatorOf(node: SyntaxNode): string {
  return (node.field("operator") ?? node.child("token"))?.text ?? "";
}

function isTransparent(node: SyntaxNode): boolean {
  return (
    node.kind === "parenthesized_expression" || (node.kind === "postfix_unary_expression" && operatorOf(node) === "!")
  );
}

/** The expression inside any parentheses and null-forgiving `!`. */
export function unwrap(node: SyntaxNode): SyntaxNode {
  let inner = node;
  while (isTransparent(inner) && inner.children[0]) inner = inner.children[0];
  return inner;
}

/** The expression with the parentheses and `!` around it: the node whose parent uses the value. */
export function outermost(node: SyntaxNode): SyntaxNode {
  let outer = node;
  while (outer.parent && isTransparent(outer.parent)) outer = outer.parent;
  return outer;
}

export function hasModifier(declaration: SyntaxNode, modifier: string): boolean {
  return declaration.children.some((child) => child.kind === "modifier" && child.text === modifier);
}

export function attributesOf(declaration: SyntaxNode): SyntaxNode[] {
  return declaration.childrenOf("attribute_list").flatMap((list) => list.childrenOf("attribute"));
}

/** The parameters of a method, lambda, indexer, delegate or primary constructor. */
export function parametersOf(declaration: SyntaxNode): SyntaxNode[] {
  const list = declaration.child("parameter_list") ?? declaration.child("bracketed_parameter_list");
  return list ? list.childrenOf("parameter") : declaration.childrenOf("implicit_parameter");
}

/** What follows `=` in a variable declarator, parameter, property or enum member. */
export function initializerOf(declarator: SyntaxNode): SyntaxNode | undefined {
  return declarator.token("=") && declarator.children.at(-1);
}

/** A function's block, or the expression after its `=>`. */
export function bodyOf(declaration: SyntaxNode): SyntaxNode | undefined {
  const body = declaration.field("body") ?? declaration.child("arrow_expression_clause") ?? declaration.child("block");
  return body?.kind === "arrow_expression_clause" ? body.children[0] : body;
}

export function enclosingFunction(node: SyntaxNode): SyntaxNode | undefined {
  return node.ancestor(...FUNCTION_KINDS);
}

export function isStatement(node: SyntaxNode): boolean {
  return node.kind === "block" || (node.kind.endsWith("_statement") && node.kind !== "global_statement");
}

/** Whether the expression stands alone as a statement, so that its value is dropped. */
export function isWholeStatement(expression: SyntaxNode): boolean {
  return outermost(expression).parent?.kind === "expression_statement";
}
