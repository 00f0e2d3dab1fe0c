import type { SemanticModel } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
import { bodyOf, nameOf, receiverOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

/** The member that `X` or `this.X` names. Undefined for a local, or for a member of another object. */
export function ownMemberOf(expression: SyntaxNode | undefined, types: SemanticModel): Member | undefined {
  const name = expression && unwrap(expression);
  const isOwn = name?.kind === "member_access_expression" ? receiverOf(name)?.kind === "this" : isSimpleName(name);
  const symbol = isOwn ? types.symbolOf(name) : undefined;
  return symbol?.symbolKind === "member" ? symbol : undefined;
}

/** In `new T { X = 1 }`, `X` is a member of the new object. */
function isSimpleName(node: SyntaxNode | undefined): boolean {
  if (node?.kind !== "identifier" || node.role === "name") return false;
  return node.role !== "left" || node.parent?.parent?.kind !== "initializer_expression";
}

/** The code of a property's or indexer's getter. Undefined when the compiler writes it. */
export function getterBodyOf(property: SyntaxNode): SyntaxNode | undefined {
  const getter = property.field("accessors")?.children.find((accessor) => accessor.token("get"));
  return bodyOf(getter ?? property);
}

/** Whether code outside the type can assign the field or property after construction. */
export function isAssignableFromOutside(member: Member): boolean {
  if (member.accessibility === "private") return false;
  if (member.kind === "field") return !member.has("readonly") && !member.has("const");
  return member.accessors.some(({ kind, accessibility }) => kind === "set" && accessibility !== "private");
}

/** The property that the compiler makes of a record's parameter, unless the record or a base declares that member. */
export function positionalPropertyOf(parameter: SyntaxNode, types: SemanticModel): Member | undefined {
  const declaration = parameter.parent?.parent;
  const record = declaration?.kind === "record_declaration" ? types.declaredBy(declaration) : undefined;
  if (record?.symbolKind !== "type") return undefined;
  const name = nameOf(parameter);
  const isWritten = declaration?.field("body")?.children.some((member) => nameOf(member) === name);
  if (isWritten || record.baseType?.findMembers(name).length) return undefined;
  return record.findMembers(name).find(({ kind }) => kind === "property");
}
