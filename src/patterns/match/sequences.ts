// Statements in a row. After `...` the next statement may lie at any depth.
import type { SyntaxNode } from "../../syntax/tree.js";
import { isVariadic } from "../parse/placeholders.js";
import { ELLIPSIS } from "../parse/read-tokens.js";
import { DistinctStates, valueOfRun, type Bindings } from "./bindings.js";
import { ITEM_KINDS } from "./kinds.js";
import type { Matcher } from "./matcher.js";
import { firstWhere, TreeIndex } from "./tree-index.js";

export interface Progress {
  /** The last statement that was matched. */
  readonly last: SyntaxNode | undefined;
  /** Whether `...` came last, so that any later statement can be the next. */
  readonly isOpen: boolean;
  readonly bindings: Bindings;
}

/** Matches the patterns against `items` from position `first` on. The items may go on after the match. */
export function matchSequence(
  matcher: Matcher,
  patterns: readonly SyntaxNode[],
  items: readonly SyntaxNode[],
  first: number,
  initial: Bindings,
): readonly Progress[] {
  const row = new Row(items, first, matcher.options.go_deeper_stmt);
  let states: readonly Progress[] = [{ last: undefined, isOpen: false, bindings: initial }];
  for (const [position, pattern] of patterns.entries()) {
    const next = new DistinctStates<Progress>(matcher.linked);
    const add = (last: SyntaxNode | undefined, outcomes: readonly Bindings[]): void => {
      for (const bindings of outcomes) next.add({ last, isOpen: false, bindings }, last?.index ?? -1);
    };
    if (pattern.text === ELLIPSIS) {
      // Of the states with equal bindings, the one that ends first leaves open all that the others do.
      const earliestFirst = [...states].sort((a, b) => (a.last?.after ?? 0) - (b.last?.after ?? 0));
      for (const state of earliestFirst) next.add({ ...state, isOpen: true }, "");
    } else if (isVariadic(pattern)) {
      for (const { last, bindings } of states) {
        const rest = row.siblingsAfter(last);
        for (let count = position === patterns.length - 1 ? rest.length : 0; count <= rest.length; count++) {
          const value = valueOfRun(rest.slice(0, count), last?.end ?? items[first]?.start ?? 0);
          add(rest[count - 1] ?? last, matcher.bind(pattern.text, value, bindings));
        }
      }
    } else {
      for (const state of states) {
        for (const item of row.candidatesAfter(state)) add(item, matcher.match(pattern, item, state.bindings));
      }
    }
    states = next.states;
    if (states.length === 0) break;
  }
  return states;
}

class Row {
  constructor(
    private readonly items: readonly SyntaxNode[],
    private readonly first: number,
    private readonly goesDeep: boolean,
  ) {}

  private positionAfter(last: SyntaxNode | undefined): number {
    return last ? firstWhere(this.items, ({ index }) => index >= last.after) : this.first;
  }

  private isNested(last: SyntaxNode | undefined): last is SyntaxNode {
    return last !== undefined && this.items[this.positionAfter(last) - 1] !== last;
  }

  siblingsAfter(last: SyntaxNode | undefined): readonly SyntaxNode[] {
    if (this.isNested(last)) return last.parent?.children.filter(({ index }) => index >= last.after) ?? [];
    return this.items.slice(this.positionAfter(last));
  }

  candidatesAfter({ last, isOpen }: Progress): readonly SyntaxNode[] {
    const { items } = this;
    const position = this.positionAfter(last);
    if (!isOpen && !this.isNested(last)) return items.slice(position, position + 1);
    const final = items.at(-1);
    if (!final || !this.goesDeep) return items.slice(position);
    const all = TreeIndex.of(final.tree).ofKinds(ITEM_KINDS);
    const start = last?.after ?? items[position]?.index ?? final.after;
    const from = firstWhere(all, ({ index }) => index >= start);
    const to = firstWhere(all, ({ index }) => index >= final.after);
    const nested = all.slice(from, isOpen ? to : Math.min(to, from + 1));
    // The body of `x => e` counts as a statement, but is not of a statement's kind.
    return !last && !ITEM_KINDS.includes(final.kind) ? [final, ...nested] : nested;
  }
}
