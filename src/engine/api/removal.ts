import type { Span } from "../../source/line-map.js";
import type { Source } from "../../source/source.js";
import { remove } from "../edits.js";
import type { Edit } from "../finding.js";

/** Removes code with the space after it, and its lines too if nothing else is on them. */
export function removeWithLine({ start, end }: Span, { text, lines }: Source): Edit {
  const lineStart = lines.startOf(lines.lineOf(start));
  const nextLine = lines.startOf(lines.lineOf(end) + 1);
  const rest = text.slice(end, nextLine);
  if ((text.slice(lineStart, start) + rest).trim() === "") return remove({ start: lineStart, end: nextLine });
  return remove({ start, end: end + rest.search(/[^ \t]|$/) });
}
