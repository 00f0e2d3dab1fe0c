import type { Finding } from "../engine/finding.js";

/** From the closest likeness to the loosest, so that among equal copies the one that was really added is left over. */
const LIKENESSES: readonly ((finding: Finding) => string)[] = [
  (finding) =>
    `${finding.path}\0${finding.scope}\0${squeeze(finding.before)}\0${squeeze(finding.lines)}\0${squeeze(finding.after)}`,
  (finding) => `${finding.path}\0${finding.scope}\0${squeeze(finding.lines)}`,
  (finding) => `${finding.path}\0${finding.scope}`,
  (finding) => finding.scope,
  (finding) => finding.path,
  () => "",
];

function squeeze(text = ""): string {
  return text.replace(/\s+/g, "");
}

/**
 * The findings that have no counterpart among the old ones. A counterpart has the same rule and the same
 * code, wherever it stands and however it is laid out, and each accounts for one finding only.
 */
export function withoutCounterparts(findings: readonly Finding[], old: readonly Finding[]): Finding[] {
  let unmatched = [...findings];
  const unused = new Set(old);
  for (const likeness of LIKENESSES) {
    const keyOf = (finding: Finding): string => `${finding.identity}\0${likeness(finding)}`;
    const candidates = new Map<string, Finding[]>();
    for (const finding of unused) {
      const key = keyOf(finding);
      if (!candidates.get(key)?.push(finding)) candidates.set(key, [finding]);
    }
    unmatched = unmatched.filter((finding) => {
      const counterpart = candidates.get(keyOf(finding))?.pop();
      return !counterpart || !unused.delete(counterpart);
    });
  }
  return unmatched;
}
