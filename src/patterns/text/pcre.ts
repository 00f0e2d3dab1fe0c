// Semgrep's regexes are PCRE's. They are translated to JavaScript's, which lack inline flags, atomic groups and more.
import type { Span } from "../../source/line-map.js";
import { messageOf, UserError } from "../../source/user-error.js";
import { literal, readCharacterEscape, readClass, readSetEscape, TextCursor, withBothCases } from "./pcre-classes.js";

export interface RegexMatch extends Span {
  /** The groups that took part, by number and by name. */
  readonly groups: ReadonlyMap<string, Span>;
}

const START = "(?<![^])";
const END = "(?![^])";
// A line ends before `\r\n` too, so that a rule finds the same in a file that was saved on Windows.
const LINE_END = "(?=\\r\\n|(?<!\\r)\\n|(?![^]))";
const LAST_LINE_END = "(?=(?:\\r?\\n)?(?![^]))";
const ASSERTIONS: Readonly<Record<string, string>> = {
  A: START,
  G: START,
  z: END,
  Z: LAST_LINE_END,
  b: "\\b",
  B: "\\B",
  R: "(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])",
  N: "[^\\n]",
  X: "[^]",
};
const KEPT = "kept";
const MAX_REMEMBERED = 5000;
const remembered = new Map<string, Pcre>();

/** Throws a `UserError` that names the fault. As in Semgrep, `^` and `$` match at every line. */
export function compilePcre(source: string): Pcre {
  let regex = remembered.get(source);
  if (!regex) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(source, (regex = new Pcre(source)));
  }
  return regex;
}

export class Pcre {
  private readonly anywhere: RegExp;
  private readonly anchored: RegExp;
  /** From each group's number and name to its name in the translation. */
  readonly groupNames: ReadonlyMap<string, string>;

  constructor(source: string) {
    try {
      let translation = new Translation(source, false);
      if (translation.caseModes.size > 1) translation = new Translation(source, true);
      const ignoresCase = translation.caseModes.size === 1 && translation.caseModes.has(true);
      const needsUnicode = /\\[pPu]\{/.test(translation.result);
      const flags = `${translation.closed.size > 0 ? "d" : ""}${ignoresCase ? "i" : ""}${needsUnicode ? "u" : ""}`;
      this.anywhere = new RegExp(translation.result, `${flags}g`);
      this.anchored = new RegExp(translation.result, `${flags}y`);
      this.groupNames = translation.groupNames;
    } catch (error) {
      const cause = messageOf(error).replace(/^Invalid regular expression: .*: /s, "");
      throw new UserError(`the regex \`${source.trim().slice(0, 200)}\` cannot be used: ${cause}`);
    }
  }

  test(text: string): boolean {
    return text.search(this.anywhere) >= 0;
  }

  matchAtStart(text: string): RegexMatch | undefined {
    this.anchored.lastIndex = 0;
    const found = this.anchored.exec(text);
    return found ? this.describe(found) : undefined;
  }

  matchAll(text: string): RegexMatch[] {
    return Array.from(text.matchAll(this.anywhere), (found) => this.describe(found));
  }

  private describe(found: RegExpExecArray): RegexMatch {
    const groups = new Map<string, Span>();
    for (const [name, translated] of this.groupNames) {
      const range = found.indices?.groups?.[translated];
      if (range) groups.set(name, { start: range[0], end: range[1] });
    }
    return { start: found.indices?.groups?.[KEPT]?.[0] ?? found.index, end: found.index + found[0].length, groups };
  }
}

class Translation {
  readonly result: string;
  readonly groupNames = new Map<string, string>();
  /** Whether case was ignored, for each part where it matters. */
  readonly caseModes = new Set<boolean>();
  /** The groups that have ended. */
  readonly closed = new Set<string>();
  private readonly cursor: TextCursor;
  private groups = 0;
  private atomics = 0;

  /** With `spellsCases`, the parts that ignore case list both cases, as a flag would hold for the whole. */
  constructor(
    source: string,
    private readonly spellsCases: boolean,
  ) {
    this.cursor = new TextCursor(source);
    this.result = this.alternatives(new Set("m"));
    if (!this.cursor.isAtEnd) throw new Error("a `)` closes nothing");
  }

  private alternatives(flags: Set<string>): string {
    const { cursor } = this;
    let result = "";
    for (this.skipLayout(flags); !cursor.isAtEnd && !cursor.sees(")"); this.skipLayout(flags)) {
      result += cursor.take(/\|/y) ? "|" : this.quantified(this.atom(flags), flags);
    }
    return result;
  }

