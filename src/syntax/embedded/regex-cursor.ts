export interface RegexFault {
  /** Where the faulty construct starts in the pattern. */
  readonly offset: number;
  /** Completes the sentence "The pattern is invalid: …". */
  readonly reason: string;
}

/** What .NET takes for part of a name. It reads UTF-16 units, so nothing beyond the basic plane is. */
const WORD_CHARACTER = String.raw`(?:(?![\u{10000}-\u{10ffff}])[\p{L}\p{Mn}\p{Nd}\p{Pc}]|\u200c|\u200d)`;

const LARGEST_NUMBER = 2 ** 31 - 1;

/** A place in a pattern. The first fault ends the reading: it is kept, and the place moves to the end. */
export class RegexCursor {
  at = 0;
  fault: RegexFault | undefined = undefined;
  private readonly word = new RegExp(`${WORD_CHARACTER}+`, "uy");

  constructor(readonly pattern: string) {}

  get isAtEnd(): boolean {
    return this.fault !== undefined || this.at >= this.pattern.length;
  }

  /** The empty string at the end. */
  peek(ahead = 0): string {
    return this.fault ? "" : this.pattern.charAt(this.at + ahead);
  }

  next(): string {
    const character = this.peek();
    this.at += character.length;
    return character;
  }

  /** Moves past the text if it comes next. */
  take(text: string): boolean {
    if (this.fault || !this.pattern.startsWith(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  /** Moves past what a sticky expression matches here. */
  match(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.at;
    const found = this.fault ? null : sticky.exec(this.pattern);
    if (found) this.at += found[0].length;
    return found ?? undefined;
  }

  takeWord(): string | undefined {
    return this.match(this.word)?.[0];
  }

  takeNumber(): number | undefined {
    const start = this.at;
    const digits = this.match(/\d+/y)?.[0];
    return digits === undefined ? undefined : this.numberOf(digits, start);
  }

  numberOf(digits: string, start: number): number {
    if (Number(digits) > LARGEST_NUMBER) this.fail(start, `a number is larger than ${LARGEST_NUMBER}`);
    return Number(digits);
  }

  /** The pattern from an earlier place up to here, in quotes and cut short, for a message. */
  quote(start: number): string {
    const text = this.pattern.slice(start, this.at);
    return `'${text.length > 40 ? `${text.slice(0, 40)}…` : text}'`;
  }

  fail(offset: number, reason: string): void {
    this.fault ??= { offset, reason };
  }
}
