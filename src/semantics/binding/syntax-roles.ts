// What the place of a node says about it, before any name is looked up.
import type { NodeKind } from "../../syntax/node-kinds.js";
import { bodyOf, FUNCTION_KINDS, nameOf, operatorOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

const HOLDS_ONLY_TYPES: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "type_argument_list",
  "base_list",
  "explicit_interface_specifier",
  "using_directive",
  "qualified_name",
  "type_parameter_constraints_clause",
]);

/** Whether a name here can only be that of a type or namespace. */
export function isInTypePosition(node: SyntaxNode): boolean {
  const { role, parent } = node;
  if (role === "type" || role === "returns") return true;
  if (!parent) return false;
  if (role === "right") return parent.kind === "as_expression" || parent.kind === "is_expression";
  return HOLDS_ONLY_TYPES.has(parent.kind);
}

export function isInvoked(node: SyntaxNode): boolean {
  return node.role === "function";
}

export function isNameof(node: SyntaxNode | undefined): boolean {
  const callee = node?.kind === "invocation_expression" ? node.field("function") : undefined;
  return callee?.kind === "identifier" && callee.text === "nameof";
}

export function isInNameof(node: SyntaxNode): boolean {
  let outer = node.parent;
  while (outer?.kind === "member_access_expression") outer = outer.parent;
  return outer?.kind === "argument" && isNameof(outer.parent?.parent);
}

/** Whether the parent goes on with the chain of accesses and calls that ends in this node. */
export function isChainContinued(node: SyntaxNode): boolean {
  const { parent, role } = node;
  if (parent?.kind === "postfix_unary_expression") return operatorOf(parent) === "!" && isChainContinued(parent);
  // In `a?.B = c` the assignment is skipped along with the access.
  if (role === "left") return parent?.kind === "assignment_expression";
  if (role !== "expression") return role === "function";
  return parent?.kind === "member_access_expression" || parent?.kind === "element_access_expression";
}

/** Whether it is written as `var`, perhaps after `ref` or `scoped`. */
export function isImplicitType(type: SyntaxNode | undefined): boolean {
  if (type?.kind === "ref_type" || type?.kind === "scoped_type") return isImplicitType(type.field("type"));
  return type?.kind === "implicit_type" || (type?.kind === "identifier" && type.text === "var");
}

/** The results of a conditional or switch expression. */
export function branchesOf(node: SyntaxNode): readonly SyntaxNode[] | undefined {
  if (node.kind === "conditional_expression") return node.children.slice(1);
  if (node.kind !== "switch_expression") return undefined;
  return node.childrenOf("switch_expression_arm").flatMap((arm) => arm.children.at(-1) ?? []);
}

export function collectionItemsOf(collection: SyntaxNode): { value: SyntaxNode; isSpread: boolean }[] {
  return collection.children.flatMap(({ children: [element] }) => {
    const value = element?.children[0];
    return value ? [{ value, isSpread: element.kind === "spread_element" }] : [];
  });
}

/** The values that a lambda returns. */
export function resultsOf(lambda: SyntaxNode): SyntaxNode[] {
  const body = bodyOf(lambda);
  if (body?.kind !== "block") return body ? [body] : [];
  return returnsOf(lambda).flatMap((statement) => statement.children);
}

export function returnsOf(lambda: SyntaxNode): SyntaxNode[] {
  return lambda.descendants("return_statement").filter((statement) => statement.ancestor(...FUNCTION_KINDS) === lambda);
}

/** The name that a tuple element or a member of an anonymous type takes from its value. */
export function inferredNameOf(value: SyntaxNode): string | undefined {
  const inner = value.kind === "postfix_unary_expression" && operatorOf(value) === "!" ? value.children[0] : value;
  const isNamed =
    inner?.kind === "identifier" ||
    inner?.kind === "member_access_expression" ||
    inner?.kind === "declaration_expression";
  return isNamed ? nameOf(inner) : undefined;
}

/** Whether a direct child is followed by this mark, as the `A` of `new { A = 1 }` is by `=`. */
export function isFollowedBy(node: SyntaxNode, mark: string): boolean {
  if (node.after >= (node.parent?.after ?? 0)) return false;
  const next = node.tree.nodeAt(node.after);
  return next.kind === "token" && next.text === mark;
}

/** The expression or pattern whose member an identifier names, as in `new T { A = 1 }` and `x is { A: 1 }`. */
export function ownerOfMemberName(name: SyntaxNode): SyntaxNode | undefined {
  const { parent } = name;
  switch (parent?.kind) {
    case "assignment_expression": {
      const list = name.role === "left" ? parent.parent : undefined;
      return list?.kind === "initializer_expression" && isMemberList(list) ? list.parent : undefined;
    }
    case "with_initializer":
      return parent.children[0] === name ? parent.parent : undefined;
    case "anonymous_object_creation_expression":
      return isFollowedBy(name, "=") ? parent : undefined;
    case "attribute_argument":
      return isFollowedBy(name, "=") ? parent.parent?.parent : undefined;
    case "subpattern":
    case "member_access_expression": {
      let path = name;
      while (path.parent?.kind === "member_access_expression") path = path.parent;
      const subpattern = path.parent;
      return subpattern?.kind === "subpattern" && isFollowedBy(path, ":") ? subpattern.parent?.parent : undefined;
    }
    default:
      return undefined;
  }
}

function isMemberList({ parent }: SyntaxNode): boolean {
  return parent?.kind === "assignment_expression" || (parent?.kind.endsWith("object_creation_expression") ?? false);
}

/** An interpolated string, or several joined by `+`. */
export function isInterpolated(expression: SyntaxNode): boolean {
  let node: SyntaxNode | undefined = expression;
  while (node?.kind === "binary_expression" && node.field("right")?.kind === "interpolated_string_expression") {
    node = node.field("left");
  }
  return node?.kind === "interpolated_string_expression";
}
