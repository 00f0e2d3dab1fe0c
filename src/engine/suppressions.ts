import type { SemanticModel } from "../semantics/model.js";
import type { Span } from "../source/line-map.js";
import type { Source } from "../source/source.js";
import type { ScannedText } from "../syntax/tokens.js";
import type { SyntaxTree } from "../syntax/tree.js";
import { isInGeneratedSymbol } from "./generated-code.js";
import type { Report } from "./locate.js";
import { hiddenSpans, spansDisabledFor } from "./pragmas.js";
import type { Rule } from "./rule.js";
import { SuppressionAttributes } from "./suppression-attributes.js";
import { commentNames, commentsByLine, suppressionCommentsIn } from "./suppression-comments.js";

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
  if (reports.length === 0) return reports;
  const { source, scanned, settings } = scope;
  const commentsOn = commentsByLine(settings.honoursComments ? suppressionCommentsIn(source, scanned) : []);
  const hidden = scanned ? hiddenSpans(scanned) : [];
  const spellingsOf = remembered((rule: Rule) => [rule.id, rule.name, ...(rule.alsoSuppressedBy ?? [])]);
  const disabledFor = remembered((rule: Rule) => (scanned ? spansDisabledFor(spellingsOf(rule), scanned) : []));
  const attributesIn = remembered((tree: SyntaxTree) => new SuppressionAttributes(scope.modelOf(tree)));

  return reports.filter(({ active: { rule }, span, node }) => {
    const comments = commentsOn(source.lines.lineOf(span.start));
    if (comments.some(({ names }) => names.length === 0 || names.some((name) => commentNames(name, rule))))
      return false;
    if (holds(disabledFor(rule), span.start) || holds(hidden, span.start)) return false;
    if (!node) return true;
    if (isInGeneratedSymbol(node, scope.modelOf(node.tree))) return false;
    return !attributesIn(node.tree).suppress(spellingsOf(rule), node);
  });
}

function holds(spans: readonly Span[], offset: number): boolean {
  return spans.some(({ start, end }) => start <= offset && offset < end);
}

function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => {
    const value = values.get(key) ?? compute(key);
    values.set(key, value);
    return value;
  };
}
