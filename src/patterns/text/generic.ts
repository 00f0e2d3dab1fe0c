// Semgrep's generic mode: patterns of words and marks, for files in any language.
import { valueOfText, withBinding, NO_BINDINGS, type Bindings, type Match } from "../match/bindings.js";
import type { MatchOptions } from "../match/options.js";
import { isMetavariable } from "../parse/placeholders.js";
import { genericTokensOf, isLineBased, type GenericToken } from "./generic-tokens.js";

type Element =
  | { readonly kind: "token"; readonly text: string }
  | { readonly kind: "word"; readonly name: string }
  /** `reach` is how many line breaks it may pass. */
  | { readonly kind: "ellipsis"; readonly name: string | undefined; readonly reach: number }
  | { readonly kind: "brackets"; readonly text: string; readonly inner: readonly Element[] }
  | { readonly kind: "indented"; readonly inner: readonly Element[] };

/** The stretch of tokens that some elements are matched in. */
interface Room {
  readonly end: number;
  readonly mustFill: boolean;
}

interface Reached {
  readonly at: number;
  readonly bindings: Bindings;
}

const DEFAULT_REACH = 10;

function elementsOf(
  tokens: readonly GenericToken[],
  from: number,
  to: number,
  options: MatchOptions,
  isIndented = false,
): Element[] {
  const elements: Element[] = [];
  const isAlien = options.generic_engine === "aliengrep";
  for (let at = from, token = tokens[at]; token && at < to; token = tokens[++at]) {
    const { text, closer, indentEnd } = token;
    const [, dots] = /^\$?(\.{3,4})/.exec(text) ?? [];
    if (indentEnd !== undefined && !(isIndented && at === from)) {
      elements.push({ kind: "indented", inner: elementsOf(tokens, at, indentEnd, options, true) });
      at = indentEnd - 1;
    } else if (closer !== undefined && (isAlien || tokens[closer]?.line === token.line)) {
      elements.push({ kind: "brackets", text, inner: elementsOf(tokens, at + 1, closer, options) });
      at = closer;
    } else if (dots) {
      const alienReach = isLineBased(options) && dots.length === 3 ? 0 : Infinity;
      const reach = isAlien ? alienReach : (options.generic_ellipsis_max_span ?? DEFAULT_REACH);
      const name = text.startsWith("$") ? text.replace("....", "...") : undefined;
      const previous = elements.at(-1);
      if (previous?.kind === "ellipsis" && !previous.name && !name) {
        elements[elements.length - 1] = { ...previous, reach: previous.reach + reach };
      } else elements.push({ kind: "ellipsis", name, reach });
    } else elements.push(isMetavariable(text) ? { kind: "word", name: text } : { kind: "token", text });
  }
  return elements;
}

/** Searches one text, which is split into tokens once for all of a rule's patterns. */
export class GenericSearch {
  private knownTokens: readonly GenericToken[] | undefined;
  /** Where matching has already failed. Without it each `...` would multiply the time. */
  private readonly failed = new Map<Element, Set<string>>();
  /** Where the match that is being tried starts. */
  private first = 0;
  private repeated: readonly string[] = [];

  constructor(
    private readonly text: string,
    private readonly options: MatchOptions,
  ) {}

  private get tokens(): readonly GenericToken[] {
    return (this.knownTokens ??= genericTokensOf(this.text, this.options, false));
  }

  find(pattern: string): Match[] {
    const written = genericTokensOf(pattern, this.options, true);
    if (!this.options.generic_caseless && written.some(({ isWord, text }) => isWord && !this.text.includes(text)))
      return [];
    const elements = elementsOf(written, 0, written.length, this.options);
    const names = written.map(({ text }) => text.replace("....", "...")).filter((text) => /^\$./.test(text));
    this.repeated = names.filter((name, index) => names.indexOf(name) !== index);
    this.failed.clear();

    const { tokens } = this;
    const mayOverlap = this.options.generic_engine !== "aliengrep" && elements[0]?.kind !== "ellipsis";
    // Of the matches that end at one place, the shortest is kept.
    const byEnd = new Map<number, Match>();
    for (let at = 0, token = tokens[at]; token; token = tokens[++at]) {
      this.first = at;
      const room = { end: Math.min(token.blockEnd, tokens.length), mustFill: false };
      const reached = this.match(elements, 0, at, room, NO_BINDINGS);
      const last = reached && reached.at > at ? tokens[reached.at - 1] : undefined;
      if (!reached || !last) continue;
      const isOpenEnded = elements.at(-1)?.kind === "ellipsis";
      byEnd.set(isOpenEnded ? token.start : last.end, {
        start: token.start,
        end: last.end,
        bindings: reached.bindings,
      });
      if (!mayOverlap) at = reached.at - 1;
    }
    return [...byEnd.values()];
  }

