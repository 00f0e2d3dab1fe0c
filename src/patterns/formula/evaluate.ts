// Finds the matches of a formula in a file, or in the value of a metavariable.
import type { Span } from "../../source/line-map.js";
import { parseText } from "../../syntax/parse.js";
import { stringValueOf } from "../../syntax/literals.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import {
  DistinctStates,
  NO_BINDINGS,
  valueOfText,
  withBinding,
  type Bindings,
  type Match,
  type Value,
} from "../match/bindings.js";
import { areCompatible } from "../match/equality.js";
import { Matcher } from "../match/matcher.js";
import { searchTree } from "../match/search.js";
import { TreeIndex } from "../match/tree-index.js";
import { GenericSearch } from "../text/generic.js";
import { compilePcre } from "../text/pcre.js";
import { groupBindings, meetCondition } from "./conditions.js";
import type { Condition, Conjunction, Formula } from "./formula.js";
import { focusOn, intersect, merged, subtract, touchingAny, type Range } from "./ranges.js";

type PlaceTest = (place: Span) => boolean;

export class Search {
  private generic: GenericSearch | undefined;
  private fragment: readonly SyntaxNode[] | undefined;

  /** A subject without nodes is parsed by itself if a pattern asks for code. */
  constructor(
    private readonly matcher: Matcher,
    private readonly subject: Pick<Value, "start" | "text" | "nodes">,
  ) {}

  /** Matches that `isWanted` turns down may be left out: they could not combine with what is found so far. */
  find(formula: Formula, matcher = this.matcher, isWanted?: PlaceTest): Range[] {
    const { start, text } = this.subject;
    switch (formula.kind) {
      case "code":
        return this.findCode(formula, matcher, isWanted).map((match) => ({ ...match, origin: "pattern" }));
      case "generic":
        this.generic ??= new GenericSearch(text, this.matcher.options);
        return this.generic.find(formula.text).map((match) => ({ ...shifted(match, start), origin: "pattern" }));
      case "regex":
        return compilePcre(formula.text)
          .matchAll(text)
          .map((match) => ({ ...shifted({ ...match, bindings: groupBindings(match, text) }, start), origin: "regex" }));
      case "inside":
        return this.find(formula.inner, matcher, isWanted).map((range) => ({ ...range, origin: "inside" }));
      case "anywhere":
        return this.find(formula.inner).map(({ bindings }) => ({ ...this.whole(), bindings, origin: "anywhere" }));
      case "either":
        return formula.alternatives.flatMap((alternative) => this.find(alternative, matcher, isWanted));
      case "all":
        return this.findAll(formula, matcher, isWanted);
    }
  }

  private whole(): Range {
    const { start, text } = this.subject;
    return { start, end: start + text.length, bindings: NO_BINDINGS, origin: "pattern" };
  }

  private findCode({ pattern, words }: Formula & { kind: "code" }, matcher: Matcher, isWanted?: PlaceTest): Match[] {
    const { subject } = this;
    const [first] = subject.nodes;
    if (first) {
      if (!words.every((word) => TreeIndex.of(first.tree).mayHold(word))) return [];
      return subject.nodes.flatMap((node) => searchTree(matcher, pattern, node, isWanted));
    }
    const plain = new Matcher(undefined, matcher.options, matcher.linked);
    this.fragment ??= parseFragment(subject.text);
    return this.fragment.flatMap((node) =>
      searchTree(plain, pattern, node).map((match) => shifted(match, subject.start - node.start)),
    );
  }

  private findAll(
    { required, excluded, conditions, focus, name }: Conjunction,
    outer: Matcher,
    isWanted?: PlaceTest,
  ): Range[] {
    const { types } = this.matcher;
    const filters = conditions.flatMap((one) => (one.kind === "regex" && !one.usesConstant ? [one] : []));
    const matcher = outer.withFilters(filters);
    const found: Range[][] = [];
    for (const part of required) {
      const last = found.at(-1);
      found.push(this.find(part, matcher, last ? touchingAny(last) : isWanted));
      if (found.at(-1)?.length === 0) return [];
    }
    // Two ranges of `pattern-inside` can both hold a match while neither holds the other, so they come last.
    const isAround = (list: Range[]): number => Number(list.every(({ origin }) => origin === "inside"));
    const [first = [this.whole()], ...others] = found.sort((a, b) => isAround(a) - isAround(b));
    let ranges = others.reduce((kept, next) => this.distinct(intersect(kept, next, types)), first);
    for (const part of excluded)
      if (ranges.length > 0) ranges = subtract(ranges, this.find(part, this.matcher, touchingAny(ranges)), types);
    for (const condition of conditions) {
      ranges = ranges.flatMap((range) =>
        this.meet(condition, range.bindings).map((bindings) => ({ ...range, bindings })),
      );
    }
    for (const names of focus) ranges = ranges.flatMap((range) => names.flatMap((each) => focusOn(range, each)));
    if (name)
      ranges = ranges.map((range) => ({ ...range, bindings: withBinding(range.bindings, name, this.valueAt(range)) }));
    return this.distinct(ranges);
  }

  private valueAt({ start, end }: Range): Value {
    const { subject } = this;
    const node = subject.nodes[0]?.tree.nodeCovering({ start, end });
    const value = valueOfText(subject.text.slice(start - subject.start, end - subject.start), start);
    return node?.start === start && node.end === end ? { ...value, nodes: [node] } : value;
  }

  private meet(condition: Condition, bindings: Bindings): readonly Bindings[] {
    if (condition.kind !== "pattern") return meetCondition(this.matcher, condition, bindings);
    const value = bindings.get(condition.metavariable);
    if (!value) return [];
    const found = new Search(this.matcher, condition.readsText ? contentOf(value) : value).find(condition.formula);
    const agreeing = found.filter((range) => areCompatible(bindings, range.bindings, this.matcher.types));
    return this.matcher.distinct(agreeing.map((range) => merged(bindings, range.bindings)));
  }

  private distinct(ranges: Range[]): Range[] {
    if (ranges.length < 2) return ranges;
    const kept = new DistinctStates<Range>(this.matcher.linked, Infinity);
    for (const range of ranges) kept.add(range, `${range.start}-${range.end}${range.origin}`);
    return kept.states;
  }
}

/** What a nested `language` reads: the inside of a string, or else the text. */
function contentOf({ start, text, nodes: [node, another] }: Value): Value {
  const content = node?.kind === "string_literal" && !another ? stringValueOf(node) : undefined;
  return content === undefined ? valueOfText(text, start) : valueOfText(content, start + text.indexOf('"') + 1);
}

function parseFragment(text: string): SyntaxNode[] {
  const [value] = parseText(`_=${text};`)?.root.descendants("assignment_expression") ?? [];
  const expression = value?.tree.root.hasError ? undefined : value?.field("right");
  const node = expression?.text === text.trim() ? expression : parseText(text)?.root;
  return node ? [node] : [];
}

function shifted({ start, end, bindings }: Match, offset: number): Match {
  if (offset === 0) return { start, end, bindings };
  const moved = [...bindings].map(([name, value]) => [name, valueOfText(value.text, value.start + offset)] as const);
  return { start: start + offset, end: end + offset, bindings: new Map(moved) };
}
