// Which assignments give a local or parameter the value that a use of it reads.
import { nameOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { SemanticModel } from "../model.js";
import type { Local, Parameter } from "../symbols.js";
import { assignmentAt, type Assignment } from "./assignments.js";
import { flowGraphOf } from "./build-graph.js";
import { flowOwnerOf, isNestedFunction, type FlowStep } from "./graph.js";
import { canRunAfter } from "./paths.js";

export type Variable = Local | Parameter;

const identifiersByOwner = new WeakMap<SyntaxNode, Map<string, SyntaxNode[]>>();
const assignmentsByVariable = new WeakMap<Variable, readonly Assignment[]>();

/** The local or parameter that a name uses or declares, or that a declarator or parameter declares. */
export function variableOf(node: SyntaxNode | undefined, types: SemanticModel): Variable | undefined {
  if (!node) return undefined;
  const { kind, role, parent } = node;
  const isDeclaration = kind === "variable_declarator" || kind === "parameter" || kind === "implicit_parameter";
  if (!isDeclaration && kind !== "identifier") return undefined;
  if (role === "name" && (parent?.kind === "member_access_expression" || parent?.kind === "argument")) return undefined;
  const symbol = isDeclaration ? types.declaredBy(node) : (types.symbolOf(node) ?? types.declaredBy(node));
  return symbol?.symbolKind === "local" || symbol?.symbolKind === "parameter" ? symbol : undefined;
}

/** The identifiers with this name in a function or type, nested functions included, whatever they mean. */
export function identifiersNamed(name: string, owner: SyntaxNode): readonly SyntaxNode[] {
  let byName = identifiersByOwner.get(owner);
  if (!byName) {
    identifiersByOwner.set(owner, (byName = new Map<string, SyntaxNode[]>()));
    for (const identifier of owner.descendants("identifier", "implicit_parameter")) {
      const known = byName.get(nameOf(identifier));
      if (known) known.push(identifier);
      else byName.set(nameOf(identifier), [identifier]);
    }
  }
  return byName.get(name) ?? [];
}

/** Every mention of a variable, its declaration included, in source order. */
export function referencesTo(variable: Variable, types: SemanticModel): SyntaxNode[] {
  if (!variable.declaration) return [];
  const named = identifiersNamed(variable.name, scopeOf(variable.declaration));
  return named.filter((identifier) => variableOf(identifier, types) === variable);
}

/** Every assignment to a variable, in source order. */
export function assignmentsTo(variable: Variable, types: SemanticModel): readonly Assignment[] {
  let assignments = assignmentsByVariable.get(variable);
  if (!assignments) {
    assignments = referencesTo(variable, types).flatMap((reference) => assignmentAt(reference) ?? []);
    assignmentsByVariable.set(variable, assignments);
  }
  return assignments;
}

/**
 * The assignments whose value this use of a local or parameter may read, in source order; undefined for any other
 * node. A compound assignment hides those before it: ask again with its `target` to go further back.
 */
export function assignmentsReaching(use: SyntaxNode, types: SemanticModel): readonly Assignment[] | undefined {
  const variable = variableOf(use, types);
  if (!variable?.declaration) return undefined;
  const all = assignmentsTo(variable, types);
  if (all.length === 0) return undefined;
  const owner = scopeOf(variable.declaration);
  // A primary constructor's parameter is shared by the members, which run in any order.
  const reaching = all.length === 1 || owner.child("declaration_list") ? undefined : reachingAt(use, all, owner);
  return all.filter((assignment) => assignment.kind !== "none" && (!reaching || reaching.has(assignment)));
}

/** The one expression that a use of a local stands for, if a single plain assignment reaches it. */
export function onlyValueOf(use: SyntaxNode, types: SemanticModel): SyntaxNode | undefined {
  const [first, second] = assignmentsReaching(use, types) ?? [];
  return first?.kind === "value" && !second ? first.value : undefined;
}

function scopeOf(declaration: SyntaxNode): SyntaxNode {
  const parameter = declaration.kind === "parameter" ? declaration : declaration.parent;
  return (parameter?.kind === "parameter" ? parameter.parent?.parent : undefined) ?? flowOwnerOf(declaration);
}

function reachingAt(use: SyntaxNode, all: readonly Assignment[], scope: SyntaxNode): Set<Assignment> {
  const owner = flowOwnerOf(use);
  const graph = flowGraphOf(owner);
  const reaching = new Set<Assignment>();
  const writes = new Map<FlowStep, Assignment[]>();
  for (const assignment of all) {
    if (flowOwnerOf(assignment.target) === owner || assignment.kind === "parameter") {
      if (!owner.contains(assignment.node)) continue;
      for (const step of graph.stepsOf(assignment.node)) writes.set(step, [...(writes.get(step) ?? []), assignment]);
    }
    // A nested function, or whoever holds a reference, may write at any later time.
    const isDeferred = flowOwnerOf(assignment.target) !== owner || isAlias(assignment);
    if (isDeferred && owner.contains(assignment.node) && mayHaveRun(assignment.node, use)) reaching.add(assignment);
  }

  const visited = new Set(graph.stepsOf(use).flatMap((step) => step.previous));
  for (const step of visited) {
    const written = writes.get(step) ?? [];
    for (const assignment of written) reaching.add(assignment);
    if (written.some(({ kind }) => kind !== "ref")) continue;
    for (const previous of step.previous) visited.add(previous);
    for (const thrower of step.exceptionsFrom) {
      // A call that throws may or may not have set its `out` arguments.
      visited.add(thrower);
      for (const previous of thrower.previous) visited.add(previous);
    }
  }
  if (owner !== scope && visited.has(graph.entry)) {
    for (const assignment of capturedBy(owner, all, scope)) reaching.add(assignment);
  }
  return reaching;
}

function isAlias({ kind, node }: Assignment): boolean {
  return kind === "ref" && (node.kind === "ref_expression" || node.kind === "prefix_unary_expression");
}

function mayHaveRun(write: SyntaxNode, use: SyntaxNode): boolean {
  const localFunction = write.ancestor("local_function_statement");
  return (
    (localFunction !== undefined && !localFunction.contains(use)) || canRunAfter(write, use, { withExceptions: true })
  );
}

/** What a nested function may find in a variable when it starts. It can be called any time after it is made. */
function capturedBy(nested: SyntaxNode, all: readonly Assignment[], scope: SyntaxNode): Iterable<Assignment> {
  if (!isNestedFunction(nested) || nested.kind === "local_function_statement") return all;
  const later = all.filter(
    ({ node, target }) =>
      nested.contains(node) ||
      flowOwnerOf(target) !== flowOwnerOf(nested) ||
      canRunAfter(nested, node, { withExceptions: true }),
  );
  return [...reachingAt(nested, all, scope), ...later];
}
