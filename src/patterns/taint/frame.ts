import type { Variable } from "../../semantics/flow/reaching.js";
import type { SemanticModel } from "../../semantics/model.js";
import type { ConstantValue } from "../../semantics/symbols.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Callees } from "./callees.js";
import type { TaintOptions, TaintSink, TaintSource, TaintSpecification } from "./specification.js";
import { CLEAN, join, type Taint, type Value } from "./values.js";

/** `this` holds the fields, and any other name that is no variable. `control` holds the taint of the code itself. */
export type Root = Variable | "this" | "control";

/** The variables that are not clean at one point. It never changes. */
export type State = ReadonlyMap<Root, Value>;

export const EMPTY_STATE: State = new Map();

/** A taint that reached a sink. */
export interface Hit {
  readonly taint: Taint;
  readonly sink: TaintSink;
  readonly node: SyntaxNode;
}

/** How a function is entered. */
export interface Entry {
  readonly state: State;
  /** By parameter node. */
  readonly arguments?: ReadonlyMap<SyntaxNode, Value>;
  readonly constants?: ReadonlyMap<SyntaxNode, ConstantValue>;
}

export interface Outcome {
  readonly returned: Value;
  /** Undefined if the function never returns. */
  readonly state: State | undefined;
  readonly hits: readonly Hit[];
}

/** What all the frames of one analysis share. */
export interface Analysis {
  readonly specification: TaintSpecification;
  readonly options: TaintOptions;
  readonly types: SemanticModel;
  readonly callees: Callees;
  /** The names that have ever held taint. Other names are clean without asking what they mean. */
  readonly taintedNames: Set<string>;
  /** What propagators sent to nodes that are evaluated later. */
  readonly propagated: Map<SyntaxNode, Value>;
  originOf(source: TaintSource): number;
  connects(origin: number, sink: TaintSink): boolean;
  /** Undefined when the function is already running, or lies too many calls deep. */
  run(owner: SyntaxNode, entry: Entry, call?: SyntaxNode): Outcome | undefined;
}

/** One pass through one function. */
export class Frame {
  state: State;
  returned = CLEAN;
  readonly hits: Hit[] = [];
  private readonly values = new Map<SyntaxNode, Value>();

  constructor(
    readonly analysis: Analysis,
    readonly entry: Entry,
  ) {
    this.state = entry.state;
  }

  /** Of a node that has been evaluated. */
  valueOf(node: SyntaxNode | undefined): Value {
    return (node && this.values.get(node)) ?? CLEAN;
  }

  setValue(node: SyntaxNode, value: Value): void {
    if (value === CLEAN) this.values.delete(node);
    else this.values.set(node, value);
  }

  get(root: Root): Value {
    return this.state.get(root) ?? CLEAN;
  }

  set(root: Root, value: Value): void {
    this.state = withRoot(this.state, root, value);
  }

  addHits(hits: readonly Hit[]): void {
    for (const hit of hits) this.hits.push(hit);
  }
}

export function withRoot(state: State, root: Root, value: Value): State {
  if ((state.get(root) ?? CLEAN) === value) return state;
  const changed = new Map(state);
  if (value === CLEAN) changed.delete(root);
  else changed.set(root, value);
  return changed;
}

/** Undefined stands for code that is not reached. The result is `a` itself when `b` adds nothing. */
export function joinStates(a: State | undefined, b: State | undefined): State | undefined {
  if (!a || !b || a === b) return a ?? b;
  let changed: Map<Root, Value> | undefined;
  for (const [root, value] of b) {
    const own = a.get(root) ?? CLEAN;
    const joined = join(own, value);
    if (joined !== own) (changed ??= new Map(a)).set(root, joined);
  }
  return changed ?? a;
}
