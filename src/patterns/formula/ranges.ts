// How the matches of a formula's parts combine: by where they lie and what they bind.
import type { SemanticModel } from "../../semantics/model.js";
import type { Span } from "../../source/line-map.js";
import { MAX_PARTIAL_MATCHES, type Bindings, type Match } from "../match/bindings.js";
import { areCompatible } from "../match/equality.js";
import { firstWhere } from "../match/tree-index.js";

export interface Range extends Match {
  /** What made it, which decides what it does to other ranges. */
  readonly origin: "pattern" | "inside" | "regex" | "anywhere";
}

export function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Where both bind a metavariable, the first one's place counts. */
export function merged(first: Bindings, second: Bindings): Bindings {
  if (second.size === 0) return first;
  return first.size === 0 ? second : new Map([...second, ...first]);
}

/** Calls `visit` for each pair in which the inner range starts within the outer one. */
function forEachStartingIn(
  inners: readonly Range[],
  outers: readonly Range[],
  visit: (inner: Range, outer: Range) => void,
): void {
  const sorted = [...inners].sort((a, b) => a.start - b.start);
  for (const outer of outers) {
    let at = firstWhere(sorted, ({ start }) => start >= outer.start);
    for (let inner = sorted[at]; inner && inner.start <= outer.end; inner = sorted[++at]) visit(inner, outer);
  }
}

/** A test of whether a place touches any of the ranges. */
export function touchingAny(ranges: readonly Span[]): (place: Span) => boolean {
  const sorted = [...ranges].sort((a, b) => a.start - b.start);
  let furthest = 0;
  const ends = sorted.map(({ end }) => (furthest = Math.max(furthest, end)));
  return (place) => (ends[firstWhere(sorted, ({ start }) => start > place.end) - 1] ?? -1) >= place.start;
}

/** The ranges of either list that lie in one of the other. A `pattern-inside` only ever holds a pattern. */
export function intersect(
  first: readonly Range[],
  second: readonly Range[],
  types: SemanticModel | undefined,
): Range[] {
  const result: Range[] = [];
  const keep = (inner: Range, outer: Range): void => {
    if (!holds(outer, inner) || (inner.origin === "inside" && outer.origin !== "inside" && outer.origin !== "anywhere"))
      return;
    if (!areCompatible(inner.bindings, outer.bindings, types)) return;
    if (result.push({ ...inner, bindings: merged(inner.bindings, outer.bindings) }) > MAX_PARTIAL_MATCHES * 5) {
      throw new Error(`its patterns combine in more than ${MAX_PARTIAL_MATCHES * 5} ways, which is the limit`);
    }
  };
  forEachStartingIn(first, second, keep);
  forEachStartingIn(second, first, keep);
  return result;
}

/** Authors write `f(...);` beside `f("...")`, and mean the same call. */
function isSameCode(a: Range, b: Range): boolean {
  const isSame = (x: Span, y: Span): boolean => x.start === y.start && x.end === y.end;
  return isSame(a, b) || (!a.core !== !b.core && isSame(a.core ?? a, b.core ?? b));
}

/** A pattern takes away the same range, a `pattern-inside` all that it holds, and a regex all that it overlaps. */
export function subtract(
  ranges: readonly Range[],
  excluded: readonly Range[],
  types: SemanticModel | undefined,
): Range[] {
  const dropped = new Set<Range>();
  const consider = (range: Range, other: Range): void => {
    let isHit = other.origin === "pattern" ? isSameCode(range, other) : holds(other, range);
    if (other.origin === "regex") isHit ||= range.start < other.end && other.start < range.end;
    if (isHit && !dropped.has(range) && areCompatible(range.bindings, other.bindings, types)) dropped.add(range);
  };
  forEachStartingIn(ranges, excluded, consider);
  const others = excluded.filter(({ origin }) => origin === "regex" || origin === "pattern");
  forEachStartingIn(others, ranges, (other, range) => {
    consider(range, other);
  });
  return ranges.filter((range) => !dropped.has(range));
}

/** The part of the range that a metavariable covers. */
export function focusOn(range: Range, metavariable: string): Range[] {
  const value = range.bindings.get(metavariable);
  // An extension block's receiver is a parameter of each member, though it lies before them.
  const isReceiver = value?.nodes[0]?.parent?.kind === "receiver_parameter";
  if (value && (isReceiver || holds(range, value)))
    return [{ ...range, start: value.start, end: value.end, core: undefined }];
  return value && holds(value, range) ? [range] : [];
}
