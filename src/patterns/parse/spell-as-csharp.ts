// The second pass over a pattern: each of Semgrep's marks is spelled as C# that is valid where it stands.
// Added tokens have no width, so every node keeps the text that the rule's author wrote.
import { NAME, Tokens } from "../../syntax/tokens.js";
import { DEEP_CLOSE, DEEP_OPEN, ELLIPSIS, endOfType, isWord } from "./read-tokens.js";

/** What a pair of brackets, or the whole pattern, holds. */
export type Region = "statements" | "members" | "accessors" | "sections" | "arms" | "list";

const CONTAINER_WORDS = /^(?:class|struct|interface|record|namespace|extension)$/;
const BEFORE_BLOCK = /^(?:=>|else|try|finally|do|catch|get|set|init|add|remove|checked|unchecked|unsafe|delegate)$/;
const CONTROL_WORDS = /^(?:if|while|for|foreach|using|lock|fixed)$/;
const CONTINUES_EXPRESSION = /^(?:[-+*/%&|^<>.?=]|[-+*/%&|^<=!]=|&&|\|\||\?\?=?|<<=?|is|as|switch)$/;
const STARTS_EXPRESSION = /^(?:X|1f?|""|\$"|'x'|[(!]|<\.\.\.|\.\.\.|this|base|new|typeof|true|false|null)$/;
const ENDS_EXPRESSION = /^(?:X|1f?|""|[)\]}]|\.\.\.>|\+\+|--|true|false|null)$/;
const BEFORE_PARAMETERS = /^(?:X|catch|extension|delegate|using|fixed|operator|new|this|base)$/;

export function spellAsCSharp(text: string, pattern: Tokens, region: Region): Tokens {
  const speller = new Speller(text, pattern);
  speller.spell(0, pattern.length, region);
  return speller.result;
}

/** Appends tokens that stand for no text. */
export function addUnwritten(tokens: Tokens, shapes: readonly string[], offset: number): void {
  for (const shape of shapes) tokens.add(shape, offset, offset);
}

class Speller {
  readonly result = new Tokens();

  constructor(
    private readonly text: string,
    private readonly tokens: Tokens,
  ) {}

  spell(from: number, to: number, region: Region): void {
    const { tokens } = this;
    const hasItems = region !== "list" && region !== "arms";
    const hasStatements = region === "statements" || region === "sections";
    let itemStart = from;
    for (let at = from; at < to; at++) {
      const shape = tokens.shapeAt(at);
      if (hasStatements && shape === ELLIPSIS && at > itemStart && ENDS_EXPRESSION.test(tokens.shapeAt(at - 1))) {
        this.addAfter(at - 1, ";");
        itemStart = at;
      }
      const startsItem = at === itemStart;
      if (startsItem && hasItems && this.isPlaceholderItem(at, to, region)) {
        at = this.spellPlaceholderItem(at, region, at === from);
        itemStart = at + 1;
        continue;
      }
      if (startsItem && hasStatements && this.startsExpression(at)) {
        // The grammar takes only some expressions as statements, but any after `x =`.
        this.addBefore(at, NAME, "=");
      }
      if (shape === "(" || shape === "[" || shape === "{") {
        const inner = shape === "{" ? this.regionOfBraces(at, itemStart, region) : "list";
        const endsHeader = shape === "(" && CONTROL_WORDS.test(tokens.shapeAt(at - 1));
        at = this.spellBrackets(at, inner);
        if (endsHeader || (inner !== "list" && inner !== "arms" && this.mayStartItem(at + 1))) itemStart = at + 1;
        continue;
      }
      this.spellToken(at, region);
      const endsLabel = shape === ":" && /^(?:case|default)$/.test(tokens.shapeAt(itemStart));
      if (shape === ";" || shape === "else" || shape === "do" || endsLabel) itemStart = at + 1;
    }
    // As in Semgrep, a statement needs no semicolon before `...` or at the end of a block.
    if (hasStatements && itemStart < to && tokens.shapeAt(to) === "}") this.addAfter(to - 1, ";");
  }

