import type { SyntaxNode } from "../../syntax/tree.js";
import type { FlowStep } from "./graph.js";

/** A `try` whose `finally` has yet to be written, with the jumps that must run it first, by their target. */
export interface PendingFinally {
  readonly statement: SyntaxNode;
  readonly jumps: Map<FlowStep, FlowStep[]>;
}

export function newStep(kind: FlowStep["kind"], node: SyntaxNode): FlowStep {
  return { kind, node, index: -1, next: [], previous: [], onException: undefined, exceptionsFrom: [] };
}

/** Appends steps to a graph, and keeps track of where control is. */
export class StepWriter {
  readonly steps: FlowStep[] = [];
  /** The steps that lead to whatever comes next. Empty in unreachable code. */
  open: readonly FlowStep[] = [];
  /** Where an exception goes from here. */
  handler: FlowStep | undefined = undefined;
  readonly finallies: PendingFinally[] = [];

  /** Makes a step the next one. A label is made first and placed later, so that jumps can lead to it. */
  place(step: FlowStep): FlowStep {
    step.index = this.steps.push(step) - 1;
    this.leadTo(step);
    this.open = [step];
    return step;
  }

  add(node: SyntaxNode, kind: FlowStep["kind"] = "node"): FlowStep {
    return this.place(newStep(kind, node));
  }

  addThrowing(node: SyntaxNode, kind: FlowStep["kind"] = "node"): void {
    const step = this.add(node, kind);
    step.onException = this.handler;
    this.handler?.exceptionsFrom.push(step);
  }

  merge(others: readonly FlowStep[]): void {
    this.open = [...this.open, ...others];
  }

  /** Leaves for a label, by way of each `finally` in between. */
  jump(label: FlowStep | undefined): void {
    const pending = this.finallies.at(-1);
    if (label && pending && !pending.statement.contains(label.node)) {
      pending.jumps.set(label, [...(pending.jumps.get(label) ?? []), ...this.open]);
    } else if (label) this.leadTo(label);
    this.open = [];
  }

  raise(): void {
    if (this.handler) this.leadTo(this.handler);
    this.open = [];
  }

  private leadTo(step: FlowStep): void {
    for (const from of this.open) {
      from.next.push(step);
      step.previous.push(from);
    }
  }
}
