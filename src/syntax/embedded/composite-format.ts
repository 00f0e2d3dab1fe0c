// The format strings of `string.Format` and its kin, read as .NET reads them.
import type { Span } from "../../source/line-map.js";

/** One `{index,alignment:specifier}`. Its span is in the format's value, braces included. */
export interface FormatHole extends Span {
  readonly index: number;
  readonly alignment: number | undefined;
  readonly specifier: string | undefined;
}

export interface FormatFault {
  readonly offset: number;
  /** Completes the sentence "The format is malformed: …". */
  readonly reason: string;
}

export interface CompositeFormat {
  /** Text, with doubled braces made single, and holes, in order. They end at the fault, if there is one. */
  readonly parts: readonly (string | FormatHole)[];
  readonly holes: readonly FormatHole[];
  readonly fault: FormatFault | undefined;
}

/** .NET Framework reads doubled braces inside a specifier as escapes. .NET Core 3.0 and later do not. */
export type FormatDialect = "core" | "framework";

const BRACE = /[{}]/g;
/** .NET stops reading a number once it reaches a million, so seven digits count at most. */
const HOLE_HEAD = /\{(0*\d{1,7}) *(?:, *(-?0*\d{1,7}) *)?/y;

export function parseCompositeFormat(format: string, dialect: FormatDialect = "core"): CompositeFormat {
  const parts: (string | FormatHole)[] = [];
  const holes: FormatHole[] = [];
  let text = "";
  let at = 0;
  for (;;) {
    const brace = nextBrace(format, at);
    text += format.slice(at, brace);
    if (isDoubled(format, brace)) {
      text += format.charAt(brace);
      at = brace + 2;
      continue;
    }
    if (text) parts.push(text);
    text = "";
    if (brace === format.length) return { parts, holes, fault: undefined };
    const hole = readHole(format, brace, dialect);
    if (typeof hole === "string") return { parts, holes, fault: { offset: brace, reason: hole } };
    parts.push(hole);
    holes.push(hole);
    at = hole.end;
  }
}

function nextBrace(format: string, from: number): number {
  BRACE.lastIndex = from;
  return BRACE.exec(format)?.index ?? format.length;
}

function isDoubled(format: string, brace: number): boolean {
  return brace < format.length && format[brace] === format[brace + 1];
}

/** The hole that starts here, or the reason why there is none. */
function readHole(format: string, start: number, dialect: FormatDialect): FormatHole | string {
  if (format[start] === "}") return "a '}' closes no hole. Write '}}' for a brace";
  HOLE_HEAD.lastIndex = start;
  const head = HOLE_HEAD.exec(format);
  if (!head) return "a '{' is not followed by an argument's number. Write '{0}' for a hole or '{{' for a brace";
  const headEnd = start + head[0].length;
  let close = headEnd;
  if (format[headEnd] === ":") {
    close = nextBrace(format, headEnd);
    while (dialect === "framework" && isDoubled(format, close)) close = nextBrace(format, close + 2);
  }
  if (format[close] !== "}") {
    if (format[close] === "," && head[2] === undefined) return `the ',' in hole {${head[1]}} needs a width after it`;
    return `hole {${head[1]}} is not closed. Add its '}'`;
  }
  return {
    start,
    end: close + 1,
    index: Number(head[1]),
    alignment: head[2] === undefined ? undefined : Number(head[2]),
    specifier: close > headEnd ? format.slice(headEnd + 1, close) : undefined,
  };
}
