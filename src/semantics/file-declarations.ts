import type { SyntaxTree } from "../syntax/tree.js";
import type { NameKey } from "./declared-names.js";

/** What one file declares. Plain data that survives JSON, cached by content hash. */
export interface FileDeclarations {
  /** For each `type:`, `extension:` and `global:` key, a digest of all that another file can learn through it. */
  readonly digests: Readonly<Partial<Record<NameKey, string>>>;
}

/** The trees are the `#if` variants of one file. Their bodies may be empty. */
export function declarationsOf(trees: readonly SyntaxTree[]): FileDeclarations {
  void trees;
  return { digests: {} };
}
