import { nameOf, outermost } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

/** Whether a `new` may make an exception, by what is written: its type's name, a `throw`, or its variable's type. */
export function mayCreateException(creation: SyntaxNode): boolean {
  if (creation.kind === "object_creation_expression") return nameOf(creation).endsWith("Exception");
  const user = outermost(creation).parent;
  if (user?.kind === "throw_statement" || user?.kind === "throw_expression") return true;
  const holder = creation.ancestor("variable_declaration", "property_declaration", "method_declaration");
  return nameOf(holder?.field("type") ?? holder?.field("returns")).endsWith("Exception");
}
