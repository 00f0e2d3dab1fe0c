// With names and literals reduced to shapes, most statements, members and arguments have been seen before:
// `var X = X.X(…);` is one phrase however often it is written. So tree-sitter parses each distinct phrase once,
// and a file's tree is put together from their trees. Tests hold the result equal to a parse of the whole file.
import { FlatTreeBuilder, type FlatTree } from "../flat-tree.js";
import { INSERTED } from "../grammar-gaps.js";
import { TOKEN_ID } from "../node-kinds.js";
import { isJoined } from "../skeleton.js";
import type { Tokens } from "../tokens.js";
import { endOfItem, endOfStatement, findLists } from "./split.js";
import { learn, NODE_SIZE, TOP_LEVEL, Trait, type ListKind, type Template } from "./templates.js";

/** Forgetting all of them now and then keeps a long-running process level. */
const MAX_REMEMBERED_TOKENS = 400_000;

const templates = new Map<number, Template>();
let rememberedTokens = 0;
const builder = new FlatTreeBuilder();

interface Phrase {
  readonly place: ListKind;
  readonly start: number;
  readonly end: number;
  /** Whether the token at `end` is a comma that follows it. */
  readonly hasComma: boolean;
  /** Where `own` holds the indexes of its tokens, which leave out those of its lists. */
  ownAt: number;
  template: Template | undefined;
  lists: Phrase[][] | undefined;
}

/** Undefined when the code has a fault, or was cut wrongly. It must then be parsed whole. */
export function assembleTree(tokens: Tokens): FlatTree | undefined {
  const lists = tokens.length > 0 && tokens.startAt(tokens.length - 1) !== INSERTED ? findLists(tokens) : undefined;
  if (rememberedTokens > MAX_REMEMBERED_TOKENS) {
    templates.clear();
    rememberedTokens = 0;
  }
  return lists && new Assembly(tokens, lists).run();
}

/** Phrases with equal hashes take the next free keys. */
function templateFor(place: ListKind, codes: readonly number[], length: number, hash: number): Template {
  // V8 keeps integers of 30 bits unboxed.
  for (let key = hash >> 2; ; key++) {
    let template = templates.get(key);
    if (!template) {
      templates.set(key, (template = { place, codes: codes.slice(0, length), nodes: undefined, lists: [] }));
      rememberedTokens += length;
      return template;
    }
    if (template.place !== place || template.codes.length !== length) continue;
    let at = 0;
    while (at < length && template.codes[at] === codes[at]) at++;
    if (at === length) return template;
  }
}

class Assembly {
  private readonly own: number[] = [];
  /** Those of the phrase that is being read. */
  private readonly codes: number[] = [];
  /** Phrases whose templates are still to be learnt. */
  private waiting: Phrase[] = [];
  /** A stack of the indexes that the nodes of the phrases being written got in the tree. */
  private readonly written: number[] = [];
  private nodeCount = 1;
  private hasFault = false;

  constructor(
    private readonly tokens: Tokens,
    private readonly closers: Int32Array,
  ) {}

  run(): FlatTree | undefined {
    const { tokens } = this;
    const phrases = this.readList(TOP_LEVEL, 0, tokens.length);
    // What a list holds can be read only when the phrase around it has told what kind of list it is.
    while (this.waiting.length > 0 && !this.hasFault) {
      const batch = this.waiting;
      this.waiting = [];
      if (!learn([...new Set(batch.flatMap(({ template }) => template ?? []))])) return undefined;
      for (const phrase of batch) this.readListsOf(phrase);
    }
    if (this.hasFault) return undefined;
    builder.reset(this.nodeCount);
    this.write(phrases, builder.add(TOP_LEVEL.id, 0, tokens.startAt(0), tokens.endAt(tokens.length - 1), -1), 0);
    return builder.finish();
  }

  private readList(place: ListKind, from: number, to: number): Phrase[] {
    const phrases: Phrase[] = [];
    const hasCommas = place.commas !== "none";
    for (let start = from; start < to;) {
      const end = (hasCommas ? endOfItem : endOfStatement)(this.tokens, this.closers, start, to);
      const hasComma = hasCommas && end < to;
      if (end === start || (hasComma && end + 1 === to && place.commas === "between")) this.hasFault = true;
      if (this.hasFault) break;
      const phrase: Phrase = { place, start, end, hasComma, ownAt: 0, template: undefined, lists: undefined };
      phrases.push(phrase);
      this.readPhrase(phrase);
      start = hasComma ? end + 1 : end;
    }
    return phrases;
  }

  private readPhrase(phrase: Phrase): void {
    const { own, codes, closers, tokens } = this;
    const { ids, starts } = tokens;
    const ownAt = own.length;
    let length = 0;
    let hash = phrase.place.id;
    for (let at = phrase.start; at < phrase.end;) {
      const closer = closers[at] ?? 0;
      let code = (ids[at] ?? 0) | (closer > 0 ? Trait.OpensList : 0);
      if (starts[at] === INSERTED) code |= Trait.Inserted;
      else if (at > phrase.start && isJoined(tokens, at)) code |= Trait.Joined;
      own.push(at);
      codes[length++] = code;
      hash = Math.imul(hash ^ code, 0x01000193) ^ (hash >>> 15);
      at = closer > 0 ? closer : at + 1;
    }
    phrase.ownAt = ownAt;
    phrase.template = templateFor(phrase.place, codes, length, hash);
    if (phrase.template.nodes) this.readListsOf(phrase);
    else this.waiting.push(phrase);
  }

  private readListsOf(phrase: Phrase): void {
    const { own, closers } = this;
    const { template, ownAt } = phrase;
    if (!template?.nodes) return;
    this.nodeCount += template.nodes.length / NODE_SIZE + 1;
    if (template.lists.length === 0) return;
    const openers: number[] = [];
    let isMistaken = false;
    for (let at = 0; at < template.codes.length; at++) {
      const opener = own[ownAt + at] ?? 0;
      if (!closers[opener]) continue;
      // Brackets that were no list after all become a part of the phrase.
      if (!template.lists[openers.push(opener) - 1] && closers[opener] !== opener + 1) {
        closers[opener] = 0;
        isMistaken = true;
      }
    }
    if (isMistaken) this.readPhrase(phrase);
    else {
      phrase.lists = openers.map((at, index) =>
        this.readList(template.lists[index] ?? TOP_LEVEL, at + 1, closers[at] ?? 0),
      );
    }
  }

  private write(phrases: readonly Phrase[], list: number, base: number): void {
    const { own, written } = this;
    const { starts, ends } = this.tokens;
    for (const { template, ownAt, lists, hasComma, end } of phrases) {
      const nodes = template?.nodes ?? [];
      for (let at = 0, top = base, listCount = 0; at < nodes.length; at += NODE_SIZE) {
        const ownParent = nodes[at + 4] ?? 0;
        const parent = ownParent < 0 ? list : (written[base + ownParent] ?? 0);
        const first = own[ownAt + (nodes[at + 2] ?? 0)] ?? 0;
        const last = own[ownAt + (nodes[at + 3] ?? 0)] ?? 0;
        written[top++] = builder.add(nodes[at] ?? 0, nodes[at + 1] ?? 0, starts[first] ?? 0, ends[last] ?? 0, parent);
        if (nodes[at + 5]) this.write(lists?.[listCount++] ?? [], parent, top);
      }
      if (hasComma) builder.add(TOKEN_ID, 0, starts[end] ?? 0, ends[end] ?? 0, list);
    }
  }
}
