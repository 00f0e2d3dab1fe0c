// Runs a taint rule: what its formulas match becomes the taint engine's marks.
import type { SemanticModel } from "../../semantics/model.js";
import type { SyntaxNode, SyntaxTree } from "../../syntax/tree.js";
import type { Bindings } from "../match/bindings.js";
import { areCompatible } from "../match/equality.js";
import { findTaintFlows } from "../taint/engine.js";
import { marksByNode, nodesAt } from "../taint/marks.js";
import type { LabelCondition, MarkedRange, TaintFlow, TaintOptions, TaintPropagator } from "../taint/specification.js";
import { compute } from "./compute.js";
import type { Search } from "./evaluate.js";
import type { Expression } from "./expression.js";
import type { Formula } from "./formula.js";

/** A source, sink, sanitizer or propagator. Each has only some of the keys. */
export interface TaintPart {
  readonly formula: Formula;
  readonly isExact: boolean;
  readonly bySideEffect?: boolean | "only";
  readonly label?: string;
  readonly requires?: Expression;
  readonly isControl?: boolean;
  readonly isAtExit?: boolean;
  /** A sanitizer that does not count where it is also a source or a sink. */
  readonly yieldsToOthers?: boolean;
  readonly from?: string;
  readonly to?: string;
  readonly replaceLabels?: readonly string[];
}

export interface TaintFormulas {
  readonly kind: "taint";
  readonly sources: readonly TaintPart[];
  readonly sinks: readonly TaintPart[];
  readonly sanitizers: readonly TaintPart[];
  readonly propagators: readonly TaintPart[];
  readonly options: TaintOptions & { readonly unifiesMetavariables?: boolean; readonly reportsSource?: boolean };
}

export interface TaintMark extends Omit<TaintPart, "requires">, MarkedRange {
  readonly bindings: Bindings;
  readonly requires?: LabelCondition;
}

export function findFlows(
  taint: TaintFormulas,
  search: Search,
  tree: SyntaxTree,
  types: SemanticModel,
): TaintFlow<TaintMark, TaintMark>[] {
  const marksOf = (parts: readonly TaintPart[]): TaintMark[] =>
    parts.flatMap(({ requires: condition, ...part }) => {
      const requires: LabelCondition | undefined =
        condition && ((labels) => compute(condition, (label) => labels.has(label)) === true);
      return search
        .find(part.formula)
        .map(({ start, end, bindings }) => ({ ...part, requires, span: { start, end }, bindings }));
    });
  const sinks = marksOf(taint.sinks).map((mark) => ({ ...mark, isValue: isFocused(mark) }));
  const sources = sinks.length > 0 ? marksOf(taint.sources) : [];
  if (sources.length === 0) return [];
  const placeOf = ({ span }: TaintMark): string => `${span.start}-${span.end}`;
  const taken = new Set([...sources, ...sinks].map(placeOf));
  const sanitizers = marksOf(taint.sanitizers).filter((mark) => !mark.yieldsToOthers || !taken.has(placeOf(mark)));
  const propagators = propagatorsByNode(tree, marksOf(taint.propagators));
  return findTaintFlows<TaintMark, TaintMark>(
    {
      options: taint.options,
      sourcesAt: marksByNode(tree, sources),
      sinksAt: marksByNode(tree, sinks),
      sanitizersAt: marksByNode(tree, sanitizers),
      propagatorsFrom: (node) => propagators.get(node) ?? [],
      connects: (source, sink) =>
        !taint.options.unifiesMetavariables || areCompatible(source.bindings, sink.bindings, types),
    },
    tree,
    types,
  );
}

function isFocused({ span, bindings }: TaintMark): boolean {
  return [...bindings.values()].some(({ start, end }) => start === span.start && end === span.end);
}

function propagatorsByNode(tree: SyntaxTree, marks: readonly TaintMark[]): Map<SyntaxNode, TaintPropagator[]> {
  const byNode = new Map<SyntaxNode, TaintPropagator[]>();
  for (const { bindings, from = "", to = "", bySideEffect, requires, label, replaceLabels } of marks) {
    const nodesOf = (name: string): SyntaxNode[] => {
      const value = bindings.get(name);
      return value && value.start < value.end ? nodesAt(tree, value) : [];
    };
    const copies = nodesOf(to).map((node) => ({
      to: node,
      bySideEffect: bySideEffect !== false,
      requires,
      label,
      replaceLabels,
    }));
    for (const node of nodesOf(from)) byNode.set(node, [...(byNode.get(node) ?? []), ...copies]);
  }
  return byNode;
}
