import type { Span } from "../source/line-map.js";
import { DirectiveScanner } from "./scan-directives.js";
import { readStringContent, readStringOpening, runLength, type StringStyle } from "./scan-strings.js";
import { Mark, Tokens, type ScannedText, type SyntaxFault } from "./tokens.js";
import { nextHash, wordAt } from "./words.js";

/** Shapes of the parts of an interpolated string. Whatever its style, it is parsed as `$"x{…:x}x"`. */
export const STRING_OPEN = '$"';
export const STRING_TEXT = "x";
export const STRING_CLOSE = '"';
export const HOLE_FORMAT = ":x";

// `>` always stands alone, because it may close type arguments; touching ones are joined again for the parser.
const LONG_MARKS = new Set("<<= ??= => == != <= && || ?? ++ -- += -= *= /= %= &= |= ^= << :: .. ->".split(" "));
const STARTS_LONG_MARK = new Set([...LONG_MARKS].map((mark) => mark.charCodeAt(0)));
const SINGLE_MARKS = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));

const NUMBER = /0[xXbB][\da-fA-F_]+[uUlL]*|(?:\d[\d_]*)?(\.\d[\d_]*)?([eE][+-]?\d[\d_]*)?(?:([fFdDmM])|[uUlL]*)/y;
const CHARACTER = /'(?:\\.[\da-fA-F]*|[^'\\\r\n]{1,2})'/y;
const LINE_REST = /[^\r\n]*/y;
const FORMAT_TEXT = /[^}"\r\n]*/y;
const WIDE_SPACE = /[\s\u0085]/;

const IS_WORD_CODE = Uint8Array.from(SINGLE_MARKS, (character) => Number(/\w/.test(character)));
const BACKSLASH = 92;
/** Few files have tokens closer together than this, so their list seldom has to grow. */
const CHARACTERS_PER_TOKEN = 7;

let scanCount = 0;