  private skipLayout(flags: ReadonlySet<string>): void {
    this.cursor.take(flags.has("x") ? /(?:\s|#[^\n]*|\(\?#[^)]*\))+/y : /(?:\(\?#[^)]*\))+/y);
  }

  private quantified(atom: string, flags: ReadonlySet<string>): string {
    this.skipLayout(flags);
    const [, count, mode] = this.cursor.take(/([*+?]|\{\d+(?:,\d*)?\})([?+]?)/y) ?? [];
    if (count === undefined) return atom;
    const repeated = (/^\(\?<?[=!]|^\\[bB]/.test(atom) ? `(?:${atom})` : atom) + count;
    if (mode === "+") return this.atomic(repeated);
    return (mode === "?") === flags.has("U") ? repeated : `${repeated}?`;
  }

  /** A lookahead never gives back what it took. */
  private atomic(inner: string): string {
    const name = `atomic${++this.atomics}`;
    return `(?:(?=(?<${name}>${inner}))\\k<${name}>)`;
  }

  private atom(flags: Set<string>): string {
    const { cursor } = this;
    const character = cursor.next();
    if (character === "(") return this.group(flags);
    if (character === "\\") return this.escape(flags);
    if (character === "[") return readClass(cursor, this.noteCase(flags));
    if (character === ".") return flags.has("s") ? "[^]" : "(?:[^\\r\\n]|\\r(?!\\n))";
    if (character === "^") return flags.has("m") ? "(?<![^\\n])" : START;
    if (character === "$") return flags.has("m") ? LINE_END : LAST_LINE_END;
    if ("*+?".includes(character)) throw new Error(`a \`${character}\` has nothing to repeat`);
    return this.character(character, flags);
  }

  private character(character: string, flags: ReadonlySet<string>): string {
    if (character === "\n") return "(?:\\r?\\n)";
    const hasCases = character.toLowerCase() !== character.toUpperCase();
    return hasCases && this.noteCase(flags) ? `[${withBothCases(character, character)}]` : literal(character);
  }

  /** Whether both cases must be spelled here. */
  private noteCase(flags: ReadonlySet<string>): boolean {
    this.caseModes.add(flags.has("i"));
    return this.spellsCases && flags.has("i");
  }

  private escape(flags: ReadonlySet<string>): string {
    const { cursor } = this;
    const quoted = cursor.take(/Q([^]*?)(?:\\E|$)|E/y);
    if (quoted) return Array.from(quoted[1] ?? "", (character) => this.character(character, flags)).join("");
    const assertion = cursor.take(/[AGzZbBRNX]/y);
    if (assertion) return ASSERTIONS[assertion[0]] ?? "";
    if (cursor.take(/K/y)) return this.capture(KEPT, "");
    const reference = cursor.take(/([1-9]\d?)(?!\d)|g(-?\d+)|g\{(-?\w+)\}|k[<{'](\w+)[>}']/y);
    if (reference) return this.reference(reference.slice(1).join(""));
    const set = readSetEscape(cursor);
    return set === undefined ? this.character(readCharacterEscape(cursor), flags) : `[${set}]`;
  }

  private reference(group: string): string {
    const name = this.groupNames.get(group.startsWith("-") ? String(this.groups + 1 + Number(group)) : group);
    if (name === undefined) throw new Error(`it refers to a group ${group}, which does not come before`);
    // From inside its own group a reference fails in PCRE, and would match nothing in JavaScript.
    return this.closed.has(name) ? `\\k<${name}>` : "(?!)";
  }

  private capture(name: string, inner: string): string {
    this.closed.add(name);
    return `(?<${name}>${inner})`;
  }

  private group(outer: Set<string>): string {
    const { cursor } = this;
    const reference = cursor.take(/\?P=(\w+)\)/y);
    if (reference) return this.reference(reference[1] ?? "");
    const [change, on = "", off = "", end] = cursor.take(/\?([imsxUJu]*)(?:-([imsxUJu]*))?([:)])/y) ?? [];
    const flags = end === ")" ? outer : new Set(outer);
    for (const flag of on) flags.add(flag);
    for (const flag of off) flags.delete(flag);
    if (end === ")") return "";
    const opening = change ? "?:" : cursor.take(/\?(?:<?[=!]|>)/y)?.[0];
    const name = opening ? "" : this.nameNextGroup();
    const inner = this.alternatives(flags);
    if (!cursor.take(/\)/y)) throw new Error("a `)` is missing");
    if (opening === "?>") return this.atomic(inner);
    return opening ? `(${opening}${inner})` : this.capture(name, inner);
  }

  private nameNextGroup(): string {
    const written = this.cursor.take(/\?(?:P?<|')(\$?\w+)[>']/y)?.[1];
    if (this.cursor.take(/[?*]/y)) throw new Error("recursion, conditions, branch resets and verbs are not supported");
    const name = `group${++this.groups}`;
    this.groupNames.set(String(this.groups), name);
    if (written) this.groupNames.set(written.replace("$", ""), name);
    return name;
  }
}