  private mayStartItem(at: number): boolean {
    return !/^[=;,.)]$/.test(this.tokens.shapeAt(at));
  }

  /** Whether `...` or a metavariable stands here for whole statements or members. */
  private isPlaceholderItem(at: number, to: number, region: Region): boolean {
    const { tokens } = this;
    const next = at + 1 < to ? tokens.shapeAt(at + 1) : "";
    if (tokens.shapeAt(at) === ELLIPSIS) return !CONTINUES_EXPRESSION.test(next);
    if (tokens.shapeAt(at) !== NAME) return false;
    return next === "" || next === ELLIPSIS || (next === ";" && region === "members") || this.isEllipsisVariable(at);
  }

  private isEllipsisVariable(at: number): boolean {
    return this.text.startsWith("$...", this.tokens.startAt(at));
  }

  private spellPlaceholderItem(at: number, region: Region, isFirst: boolean): number {
    if (region === "sections" && isFirst) this.addBefore(at, "default", ":");
    if (region === "members") this.addBefore(at, NAME);
    else if (region !== "accessors") this.addBefore(at, NAME, "=");
    this.copy(at, region === "accessors" ? "get" : NAME);
    // A method is the one member that every container takes.
    this.addAfter(at, ...(region === "members" ? ["(", ")", ";"] : [";"]));
    return this.tokens.shapeAt(at + 1) === ";" ? at + 1 : at;
  }

  private startsExpression(at: number): boolean {
    const { tokens } = this;
    if (this.startsQuery(at)) return true;
    if (!STARTS_EXPRESSION.test(tokens.shapeAt(at)))
      return isWord(tokens.shapeAt(at)) && tokens.shapeAt(at + 1) === ".";
    if (tokens.shapeAt(at + 1) === ":") return false;
    const end = endOfType(tokens, at);
    return end === undefined || !isWord(tokens.shapeAt(end)) || /^(?:is|as|switch|with)$/.test(tokens.shapeAt(end));
  }

  private startsQuery(at: number): boolean {
    const { tokens } = this;
    const isFrom = this.text.slice(tokens.startAt(at), tokens.endAt(at)) === "from";
    return isFrom && [at + 2, (endOfType(tokens, at + 1) ?? at) + 1].some((next) => tokens.shapeAt(next) === "in");
  }

  private spellToken(at: number, region: Region): void {
    const shape = this.tokens.shapeAt(at);
    if (shape === DEEP_OPEN) {
      // A call, since `(x)` before another operand would be read as a cast.
      this.addBefore(at, NAME);
      this.copy(at, "(");
    } else if (shape === DEEP_CLOSE) this.copy(at, ")");
    else this.copy(at, shape === ELLIPSIS ? NAME : shape);
    const standsAlone = /^[{,]$/.test(this.tokens.shapeAt(at - 1)) && /^[},]$/.test(this.tokens.shapeAt(at + 1));
    if (shape === ELLIPSIS && region === "arms" && standsAlone) this.addAfter(at, "=>", NAME);
    const isInWith = shape === ELLIPSIS && this.tokens.shapeAt(this.tokens.openerOf(at) - 1) === "with";
    if (isInWith && standsAlone) this.addAfter(at, "=", NAME);
  }

  private spellBrackets(open: number, region: Region): number {
    const { tokens } = this;
    const close = tokens.closerOf(open);
    const before = tokens.shapeAt(open - 1);
    const isEllipsis = close === open + 2 && tokens.shapeAt(open + 1) === ELLIPSIS;
    if (this.isTypedExpression(open, close)) {
      const name = endOfType(tokens, open + 1) ?? close;
      this.copy(open);
      this.addBefore(open + 1, "(");
      this.spell(open + 1, name, "list");
      this.addBefore(name, ")");
      this.spell(name, close, "list");
    } else {
      this.copy(open);
      if (isEllipsis && before === "foreach") this.addBefore(open + 1, NAME, NAME, "in");
      this.spell(open + 1, close, region);
      if (isEllipsis && before === "for") this.addAfter(open + 1, ";", ";");
    }
    if (close < tokens.length) this.copy(close);
    return close;
  }

  /** `(string $S)`, which is spelled as a cast. */
  private isTypedExpression(open: number, close: number): boolean {
    const { tokens } = this;
    if (tokens.shapeAt(open) !== "(" || endOfType(tokens, open + 1) !== close - 1) return false;
    if (tokens.shapeAt(close - 1) !== NAME || /^(?:=>|\{)$/.test(tokens.shapeAt(close + 1))) return false;
    const before = tokens.shapeAt(open - 1);
    if (before === ">") return tokens.endAt(open - 1) !== tokens.startAt(open);
    return !BEFORE_PARAMETERS.test(before) && !CONTROL_WORDS.test(before);
  }

  private regionOfBraces(open: number, itemStart: number, outer: Region): Region {
    const { tokens } = this;
    const before = tokens.shapeAt(open - 1);
    if (before === "switch") return "arms";
    if (BEFORE_BLOCK.test(before)) return "statements";
    if (before === ")" && tokens.shapeAt(tokens.openerOf(open - 1) - 1) === "delegate") return "statements";
    if (outer === "list" || outer === "arms") return "list";
    for (let at = itemStart; at < open; at++) {
      const shape = tokens.shapeAt(at);
      if (shape === "(" || shape === "[" || shape === "{") at = tokens.closerOf(at);
      else if (CONTAINER_WORDS.test(shape)) return "members";
      else if (shape === "where" || shape === "operator") return "statements";
      else if (shape === "switch") return "sections";
      else if (/^(?:enum|=|=>|is|with|case|stackalloc)$/.test(shape)) return "list";
      else if (shape === "new" && outer !== "members") return "list";
    }
    return before === ")" || open === itemStart ? "statements" : "accessors";
  }

  private copy(at: number, shape = this.tokens.shapeAt(at)): void {
    this.result.add(shape, this.tokens.startAt(at), this.tokens.endAt(at));
  }

  private addBefore(at: number, ...shapes: string[]): void {
    addUnwritten(this.result, shapes, this.tokens.startAt(at));
  }

  private addAfter(at: number, ...shapes: string[]): void {
    addUnwritten(this.result, shapes, this.tokens.endAt(at));
  }
}
