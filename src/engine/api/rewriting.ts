// What fixes need in order to write code that compiles and reads as its neighbours do.
import { identifiersNamed } from "../../semantics/flow/index.js";
import type { SemanticModel } from "../../semantics/model.js";
import type { Span } from "../../source/line-map.js";
import { RESERVED_WORDS } from "../../syntax/keywords.js";
import type { NodeKind } from "../../syntax/node-kinds.js";
import { scanText } from "../../syntax/scan-text.js";
import { isInConditionalChain, nameNodeOf, operatorOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Edit } from "../finding.js";
import type { FileView } from "../rule.js";

/** Higher binds tighter. */
export const PRECEDENCE = {
  lowest: 0,
  conditional: 1,
  equality: 8,
  relational: 9,
  additive: 11,
  unary: 15,
  primary: 16,
} as const;

const BINARY_LEVELS = ["??", "||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >> >>>", "+ -", "* / %"];
const BINARY_PRECEDENCE = new Map(
  BINARY_LEVELS.flatMap((level, index) => level.split(" ").map((mark) => [mark, index + 2] as const)),
);

const KIND_PRECEDENCE: Partial<Record<NodeKind, number>> = {
  assignment_expression: PRECEDENCE.lowest,
  lambda_expression: PRECEDENCE.lowest,
  query_expression: PRECEDENCE.lowest,
  throw_expression: PRECEDENCE.lowest,
  conditional_expression: PRECEDENCE.conditional,
  as_expression: PRECEDENCE.relational,
  is_expression: PRECEDENCE.relational,
  is_pattern_expression: PRECEDENCE.relational,
  switch_expression: 13,
  with_expression: 13,
  range_expression: 14,
  await_expression: PRECEDENCE.unary,
  cast_expression: PRECEDENCE.unary,
  prefix_unary_expression: PRECEDENCE.unary,
};

export function precedenceOf(expression: SyntaxNode): number {
  const binary = expression.kind === "binary_expression" ? BINARY_PRECEDENCE.get(operatorOf(expression)) : undefined;
  return binary ?? KIND_PRECEDENCE[expression.kind] ?? PRECEDENCE.primary;
}

/** The expression's text, in parentheses if it binds less tightly than its new place needs. */
export function textAs(expression: SyntaxNode, needed: number = PRECEDENCE.primary): string {
  return precedenceOf(expression) < needed ? `(${expression.text})` : expression.text;
}

/** How tightly an expression in this node's place must bind. */
export function precedenceNeededAt(node: SyntaxNode): number {
  const { parent, role } = node;
  switch (parent?.kind) {
    case "member_access_expression":
    case "element_access_expression":
    case "invocation_expression":
    case "postfix_unary_expression":
      return PRECEDENCE.primary;
    case "binary_expression":
      // `??` alone groups to the right.
      return precedenceOf(parent) + (role === (operatorOf(parent) === "??" ? "left" : "right") ? 1 : 0);
    case "range_expression":
      return PRECEDENCE.unary;
    // In a hole, the `:` of a conditional would begin the format.
    case "interpolation":
      return PRECEDENCE.conditional + 1;
    case "conditional_expression":
      return role === "condition" ? PRECEDENCE.conditional + 1 : PRECEDENCE.lowest;
    default:
      return (parent && KIND_PRECEDENCE[parent.kind]) ?? PRECEDENCE.lowest;
  }
}

/** Replaces an expression with text of the given precedence, adding the parentheses that its place needs. */
export function replaceExpression(node: SyntaxNode, text: string, precedence: number): Edit {
  return { start: node.start, end: node.end, text: precedence < precedenceNeededAt(node) ? `(${text})` : text };
}

/** New text, or a part of the old code to keep as it is. */
export type Piece = string | Span;

/**
 * Replaces an expression with pieces, adding the parentheses that its place needs. A comment outside the kept parts
 * moves to before the next of them. Undefined if a directive is in the way.
 */
