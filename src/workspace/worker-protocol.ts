import type { Configuration } from "../config/settings-model.js";
import type { FileDeclarations } from "../semantics/file-declarations.js";
import type { Derived } from "./caches.js";
import type { AnalyzerOptions, Job, JobResult } from "./file-analyzer.js";
import type { DeclaredNames } from "./name-index.js";
import type { Limits } from "./request.js";
import type { Snapshot } from "./snapshot.js";

/** All that a worker needs in order to see the snapshot as the main thread does. */
export interface Assignment {
  readonly grammar: WebAssembly.Module | undefined;
  readonly root: string;
  readonly cacheDirectory: string | undefined;
  readonly configuration: Configuration;
  readonly settingsFiles: Snapshot;
  readonly snapshot: Snapshot;
  readonly names: DeclaredNames;
  readonly pinned: ReadonlyMap<string, Uint8Array>;
  readonly limits: Limits;
  readonly options: AnalyzerOptions;
  readonly jobs: readonly Job[];
  readonly board: SharedArrayBuffer;
  readonly thread: number;
  readonly threadCount: number;
}

/** Threads pass on the declarations that they work out, as JSON, which is quicker to send than objects. */
export type SharedDeclarations = readonly {
  readonly hash: string;
  readonly json: string;
  readonly digests: FileDeclarations["digests"];
}[];

/** Sent after each slice of work. */
export interface Delivery {
  readonly results: readonly JobResult[];
  readonly declarations: SharedDeclarations;
  readonly summaries: readonly (readonly [string, Derived<unknown>])[];
  readonly stalePath: string | undefined;
  /** Present in the last delivery. */
  readonly totals?: { readonly parseCount: number; readonly ruleMilliseconds: Readonly<Record<string, number>> };
}
