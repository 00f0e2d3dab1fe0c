import type { SemanticModel } from "../../semantics/model.js";
import type { ConstantValue } from "../../semantics/symbols.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Callees } from "./callees.js";
import type { TaintOptions, TaintSink, TaintSource, TaintSpecification } from "./specification.js";
import { valueIn, withRoot, type Root, type State } from "./state.js";
import { CLEAN, type Taint, type Value } from "./values.js";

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
    return valueIn(this.state, root);
  }

  set(root: Root, value: Value): void {
    this.state = withRoot(this.state, root, value);
  }

  addHits(hits: readonly Hit[]): void {
    for (const hit of hits) this.hits.push(hit);
  }
}
