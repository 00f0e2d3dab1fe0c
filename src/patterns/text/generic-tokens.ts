// Any text as Semgrep's generic mode sees it: words and marks, nested by brackets and by indentation.
import type { Span } from "../../source/line-map.js";
import type { MatchOptions } from "../match/options.js";
import { literal } from "./pcre-classes.js";

export interface GenericToken extends Span {
  readonly text: string;
  readonly isWord: boolean;
  readonly line: number;
  /** For an opening bracket, the position of the one that closes it. */
  closer?: number;
  /** For the first token of an indented block, the position after its last. */
  indentEnd?: number;
  /** The position after the innermost block or pair of brackets that holds it. */
  blockEnd: number;
}

const COMMENTS = { c: "/\\*[^]*?\\*/", cpp: "/\\*[^]*?\\*/|//.*", shell: "#.*" };
const PLACEHOLDERS = "\\$(?:\\.{3,4})?[A-Z_][A-Z\\d_]*|\\.{3}";
const BRACKETS = ["()", "[]", "{}"];

export function isLineBased(options: MatchOptions): boolean {
  return options.generic_engine === "aliengrep" && !options.generic_multiline;
}

export function genericTokensOf(text: string, options: MatchOptions, isPattern: boolean): GenericToken[] {
  const { generic_comment_style: style, generic_extra_word_characters: extra = [] } = options;
  const comment = style && !isPattern ? COMMENTS[style] : "(?!)";
  const longEllipsis = options.generic_engine === "aliengrep" ? "\\.{4}|" : "";
  const word = `[\\w${extra.map(literal).join("")}]+`;
  const lexer = new RegExp(`(${comment})|${isPattern ? `${longEllipsis}${PLACEHOLDERS}|` : ""}(${word})|\\S|\\n`, "gu");
  const tokens: GenericToken[] = [];
  let line = 0;
  for (const { 0: written, 1: skipped, 2: name, index: start } of text.matchAll(lexer)) {
    if (skipped === undefined && (written !== "\n" || isLineBased(options))) {
      const end = start + written.length;
      tokens.push({ text: written, isWord: name !== undefined, start, end, line, blockEnd: Infinity });
    }
    if (name === undefined) line += written.split("\n").length - 1;
  }
  pairBrackets(tokens, options);
  if (options.generic_engine !== "aliengrep") nestByIndentation(tokens, text);
  return tokens;
}

function pairBrackets(tokens: readonly GenericToken[], options: MatchOptions): void {
  const usual = isLineBased(options) ? [...BRACKETS, '""', "''"] : BRACKETS;
  const pairs = [...(options.generic_braces ?? usual), ...(options.generic_extra_braces ?? [])];
  const closers = new Map(pairs.map((pair) => [pair.charAt(0), pair.charAt(1)]));
  const closing = new Set(closers.values());
  const open: GenericToken[] = [];
  for (const [position, token] of tokens.entries()) {
    if (token.text === "\n") open.length = 0;
    // A stray opener or two, as in prose, must not unpair the brackets around them.
    const near = closing.has(token.text) ? open.slice(-3) : [];
    const opener = near.findLast(({ text }) => closers.get(text) === token.text);
    if (opener) {
      opener.closer = position;
      open.length = open.lastIndexOf(opener);
    } else if (closers.has(token.text)) open.push(token);
  }
}

function nestByIndentation(tokens: readonly GenericToken[], text: string): void {
  const blocks: { indent: number; first: GenericToken }[] = [];
  let margin: number | undefined;
  for (const [position, token] of tokens.entries()) {
    if (token.line === tokens[position - 1]?.line) continue;
    const indent = token.start - text.lastIndexOf("\n", token.start) - 1;
    for (let block = blocks.at(-1); block && block.indent > indent; block = blocks.at(-1)) {
      block.first.indentEnd = position;
      blocks.pop();
    }
    margin = Math.min(margin ?? indent, indent);
    if (indent > (blocks.at(-1)?.indent ?? margin)) blocks.push({ indent, first: token });
  }
  for (const { first } of blocks) first.indentEnd = tokens.length;

  const ends: number[] = [];
  for (const [position, token] of tokens.entries()) {
    while ((ends.at(-1) ?? Infinity) <= position) ends.pop();
    if (token.indentEnd !== undefined) ends.push(token.indentEnd);
    token.blockEnd = ends.at(-1) ?? tokens.length;
    if (token.closer !== undefined && tokens[token.closer]?.line === token.line) ends.push(token.closer);
  }
}
