// Makes a method's body read its parameters from the object.
import { assignmentAt, identifiersNamed, variableOf } from "../../../semantics/flow/index.js";
import type { SemanticModel } from "../../../semantics/model.js";
import type { Type } from "../../../semantics/symbols.js";
import { bodyOf, nameOf, outermost } from "../../../syntax/shapes.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import { insertAfter, replace } from "../../edits.js";
import type { Edit } from "../../finding.js";
import { indentOf } from "../rewriting.js";
import type { ParameterObject } from "./plan.js";

/** A parameter that a property cannot stand in for becomes a local. Undefined if the body has no room for one. */
export function rewriteBody({ declaration, file, slots }: ParameterObject, variable: string): Edit[] | undefined {
  const body = bodyOf(declaration);
  if (!body) return undefined;
  const edits: Edit[] = [];
  const locals: string[] = [];
  for (const { parameter, name, type, property } of slots) {
    const mentions = identifiersNamed(parameter.name, declaration).filter((mention) => body.contains(mention));
    if (mentions.some((mention) => isUnexplained(mention, file.types))) return undefined;
    const uses = mentions.filter((mention) => variableOf(mention, file.types) === parameter);
    const value = `${variable}.${property}`;
    if (uses.some((use) => needsVariable(use, parameter.type))) locals.push(`${type} ${name} = ${value};`);
    else edits.push(...uses.map((use) => replace(use, namesMember(use) ? `${name} = ${value}` : value)));
  }
  if (locals.length === 0) return edits;
  const open = body.kind === "block" ? body.token("{") : undefined;
  const first = body.children[0];
  if (!open || !first) return undefined;
  const gap = /[\r\n]/.test(body.tree.text.slice(open.end, first.start)) ? `\n${indentOf(first)}` : " ";
  return [insertAfter(open, locals.map((local) => gap + local).join("")), ...edits];
}

/** A name that stands for a value and that the model cannot place might be the parameter. */
function isUnexplained(mention: SyntaxNode, types: SemanticModel): boolean {
  const isLabel = mention.role === "name" || neighbourOf(mention, 1) === "=";
  return !isLabel && !types.symbolOf(mention) && !types.declaredBy(mention);
}

/** In `new { id }` the parameter also gives the member its name. */
function namesMember(use: SyntaxNode): boolean {
  return use.parent?.kind === "anonymous_object_creation_expression" && neighbourOf(use, -1) !== "=";
}

function neighbourOf(node: SyntaxNode, distance: number): string | undefined {
  const siblings = node.parent?.childrenWithTokens ?? [];
  return siblings[siblings.indexOf(node) + distance]?.text;
}

function needsVariable(use: SyntaxNode, type: Type): boolean {
  const { parent, role } = outermost(use);
  if (assignmentAt(use)) return true;
  if (parent?.kind === "argument") {
    const givesItsName = parent.parent?.kind === "tuple_expression" || nameOf(parent.parent?.parent) === "nameof";
    return givesItsName || parent.token("in") !== undefined;
  }
  // A property hands out a copy of a struct, which would take any change with it.
  const isReceiver = role === "expression" && parent?.kind.endsWith("_access_expression");
  return isReceiver === true && mayBeMutableStruct(type);
}

function mayBeMutableStruct(type: Type): boolean {
  if (type.isReferenceType || type.kind === "enum" || type.has("readonly")) return false;
  return type.namespace !== "System" || type.name === "ValueTuple" || type.name === "HashCode";
}
