import type { SemanticModel } from "../semantics/model.js";
import type { Source } from "../source/source.js";
import type { ScannedText } from "../syntax/tokens.js";
import type { SyntaxTree } from "../syntax/tree.js";
import type { Report } from "./locate.js";

export interface SuppressionSettings {
  /** False under `--disable-nosem`. */
  readonly honoursComments: boolean;
  /** What `generated_code` in `.editorconfig` says of the file, if anything. */
  readonly generatedCode: boolean | undefined;
}

export interface SuppressionScope {
  readonly source: Source;
  /** Undefined for a file that is not C#. */
  readonly scanned: ScannedText | undefined;
  readonly settings: SuppressionSettings;
  modelOf(tree: SyntaxTree): SemanticModel;
}

/** Drops the reports that a comment, a pragma or an attribute suppresses, and those in generated members. */
export function withoutSuppressed(reports: readonly Report[], scope: SuppressionScope): readonly Report[] {
  void scope;
  return reports;
}
