import type { NodeKind } from "../../syntax/node-kinds.js";
import type { SyntaxNode } from "../../syntax/tree.js";

const NOT_CODE: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "attribute_list",
  "implicit_type",
  "interpolation_format_clause",
  "modifier",
  "string_content",
  "type_argument_list",
]);

/** False for the parts of an expression that do not run: types, modifiers, and names of members and arguments. */
export function isEvaluated(node: SyntaxNode): boolean {
  const { role, parent } = node;
  if (role === "name" || NOT_CODE.has(node.kind)) return false;
  if (role === "type") return parent?.kind === "array_creation_expression";
  switch (parent?.kind) {
    case "generic_name":
      return false;
    case "as_expression":
    case "is_expression":
      return role !== "right";
    case "subpattern":
      return node === parent.children.at(-1);
    case "with_initializer":
    case "let_clause":
      return node !== parent.children[0];
    case "anonymous_object_creation_expression":
      return !isAnonymousMemberName(node);
    default:
      return true;
  }
}

/** `A` in `new { A = 1 }`. */
export function isAnonymousMemberName(node: SyntaxNode): boolean {
  const { tree, after } = node;
  return node.kind === "identifier" && after < tree.size && tree.nodeAt(after).text === "=";
}

/** The children that run, in the order in which they do. */
export function operandsOf(node: SyntaxNode): readonly SyntaxNode[] {
  return node.after === node.index + 1 ? [] : node.children.filter(isEvaluated);
}
