// The characters and character classes of PCRE, spelled so that JavaScript takes them with or without its `u` flag.

export class TextCursor {
  private at = 0;

  constructor(private readonly text: string) {}

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  /** The regex must be sticky. */
  take(regex: RegExp): RegExpExecArray | undefined {
    regex.lastIndex = this.at;
    const found = regex.exec(this.text) ?? undefined;
    if (found) this.at = regex.lastIndex;
    return found;
  }

  next(): string {
    const character = this.take(/[^]/uy)?.[0];
    if (character === undefined) throw new Error("it ends too early");
    return character;
  }
}

// prettier-ignore
const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: "A-Za-z0-9", alpha: "A-Za-z", ascii: "\\x00-\\x7f", blank: " \\t", cntrl: "\\x00-\\x1f\\x7f", digit: "0-9",
  graph: "!-~", lower: "a-z", print: " -~", punct: "!-\\/:-@\\[-`\\{-~", space: "\\s", upper: "A-Z", word: "\\w",
  xdigit: "0-9A-Fa-f",
};
const SETS: Readonly<Record<string, string>> = {
  h: " \\t\\xa0",
  H: "\\S\\n-\\r",
  v: "\\n-\\r\\x85\\u2028\\u2029",
  V: "\\S \\t\\xa0",
};
// prettier-ignore
const CONTROLS: Readonly<Record<string, string>> = { a: "\x07", b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t" };

export function literal(character: string): string {
  if (/^\w$/.test(character)) return character;
  const code = (character.codePointAt(0) ?? 0).toString(16);
  return code.length > 4 ? `\\u{${code}}` : `\\u${code.padStart(4, "0")}`;
}

/** The inside of a class for a range of characters and their other cases. */
export function withBothCases(first: string, last: string): string {
  let result = `${literal(first)}-${literal(last)}`;
  // Scripts with cases end well below this.
  for (let code = first.codePointAt(0) ?? 0; code <= Math.min(last.codePointAt(0) ?? 0, 0x2000); code++) {
    const character = String.fromCodePoint(code);
    for (const other of [character.toLowerCase(), character.toUpperCase()]) {
      if (other.length === 1 && (other < first || other > last)) result += literal(other);
    }
  }
  return result;
}

/** After a backslash: the inside of a class for `\d`, `\p{L}` and the like. */
export function readSetEscape(cursor: TextCursor): string | undefined {
  const letter = cursor.take(/[dDsSwWhHvV]/y)?.[0];
  if (letter) return SETS[letter] ?? `\\${letter}`;
  const [, sign, caret, long, short] = cursor.take(/([pP])(?:\{(\^?)([\w&]+)\}|(\w))/y) ?? [];
  const name = (long ?? short)?.replace("L&", "LC");
  if (name === undefined) return undefined;
  return `\\${(sign === "P") === (caret === "^") ? "p" : "P"}{${name.length > 2 && name !== "Any" ? "Script=" : ""}${name}}`;
}

/** After a backslash: the one character that it stands for. */
export function readCharacterEscape(cursor: TextCursor): string {
  const hex = cursor.take(/x\{([\da-f]+)\}|x([\da-f]{1,2})|u([\da-f]{4})/iy);
  if (hex) return String.fromCodePoint(Number.parseInt(hex.slice(1).join(""), 16));
  const octal = cursor.take(/o\{([0-7]+)\}|([0-7]{1,3})/y);
  if (octal) return String.fromCodePoint(Number.parseInt(octal.slice(1).join(""), 8));
  const character = cursor.next();
  if (character === "c") return String.fromCharCode(cursor.next().toUpperCase().charCodeAt(0) ^ 64);
  const control = CONTROLS[character];
  if (control === undefined && /[A-Za-z]/.test(character)) throw new Error(`\`\\${character}\` is not a known escape`);
  return control ?? character;
}

/** After a `[`. */
export function readClass(cursor: TextCursor, spellsCases: boolean): string {
  let result = cursor.take(/\^/y) ? "[^" : "[";
  const readCharacter = (): string => (cursor.take(/\\/y) ? readCharacterEscape(cursor) : cursor.next());
  // A `]` that comes first is a member.
  do {
    if (cursor.isAtEnd) throw new Error("a `]` is missing");
    const set = readSet(cursor);
    if (set !== undefined) {
      result += set;
      continue;
    }
    const first = readCharacter();
    const last = cursor.take(/-(?!\]|$|\\[dDsSwWhHvVpP]|\[:)/y) ? readCharacter() : first;
    if (spellsCases) result += withBothCases(first, last);
    else result += first === last ? literal(first) : `${literal(first)}-${literal(last)}`;
  } while (!cursor.take(/\]/y));
  return `${result}]`;
}

function readSet(cursor: TextCursor): string | undefined {
  const [written, name] = cursor.take(/\[:(\^?\w+):\]/y) ?? [];
  if (name === undefined) return cursor.take(/\\(?=[dDsSwWhHvVpP])/y) ? readSetEscape(cursor) : undefined;
  if (!Object.hasOwn(POSIX_CLASSES, name)) throw new Error(`the class \`${written}\` is not supported`);
  return POSIX_CLASSES[name];
}
