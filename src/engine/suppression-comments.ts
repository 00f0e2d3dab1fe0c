import type { Span } from "../source/line-map.js";
import type { Source } from "../source/source.js";
import type { ScannedText } from "../syntax/tokens.js";
import type { RuleDescription } from "./rule.js";

export interface SuppressionComment {
  readonly line: number;
  /** The rules that it names, as written. None means every rule. */
  readonly names: readonly string[];
  /** Whether no code shares its line, so that it also covers the line below. */
  readonly standsAlone: boolean;
}

export const SUPPRESSION_WORD = /csgrep-ignore|nosem/i;

const MARKER = /(?<![\w`'".-])(?:(csgrep-ignore)|nosem(?:grep)?)(?=$|[\s:=,;]|\.(?!\w)|\*\/|--)[ \t]*([:=]?)/gi;
const NAME = String.raw`\w(?:[\w./]|-(?!-))*`;
const NAME_LIST = new RegExp(String.raw`^[ \t]*${NAME}(?:(?:[ \t]*,[ \t]*|[ \t]+(?=[A-Z]+\d+\b))${NAME})*`);

/** `scanned` is undefined for a file that is not C#, where any text may be a comment. */
export function suppressionCommentsIn(source: Source, scanned: ScannedText | undefined): SuppressionComment[] {
  const { text } = source;
  if (!SUPPRESSION_WORD.test(text)) return [];
  return (scanned?.comments ?? [{ start: 0, end: text.length }]).flatMap((comment) => {
    const content = text.slice(comment.start, comment.end);
    return [...content.matchAll(MARKER)].map(({ 0: marker, 1: ours, 2: colon, index }) => {
      const start = comment.start + index;
      // Semgrep takes words that follow no colon for prose.
      const list = ours || colon ? NAME_LIST.exec(content.slice(index + marker.length))?.[0] : undefined;
      return {
        line: source.lines.lineOf(start),
        names: list?.match(/[^\s,]*[^\s,.]/g) ?? [],
        standsAlone: scanned ? isAlone(comment, source) : isAloneInText(start, source),
      };
    });
  });
}

function isAlone({ start, end }: Span, { text, lines }: Source): boolean {
  const before = text.slice(lines.startOf(lines.lineOf(start)), start);
  const after = text.slice(end, lines.startOf(lines.lineOf(end) + 1));
  return before.trim() === "" && /^\s*(?:$|\/\/)/.test(after);
}

function isAloneInText(start: number, { text, lines }: Source): boolean {
  return !/\w/.test(text.slice(lines.startOf(lines.lineOf(start)), start));
}

/** Semgrep puts the folders of a rule's file before its id, so either side may have a dotted prefix. */
export function commentNames(name: string, rule: Pick<RuleDescription, "id" | "name">): boolean {
  const written = `.${name.toLowerCase()}`;
  const id = `.${rule.id.toLowerCase()}`;
  return written.endsWith(id) || id.endsWith(written) || written === `.${rule.name.toLowerCase()}`;
}

/** The comments that cover each line. A run of them, each alone on its line, covers the line below the run. */
export function commentsByLine(comments: readonly SuppressionComment[]): (line: number) => SuppressionComment[] {
  const byLine = new Map<number, SuppressionComment[]>();
  for (const comment of comments) byLine.set(comment.line, [...(byLine.get(comment.line) ?? []), comment]);
  return (line) => {
    const covering = [...(byLine.get(line) ?? [])];
    for (let above = line - 1; byLine.get(above)?.[0]?.standsAlone; above--)
      covering.push(...(byLine.get(above) ?? []));
    return covering;
  };
}
