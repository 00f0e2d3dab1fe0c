// Puts what metavariables matched into a rule's message and fix.
import { constantOfValue } from "../../patterns/formula/conditions.js";
import type { Bindings, Match, Value } from "../../patterns/match/bindings.js";
import { isExpression, isExpressionKind } from "../../patterns/match/kinds.js";
import type { Matcher } from "../../patterns/match/matcher.js";
import { parsePattern } from "../../patterns/parse/parse-pattern.js";
import { nodesOf } from "../../patterns/parse/pattern.js";
import { expressionOf } from "../../patterns/parse/placeholders.js";
import type { FixTemplate } from "../../patterns/rules/definition.js";
import { compilePcre } from "../../patterns/text/pcre.js";
import type { Span } from "../../source/line-map.js";
import { UserError } from "../../source/user-error.js";
import { stringValueOf } from "../../syntax/literals.js";
import { isWholeStatement, operatorOf } from "../../syntax/shapes.js";
import type { SyntaxNode, SyntaxTree } from "../../syntax/tree.js";
import { precedenceNeededAt, precedenceOf, textAs } from "../api/rewriting.js";
import { escapeForLiteral } from "../api/string-literals.js";
import { applyEdits, replace } from "../edits.js";
import type { Edit } from "../finding.js";

/** The longest first, so that `$X` does not take the start of `$XS`. A name that nothing bound stays as it is. */
function namesOf(bindings: Bindings): string {
  const names = [...bindings.keys()].sort((a, b) => b.length - a.length);
  return `(${names.map((name) => name.replace("$", "\\$").replace("...", "\\.{3,4}")).join("|") || "(?!)"})(?![A-Z]+(?![A-Za-z]))`;
}

function valueNamed(bindings: Bindings, written: string): Value | undefined {
  return bindings.get(written.replace("....", "..."));
}

/** `value($X)` is the constant that `$X` holds. */
export function messageFor(template: string, { bindings }: Match, matcher: Matcher): string {
  if (!template.includes("$")) return template;
  const names = namesOf(bindings);
  return template.replace(new RegExp(`value\\(${names}\\)|${names}`, "g"), (whole, propagated?: string) => {
    const value = valueNamed(bindings, propagated ?? whole);
    const constant = propagated && value ? constantOfValue(matcher, value)?.value : undefined;
    return constant === undefined ? (value?.text ?? whole) : JSON.stringify(constant);
  });
}

/** Undefined when the fix would change nothing, or names a metavariable that this match leaves unbound. */
export function editFor(
  fix: FixTemplate,
  match: Match,
  text: string,
  matcher: Matcher,
  tree: SyntaxTree | undefined,
): Edit | undefined {
  const old = text.slice(match.start, match.end);
  if (fix.kind === "regex") {
    const replaced = replaceByRegex(fix, old);
    return replaced === old ? undefined : replace(match, replaced);
  }
  const code = tree && codeOf(fix);
  const edits = Array.from(fix.text.matchAll(new RegExp(namesOf(match.bindings), "g")), ({ 0: name, index: start }) => {
    const value = valueNamed(match.bindings, name);
    return value
      ? substitute(fix.text, { start, end: start + name.length, text: value.text }, value, code, matcher)
      : [];
  }).flat();
  const isUnbound = (name: SyntaxNode): boolean =>
    name.text.startsWith("$") && !edits.some(({ start, end }) => start <= name.start && name.start < end);
  if (code?.tree.root.descendants("identifier").some(isUnbound)) return undefined;

  // The template's later lines line up with its first. Those of the metavariables are in place already.
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", match.start - 1) + 1, match.start))?.[0] ?? "";
  for (const { index } of fix.text.matchAll(/\n(?=[^\n])/g)) {
    if (!edits.some(({ start, end }) => start <= index && index < end))
      edits.push({ start: index + 1, end: index + 1, text: indent });
  }
  const filled = applyEdits(fix.text, edits);
  const { core } = match;
  if (core && !isWholeStatement(core)) {
    // The rest of the statement is not the fix's to replace, unless the fix declares the variable anew.
    const isOneExpression =
      code && (isExpressionKind(code.kind) || code.kind === "expression_statement") && code.text === fix.text;
    if (isOneExpression)
      return replace(
        core,
        fitted(filled.replace(/;$/, ""), code.kind === "expression_statement" ? expressionOf(code) : code, core, core),
      );
    if (core.kind !== "variable_declarator") return undefined;
  }
  if (filled === "") return replace(withItsLine(match, text), "");
  const result = fitted(filled, code, tree?.nodeCovering(match), match);
  return result === old ? undefined : replace(match, result);
}

