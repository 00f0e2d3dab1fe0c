// Tells whether .NET accepts a regular expression. Its dialect is not JavaScript's, so `RegExp` cannot be asked.
import { readCharacterClass, readCharacterEscape, takeSetEscape } from "./regex-characters.js";
import { RegexCursor, type RegexFault } from "./regex-cursor.js";

/** The members of `RegexOptions` that change how a pattern is read. */
export const REGEX_OPTIONS = {
  explicitCapture: 4,
  ignorePatternWhitespace: 32,
  ecmaScript: 256,
  nonBacktracking: 1024,
} as const;

/** Undefined when .NET accepts the pattern with these `RegexOptions`. */
export function findRegexFault(pattern: string, options = 0): RegexFault | undefined {
  return new PatternReader(pattern, options).read();
}

type GroupKey = string | number;

interface OpenGroup {
  readonly start: number;
  /** The options to go back to after it. */
  readonly options: number;
  readonly isConditional: boolean;
  /** What a conditional tests: the name that may be a group's, or else an expression. Absent for a number. */
  readonly test?: { readonly name: string | undefined };
  /** It is the condition of a conditional, so it cannot be repeated. */
  readonly isCondition: boolean;
  alternatives: number;
}

const QUANTIFIER = /[*+?]|\{(\d+)(?:,(\d*))?\}/y;
/** .NET simplifies a pattern before it looks for what needs backtracking, and these can make such a part vanish. */
const MAY_BE_SIMPLIFIED = /\{0+(?:,0+)?\}|\(\?<?!\)/;
/** A lookaround can vanish too if it is optional, or holds no more than an anchor. This one does neither. */
const PLAIN_LOOKAROUND = /\(\?<?[=!](?:\.\*)?(?:\w|\\[dswDSW.]|\[[^\][]+\])[^()|]*\)(?![\s#*?{)(])/y;
const INLINE_OPTIONS: Readonly<Record<string, number>> = {
  n: REGEX_OPTIONS.explicitCapture,
  x: REGEX_OPTIONS.ignorePatternWhitespace,
};

/** Reads in one pass with no recursion. A reference may come before its group, so references are checked last. */
class PatternReader {
  private readonly cursor: RegexCursor;
  private readonly open: OpenGroup[] = [];
  private readonly numbers = new Set([0]);
  private readonly names = new Set<string>();
  private readonly references: (RegexFault & { readonly key: GroupKey })[] = [];
  private unnamedGroups = 0;
  private previous: "nothing" | "atom" | "quantifier" = "nothing";
  private expectsCondition = false;
  private needsBacktracking: RegexFault | undefined = undefined;

  constructor(
    pattern: string,
    private options: number,
  ) {
    this.cursor = new RegexCursor(pattern);
  }

  read(): RegexFault | undefined {
    const { cursor } = this;
    for (this.skipBlanks(); !cursor.isAtEnd; this.skipBlanks()) {
      if (!this.takeQuantifier()) this.readItem();
    }
    const unclosed = this.open.at(-1);
    if (unclosed) cursor.fail(unclosed.start, "a '(' is never closed. Add ')', or write '\\(' to match a parenthesis");
    const fault = cursor.fault ?? this.findMissingGroup();
    if (fault || !this.has(REGEX_OPTIONS.nonBacktracking)) return fault;
    return MAY_BE_SIMPLIFIED.test(cursor.pattern) ? undefined : this.needsBacktracking;
  }

  private has(option: number): boolean {
    return (this.options & option) !== 0;
  }

  private skipBlanks(): void {
    const { cursor } = this;
    for (;;) {
      if (this.has(REGEX_OPTIONS.ignorePatternWhitespace) && cursor.match(/[ \t\n\f\r]+|#[^\n]*/y)) continue;
      const start = cursor.at;
      if (!cursor.take("(?#")) return;
      if (!cursor.match(/[^)]*\)/y)) cursor.fail(start, "a '(?#' comment is never closed. Add ')'");
    }
  }

  private takeQuantifier(): boolean {
    const { cursor } = this;
    const start = cursor.at;
    const found = cursor.match(QUANTIFIER);
    if (!found) return false;
    const [text, least, most] = found;
    const quoted = cursor.quote(start);
    if (this.previous === "nothing") {
      cursor.fail(start, `${quoted} has nothing to repeat. Write '\\${text.charAt(0)}' to match the character`);
    } else if (this.previous === "quantifier") {
      cursor.fail(start, `${quoted} follows another quantifier. Put what it repeats in a group`);
    } else if (cursor.numberOf(least ?? "0", start) > (most ? cursor.numberOf(most, start) : Infinity)) {
      cursor.fail(start, `${quoted} has its bounds the wrong way round`);
    }
    this.skipBlanks();
    cursor.take("?");
    this.previous = "quantifier";
    return true;
  }

  private readItem(): void {
    const start = this.cursor.at;
    const character = this.cursor.next();
    this.previous = character === "(" || character === "|" ? "nothing" : "atom";
    if (character === "(") this.openGroup(start);
    else if (character === ")") this.closeGroup(start);
    else if (character === "|") this.startAlternative(start);
    else if (character === "[") readCharacterClass(this.cursor, this.has(REGEX_OPTIONS.ecmaScript));
    else if (character === "\\") this.readEscape(start);
  }

  private startAlternative(start: number): void {
    const group = this.open.at(-1);
    if (group?.isConditional && ++group.alternatives > 2) {
      this.cursor.fail(start, "a conditional has more than two branches. Put the rest in a group");
    }
  }

  private closeGroup(start: number): void {
    const group = this.open.pop();
    if (!group) this.cursor.fail(start, "a ')' closes no group. Add '(', or write '\\)' to match a parenthesis");
    else this.options = group.options;
    if (group?.isCondition) this.previous = "nothing";
  }

  private openGroup(start: number): void {
    const { cursor, options, expectsCondition: isCondition } = this;
    const group: OpenGroup = { start, options, isCondition, isConditional: false, alternatives: 1 };
    this.expectsCondition = false;
    PLAIN_LOOKAROUND.lastIndex = start;
    if (this.has(REGEX_OPTIONS.nonBacktracking) && this.open.length === 0 && PLAIN_LOOKAROUND.test(cursor.pattern))
      this.noteBacktracking(start, "a lookaround");
    if (cursor.pattern.startsWith("(?>", start)) this.noteBacktracking(start, "an atomic group");
    if (cursor.peek(1) === ")" || !cursor.take("?")) {
      if (!isCondition && !this.has(REGEX_OPTIONS.explicitCapture)) this.numbers.add(++this.unnamedGroups);
      this.open.push(group);
    } else if (cursor.match(/[:>]|<?[=!]/y)) this.open.push(group);
    else if (cursor.peek() === "(") this.open.push({ ...group, isConditional: true, test: this.readCondition(start) });
    else if (cursor.peek() === "<" || cursor.peek() === "'") {
      if (isCondition) cursor.fail(start, "the condition of a conditional cannot be a named group");
      this.readGroupName(start);
      this.open.push(group);
    } else if (this.readOptions(start) === ":") this.open.push(group);
  }

  /** Reads `(1)`. Any other condition is left to be read as a group. */
  private readCondition(start: number): OpenGroup["test"] {
    const { cursor } = this;
    const opening = cursor.at++;
    const key = this.takeGroupKey();
    const isClosed = cursor.take(")");
    if (typeof key === "number") {
      if (isClosed) this.refer(key, start);
      else cursor.fail(start, `the condition ${cursor.quote(start)} needs ')' after its group number`);
      return undefined;
    }
    cursor.at = opening;
    if (cursor.pattern.startsWith("(?#", opening)) cursor.fail(start, "the condition of a conditional is a comment");
    this.expectsCondition = true;
    return { name: isClosed ? key : undefined };
  }

  /** Reads `<name>`, or a balancing group's `<name-other>` or `<-other>`, with angle brackets or quotes. */
  private readGroupName(start: number): void {
    const { cursor } = this;
    const close = cursor.next() === "<" ? ">" : "'";
    const hasLeadingZero = cursor.peek() === "0";
    const key = this.takeGroupKey();
    const isBalancing = cursor.take("-");
    const other = isBalancing ? this.takeGroupKey() : undefined;
    if ((isBalancing ? other : key) === undefined || cursor.next() !== close) {
      cursor.fail(
        start,
        `${cursor.quote(start)} needs a name of letters, digits and '_', or a number, and then ${close}`,
      );
    }
    if (key === 0) cursor.fail(start, "a group cannot have the number 0, which stands for the whole match");
    if (typeof key === "string") this.names.add(key);
    // `(?<01>…)` can only add to a group 1 that is defined elsewhere.
    else if (key !== undefined && hasLeadingZero) this.refer(key, start);
    else if (key !== undefined) this.numbers.add(key);
    if (other !== undefined) this.refer(other, start);
  }

  /** Reads the rest of `(?ix-n)` or `(?ix-n:`, and gives its last character. */
  private readOptions(start: number): string {
    const { cursor } = this;
    let turnsOn = true;
    for (const letter of cursor.match(/[-+imnsxIMNSX]*/y)?.[0].toLowerCase() ?? "") {
      const option = INLINE_OPTIONS[letter] ?? 0;
      if (letter === "+" || letter === "-") turnsOn = letter === "+";
      else this.options = turnsOn ? this.options | option : this.options & ~option;
    }
    const last = cursor.next();
    if (last !== ")" && last !== ":") {
      const remedy = last === "P" ? ". Write '(?<name>…)' for a named group" : "";
      cursor.fail(start, `${cursor.quote(start)} begins no kind of group that .NET knows${remedy}`);
    }
    const test = this.open.at(-1)?.test;
    const reason = "options cannot be set directly inside a conditional on an expression. Put them in a group";
    if (test?.name !== undefined) this.references.push({ key: test.name, offset: start, reason });
    else if (test) cursor.fail(start, reason);
    return last;
  }

  private readEscape(start: number): void {
    const { cursor } = this;
    if (cursor.isAtEnd) cursor.fail(start, "it ends in a lone backslash. Double it to match one");
    if (cursor.match(/[bBAGZz]/y) || takeSetEscape(cursor) || this.takeNamedReference(start)) return;
    const isEcmaScript = this.has(REGEX_OPTIONS.ecmaScript);
    const first = cursor.peek();
    const number = first === "0" || isEcmaScript ? undefined : cursor.takeNumber();
    if (number === undefined) readCharacterEscape(cursor, isEcmaScript);
    // A longer number that names no group is read as an octal code.
    else if (number <= 9 || first > "7") this.referBack(number, start);
  }

  /** Reads `\k<name>` or the older `\<name>`, with angle brackets or quotes. */
  private takeNamedReference(start: number): boolean {
    const { cursor } = this;
    const hasLetter = cursor.take("k");
    const opening = cursor.match(/[<']/y)?.[0];
    const key = opening && this.takeGroupKey();
    if (key !== undefined && cursor.take(opening === "<" ? ">" : "'")) {
      this.referBack(key, start);
      return true;
    }
    const isPlainLetter = this.has(REGEX_OPTIONS.ecmaScript) && opening && start + 3 < cursor.pattern.length;
    if (hasLetter && !isPlainLetter) cursor.fail(start, "'\\k' needs a group's name, as in '\\k<name>'");
    cursor.at = start + 1;
    return false;
  }

  private takeGroupKey(): GroupKey | undefined {
    return this.cursor.takeNumber() ?? this.cursor.takeWord();
  }

  private refer(key: GroupKey, offset: number): void {
    this.references.push({ key, offset, reason: `${this.cursor.quote(offset)} refers to a group that does not exist` });
  }

  private referBack(key: GroupKey, offset: number): void {
    this.refer(key, offset);
    this.noteBacktracking(offset, "a backreference");
  }

  private noteBacktracking(offset: number, construct: string): void {
    this.needsBacktracking ??= { offset, reason: `RegexOptions.NonBacktracking does not allow ${construct}` };
  }

  private findMissingGroup(): RegexFault | undefined {
    // Named groups take the numbers that are left over, the lowest first.
    for (let number = 1, left = this.names.size; left > 0; number++) {
      if (!this.numbers.has(number)) left--;
      this.numbers.add(number);
    }
    const missing = this.references.find(({ key }) =>
      typeof key === "number" ? !this.numbers.has(key) : !this.names.has(key),
    );
    return missing && { offset: missing.offset, reason: missing.reason };
  }
}
