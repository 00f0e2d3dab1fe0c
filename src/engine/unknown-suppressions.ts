import type { Source } from "../source/source.js";
import { scanText } from "../syntax/scan-text.js";
import type { RuleDescription } from "./rule.js";
import { commentNames, SUPPRESSION_WORD, suppressionCommentsIn } from "./suppression-comments.js";

export interface UnknownSuppression {
  readonly line: number;
  readonly name: string;
}

/**
 * The names in a C# file's suppression comments that are no rule's. Such a comment suppresses nothing.
 * Pragmas and attributes are left alone, since most of them name other analyzers' rules.
 */
export function unknownSuppressionsIn(source: Source, known: readonly RuleDescription[]): UnknownSuppression[] {
  if (!SUPPRESSION_WORD.test(source.text)) return [];
  return suppressionCommentsIn(source, scanText(source.text)).flatMap(({ line, names }) =>
    names.filter((name) => !known.some((rule) => commentNames(name, rule))).map((name) => ({ line, name })),
  );
}