export function rebuild(
  node: SyntaxNode,
  pieces: readonly Piece[],
  precedence: number = PRECEDENCE.primary,
): Edit | undefined {
  const { text } = node.tree;
  const scanned = /\/[/*]|#/.test(node.text) ? scanText(node.text) : undefined;
  if (scanned && scanned.directives.length + scanned.faults.length > 0) return undefined;
  const kept = pieces.filter((piece) => typeof piece !== "string");
  const loose = (scanned?.comments ?? [])
    .map(({ start, end }) => ({ start: node.start + start, end: node.start + end }))
    .filter(({ start }) => !kept.some((span) => span.start <= start && start < span.end));
  const takeCommentsBefore = (offset: number): string =>
    loose
      .splice(0, loose.filter(({ start }) => start < offset).length)
      .map(({ start, end }) => text.slice(start, end) + (text[start + 1] === "/" ? `\n${indentOf(node)}    ` : " "))
      .join("");
  const parts = pieces.map((piece) =>
    typeof piece === "string" ? piece : takeCommentsBefore(piece.start) + text.slice(piece.start, piece.end),
  );
  const rest = takeCommentsBefore(node.end).replace(/\/ $/, "/");
  return replaceExpression(node, parts.join("") + (rest && ` ${rest}`), precedence);
}

/** The expression as pieces that `.Member` can follow. After `a?.B` it would join the chain, and be skipped with it. */
export function asReceiver(expression: SyntaxNode): Piece[] {
  const isPrimary = precedenceOf(expression) === PRECEDENCE.primary && !isInConditionalChain(expression);
  return isPrimary ? [expression] : ["(", expression, ")"];
}

/** The call with another name for its method. */
export function renamed(call: SyntaxNode, name: string): Piece[] {
  const { start, end } = nameNodeOf(call) ?? call;
  return [{ start: call.start, end: start }, name, { start: end, end: call.end }];
}

/** `wanted`, or that with a number after it, so that it neither hides nor meets a name that the scope has. */
export function freshName(wanted: string, scope: SyntaxNode, types: SemanticModel, skipped = 0): string {
  for (let number = 1, free = 0; ; number++) {
    const name = number === 1 ? wanted : `${wanted}${number}`;
    const isTaken = RESERVED_WORDS.has(name) || identifiersNamed(name, scope).length > 0 || types.lookup(name, scope);
    if (!isTaken && free++ === skipped) return name;
  }
}

/** Whether rewriting the node from the text of the kept parts would lose a comment or a directive. */
export function losesComments(node: SyntaxNode, ...kept: (Span | undefined)[]): boolean {
  if (!/\/[/*]|#/.test(node.text)) return false;
  const { comments, directives, faults } = scanText(node.text);
  const isKept = (offset: number): boolean => kept.some((span) => span && span.start <= offset && offset < span.end);
  return directives.length + faults.length > 0 || comments.some(({ start }) => !isKept(node.start + start));
}

/** Whether an `#if` or its kin lies between two nodes, so that one may be compiled without the other. */
export function hasDirectiveBetween(first: SyntaxNode, last: SyntaxNode): boolean {
  return /^[ \t]*#[ \t]*(?:if|elif|else|endif)\b/m.test(first.tree.text.slice(first.start, last.end));
}

/** The space at the start of the node's line. */
export function indentOf(node: SyntaxNode): string {
  const { text } = node.tree;
  let start = node.start;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return /^[ \t]*/.exec(text.slice(start, node.start))?.[0] ?? "";
}

/** The edit that makes a namespace's names usable at a node, or undefined if they already are. */
export function addUsing(
  { types, tree }: Pick<FileView, "types" | "tree">,
  namespace: string,
  at: SyntaxNode,
): Edit | undefined {
  if (types.isImported(namespace, at)) return undefined;
  const line = `using ${namespace};`;
  const scopes = [at.ancestor("namespace_declaration")?.field("body"), tree.root];
  const usings = scopes
    .map((scope) => scope?.childrenOf("using_directive").filter(isOutsideIf) ?? [])
    .find((list) => list.length > 0);
  const last = usings?.at(-1);
  if (usings && last) {
    const later = usings.find((using) => !using.token("global") && sortKeyOf(using.text) > sortKeyOf(line));
    if (later) return { start: later.start, end: later.start, text: `${line}\n${indentOf(later)}` };
    const end =
      last.end +
      (/^[ \t]*(?:\/\/[^\r\n]*)?(?=[\r\n])/.exec(tree.text.slice(last.end, last.end + 500))?.[0].length ?? 0);
    return { start: end, end, text: `\n${indentOf(last)}${line}` };
  }
  const start = tree.root.childrenOf("extern_alias_directive").at(-1)?.end;
  if (start !== undefined) return { start, end: start, text: `\n${line}` };
  const header = headerLength(tree.text.slice(0, tree.root.start));
  return { start: header, end: header, text: `${line}\n\n` };
}

/** `System` comes first, as in the default editor settings. */
function sortKeyOf(using: string): string {
  const name = using.slice("using ".length, -1).trim();
  return /^static |=/.test(name) ? "~" : `${/^System\b/.test(name) ? 0 : 1}${name.toLowerCase()}`;
}

export function isOutsideIf(node: SyntaxNode): boolean {
  const before = node.tree.text.slice(0, node.start);
  return before.split(/^[ \t]*#[ \t]*if\b/m).length === before.split(/^[ \t]*#[ \t]*endif\b/m).length;
}

/** The part of the text before the first token that must stay above any `using`. */
function headerLength(leading: string): number {
  const defines = [...leading.matchAll(/^[ \t]*#(?:[!:]|[ \t]*(?:define|undef)\b).*\s*/gm)].at(-1);
  if (defines) return defines.index + defines[0].length;
  const attached = leading.search(/^[ \t]*#[ \t]*if\b|^[ \t]*\/\/\/|(?:^[ \t]*\/\/.*(?:\r\n?|\n))*[ \t]*$(?![^])/m);
  return attached < 0 ? leading.length : attached;
}
