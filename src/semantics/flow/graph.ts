import { FUNCTION_KINDS } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

/** One point in a run of a function. */
export interface FlowStep {
  /**
   * `node`: an expression or simple statement has been evaluated, or a compound statement begins.
   * `true` and `false`: the condition or pattern `node` came out so. `join`: paths meet, and nothing runs.
   */
  readonly kind: "node" | "true" | "false" | "join";
  readonly node: SyntaxNode;
  /** Its place in `FlowGraph.steps`. Only loops and `goto` lead to a lower one. */
  index: number;
  readonly next: FlowStep[];
  readonly previous: FlowStep[];
  /** Where an exception from this step goes, inside a `try`. A `throw` leads there by `next`. */
  onException: FlowStep | undefined;
  readonly exceptionsFrom: FlowStep[];
}

/** The order in which one function's code can run. A lambda or local function is one step, with its own graph. */
export class FlowGraph {
  private readonly stepsByNode = new Map<SyntaxNode, FlowStep[]>();

  constructor(
    readonly owner: SyntaxNode,
    readonly steps: readonly FlowStep[],
    readonly entry: FlowStep,
    /** Where the function returns. */
    readonly exit: FlowStep,
  ) {
    for (const step of steps) {
      if (step.kind !== "node") continue;
      const known = this.stepsByNode.get(step.node);
      if (known) known.push(step);
      else this.stepsByNode.set(step.node, [step]);
    }
  }

  /**
   * The steps of a node, or of the nearest node above it that has any, such as the lambda that holds it.
   * Code in a `finally` has one for each way of leaving the `try`.
   */
  stepsOf(node: SyntaxNode): readonly FlowStep[] {
    for (let at: SyntaxNode | undefined = node; at && at !== this.owner; at = at.parent) {
      const steps = this.stepsByNode.get(at);
      if (steps) return steps;
    }
    return this.stepsByNode.get(this.owner) ?? [];
  }
}

/** The function, field declarator or primary constructor call that holds a node; for top-level code, the root. */
export function flowOwnerOf(node: SyntaxNode): SyntaxNode {
  for (let at = node.parent; at; at = at.parent) if (isFlowOwner(at)) return at;
  return node.tree.root;
}

export function isFlowOwner(node: SyntaxNode): boolean {
  if (node.kind === "variable_declarator") return node.parent?.parent?.kind.endsWith("field_declaration") === true;
  return node.kind === "primary_constructor_base_type" || FUNCTION_KINDS.includes(node.kind);
}

/** Whether a function lies inside other code, whose variables it can capture. */
export function isNestedFunction({ kind }: SyntaxNode): boolean {
  return kind === "lambda_expression" || kind === "anonymous_method_expression" || kind === "local_function_statement";
}
