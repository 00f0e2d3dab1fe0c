import type { Span } from "../source/line-map.js";
import type { Edit, Fix } from "./finding.js";
import type { DeferredFix } from "./rule.js";

/** Lists and undefined are allowed, so that an edit such as adding a `using` can be conditional. */
type Edits = readonly (Edit | readonly Edit[] | undefined)[];

function flatten(edits: Edits): Edit[] {
  return edits.flatMap((edit) => edit ?? []);
}

export function safeFix(title: string, ...edits: Edits): Fix {
  return { title, safety: "safe", edits: flatten(edits) };
}

export function unsafeFix(title: string, ...edits: Edits): Fix {
  return { title, safety: "unsafe", edits: flatten(edits) };
}

/** An unsafe fix whose edits need a search of the project. */
export function deferredFix(title: string, resolve: DeferredFix["resolve"]): DeferredFix {
  return { title, safety: "unsafe", resolve };
}

/** Line breaks in the text become the file's own. */
export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

export function remove(span: Span): Edit {
  return replace(span, "");
}

export function insertBefore({ start }: Span, text: string): Edit {
  return { start, end: start, text };
}

export function insertAfter({ end }: Span, text: string): Edit {
  return { start: end, end, text };
}

/** The edits must not overlap. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let at = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}
