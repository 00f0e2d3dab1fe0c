/** How a string literal is delimited. */
export interface StringStyle {
  /** The number of `$` signs: the braces that open a hole. Zero when the string has no holes. */
  readonly dollars: number;
  /** One, or three and more for a raw string. */
  readonly quotes: number;
  readonly isVerbatim: boolean;
}

export interface StringStop {
  readonly reason: "closed" | "hole" | "unterminated";
  /** Where the content ends. */
  readonly contentEnd: number;
  /** Where the closing quotes or opening braces end. */
  readonly end: number;
}

const OPENING = /(@\$|\$*@?)("{3,}|")/y;

/** Reads the opening of a string literal at `start`, if there is one. */
export function readStringOpening(text: string, start: number): { style: StringStyle; end: number } | undefined {
  OPENING.lastIndex = start;
  const match = OPENING.exec(text);
  if (!match) return undefined;
  const prefix = match[1] ?? "";
  const isVerbatim = prefix.includes("@");
  const quotes = isVerbatim ? 1 : (match[2] ?? "").length;
  const dollars = prefix.length - (isVerbatim ? 1 : 0);
  return { style: { dollars, quotes, isVerbatim }, end: start + prefix.length + quotes };
}

export function runLength(text: string, start: number, code: number): number {
  let end = start;
  while (text.charCodeAt(end) === code) end++;
  return end - start;
}

const QUOTE = 34;
const BACKSLASH = 92;
const OPEN_BRACE = 123;

/** Reads string content from `start` up to the closing quotes or the next hole. */
export function readStringContent(text: string, start: number, style: StringStyle): StringStop {
  const isRaw = style.quotes > 1;
  const isRegular = !isRaw && !style.isVerbatim;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      const run = isRegular ? 1 : runLength(text, at, QUOTE);
      const closes = isRaw ? run >= style.quotes : run % 2 === 1;
      if (closes) return { reason: "closed", contentEnd: at + run - style.quotes, end: at + run };
      at += run - 1;
    } else if (code === OPEN_BRACE && style.dollars > 0) {
      const run = runLength(text, at, OPEN_BRACE);
      const opens = isRaw ? run >= style.dollars : run % 2 === 1;
      if (opens) return { reason: "hole", contentEnd: at + run - style.dollars, end: at + run };
      at += run - 1;
    } else if (isRegular) {
      if (code === 10 || code === 13) return { reason: "unterminated", contentEnd: at, end: at };
      if (code === BACKSLASH) at++;
    }
  }
  return { reason: "unterminated", contentEnd: text.length, end: text.length };
}