  private match(
    elements: readonly Element[],
    first: number,
    start: number,
    room: Room,
    initial: Bindings,
  ): Reached | undefined {
    let reached: Reached | undefined = { at: start, bindings: initial };
    for (let index = first, element = elements[index]; element && reached; element = elements[++index]) {
      if (element.kind === "ellipsis") return this.skip(elements, index, reached, room);
      reached = this.step(element, reached);
    }
    return !room.mustFill || reached?.at === room.end ? reached : undefined;
  }

  private step(element: Exclude<Element, { kind: "ellipsis" }>, { at, bindings }: Reached): Reached | undefined {
    const token = this.tokens[at];
    if (element.kind === "indented") {
      return this.match(element.inner, 0, at, { end: token?.indentEnd ?? at, mustFill: true }, bindings);
    }
    if (!token) return undefined;
    if (element.kind === "word") return token.isWord ? this.bind(element.name, at, at + 1, bindings) : undefined;
    const isSame = this.options.generic_caseless
      ? token.text.toLowerCase() === element.text.toLowerCase()
      : token.text === element.text;
    if (!isSame) return undefined;
    if (element.kind === "token") return { at: at + 1, bindings };
    if (token.closer === undefined) return undefined;
    const inside = this.match(element.inner, 0, at + 1, { end: token.closer, mustFill: true }, bindings);
    return inside && { at: token.closer + 1, bindings: inside.bindings };
  }

  /** `...` takes as little as it can, except at the pattern's end. */
  private skip(
    elements: readonly Element[],
    index: number,
    { at, bindings }: Reached,
    room: Room,
  ): Reached | undefined {
    const ellipsis = elements[index];
    if (ellipsis?.kind !== "ellipsis") return undefined;
    const failed = this.failed.get(ellipsis) ?? new Set();
    const key = [at, room.end, ...this.repeated.map((name) => bindings.get(name)?.text)].join();
    if (failed.has(key)) return undefined;
    const { tokens } = this;
    const lastLine = ((index === 0 && !room.mustFill ? tokens[at] : tokens[at - 1])?.line ?? 0) + ellipsis.reach;
    const isLast = index === elements.length - 1;
    for (let end = at; ;) {
      const token = end < room.end ? tokens[end] : undefined;
      const canGoOn = token !== undefined && token.line <= lastLine && (token.text !== "\n" || ellipsis.reach > 0);
      if (isLast ? !canGoOn : (token ? token.line <= lastLine : room.mustFill) || end === at) {
        const taken = this.bind(ellipsis.name, at, end, bindings);
        const reached = taken && this.match(elements, index + 1, end, room, taken.bindings);
        if (reached) return reached;
      }
      if (!canGoOn) break;
      end = (this.options.generic_engine === "aliengrep" ? (token.closer ?? end) : end) + 1;
    }
    this.failed.set(ellipsis, failed.add(key));
    return undefined;
  }

  private bind(name: string | undefined, from: number, to: number, bindings: Bindings): Reached | undefined {
    if (name === undefined || name === "$_" || name === "$..._") return { at: to, bindings };
    const end = this.tokens[to - 1]?.end ?? 0;
    // As in Semgrep, `$...X` takes the space before it too.
    const takesSpace = name.startsWith("$.") && from > this.first && this.options.generic_engine !== "aliengrep";
    const start = Math.min((takesSpace ? this.tokens[from - 1]?.end : this.tokens[from]?.start) ?? end, end);
    const value = valueOfText(this.text.slice(start, end), start);
    const bound = bindings.get(name);
    if (bound) return bound.text.trim() === value.text.trim() ? { at: to, bindings } : undefined;
    return { at: to, bindings: withBinding(bindings, name, value) };
  }
}
