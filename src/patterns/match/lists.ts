// Matching a list of patterns against a list of nodes. States are merged as they go, so `...` is never exponential.
import type { SyntaxNode } from "../../syntax/tree.js";
import { isVariadic } from "../parse/placeholders.js";
import { ELLIPSIS } from "../parse/read-tokens.js";
import { chain, DistinctStates, NO_MATCH, valueOfRun, type Bindings, type Outcomes } from "./bindings.js";
import type { Matcher } from "./matcher.js";

export type MatchItem = (pattern: SyntaxNode, target: SyntaxNode, bindings: Bindings) => Outcomes;

interface Position {
  readonly at: number;
  readonly bindings: Bindings;
}

/** In order and in full, with `...` and `$...X` for any number of items. */
export function matchInOrder(
  matcher: Matcher,
  patterns: readonly SyntaxNode[],
  targets: readonly SyntaxNode[],
  initial: Bindings,
  matchItem: MatchItem = matcher.match,
): Outcomes {
  if (!patterns.some(isVariadic)) {
    if (patterns.length !== targets.length) return NO_MATCH;
    return patterns.reduce<Outcomes>(
      (outcomes, pattern, at) => chain(outcomes, (bindings) => matchItem(pattern, targets[at] ?? pattern, bindings)),
      [initial],
    );
  }
  if (patterns.length === 1 && patterns[0]?.text === ELLIPSIS) return [initial];
  let positions: readonly Position[] = [{ at: 0, bindings: initial }];
  for (const [index, pattern] of patterns.entries()) {
    const next = new DistinctStates<Position>(matcher.linked);
    const skipped = new Map<Bindings, number>();
    for (const { at, bindings } of positions) {
      const target = targets[at];
      if (!isVariadic(pattern)) {
        for (const outcome of target ? matchItem(pattern, target, bindings) : NO_MATCH) {
          next.add({ at: at + 1, bindings: outcome }, at + 1);
        }
        continue;
      }
      const stop = pattern.text === ELLIPSIS ? (skipped.get(bindings) ?? targets.length + 1) : targets.length + 1;
      skipped.set(bindings, Math.min(at, stop));
      for (let end = index === patterns.length - 1 ? targets.length : at; end < stop; end++) {
        const outcomes =
          pattern.text === ELLIPSIS
            ? [bindings]
            : matcher.bind(
                pattern.text,
                valueOfRun(targets.slice(at, end), targets[at - 1]?.end ?? target?.start ?? 0),
                bindings,
              );
        for (const outcome of outcomes) next.add({ at: end, bindings: outcome }, end);
      }
    }
    positions = next.states;
  }
  return positions.filter(({ at }) => at === targets.length).map(({ bindings }) => bindings);
}

export interface Selection {
  readonly bindings: Bindings;
  readonly taken: readonly SyntaxNode[];
}

/** Gives each pattern a target of its own, in any order. */
export function selectAmong(
  matcher: Matcher,
  patterns: readonly SyntaxNode[],
  targets: readonly SyntaxNode[],
  initial: Bindings,
  matchItem: MatchItem = matcher.match,
): readonly Selection[] {
  let selections: readonly Selection[] = [{ bindings: initial, taken: [] }];
  for (const pattern of patterns) {
    const next = new DistinctStates<Selection>(matcher.linked);
    for (const { bindings, taken } of selections) {
      for (const target of targets) {
        for (const outcome of taken.includes(target) ? NO_MATCH : matchItem(pattern, target, bindings)) {
          const all = [...taken, target].sort((a, b) => a.index - b.index);
          next.add({ bindings: outcome, taken: all }, all.map(({ index }) => index).join());
        }
      }
    }
    selections = next.states;
  }
  return selections;
}

/** In any order, and the target may have more. A `$...X` stands for the rest. */
export function matchSubset(
  matcher: Matcher,
  patterns: readonly SyntaxNode[],
  targets: readonly SyntaxNode[],
  initial: Bindings,
  matchItem: MatchItem = matcher.match,
): Outcomes {
  if (patterns.length === 0) return [initial];
  const rest = patterns.find((pattern) => isVariadic(pattern) && pattern.text !== ELLIPSIS);
  if (rest) return matchInOrder(matcher, patterns, targets, initial, matchItem);
  const written = patterns.filter((pattern) => !isVariadic(pattern));
  return matcher.distinct(selectAmong(matcher, written, targets, initial, matchItem).map(({ bindings }) => bindings));
}
