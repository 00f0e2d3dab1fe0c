import { readStringOpening, type StringStyle } from "./scan-strings.js";
import type { SyntaxNode } from "./tree.js";

const ESCAPE = /\\(?:x[\da-fA-F]{1,4}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])/g;
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  0: "\0",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function unescape(text: string): string {
  return text.replace(ESCAPE, (escape) => {
    if (escape.length > 2) return String.fromCodePoint(Math.min(Number.parseInt(escape.slice(2), 16), 0x10ffff));
    return SIMPLE_ESCAPES[escape.charAt(1)] ?? escape.charAt(1);
  });
}

export function isUtf8Literal(literal: SyntaxNode): boolean {
  return literal.kind === "string_literal" && literal.text.endsWith("8");
}

/** The value of a string or character literal of any style; undefined for other nodes. */
export function stringValueOf(literal: SyntaxNode): string | undefined {
  if (literal.kind === "character_literal") return unescape(literal.text.slice(1, -1));
  const opening = literal.kind === "string_literal" ? readStringOpening(literal.text, 0) : undefined;
  if (!opening) return undefined;
  const text = isUtf8Literal(literal) ? literal.text.slice(0, -2) : literal.text;
  const content = text.slice(opening.end, -opening.style.quotes);
  return contentValue(content, opening.style, rawIndentOf(text, opening.style), true, true);
}

export type InterpolationPart =
  | { readonly kind: "text"; readonly node: SyntaxNode; readonly value: string }
  /** `node` is the whole hole, with its braces, alignment and format. */
  | { readonly kind: "hole"; readonly node: SyntaxNode; readonly expression: SyntaxNode };

export function interpolationPartsOf(interpolated: SyntaxNode): InterpolationPart[] {
  const style = readStringOpening(interpolated.text, 0)?.style;
  if (!style) return [];
  const indent = rawIndentOf(interpolated.text, style);
  return interpolated.children.flatMap((node, index, all): InterpolationPart[] => {
    if (node.kind !== "string_content")
      return node.children[0] ? [{ kind: "hole", node, expression: node.children[0] }] : [];
    const text = style.quotes > 1 ? node.text : node.text.replace(/([{}])\1/g, "$1");
    return [{ kind: "text", node, value: contentValue(text, style, indent, index === 0, index === all.length - 1) }];
  });
}

/** The space before the closing quotes of a raw string on several lines, which each line loses. */
function rawIndentOf(literal: string, style: StringStyle): string | undefined {
  return style.quotes > 1 ? /[\r\n]([ \t]*)"+$/.exec(literal)?.[1] : undefined;
}

function contentValue(
  content: string,
  style: StringStyle,
  indent: string | undefined,
  isFirst: boolean,
  isLast: boolean,
): string {
  if (style.isVerbatim) return content.replaceAll('""', '"');
  if (style.quotes === 1) return unescape(content);
  if (indent === undefined) return content;
  let value = content.replace(
    new RegExp(`([\\r\\n])[ \\t]{1,${Math.max(indent.length, 1)}}`, "g"),
    indent ? "$1" : "$&",
  );
  if (isFirst) value = value.replace(/^[ \t]*(?:\r\n?|\n)/, "");
  return isLast ? value.replace(/(?:\r\n?|\n)$/, "") : value;
}
