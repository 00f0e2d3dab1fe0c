// What sources, sanitizers, propagators and sinks do at one node.
import { flowGraphOf } from "../../semantics/flow/build-graph.js";
import { flowOwnerOf, type FlowStep } from "../../semantics/flow/graph.js";
import type { Span } from "../../source/line-map.js";
import { isStatement } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Frame } from "./frame.js";
import { addTo, update } from "./places.js";
import { DEFAULT_LABEL, type TaintPropagator, type TaintSink, type TaintSource } from "./specification.js";
import {
  CLEAN,
  derivedFrom,
  join,
  labelsOf,
  mapTaints,
  newTaint,
  sanitized,
  taintsIn,
  union,
  valueFrom,
  valueOf,
  type Taint,
  type Value,
} from "./values.js";

const NUMBERS = [
  "Byte",
  "SByte",
  "Int16",
  "UInt16",
  "Int32",
  "UInt32",
  "Int64",
  "UInt64",
  "Single",
  "Double",
  "Decimal",
];

/**
 * The node's value once its marks have had their effect. `inputs` is what went into it, such as a call's
 * arguments: a sink on the call sees that too, even where the result is clean.
 */
export function applyMarks(node: SyntaxNode, computed: Value, inputs: Value, frame: Frame): Value {
  const { specification, propagated } = frame.analysis;
  let value = propagated.size > 0 ? join(computed, propagated.get(node) ?? CLEAN) : computed;
  for (const source of specification.sourcesAt(node)) value = applySource(source, node, value, inputs, frame);
  const control = frame.get("control");
  if (value === CLEAN && inputs === CLEAN && control === CLEAN) return value;

  if (value !== CLEAN && isSafeByType(node, frame)) value = CLEAN;
  let seen = join(value, inputs);
  for (const { bySideEffect, safeFor, span } of specification.sanitizersAt?.(node) ?? []) {
    if (bySideEffect && fills(node, span)) update(node, frame, (old) => sanitized(old, safeFor));
    if (bySideEffect !== "only") [value, seen] = [sanitized(value, safeFor), sanitized(seen, safeFor)];
  }
  if (value !== CLEAN) {
    for (const propagator of specification.propagatorsFrom?.(node) ?? []) propagate(propagator, node, value, frame);
  }
  checkSinks(node, join(value, control), join(seen, control), frame);
  return value;
}

/** Marks on the left of `=` bear on the value that is stored there. */
export function applyTargetMarks(target: SyntaxNode, value: Value, frame: Frame): void {
  for (const source of frame.analysis.specification.sourcesAt(target)) {
    if (source.bySideEffect) applySource(source, target, value, CLEAN, frame);
  }
  checkSinks(target, value, value, frame);
}

function checkSinks(node: SyntaxNode, value: Value, withInputs: Value, frame: Frame): void {
  if (taintsIn(withInputs).length === 0) return;
  for (const sink of frame.analysis.specification.sinksAt(node))
    reachSink(sink, node, taintsIn(sink.isValue ? value : withInputs), frame);
}

export function reachSink(sink: TaintSink, node: SyntaxNode, taints: readonly Taint[], frame: Frame): void {
  const { kind, requires = (labels) => labels.has(DEFAULT_LABEL) } = sink;
  const live = taints.filter(
    ({ safeFor, origin }) => !(kind && safeFor.includes(kind)) && frame.analysis.connects(origin, sink),
  );
  const labels = labelsOf(live);
  if (!requires(labels) || (sink.isAtExit && !isAtExit(node))) return;
  // The taints to blame are those that meet the condition alone, or that it cannot do without.
  const blamed = live.filter(
    ({ label }) => requires(new Set([label])) || !requires(new Set([...labels].filter((other) => other !== label))),
  );
  for (const taint of blamed.length > 0 ? blamed : live) frame.hits.push({ taint, sink, node });
}

function applySource(source: TaintSource, node: SyntaxNode, value: Value, inputs: Value, frame: Frame): Value {
  const { bySideEffect } = source;
  if (source.requires && !source.requires(labelsOf(taintsIn(joinWithControl(value, inputs, frame))))) return value;
  const tainted = valueFrom(source, frame.analysis.originOf(source), node);
  if (source.isControl) {
    frame.set("control", join(frame.get("control"), tainted));
    return value;
  }
  if (bySideEffect && fills(node, source.span)) addTo(node, tainted, frame);
  return bySideEffect === "only" ? value : join(value, tainted);
}

function joinWithControl(value: Value, inputs: Value, frame: Frame): Value {
  return derivedFrom(value, inputs, frame.get("control"));
}

function fills(node: SyntaxNode, span: Span | undefined): boolean {
  return !span || (node.start <= span.start && span.end <= node.end);
}

function propagate(propagator: TaintPropagator, from: SyntaxNode, value: Value, frame: Frame): void {
  const { to, label, replaceLabels, requires, bySideEffect = true } = propagator;
  if (requires && !requires(labelsOf(taintsIn(value)))) return;
  const copy = mapTaints(derivedFrom(value), (taint) =>
    label !== undefined && (replaceLabels?.includes(taint.label) ?? true) ? newTaint({ ...taint, label }) : taint,
  );
  const { propagated } = frame.analysis;
  if (to.end >= from.end) propagated.set(to, valueOf(union(copy.taints, propagated.get(to)?.taints ?? [])));
  else frame.setValue(to, join(frame.valueOf(to), copy));
  if (bySideEffect) addTo(to, copy, frame);
}

function isSafeByType(node: SyntaxNode, { analysis: { options, types } }: Frame): boolean {
  if (!options.assumeSafeBooleans && !options.assumeSafeNumbers) return false;
  const declared = node.kind === "parameter" ? types.of(node.field("type")) : types.of(node);
  const { namespace, name } = declared.is("System.Nullable`1") ? (declared.underlyingType ?? declared) : declared;
  if (namespace !== "System") return false;
  return name === "Boolean"
    ? options.assumeSafeBooleans === true
    : options.assumeSafeNumbers === true && NUMBERS.includes(name);
}

function isAtExit(node: SyntaxNode): boolean {
  const graph = flowGraphOf(flowOwnerOf(node));
  const reached = new Set<FlowStep>(graph.stepsOf(node));
  let statement = node;
  while (!isStatement(statement) && statement.parent && statement.parent !== graph.owner) statement = statement.parent;
  for (const step of reached) {
    if (step === graph.exit) return true;
    if (step.kind !== "node" || statement.contains(step.node)) for (const next of step.next) reached.add(next);
  }
  return false;
}
