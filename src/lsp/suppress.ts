import type { Edit, Finding } from "../engine/finding.js";
import type { Source } from "../source/source.js";
import { scanText, STRING_CLOSE, STRING_OPEN } from "../syntax/scan-text.js";
import type { ScannedText } from "../syntax/tokens.js";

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
  const scanned = scanText(source.text);
  const comment = `// csgrep-ignore: ${ruleId}`;
  const start = source.lines.startOf(line);
  const code = source.lines.textOf(line);
  const indent = code.slice(0, code.length - code.trimStart().length);
  if (!isInsideText(scanned, start)) return { start, end: start, text: indent + comment + source.lineBreak };
  const end = start + code.length;
  return isInsideText(scanned, end) ? undefined : { start: end, end, text: ` ${comment}` };
}
