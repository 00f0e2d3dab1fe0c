// Classes of node, as patterns see them.
import { NODE_KINDS, type NodeKind } from "../../syntax/node-kinds.js";
import { TYPE_DECLARATION_KINDS } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

export const LITERAL_KINDS = NODE_KINDS.filter((kind) => kind.endsWith("_literal"));
export const NAME_KINDS: readonly NodeKind[] = [
  "identifier",
  "generic_name",
  "predefined_type",
  "member_access_expression",
  "qualified_name",
  "alias_qualified_name",
];

export const IS_KINDS: readonly NodeKind[] = ["is_expression", "is_pattern_expression"];

export const EXPRESSION_KINDS: readonly NodeKind[] = [
  ...NODE_KINDS.filter((kind) => kind.endsWith("_expression")),
  ...LITERAL_KINDS,
  "identifier",
  "generic_name",
  "predefined_type",
  "this",
  "base",
];

export const STATEMENT_KINDS: readonly NodeKind[] = [
  ...NODE_KINDS.filter((kind) => kind.endsWith("_statement") && kind !== "global_statement"),
  "block",
];

/** What can be an item of a sequence: statements, members, types and directives. */
export const ITEM_KINDS: readonly NodeKind[] = [
  ...STATEMENT_KINDS,
  ...TYPE_DECLARATION_KINDS,
  "using_directive",
  "namespace_declaration",
  "file_scoped_namespace_declaration",
  "field_declaration",
  "event_field_declaration",
  "event_declaration",
  "property_declaration",
  "indexer_declaration",
  "method_declaration",
  "constructor_declaration",
  "destructor_declaration",
  "operator_declaration",
  "conversion_operator_declaration",
  "arrow_expression_clause",
];

const EXPRESSIONS = new Set(EXPRESSION_KINDS);
const TYPE_PARENTS = new Set<NodeKind | undefined>([
  "type_argument_list",
  "base_list",
  "qualified_name",
  "using_directive",
  "explicit_interface_specifier",
  "type_parameter_constraints_clause",
  "type_parameter_constraint",
  "type_pattern",
]);

export function isExpressionKind(kind: NodeKind): boolean {
  return EXPRESSIONS.has(kind);
}

/** Whether a type, and not a value, is written here. */
export function isInTypePosition(node: SyntaxNode): boolean {
  const parent = node.parent?.kind;
  if (node.role === "type" || node.role === "returns" || TYPE_PARENTS.has(parent)) return true;
  if (parent === "attribute") return node.role === "name";
  return node.role === "right" && (parent === "as_expression" || parent === "is_expression");
}

/** Whether the node is an expression where it stands: not a type, a declared name or the name after a dot. */
export function isExpression(node: SyntaxNode): boolean {
  if (!EXPRESSIONS.has(node.kind) || isInTypePosition(node)) return false;
  const parent = node.parent?.kind;
  if (node.role === "left" && parent === "foreach_statement") return false;
  return node.role !== "name" && parent !== "generic_name" && parent !== "alias_qualified_name";
}