const codeByFix = new WeakMap<FixTemplate, SyntaxNode | undefined>();

/** The fix as a pattern, which tells what stands around each metavariable. A fix need not be whole code. */
function codeOf(fix: FixTemplate & { kind: "text" }): SyntaxNode | undefined {
  if (!codeByFix.has(fix)) {
    try {
      codeByFix.set(fix, nodesOf(parsePattern(fix.text))[0]);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      codeByFix.set(fix, undefined);
    }
  }
  return codeByFix.get(fix);
}

/** In `a + b + c` the author's grouping does not matter enough for parentheses. */
function tightnessAt(node: SyntaxNode): number {
  const { parent } = node;
  const isChain = parent?.kind === "binary_expression" && /^(?:\+|&&|\|\||\||&)$/.test(operatorOf(parent));
  return isChain ? precedenceOf(parent) : precedenceNeededAt(node);
}

function substitute(template: string, plain: Edit, value: Value, code: SyntaxNode | undefined, matcher: Matcher): Edit {
  const { start, end } = plain;
  if (value.text === "" && template.startsWith("$.", start)) {
    // An empty `$...ARGS` takes one comma with it.
    const after = /^\s*,\s*/.exec(template.slice(end))?.[0].length ?? 0;
    const before = after > 0 ? 0 : (/\s*,\s*$/.exec(template.slice(0, start))?.[0].length ?? 0);
    return { start: start - before, end: end + after, text: "" };
  }
  const place = code?.tree.nodeCovering(plain);
  const [node, another] = value.nodes;
  if (place?.kind === "identifier" && node && !another && isExpression(node))
    return { ...plain, text: textAs(node, tightnessAt(place)) };
  if (!value.string || place?.kind !== "string_literal" || !place.text.startsWith('"')) return plain;
  // What was verbatim, raw or a constant's value must mean the same between plain quotes.
  const isLiteral = stringValueOf(value.string) !== undefined;
  if (isLiteral && /^"(?!"")/.test(value.string.text)) return plain;
  if (isLiteral && place.start === start - 1 && template[end] === '"')
    return { start: start - 1, end: end + 1, text: value.string.text.replace(/u8$/i, "") };
  return { ...plain, text: escapeForLiteral(String(constantOfValue(matcher, value)?.value ?? value.text)) };
}

/** Gives the new code the parentheses or the semicolon that the old code's place needs. */
function fitted(filled: string, code: SyntaxNode | undefined, old: SyntaxNode | undefined, match: Span): string {
  if (!code || old?.start !== match.start || old.end !== match.end) return filled;
  if (isExpression(old) && code.kind === "expression_statement" && code.end === code.tree.text.length) {
    return old.parent?.kind === "expression_statement" ? filled.replace(/;$/, "") : filled;
  }
  if (!isExpressionKind(code.kind) || code.text !== code.tree.text.replace(/;$/, "")) return filled;
  if (old.kind === "expression_statement") return `${filled};`;
  return isExpression(old) && precedenceOf(code) < Math.min(tightnessAt(old), precedenceOf(old))
    ? `(${filled})`
    : filled;
}

/** A fix that deletes all the code on a line deletes the line. */
function withItsLine({ start, end }: Match, text: string): Span {
  const lineStart = text.lastIndexOf("\n", start - 1) + 1;
  const rest = /[ \t]*\r?\n/y;
  rest.lastIndex = end;
  return text.slice(lineStart, start).trim() === "" && rest.test(text)
    ? { start: lineStart, end: rest.lastIndex }
    : { start, end };
}

function replaceByRegex({ regex, replacement, count }: FixTemplate & { kind: "regex" }, text: string): string {
  const matches = compilePcre(regex)
    .matchAll(text)
    .slice(0, count || undefined);
  const edits = matches.map((match) => {
    const groupText = (_whole: string, number?: string, name?: string, escaped?: string): string => {
      if (escaped) return { n: "\n", t: "\t" }[escaped] ?? escaped;
      const span = (number ?? name) === "0" ? match : match.groups.get(number ?? name ?? "");
      return span ? text.slice(span.start, span.end) : "";
    };
    return replace(match, replacement.replace(/\\(?:(\d\d?)|g<(\w+)>|([nt\\]))/g, groupText));
  });
  return applyEdits(text, edits);
}
