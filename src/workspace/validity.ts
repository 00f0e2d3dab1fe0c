import type { NameKey } from "../semantics/declared-names.js";
import { digestOf } from "../source/content-hash.js";
import type { Derived, Stamped } from "./caches.js";
import type { SnapshotView } from "./snapshot-view.js";
import { isSummaryKey, pathOfSummaryKey, type Summaries } from "./summaries.js";

const MODULUS = 2 ** 52;
/** An unchanged file has a version of its findings for each state of what it uses, so that an undo finds the old one. */
const MAX_VERSIONS = 4;

interface Versions<Value> {
  get(key: string): Stamped<Value> | undefined;
  set(key: string, entry: Stamped<Value>): unknown;
}

function versionKey(key: string, age: number): string {
  return age === 0 ? key : `${key}~${age}`;
}

/** Decides whether a cached value still holds in a snapshot: it does when all that it looked up is unchanged. */
export class Validity {
  private summaryWeights = new Map<string, number>();
  private hasFailed = false;

  constructor(
    private readonly view: SnapshotView,
    private readonly summaries: Summaries,
    /** A digest of the projects and their libraries, which every lookup depends on. */
    private readonly projectsDigest: string,
  ) {
    summaries.findCached = (key) => this.find(view.parts.caches.summaries, this.summaryKey(key));
  }

  /** The key under which something derived from a file is cached. */
  keyFor(path: string, variant: string): string {
    const hash = this.view.hashOf(path);
    const { keys } = this.view.symbols;
    const last = keys.get(path);
    if (last?.hash === hash && last.variant === variant) return last.key;
    const key = digestOf(`${path}\0${hash}\0${this.projectsDigest}\0${variant}`);
    keys.set(path, { hash, variant, key });
    return key;
  }

  /** The version of a cached value that holds in this snapshot. */
  find<Value>(store: Versions<Value>, key: string): Stamped<Value> | undefined {
    for (let age = 0; age < MAX_VERSIONS; age++) {
      const entry = store.get(versionKey(key, age));
      if (!entry || this.stampOf(entry) === entry.stamp) return entry;
    }
    return undefined;
  }

  /** Caches a value, unless one of its lookups failed. The versions that it replaces each grow one older. */
  keep<Value>(store: Versions<Value>, key: string, { value, lookups }: Derived<Value>): void {
    const stamp = this.stampOf({ lookups });
    // The copy holds no slices of the text, which would keep all of it in memory.
    let entry = Number.isNaN(stamp) ? undefined : { value: structuredClone(value), lookups, stamp };
    for (let age = 0; entry && age < MAX_VERSIONS; age++) {
      const older = store.get(versionKey(key, age));
      store.set(versionKey(key, age), entry);
      entry = older?.stamp === stamp ? undefined : older;
    }
  }

  /** Lookups that failed for want of the parser are tried again once it is loaded. */
  forgetFailures(): void {
    if (!this.hasFailed) return;
    for (const [key, weight] of this.summaryWeights) if (Number.isNaN(weight)) this.summaryWeights.delete(key);
    this.view.forgetSymbols();
  }

  saveSummaries(): void {
    const store = this.view.parts.caches.summaries;
    for (const [key, derived] of this.summaries.computed) this.keep(store, this.summaryKey(key), derived);
  }

  /**
   * Takes over what summaries gave in an earlier snapshot with the same declarations. If those of the files that
   * have changed since still give the same, then so do all the others, which can only have been changed by them.
   */
  inheritSummaries(): void {
    const { snapshot, symbols } = this.view;
    const earlier = symbols.summaries;
    symbols.summaries = undefined;
    if (!earlier) return;
    const changed = [...snapshot.keys()].filter((path) => earlier.snapshot.get(path) !== snapshot.get(path));
    const marks = changed.map((path) => JSON.stringify(path));
    for (const [key, weight] of marks.length > 0 ? earlier.weights : [])
      if (marks.some((mark) => key.includes(mark)) && this.sumOf([key], this.summaryWeights) !== weight) return;
    for (const [key, weight] of this.summaryWeights) earlier.weights.set(key, weight);
    this.summaryWeights = earlier.weights;
  }

  /** Only after `saveSummaries` do the weights cover all that each summary asked for in turn. */
  bequeathSummaries(): void {
    const { snapshot, symbols } = this.view;
    if (!this.hasFailed) symbols.summaries = { snapshot, weights: this.summaryWeights };
  }

  private summaryKey(key: string): string {
    return digestOf(`${this.view.hashOf(pathOfSummaryKey(key))}\0${this.projectsDigest}\0${key}`);
  }

  /** A sum of hashes is as telling as a hash of them all, and far quicker for thousands of files. */
  private stampOf(entry: Pick<Derived<unknown>, "lookups">): number {
    const { stamps, weights } = this.view.symbols;
    let partial = stamps.get(entry);
    if (!partial) {
      const keys = entry.lookups === "" ? [] : entry.lookups.split("\t");
      partial = {
        sum: this.sumOf(
          keys.filter((key) => !isSummaryKey(key)),
          weights,
        ),
        summaryKeys: keys.filter(isSummaryKey),
      };
      if (!Number.isNaN(partial.sum)) stamps.set(entry, partial);
    }
    return (partial.sum + this.sumOf(partial.summaryKeys, this.summaryWeights)) % MODULUS;
  }

  private sumOf(keys: readonly string[], weights: Map<string, number>): number {
    let sum = 0;
    for (const key of keys) {
      let weight = weights.get(key);
      if (weight === undefined) {
        weight = this.weigh(key);
        // The weights of names outlive this check, and a failure must not.
        if (!Number.isNaN(weight) || isSummaryKey(key)) weights.set(key, weight);
      }
      sum += weight;
      if (sum >= MODULUS) sum -= MODULUS;
      else if (Number.isNaN(sum)) break;
    }
    return sum;
  }

  private weigh(key: string): number {
    try {
      const answer = isSummaryKey(key) ? JSON.stringify(this.summaries.answerKey(key)) : this.describe(key as NameKey);
      return answer ? Number.parseInt(digestOf(`${key}\0${answer}`).slice(0, 13), 16) : 0;
    } catch {
      // NaN equals nothing, so the file is analysed, and the failure is reported there if it matters.
      this.hasFailed = true;
      return Number.NaN;
    }
  }

  private describe(key: NameKey): string {
    const { view } = this;
    const paths = view.pathsDeclaring(key);
    if (key.startsWith("task:")) return paths.length > 0 ? "declared" : "";
    if (key.startsWith("handler:") || key.startsWith("implements:")) return paths.join("\0");
    if (key.startsWith("namespace:") || key.startsWith("marker:"))
      return [...new Set(paths.map((path) => `@${view.projectOf(path).path}`))].sort().join("\0");
    return paths
      .flatMap((path) => {
        const digest = view.digestsOf(path)[key];
        return digest === undefined ? [] : `${path}\0${digest}`;
      })
      .join("\0");
  }
}