function isWordCode(code: number): boolean {
  return code < 128 ? IS_WORD_CODE[code] === 1 : !WIDE_SPACE.test(String.fromCharCode(code));
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

interface OpenHole {
  readonly style: StringStyle;
  /** The bracket depth at which `:` and `}` belong to the hole. */
  readonly depth: number;
}

/** Splits C# into tokens, comments and directives. It never fails: faults are listed. */
export function scanText(text: string): ScannedText {
  return new Scanner(text).scan();
}

class Scanner {
  private readonly id = ++scanCount;
  private readonly tokens: Tokens;
  private readonly comments: Span[] = [];
  private readonly words: string[] = [];
  private readonly faults: SyntaxFault[] = [];
  private readonly directives: DirectiveScanner;
  private readonly holes: OpenHole[] = [];
  private depth = 0;
  private deepest = 0;

  constructor(private readonly text: string) {
    this.tokens = new Tokens(Math.ceil(text.length / CHARACTERS_PER_TOKEN));
    this.directives = new DirectiveScanner(text, this.faults);
  }

  scan(): ScannedText {
    const { text, tokens, comments, words, faults } = this;
    let at = 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      // Control characters count as space, which covers the Ctrl-Z that ends DOS files.
      at = code <= 32 ? at + 1 : this.readToken(at, code);
    }
    this.directives.finish();
    return { text, tokens, directives: this.directives.directives, comments, words, faults, depth: this.deepest };
  }

  private readToken(at: number, code: number): number {
    if (isDigit(code)) return this.readNumber(at);
    if (isWordCode(code)) return this.readWord(at, at);
    if (code >= 128) return at + 1;
    const mark = SINGLE_MARKS[code] ?? "";
    switch (mark) {
      case "(":
      case "[":
      case "{":
        if (++this.depth > this.deepest) this.deepest = this.depth;
        return this.addMark(code, at);
      case ")":
      case "]":
      case "}":
        if (mark === "}" && this.isAtHoleLevel()) return this.closeHole(at);
        this.depth--;
        return this.addMark(code, at);
      case ";":
      case ",":
        return this.addMark(code, at);
      case '"':
      case "$":
      case "@":
        return this.readString(at) ?? (mark === "@" ? this.readWord(at, at + 1) : this.add(mark, at, at + 1));
      case "'":
        return this.readCharacter(at);
      case "\\":
        return /[uU]/.test(this.text.charAt(at + 1)) ? this.readWord(at, at) : this.add(mark, at, at + 1);
      case "#":
        return this.readDirective(at);
      case "/":
        return this.readComment(at) ?? this.readMark(at, code);
      case ".":
        return isDigit(this.text.charCodeAt(at + 1)) ? this.readNumber(at) : this.readMark(at, code);
      case ":":
        // Even `::` starts a format here, which is why `global::` needs parentheses in a hole.
        return this.isAtHoleLevel() ? this.readFormat(at) : this.readMark(at, code);
      default:
        return this.readMark(at, code);
    }
  }

  private add(shape: string, start: number, end: number): number {
    this.tokens.add(shape, start, end);
    return end;
  }

  private addMark(code: number, at: number): number {
    this.tokens.push(code, at, at + 1);
    return at + 1;
  }

  private endOf(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : at;
  }

  private readWord(start: number, nameStart: number): number {
    const { text } = this;
    let end = nameStart;
    let hash = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (!isWordCode(code) && code !== BACKSLASH) break;
      hash = nextHash(hash, code);
    }
    const word = wordAt(text, nameStart, end, hash);
    if (word.seenBy !== this.id) this.words.push(word.text);
    word.seenBy = this.id;
    this.tokens.push(start === nameStart ? word.shapeId : Mark.Name, start, end);
    return end;
  }

  private readNumber(at: number): number {
    NUMBER.lastIndex = at;
    const match = NUMBER.exec(this.text);
    const isReal = (match?.[1] ?? match?.[2] ?? match?.[3]) !== undefined;
    return this.add(isReal ? "1f" : "1", at, NUMBER.lastIndex);
  }

  private readCharacter(at: number): number {
    const end = this.endOf(CHARACTER, at);
    return end > at ? this.add("'x'", at, end) : this.add("'", at, at + 1);
  }

  private readMark(at: number, code: number): number {
    const { text } = this;
    const next = text.charCodeAt(at + 1);
    if (next === code && text.charCodeAt(at + 6) === code) {
      const end = this.directives.readConflictMark(at, this.tokens.length);
      if (end !== undefined) return end;
    }
    if (next > 32 && !isWordCode(next) && STARTS_LONG_MARK.has(code)) {
      const mark = text.slice(at, at + (next === code && text[at + 2] === "=" && /[<?]/.test(text.charAt(at)) ? 3 : 2));
      if (LONG_MARKS.has(mark)) return this.add(mark, at, at + mark.length);
    }
    return this.addMark(code, at);
  }

  private readComment(at: number): number | undefined {
    const second = this.text[at + 1];
    if (second !== "/" && second !== "*") return undefined;
    let end = second === "/" ? this.endOf(LINE_REST, at) : this.text.indexOf("*/", at + 2) + 2;
    if (end < at + 2) {
      this.faults.push({ offset: at, message: "a comment that is never closed" });
      end = this.text.length;
    }
    this.comments.push({ start: at, end });
    return end;
  }

  private readDirective(at: number): number {
    const end = this.directives.read(at, this.tokens.length);
    const lineEnd = this.endOf(LINE_REST, at);
    const comment = this.text.slice(at, lineEnd).indexOf("//");
    if (comment >= 0) this.comments.push({ start: at + comment, end: lineEnd });
    return end;
  }

  private readString(at: number): number | undefined {
    const opening = readStringOpening(this.text, at);
    if (!opening) return undefined;
    if (opening.style.dollars > 0) return this.readInterpolated(this.add(STRING_OPEN, at, opening.end), opening.style);
    const stop = readStringContent(this.text, opening.end, opening.style);
    if (stop.reason === "unterminated") this.reportOpenString(at);
    const hasSuffix = this.text[stop.end + 1] === "8" && /[uU]/.test(this.text.charAt(stop.end));
    return this.add('""', at, stop.end + (hasSuffix ? 2 : 0));
  }

  private readInterpolated(at: number, style: StringStyle): number {
    const stop = readStringContent(this.text, at, style);
    if (stop.contentEnd > at) this.add(STRING_TEXT, at, stop.contentEnd);
    if (stop.reason === "unterminated") this.reportOpenString(at);
    if (stop.reason !== "hole") return this.add(STRING_CLOSE, stop.contentEnd, stop.end);
    this.holes.push({ style, depth: ++this.depth });
    this.deepest = Math.max(this.deepest, this.depth);
    return this.add("{", stop.contentEnd, stop.end);
  }

  private reportOpenString(offset: number): void {
    this.faults.push({ offset, message: "a string that is never closed" });
  }

  private isAtHoleLevel(): boolean {
    return this.holes.length > 0 && this.holes.at(-1)?.depth === this.depth;
  }

  private readFormat(at: number): number {
    return this.add(HOLE_FORMAT, at, this.endOf(FORMAT_TEXT, at + 1));
  }

  private closeHole(at: number): number {
    const hole = this.holes.pop();
    this.depth--;
    if (!hole) return at + 1;
    const end = at + Math.min(hole.style.dollars, runLength(this.text, at, 125));
    return this.readInterpolated(this.add("}", at, end), hole.style);
  }
}
