// What a finding's code looks like once fixed, worked out from the lines that the finding carries.
import type { Finding, LocatedEdit, LocatedFix, Location } from "../engine/finding.js";

function isInSameFile(edit: LocatedEdit, finding: Finding): boolean {
  return edit.path === undefined || edit.path === finding.path;
}

/** Undefined for a place outside the lines, or in a part of them that was cut. */
function indexIn({ lines, start }: Finding, { line, col }: Location): number | undefined {
  const texts = lines.split("\n");
  const text = texts[line - start.line];
  if (text === undefined || col > text.length + 1) return undefined;
  return texts.slice(0, line - start.line).reduce((index, { length }) => index + length + 1, col - 1);
}

function rewrite(finding: Finding, edits: readonly LocatedEdit[], from: number, to: number): string | undefined {
  let text = "";
  let at = from;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const start = indexIn(finding, edit.range.start);
    const end = indexIn(finding, edit.range.end);
    if (!isInSameFile(edit, finding) || start === undefined || end === undefined || start < at || end > to) {
      return undefined;
    }
    text += finding.lines.slice(at, start) + edit.text;
    at = end;
  }
  return edits.length > 0 ? text + finding.lines.slice(at, to) : undefined;
}

/** The text that replaces the finding's range, which is Semgrep's `fix`. Undefined if the fix reaches further. */
export function replacementOf(finding: Finding, { edits }: LocatedFix): string | undefined {
  const [edit, ...others] = edits;
  const isExact = edit?.start === finding.span.start && edit.end === finding.span.end && isInSameFile(edit, finding);
  if (isExact && others.length === 0) return edit.text;
  const from = indexIn(finding, finding.start);
  const to = indexIn(finding, finding.end);
  return from === undefined || to === undefined ? undefined : rewrite(finding, edits, from, to);
}

/** The finding's lines after the fix. Edits elsewhere, such as a new `using`, are left out. */
export function fixedLinesOf(finding: Finding, { edits }: LocatedFix): string[] | undefined {
  const near = edits.filter(
    (edit) =>
      isInSameFile(edit, finding) &&
      edit.range.end.line >= finding.start.line &&
      edit.range.start.line <= finding.end.line,
  );
  return rewrite(finding, near, 0, finding.lines.length)?.split(/\r\n?|\n/);
}
