// Questions about the order in which code runs. The nodes of one question lie in one function; a node inside a
// lambda of that function stands for the place where the lambda is made.
import type { SyntaxNode } from "../../syntax/tree.js";
import { flowGraphOf } from "./build-graph.js";
import { flowOwnerOf, type FlowGraph, type FlowStep } from "./graph.js";

export interface PathOptions {
  /** A path may not pass any of these. */
  readonly avoiding?: readonly SyntaxNode[];
  /** Whether a path may take an exception from a call into a `catch` or `finally`. A `throw` always counts. */
  readonly withExceptions?: boolean;
  /** A path may not take a branch for which this is true. */
  readonly isImpossible?: (condition: SyntaxNode, outcome: boolean) => boolean;
}

/** Whether `later` can run after `earlier` has completed. They may be the same node, in a loop. */
export function canRunAfter(earlier: SyntaxNode, later: SyntaxNode, options: PathOptions = {}): boolean {
  return firstToRunAfter(earlier, [later], options) !== undefined;
}

/** The nearest of the candidates that can run after `earlier` has completed. */
export function firstToRunAfter(
  earlier: SyntaxNode,
  candidates: readonly SyntaxNode[],
  options: PathOptions = {},
): SyntaxNode | undefined {
  const graph = graphHolding(earlier, candidates);
  const goals = new Map(candidates.flatMap((node) => graph.stepsOf(node).map((step) => [step, node] as const)));
  const reached = search(graph, graph.stepsOf(earlier), (step) => goals.has(step), options);
  return reached && goals.get(reached);
}

/** The candidates that can run after any of the earlier nodes has completed. One search serves them all. */
export function nodesRunAfter(
  earlier: readonly SyntaxNode[],
  candidates: readonly SyntaxNode[],
  options: PathOptions = {},
): SyntaxNode[] {
  const [first] = earlier;
  if (!first) return [];
  const graph = graphHolding(first, [...earlier, ...candidates]);
  const reached = new Set<FlowStep>();
  search(
    graph,
    earlier.flatMap((node) => graph.stepsOf(node)),
    (step) => !reached.add(step),
    options,
  );
  return candidates.filter((node) => graph.stepsOf(node).some((step) => reached.has(step)));
}

/** Whether some path from the start of the function leads to the node. */
export function canReach(node: SyntaxNode, options: PathOptions = {}): boolean {
  const graph = graphHolding(node, options.avoiding ?? []);
  const goals = graph.stepsOf(node);
  return (
    search(graph, [graph.entry], (step) => goals.includes(step), { withExceptions: true, ...options }) !== undefined
  );
}

/** Whether every path to `later` passes `earlier`. */
export function alwaysRunsBefore(earlier: SyntaxNode, later: SyntaxNode): boolean {
  return !canReach(later, { avoiding: [earlier] });
}

/** Whether a function can run from its start to a return. */
export function canReturn(owner: SyntaxNode, options: PathOptions = {}): boolean {
  const graph = flowGraphOf(owner);
  return search(graph, [graph.entry], (step) => step === graph.exit, options) !== undefined;
}

function graphHolding(node: SyntaxNode, others: readonly SyntaxNode[]): FlowGraph {
  let owner = flowOwnerOf(node);
  for (const other of others) while (owner.parent && !owner.contains(other)) owner = flowOwnerOf(owner);
  return flowGraphOf(owner);
}

/** Breadth first, from the steps that follow the starts. */
function search(
  graph: FlowGraph,
  starts: readonly FlowStep[],
  isGoal: (step: FlowStep) => boolean,
  { avoiding = [], withExceptions = false, isImpossible }: PathOptions,
): FlowStep | undefined {
  const barriers = new Set(avoiding.flatMap((node) => (graph.owner.contains(node) ? graph.stepsOf(node) : [])));
  const reached = new Set(starts.flatMap((start) => start.next));
  for (const step of reached) {
    if (isGoal(step)) return step;
    // A barrier that throws has not been passed.
    if (withExceptions && step.onException) reached.add(step.onException);
    if (barriers.has(step)) continue;
    if ((step.kind === "true" || step.kind === "false") && isImpossible?.(step.node, step.kind === "true")) continue;
    for (const next of step.next) reached.add(next);
  }
  return undefined;
}
