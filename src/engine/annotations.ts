// The comments that say what a rule must find in an example, as Semgrep writes them.
import type { Finding } from "./finding.js";

/** `todoruleid` marks a known miss, and `todook` a known false alarm. */
export type AnnotationKind = "ruleid" | "ok" | "todoruleid" | "todook";

export interface Annotation {
  readonly kind: AnnotationKind;
  readonly ruleId: string;
  /** The line that it speaks of. */
  readonly line: number;
  /** What follows `-- differs:`, where Microsoft's analyzer is known to say the opposite. */
  readonly difference: string | undefined;
}

export interface Mismatch {
  readonly kind: "missed" | "unexpected";
  readonly ruleId: string;
  readonly line: number;
}

const COMMENT_START = /\/\/|\/\*|<!--|@\*|<%--|#/;
const COMMENT_END = /\s*(?:\*\/|-->|\*@|--%>).*/;
const MARK = /(?:^|\s)((?:deep|pro)?)(todoruleid|todook|ruleid|ok)\s*:/g;
const KINDS: readonly AnnotationKind[] = ["ruleid", "ok", "todoruleid", "todook"];

/** A mark alone on its line speaks of the next line that is not a mark; one after code speaks of that code. */
export function annotationsIn(text: string): Annotation[] {
  const annotations: Annotation[] = [];
  let waiting: Omit<Annotation, "line">[] = [];
  text.split(/\r\n?|\n/).forEach((content, index) => {
    const starts = [...content.matchAll(new RegExp(COMMENT_START, "g"))];
    const comment = starts
      .map(({ index: at, 0: opener }) => ({ at, marks: marksIn(content.slice(at + opener.length)) }))
      .find(({ marks }) => marks !== undefined);
    waiting.push(...(comment?.marks ?? []));
    if (comment && content.slice(0, comment.at).trim() === "") return;
    annotations.push(...waiting.map((mark) => ({ ...mark, line: index + 1 })));
    waiting = [];
  });
  return annotations;
}

/** Undefined when the comment is no mark. Marks for Semgrep's paid engines, such as `deepruleid:`, are passed over. */
function marksIn(comment: string): Omit<Annotation, "line">[] | undefined {
  const [head = "", note] = comment
    .replace(COMMENT_END, "")
    .trim()
    .split(/\s--\s(.*)/);
  const marks = [...head.matchAll(MARK)];
  if (marks[0]?.index !== 0) return undefined;
  const kind = KINDS.find((candidate) => marks.some(([, engine, word]) => !engine && word === candidate));
  const difference = /^differs:\s*(.+)/.exec(note ?? "")?.[1];
  const ids = head
    .replace(MARK, "")
    .split(",")
    .flatMap((part) => /\S+/.exec(part) ?? []);
  return kind ? ids.map((ruleId) => ({ kind, ruleId, difference })) : [];
}

/** Compares the lines on which one rule's findings start with the lines that are marked for it. */
export function mismatchesOf(
  ruleId: string,
  annotations: readonly Annotation[],
  findings: readonly Finding[],
): Mismatch[] {
  const linesOf = (...kinds: AnnotationKind[]): Set<number> =>
    new Set(annotations.filter((mark) => mark.ruleId === ruleId && kinds.includes(mark.kind)).map(({ line }) => line));
  const found = new Set(findings.filter((finding) => finding.ruleId === ruleId).map(({ start }) => start.line));
  const allowed = linesOf("ruleid", "todoruleid", "todook");
  const missed = [...linesOf("ruleid")].filter((line) => !found.has(line));
  const unexpected = [...found].filter((line) => !allowed.has(line));
  return [
    ...missed.map((line) => ({ kind: "missed" as const, ruleId, line })),
    ...unexpected.map((line) => ({ kind: "unexpected" as const, ruleId, line })),
  ].sort((a, b) => a.line - b.line);
}
