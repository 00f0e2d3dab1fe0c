import { existsSync } from "node:fs";
import { join } from "node:path";
import { LRUCache } from "lru-cache";
import type { Analysis } from "../engine/analyze.js";
import type { FileDeclarations } from "../semantics/file-declarations.js";
import { byteSizeOf } from "../syntax/flat-tree.js";
import type { ParsedText } from "../syntax/parse.js";
import { prepareCacheDirectory } from "./cache-directory.js";
import { Store } from "./store.js";
import type { Stamp } from "./working-tree.js";

/** A value with the keys that it looked up in other files, joined by tabs. */
export interface Derived<Value> {
  readonly value: Value;
  readonly lookups: string;
}

/** `stamp` sums what the lookups gave. The value holds for as long as they give the same. */
export interface Stamped<Value> extends Derived<Value> {
  readonly stamp: number;
}

export interface FileResult extends Analysis {
  /** Generated code is not analysed, and does not count as scanned. */
  readonly isGenerated?: boolean;
}

const MAX_FAILURES = 2000;
const FAILURE_MS = 600_000;
const MAX_TREE_BYTES = 16_000_000;
/** Each store keeps this many entries for each file of the snapshot, so that other branches stay cached too. */
const ENTRIES_PER_FILE = 2;
const SPARE_ENTRIES = 1000;
const WHOLE_CHECKS = 2;

/** Everything that is remembered about one working tree. With no directory, it is remembered in memory only. */
export class Caches {
  /** By path. */
  readonly stamps: Store<Stamp>;
  /** These four are by content hash. */
  readonly names: Store<string>;
  readonly declarations: Store<FileDeclarations>;
  readonly digests: Store<FileDeclarations["digests"]>;
  readonly trees = new LRUCache<string, ParsedText>({
    maxSize: MAX_TREE_BYTES,
    sizeCalculation: ({ trees }) => trees.reduce((bytes, tree) => bytes + byteSizeOf(tree), 1000),
  });
  /** These two are by a digest of path, content and settings. */
  readonly findings: Store<Stamped<FileResult>>;
  readonly summaries: Store<Stamped<unknown>>;
  /** Results that may not repeat, by the same key. Only a live view reuses them. */
  readonly failures = new LRUCache<string, Stamped<FileResult>>({ max: MAX_FAILURES, ttl: FAILURE_MS });

  /** The results of a check of many files, by job, without the clean ones. A process that stays has no use for it. */
  readonly wholeChecks: Store<Readonly<Record<number, FileResult>>> | undefined;

  constructor(
    readonly directory: string | undefined,
    isLongLived = false,
  ) {
    // The outlines of packages are written during a check, before any save.
    if (directory !== undefined && !existsSync(directory)) prepareCacheDirectory(directory);
    const open = <Value>(name: string): Store<Value> => new Store(directory && join(directory, name), isLongLived);
    this.stamps = open("stamps");
    this.names = open("names");
    this.declarations = open("declarations");
    this.digests = open("digests");
    this.findings = open("findings");
    this.summaries = open("summaries");
    this.wholeChecks = directory === undefined || isLongLived ? undefined : open("whole-checks");
  }

  /** For a process at rest. These two are large, and few of their entries are needed by any one check. */
  pack(): void {
    this.declarations.pack();
    this.summaries.pack();
  }

  save(fileCount: number): void {
    if (this.directory !== undefined) prepareCacheDirectory(this.directory);
    const capacity = fileCount * ENTRIES_PER_FILE + SPARE_ENTRIES;
    for (const store of [this.stamps, this.names, this.declarations, this.digests, this.findings]) store.save(capacity);
    this.summaries.save(capacity * 4);
    this.wholeChecks?.save(WHOLE_CHECKS);
  }
}
