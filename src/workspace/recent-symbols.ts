// Most edits change only bodies. The snapshots that they make share their symbols, which are most of an analysis's cost.
import { isDeepStrictEqual } from "node:util";
import { loadParser } from "../config/load-parser.js";
import type { Settings } from "../config/settings-model.js";
import { isCSharpPath, isUnread, type Snapshot } from "./snapshot.js";
import type { SnapshotView } from "./snapshot-view.js";
import { Symbols } from "./symbols.js";
import { runWithin } from "./time-limit.js";

/** The working tree, the index and HEAD may each declare other things. */
const MAX_KEPT = 3;
/** With more changed files, some declaration has most likely changed, and reading them all would be wasted. */
const MAX_CHANGED_FILES = 20;
/** Symbols grow with each file that is analysed, so after this many they are made anew. */
const MAX_ANALYSED_FILES = 200;

interface Kept {
  readonly symbols: Symbols;
  readonly snapshot: Snapshot;
  readonly settings: Settings;
  readonly projectsDigest: string;
}

/** The symbols of the last few snapshots, the latest first. */
export class RecentSymbols {
  private kept: Kept[] = [];

  /** Gives the view those of an earlier snapshot with the same declarations, or keeps its own for a later one. */
  async share(view: SnapshotView, projectsDigest: string): Promise<void> {
    const { snapshot, settings } = view;
    let match: Kept | undefined;
    for (const candidate of this.kept) {
      const isAlike = candidate.settings === settings && candidate.projectsDigest === projectsDigest;
      if (!match && isAlike && (await declaresTheSame(view, candidate.snapshot))) match = candidate;
    }
    const symbols = match?.symbols ?? new Symbols();
    view.useSymbols(symbols);
    const others = this.kept.filter((candidate) => candidate !== match);
    this.kept = [{ symbols, snapshot, settings, projectsDigest }, ...others].slice(0, MAX_KEPT);
  }

  /** Lets go of the texts that the last check had open. */
  endCheck(): void {
    for (const { symbols } of this.kept) {
      symbols.host = undefined;
      if (symbols.analysedCount <= MAX_ANALYSED_FILES) continue;
      symbols.forgetCompilation();
      symbols.analysedCount = 0;
    }
  }
}

async function declaresTheSame(view: SnapshotView, other: Snapshot): Promise<boolean> {
  const { caches, contents } = view.parts;
  if (view.snapshot.size !== other.size) return false;
  const changed: [path: string, hash: string, old: string][] = [];
  for (const [path, hash] of view.snapshot) {
    const old = other.get(path);
    if (old === hash) continue;
    if (old === undefined || isUnread(hash) || isUnread(old) || changed.length === MAX_CHANGED_FILES) return false;
    if (isCSharpPath(path)) changed.push([path, hash, old]);
  }
  const mayBeSame = changed.every(
    ([, hash, old]) => caches.names.get(hash) === caches.names.get(old) && caches.declarations.get(old),
  );
  if (!mayBeSame) return false;
  const unread = changed.filter(([, hash]) => !caches.declarations.get(hash));
  if (unread.length > 0) await loadParser();
  contents.prefetch(unread.map(([path, hash]) => [path, hash]));
  try {
    let isSame = false;
    runWithin(view.parts.limits.timeoutSeconds * 1000 || Infinity, () => {
      isSame = changed.every(([path, , old]) =>
        isDeepStrictEqual(view.declarationsOf(path), caches.declarations.get(old)),
      );
    });
    return isSame;
  } catch {
    // The file's own analysis will meet the same failure, and report it.
    return false;
  }
}
