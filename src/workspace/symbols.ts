import { Compilation, type SemanticHost } from "../semantics/compilation.js";
import type { Snapshot } from "./snapshot.js";

/** The part of a cached value's stamp that declarations decide, and the lookups that bodies do. */
interface PartialStamp {
  readonly sum: number;
  readonly summaryKeys: readonly string[];
}

/** All that follows from a snapshot's declarations alone. */
export class Symbols {
  /** Where they are read from. It is any snapshot that has them, and none between checks. */
  host: SemanticHost | undefined;
  analysedCount = 0;
  /** These four are `Validity`'s. */
  readonly keys = new Map<string, { readonly hash: string; readonly variant: string; readonly key: string }>();
  readonly weights = new Map<string, number>();
  readonly stamps = new WeakMap<object, PartialStamp>();
  summaries: { readonly snapshot: Snapshot; readonly weights: Map<string, number> } | undefined;
  private known: Compilation | undefined;

  get compilation(): Compilation {
    return (this.known ??= new Compilation({
      pathsDeclaring: (key) => this.currentHost().pathsDeclaring(key),
      declarationsOf: (path) => this.currentHost().declarationsOf(path),
      projectOf: (path) => this.currentHost().projectOf(path),
      libraryOf: (project) => this.currentHost().libraryOf(project),
    }));
  }

  forgetCompilation(): void {
    this.known = undefined;
  }

  private currentHost(): SemanticHost {
    if (!this.host) throw new Error("Symbols were used after their check was over.");
    return this.host;
  }
}
