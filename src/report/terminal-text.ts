import picocolors from "picocolors";
import type { Severity } from "../engine/finding.js";

export type Colors = ReturnType<typeof picocolors.createColors>;
export type Paint = (text: string) => string;

/** C0 and C1 controls but the tab, Unicode's line breaks, and the marks that reorder text. */
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\0-\x08\n-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** Spells out the characters that would drive a terminal, line breaks included, as C# escapes. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Prose, such as a rule's message, made printable and joined into one line. */
export function oneLine(text: string): string {
  return linesOf(text)
    .map((line) => line.trim())
    .filter((line) => line !== "")
    .join(" ");
}

export function linesOf(text: string): string[] {
  return text
    .trim()
    .split(/\r\n?|\n/)
    .map(printable);
}

/** Follows the `NO_COLOR` and `FORCE_COLOR` conventions. As in Node, the second wins. */
export function wantsColor(
  stream: { readonly isTTY?: boolean },
  env: Readonly<Record<string, string | undefined>>,
): boolean {
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false";
  return !env.NO_COLOR && stream.isTTY === true && env.TERM !== "dumb";
}

export function colorsFor({ color }: { readonly color: boolean }): Colors {
  return picocolors.createColors(color);
}

export function severityPaint(colors: Colors, severity: Severity): Paint {
  return { error: colors.red, warning: colors.yellow, info: colors.cyan }[severity];
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  // `toLocaleString` would load locale data, which takes longer than a whole hook should.
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ",")} ${count === 1 ? noun : plural}`;
}
