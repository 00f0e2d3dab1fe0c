import type { Type } from "../../semantics/symbols.js";
import type { Span } from "../../source/line-map.js";
import type { SyntaxNode } from "../../syntax/tree.js";

/** What a metavariable stands for. */
export interface Value extends Span {
  readonly text: string;
  /** One node, any number for `$...X`, or none for a piece of text. */
  readonly nodes: readonly SyntaxNode[];
  /** For the `$X` of `"$X"`: the expression whose content this is. */
  readonly string?: SyntaxNode;
  /** For the `$T` of `($T $X)`. The text may then be written nowhere. */
  readonly type?: Type;
}

export type Bindings = ReadonlyMap<string, Value>;

/** Each way in which a pattern matches. */
export type Outcomes = readonly Bindings[];

export const NO_BINDINGS: Bindings = new Map();
export const NO_MATCH: Outcomes = [];

/** A match of a pattern or a formula. */
export interface Match extends Span {
  readonly bindings: Bindings;
  /** Where `f();` matches a statement, which may do more, as `return f();` does: the `f()`. */
  readonly core?: SyntaxNode | undefined;
}

export function valueOfNode(node: SyntaxNode): Value {
  return { start: node.start, end: node.end, text: node.text, nodes: [node] };
}

/** `where` places a run of no nodes. */
export function valueOfRun(nodes: readonly SyntaxNode[], where: number): Value {
  const start = nodes[0]?.start ?? where;
  const end = nodes.at(-1)?.end ?? where;
  return { start, end, text: nodes[0]?.tree.text.slice(start, end) ?? "", nodes };
}

export function valueOfText(text: string, start: number): Value {
  return { start, end: start + text.length, text, nodes: [] };
}

export function withBinding(bindings: Bindings, name: string, value: Value): Bindings {
  return new Map(bindings).set(name, value);
}

export function when(condition: boolean, bindings: Bindings): Outcomes {
  return condition ? [bindings] : NO_MATCH;
}

/** Goes on from each outcome with each step in turn. */
export function chain(outcomes: Outcomes, ...steps: ((bindings: Bindings) => Outcomes)[]): Outcomes {
  let current = outcomes;
  for (const step of steps) {
    const [only] = current;
    if (!only) break;
    current = current.length === 1 ? step(only) : current.flatMap(step);
  }
  return current;
}

export function orElse(outcomes: Outcomes, otherwise: () => Outcomes): Outcomes {
  return outcomes.length > 0 ? outcomes : otherwise();
}

/** The most partial matches that one pattern may hold at once. */
export const MAX_PARTIAL_MATCHES = 200_000;

/** Keeps the first of the states that differ in nothing that the rule can tell apart. This keeps matching polynomial. */
export class DistinctStates<State extends { readonly bindings: Bindings }> {
  readonly states: State[] = [];
  private readonly seen = new Set<string>();

  /** `linked` holds the metavariables that the rule mentions more than once. */
  constructor(
    private readonly linked: ReadonlySet<string>,
    private readonly limit = MAX_PARTIAL_MATCHES,
  ) {}

  add(state: State, position: number | string): void {
    let key = String(position);
    for (const [name, { start, end, text }] of state.bindings) {
      if (this.linked.has(name)) key += `${name}:${start}-${end}-${text.length}`;
    }
    if (this.seen.has(key)) return;
    if (this.seen.size >= this.limit) {
      throw new Error(`a pattern matches in more than ${this.limit} ways, which is the limit`);
    }
    this.seen.add(key);
    this.states.push(state);
  }
}
