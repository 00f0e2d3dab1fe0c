import { partsOf, type Formula, type Language } from "../formula/formula.js";
import type { TaintFormulas } from "../formula/taint.js";
import type { MatchOptions } from "../match/options.js";

export type FixTemplate =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "regex"; readonly regex: string; readonly replacement: string; readonly count: number };

/** What a rule looks for and what it then says. Plain data. */
export interface Definition {
  readonly language: Language;
  readonly search: Formula | TaintFormulas;
  readonly options: MatchOptions;
  /** The metavariables that the rule mentions more than once. Matches that differ only in others count as one. */
  readonly linked: readonly string[];
  readonly message: string;
  /** The message is shown as it is, with its metavariables not filled in. */
  readonly isMessageLiteral?: boolean;
  readonly fix: FixTemplate | undefined;
}

export function needsTree({ language, search }: Definition): boolean {
  return language === "csharp" && (search.kind === "taint" || partsOf(search).some(({ kind }) => kind === "code"));
}
