import type { Edit, Finding } from "../engine/finding.js";
import type { Source } from "../source/source.js";
import { scanText, STRING_CLOSE, STRING_OPEN } from "../syntax/scan-text.js";
import type { ScannedText } from "../syntax/tokens.js";

const OWN_COMMENT = /^\/\/\s*csgrep-ignore:\s*[\w.-]+(?:\s*,\s*[\w.-]+)*/;

/** Whether a comment here would become part of a string or of another comment. */
function isInsideText({ tokens, comments }: ScannedText, offset: number): boolean {
  let openStrings = 0;
  for (let index = 0; index < tokens.length && tokens.startAt(index) < offset; index++) {
    if (tokens.endAt(index) > offset) return true;
    if (tokens.shapeAt(index) === STRING_OPEN) openStrings++;
    if (tokens.shapeAt(index) === STRING_CLOSE) openStrings--;
  }
  return openStrings > 0 || comments.some(({ start, end }) => start < offset && offset < end);
}

/** The edit that suppresses a finding with a comment. Undefined where no comment can stand. */
export function suppressionOf({ ruleId, start: { line } }: Finding, source: Source): Edit | undefined {
  const { text, lines, lineBreak } = source;
  const scanned = scanText(text);
  const insertion = (at: number, added: string): Edit => ({ start: at, end: at, text: added });
  const above = scanned.comments.find(({ start }) => {
    return lines.lineOf(start) === line - 1 && text.slice(lines.startOf(line - 1), start).trim() === "";
  });
  const commentAbove = above ? text.slice(above.start, above.end) : "";
  const own = OWN_COMMENT.exec(commentAbove)?.[0];
  if (above && own) return insertion(above.start + own.length, `, ${ruleId}`);

  const comment = `// csgrep-ignore: ${ruleId}`;
  const start = lines.startOf(line);
  const code = lines.textOf(line);
  // A new line would part another suppression from the line that it is for.
  if (!/\bnosem|csgrep-ignore/.test(commentAbove) && !isInsideText(scanned, start))
    return insertion(start, `${/^\s*/.exec(code)?.[0] ?? ""}${comment}${lineBreak}`);
  const end = start + code.length;
  const isTaken = isInsideText(scanned, end) || scanned.comments.some((other) => other.end === end);
  return isTaken ? undefined : insertion(end, ` ${comment}`);
}
