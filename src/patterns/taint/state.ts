// The variables that are not clean at one point. Every step of a function keeps its state, so states share their
// structure: a change, and a join of states that differ in little, cost the same however many variables there are.
import type { Variable } from "../../semantics/flow/reaching.js";
import { CLEAN, join, type Value } from "./values.js";

/** `this` holds the fields, and any other name that is no variable. `control` holds the taint of the code itself. */
export type Root = Variable | "this" | "control";

/** A trie over the roots' numbers. It never changes. */
export interface State {
  readonly size: number;
  readonly branches?: readonly (State | undefined)[];
  readonly leaf?: readonly [Root, Value];
}

export const EMPTY_STATE: State = { size: 0 };

const BITS = 4;
const MASK = (1 << BITS) - 1;
const TOP_SHIFT = 6 * BITS;

/** A setter's `value` and the `args` of top-level code have no declaration, and never meet. */
export function numberOf(root: Root): number {
  if (typeof root === "string") return root === "this" ? 0 : 1;
  return root.declaration ? root.declaration.index + 3 : 2;
}

export function valueIn(state: State, root: Root): Value {
  const number = numberOf(root);
  let at: State | undefined = state;
  for (let shift = TOP_SHIFT; at && shift >= 0; shift -= BITS) at = at.branches?.[(number >> shift) & MASK];
  return at?.leaf?.[1] ?? CLEAN;
}

export function withRoot(state: State, root: Root, value: Value): State {
  if (valueIn(state, root) === value) return state;
  const number = numberOf(root);
  const rebuilt = (at: State | undefined, shift: number): State | undefined => {
    if (shift < 0) return value === CLEAN ? undefined : { size: 1, leaf: [root, value] };
    const branches = [...(at?.branches ?? [])];
    const position = (number >> shift) & MASK;
    branches[position] = rebuilt(branches[position], shift - BITS);
    return stateOf(branches);
  };
  return rebuilt(state, TOP_SHIFT) ?? EMPTY_STATE;
}

function stateOf(branches: readonly (State | undefined)[]): State | undefined {
  const size = branches.reduce((sum, branch) => sum + (branch?.size ?? 0), 0);
  return size === 0 ? undefined : { size, branches };
}

/** Undefined stands for code that is not reached. The result is `a` itself when `b` adds nothing. */
export function joinStates(a: State | undefined, b: State | undefined): State | undefined {
  if (!a || !b || a === b) return a ?? b;
  if (a.leaf && b.leaf) {
    const joined = join(a.leaf[1], b.leaf[1]);
    return joined === a.leaf[1] ? a : joined === b.leaf[1] ? b : { size: 1, leaf: [a.leaf[0], joined] };
  }
  let branches: (State | undefined)[] | undefined;
  b.branches?.forEach((branch, position) => {
    const own = a.branches?.[position];
    const joined = joinStates(own, branch);
    if (joined !== own) (branches ??= [...(a.branches ?? [])])[position] = joined;
  });
  return branches ? stateOf(branches) : a;
}

/** The roots of a state with their values, without most of those that it shares with another. */
export function entriesOf(state: State | undefined, shared?: State): (readonly [Root, Value])[] {
  if (!state || state === shared) return [];
  if (state.leaf) return [state.leaf];
  return state.branches?.flatMap((branch, position) => entriesOf(branch, shared?.branches?.[position])) ?? [];
}
