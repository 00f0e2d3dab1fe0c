import { codeOf, flowGraphOf } from "../../semantics/flow/build-graph.js";
import type { FlowStep } from "../../semantics/flow/graph.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { evaluate } from "./evaluate.js";
import { Frame, type Analysis, type Entry, type Outcome } from "./frame.js";
import { knownOutcomeOf } from "./known-branches.js";
import { update } from "./places.js";
import { joinStates, type State } from "./state.js";
import { join, sanitized } from "./values.js";

/** Each pass takes taint once more round every loop. Real code settles in a handful. */
const MAX_PASSES = 64;

/** Goes through a function's steps in order, again and again until no loop brings back anything new. */
export function runFunction(owner: SyntaxNode, entry: Entry, analysis: Analysis): Outcome {
  const { steps, exit } = flowGraphOf(owner);
  const loopHeads = steps.filter((step) => step.previous.some(({ index }) => index >= step.index));
  const before = new Array<State | undefined>(steps.length);
  const after = new Array<State | undefined>(steps.length);
  const arriving = (step: FlowStep, known: State | undefined): State | undefined => {
    let state = known;
    for (const { index } of step.previous) state = joinStates(state, after[index]);
    for (const { index } of step.exceptionsFrom) state = joinStates(state, before[index]);
    return state;
  };

  for (let pass = 1; ; pass++) {
    const frame = new Frame(analysis, entry);
    for (const step of steps) {
      const known = step.index === 0 ? entry.state : step.kind === "join" ? before[step.index] : undefined;
      const state = (before[step.index] = arriving(step, known));
      if (state) frame.state = state;
      after[step.index] = state && take(step, frame);
    }
    const isSettled = loopHeads.every((head) => arriving(head, before[head.index]) === before[head.index]);
    if (isSettled || pass === MAX_PASSES) {
      const code = codeOf(owner);
      return { returned: join(frame.returned, frame.valueOf(code)), state: after[exit.index], hits: frame.hits };
    }
  }
}

/** The state after a step; undefined if it cannot be taken. */
function take({ kind, node }: FlowStep, frame: Frame): State | undefined {
  if (kind === "node") evaluate(node, frame);
  else if (kind !== "join") {
    const outcome = kind === "true";
    if (knownOutcomeOf(node, frame) === !outcome) return undefined;
    const guards = frame.state.size > 0 ? frame.analysis.specification.guardsOf?.(node, outcome) : undefined;
    for (const { subject, safeFor } of guards ?? []) update(subject, frame, (old) => sanitized(old, safeFor));
  }
  return frame.state;
}
