// When a metavariable that is used twice stands for the same thing both times.
import { variableOf } from "../../semantics/flow/index.js";
import type { SemanticModel } from "../../semantics/model.js";
import { stringValueOf } from "../../syntax/literals.js";
import { identifierText } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { withoutParentheses } from "../parse/placeholders.js";
import type { Bindings, Value } from "./bindings.js";
import { frameworkNameOf } from "./spellings.js";

export function areEqual(a: Value, b: Value, types: SemanticModel | undefined): boolean {
  if (a.type && b.type && a.type.isKnown) return a.type.equals(b.type);
  if (a.nodes.length === 0 || b.nodes.length === 0) return a.text === b.text;
  return areSameLists(a.nodes, b.nodes, types);
}

/** Whether every metavariable that both bind has the same value in both. */
export function areCompatible(a: Bindings, b: Bindings, types: SemanticModel | undefined): boolean {
  for (const [name, value] of a) {
    const other = b.get(name);
    if (other && other !== value && !areEqual(value, other, types)) return false;
  }
  return true;
}

function areSameLists(a: readonly SyntaxNode[], b: readonly SyntaxNode[], types: SemanticModel | undefined): boolean {
  return a.length === b.length && a.every((node, index) => areSame(node, b[index] ?? node, types));
}

function simpleNameOf(node: SyntaxNode): string | undefined {
  if (node.kind === "predefined_type") return frameworkNameOf(node.text);
  return node.kind === "identifier" || node.kind === "implicit_parameter" ? identifierText(node.text) : undefined;
}

function areSame(first: SyntaxNode, second: SyntaxNode, types: SemanticModel | undefined): boolean {
  const [a, b] = [withoutParentheses(first), withoutParentheses(second)];
  if (a === b) return true;
  const name = simpleNameOf(a);
  if (name !== undefined) return name === simpleNameOf(b) && !(types && areDifferentVariables(a, b, types));
  if (a.kind !== b.kind) return false;
  if (a.kind === "string_literal") return stringValueOf(a) === stringValueOf(b);
  if (a.after === a.index + 1) return a.text === b.text;
  // What two copies of a statement or lambda declare is alike, though it is not the same.
  const declares = a.kind === "block" || a.kind === "lambda_expression" || a.kind.endsWith("_statement");
  return areSameLists(a.childrenWithTokens, b.childrenWithTokens, declares ? undefined : types);
}

function areDifferentVariables(a: SyntaxNode, b: SyntaxNode, types: SemanticModel): boolean {
  if (a.tree !== b.tree) return false;
  const first = variableOf(a, types);
  const second = first && variableOf(b, types);
  return second !== undefined && first !== second;
}
