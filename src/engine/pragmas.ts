import type { Span } from "../source/line-map.js";
import type { Directive, ScannedText } from "../syntax/tokens.js";

const WARNING_PRAGMA = /^warning\s+(disable|restore)\b(.*)/;

/** Where `#pragma warning` turns off a rule that has these spellings. As in the compiler, letter case counts. */
export function spansDisabledFor(spellings: readonly string[], scanned: ScannedText): Span[] {
  return spansSwitchedOn(scanned, ({ name, argument }) => {
    const [, action, list = ""] = (name === "pragma" && WARNING_PRAGMA.exec(argument)) || [];
    if (action === undefined) return undefined;
    const ids = list.replace(/\/\*.*/, "").match(/[^\s,]+/g) ?? [];
    const applies =
      ids.length === 0 || ids.some((id) => spellings.includes(/^\d+$/.test(id) ? `CS${id.padStart(4, "0")}` : id));
    return applies ? action === "disable" : undefined;
  });
}

/** The code under `#line hidden`, which the compiler takes for generated. */
export function hiddenSpans(scanned: ScannedText): Span[] {
  return spansSwitchedOn(scanned, ({ name, argument }) => (name === "line" ? argument === "hidden" : undefined));
}

/**
 * Follows a switch that directives turn on and off. Each `#if` branch starts from the state before the `#if`, and a
 * change that any branch makes holds after the `#endif`, since some build takes that branch.
 */
function spansSwitchedOn(
  { directives, text }: ScannedText,
  turn: (directive: Directive) => boolean | undefined,
): Span[] {
  const spans: { start: number; end: number }[] = [];
  const groups: { readonly before: boolean; isChanged: boolean }[] = [];
  let isOn = false;
  for (const directive of directives) {
    const { name, start } = directive;
    const group = groups.at(-1);
    let next: boolean = turn(directive) ?? isOn;
    if (name === "if") groups.push({ before: isOn, isChanged: false });
    else if (group && (name === "elif" || name === "else" || name === "endif")) {
      group.isChanged ||= isOn !== group.before;
      next = name === "endif" && group.isChanged ? !group.before : group.before;
      if (name === "endif") groups.pop();
    }
    const open = spans.at(-1);
    if (next && !isOn) spans.push({ start, end: text.length });
    else if (isOn && !next && open) open.end = start;
    isOn = next;
  }
  return spans;
}
