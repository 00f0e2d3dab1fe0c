// Names recur across files, so each is cut out of a text once and then found by its hash.
import { CLOSING_CONTEXTUAL_WORDS, OPENING_CONTEXTUAL_WORDS, RESERVED_WORDS } from "./keywords.js";
import { NAME, shapeIdOf } from "./tokens.js";

export interface Word {
  readonly text: string;
  readonly hash: number;
  /** That of the keyword, or of a name. */
  readonly shapeId: number;
  /** The last scan that met it. */
  seenBy: number;
  readonly next: Word | undefined;
}

const KEYWORDS = new Set([...RESERVED_WORDS, ...CLOSING_CONTEXTUAL_WORDS, ...OPENING_CONTEXTUAL_WORDS]);
const BUCKET_COUNT = 1 << 15;
/** Forgetting now and then keeps a long-running process level, and the buckets short. */
const MAX_WORDS = BUCKET_COUNT * 3;
/** V8 copies a slice that is shorter than this. A longer one keeps the whole text in memory. */
const SHORTEST_SHARED_SLICE = 13;

const buckets = new Array<Word | undefined>(BUCKET_COUNT).fill(undefined);
let wordCount = 0;

export function nextHash(hash: number, code: number): number {
  return (hash * 31 + code) & 0xffffff;
}

/** The same string for each mention of a word, which maps then need not hash or compare again. */
export function sharedTextAt(source: string, start: number, end: number): string {
  let hash = 0;
  for (let at = start; at < end; at++) hash = nextHash(hash, source.charCodeAt(at));
  return wordAt(source, start, end, hash).text;
}

/** `hash` is `nextHash` over the word's characters. */
export function wordAt(source: string, start: number, end: number, hash: number): Word {
  const bucket = (hash ^ (hash >>> 15)) & (BUCKET_COUNT - 1);
  const length = end - start;
  for (let word = buckets[bucket]; word; word = word.next) {
    if (word.hash !== hash || word.text.length !== length) continue;
    let at = 0;
    while (at < length && word.text.charCodeAt(at) === source.charCodeAt(start + at)) at++;
    if (at === length) return word;
  }
  if (++wordCount > MAX_WORDS) {
    buckets.fill(undefined);
    wordCount = 0;
  }
  const slice = source.slice(start, end);
  const text = length < SHORTEST_SHARED_SLICE ? slice : `${slice} `.slice(0, length);
  const shapeId = shapeIdOf(KEYWORDS.has(text) ? text : NAME);
  return (buckets[bucket] = { text, hash, shapeId, seenBy: 0, next: buckets[bucket] });
}
