import { operatorOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { expressionOf, isMetavariable, isUnwritten, isVariadic, withoutParentheses } from "../parse/placeholders.js";
import { ELLIPSIS } from "../parse/read-tokens.js";
import { chain, NO_MATCH, orElse, type Bindings, type Outcomes } from "./bindings.js";
import { matchWithin } from "./expressions.js";
import { isExpressionKind, STATEMENT_KINDS } from "./kinds.js";
import { matchInOrder, matchSubset } from "./lists.js";
import type { Matcher } from "./matcher.js";
import { matchSequence } from "./sequences.js";
import { hasKeywordsOf, matchShape, type KindMatchers, type MatchNode } from "./shape.js";

/** A body without braces, or after `=>`, is a block of one statement. */
export function matchBody(
  matcher: Matcher,
  pattern: SyntaxNode | undefined,
  target: SyntaxNode | undefined,
  bindings: Bindings,
): Outcomes {
  if (!pattern || isUnwritten(pattern)) return [bindings];
  if (pattern.kind !== "block") {
    if (!target) return NO_MATCH;
    const only = target.kind === "block" && target.children.length === 1 ? target.children[0] : undefined;
    return orElse(matcher.match(pattern, target, bindings), () =>
      only ? matcher.match(pattern, only, bindings) : NO_MATCH,
    );
  }
  const items = target?.kind === "block" ? target.children : target ? [target] : [];
  return matchStatements(matcher, pattern.children, items, bindings);
}

/** As in Semgrep, the statements may go on after the pattern's last once it has had a `...`. */
function matchStatements(
  matcher: Matcher,
  patterns: readonly SyntaxNode[],
  items: readonly SyntaxNode[],
  initial: Bindings,
): Outcomes {
  if (patterns.length === 1 && patterns[0]?.text === ELLIPSIS) return [initial];
  const mayGoOn = patterns.some(({ text }) => text === ELLIPSIS);
  const ends = matchSequence(matcher, patterns, items, 0, initial).filter(
    ({ last }) => mayGoOn || last === items.at(-1),
  );
  return matcher.distinct(ends.map(({ bindings }) => bindings));
}

function isExpressionBody(node: SyntaxNode): boolean {
  return node.kind === "arrow_expression_clause" || isExpressionKind(node.kind);
}

/** `f();` also matches a statement that calls `f()` on the way, such as `return f();`. */
const matchExpressionStatement: MatchNode = (matcher, pattern, target, bindings) => {
  const written = expressionOf(pattern);
  if (!written) return NO_MATCH;
  const wanted = withoutParentheses(written);
  const hasOneExpression = target.kind === "expression_statement" || target.kind === "arrow_expression_clause";
  const expression = hasOneExpression ? target.children[0] : isExpressionKind(target.kind) ? target : undefined;
  if (isMetavariable(wanted.text))
    return target.kind === "block" ? NO_MATCH : matcher.match(wanted, expression ?? target, bindings);
  const direct = expression ? matcher.match(wanted, expression, bindings) : NO_MATCH;
  const holdsExpressions =
    STATEMENT_KINDS.includes(target.kind) || isExpressionBody(target) || target.kind === "field_declaration";
  if (direct.length > 0 || !holdsExpressions || target.kind === "local_function_statement") return direct;
  if (matcher.options.implicit_deep_exprstmt) return matchWithin(matcher, wanted, target, bindings, false);
  const declarators = target.child("variable_declaration")?.childrenOf("variable_declarator") ?? [];
  return declarators.flatMap((declarator) => matcher.match(wanted, declarator, bindings));
};

const matchReturn: MatchNode = (matcher, pattern, target, bindings) => {
  if (!isExpressionBody(target)) return matchShape(matcher, pattern, target, bindings);
  const value = target.kind === "arrow_expression_clause" ? target.children[0] : target;
  const owner = target.parent;
  const returnsNothing =
    (owner?.field("returns") ?? owner?.field("type"))?.text === "void" ||
    owner?.kind === "constructor_declaration" ||
    (owner?.kind === "accessor_declaration" && !owner.token("get"));
  if (!matcher.options.implicit_return || returnsNothing || !pattern.children[0] || value?.kind === "throw_expression")
    return NO_MATCH;
  return matcher.matchOptional(pattern.children[0], value, bindings);
};

/** `throw e;` also matches the expression in `x ?? throw e` and `=> throw e`. */
const matchThrow: MatchNode = (matcher, pattern, target, bindings) => {
  const thrown = target.kind === "arrow_expression_clause" ? target.children[0] : target;
  if (thrown?.kind !== "throw_expression") return matchShape(matcher, pattern, target, bindings);
  return matchInOrder(matcher, pattern.children, thrown.children, bindings);
};

/** An `if` without `else` also matches one with it. */
const matchIf: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind !== pattern.kind || (pattern.field("alternative") && !target.field("alternative"))) return NO_MATCH;
  return chain(
    matcher.matchOptional(pattern.field("condition"), target.field("condition"), bindings),
    (next) => matchBody(matcher, pattern.field("consequence"), target.field("consequence"), next),
    (next) => matchBody(matcher, pattern.field("alternative"), target.field("alternative"), next),
  );
};

function bodyIn(statement: SyntaxNode): SyntaxNode | undefined {
  return statement.field("body") ?? statement.children.at(-1);
}

/** A statement with a header and a body. `(...)` matches any header. */
const matchLoop: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind !== pattern.kind || !hasKeywordsOf(pattern, target, "await", "checked", "unchecked")) return NO_MATCH;
  const headerOf = (statement: SyntaxNode): SyntaxNode[] =>
    statement.children.filter((part) => part !== bodyIn(statement));
  const [wanted, written] = [headerOf(pattern), headerOf(target)];
  let outcomes: Outcomes = [bindings];
  if (pattern.kind !== "for_statement") {
    outcomes = chain(
      outcomes,
      ...wanted.map((part, at) => (next: Bindings) => matchHeaderPart(matcher, part, written[at], next)),
    );
  } else if (pattern.token(";") || wanted.length !== 1) {
    for (const role of ["initializer", "condition", "update"]) {
      const inRole = (parts: SyntaxNode[]): SyntaxNode[] => parts.filter((part) => part.role === role);
      outcomes = chain(outcomes, (next) => matchForClause(matcher, inRole(wanted), inRole(written), next));
    }
  }
  const body = bodyIn(pattern);
  return chain(outcomes, (next) =>
    orElse(matchBody(matcher, body, bodyIn(target), next), () => {
      const work = body?.kind === "block" && body.children.length > 0 ? withoutStep(target) : undefined;
      return work && body ? matchStatements(matcher, body.children, work, next) : NO_MATCH;
    }),
  );
};

/** `using ($X = e)` also matches a header that declares `$X`. */
function matchHeaderPart(
  matcher: Matcher,
  wanted: SyntaxNode,
  written: SyntaxNode | undefined,
  bindings: Bindings,
): Outcomes {
  if (wanted.kind !== "assignment_expression" || written?.kind !== "variable_declaration")
    return matcher.matchOptional(wanted, written, bindings);
  return matchSubset(matcher, [wanted], written.childrenOf("variable_declarator"), bindings);
}

/** The body of a `while` without the `i++` that ends it, which a `for` would have in its header. */
function withoutStep(loop: SyntaxNode): readonly SyntaxNode[] | undefined {
  const statements = loop.kind === "while_statement" ? (loop.field("body")?.children ?? []) : [];
  const step = statements.at(-1)?.kind === "expression_statement" ? statements.at(-1)?.children[0] : undefined;
  const counter = step && /^(?:\+\+|--)$/.test(operatorOf(step)) ? step.children[0]?.text : undefined;
  const tested = loop.field("condition")?.descendants("identifier") ?? [];
  return tested.some(({ text }) => text === counter) ? statements.slice(0, -1) : undefined;
}

function matchForClause(matcher: Matcher, wanted: SyntaxNode[], written: SyntaxNode[], bindings: Bindings): Outcomes {
  const [declaration] = written;
  const isAssigned = wanted[0]?.kind === "assignment_expression" && declaration?.kind === "variable_declaration";
  return matchInOrder(matcher, wanted, isAssigned ? declaration.childrenOf("variable_declarator") : written, bindings);
}

/** The `catch` clauses match in any order, and those that the pattern leaves out match any. */
const matchTry: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind !== pattern.kind) return NO_MATCH;
  return chain(
    matchBody(matcher, pattern.field("body"), target.field("body"), bindings),
    (next) => matchSubset(matcher, pattern.childrenOf("catch_clause"), target.childrenOf("catch_clause"), next),
    (next) => matcher.matchOptional(pattern.child("finally_clause"), target.child("finally_clause"), next),
  );
};

const matchCatch: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind !== pattern.kind) return NO_MATCH;
  const [wanted, written] = [pattern.child("catch_declaration"), target.child("catch_declaration")];
  const takesAny = wanted?.children.length === 1 && wanted.children.every(isVariadic);
  if (!takesAny && !wanted !== !written) return NO_MATCH;
  return chain(
    takesAny ? [bindings] : matcher.matchOptional(wanted?.field("type"), written?.field("type"), bindings),
    (next) => matcher.matchOptional(wanted?.field("name"), written?.field("name"), next),
    (next) => matcher.matchOptional(pattern.child("catch_filter_clause"), target.child("catch_filter_clause"), next),
    (next) => matchBody(matcher, pattern.field("body"), target.field("body"), next),
  );
};

function statementsIn(section: SyntaxNode): SyntaxNode[] {
  return section.children.filter(({ kind }) => STATEMENT_KINDS.includes(kind));
}

const matchSwitchSection: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind !== pattern.kind || !hasKeywordsOf(pattern, target, "case", "default")) return NO_MATCH;
  const labelsOf = (section: SyntaxNode): SyntaxNode[] =>
    section.children.filter(({ kind }) => !STATEMENT_KINDS.includes(kind));
  const [wanted, written] = [statementsIn(pattern), statementsIn(target)];
  return chain(
    [bindings],
    ...labelsOf(pattern).map(
      (label, at) => (next: Bindings) => matcher.matchOptional(label, labelsOf(target)[at], next),
    ),
    (next) => (wanted.length === 0 ? [next] : matchStatements(matcher, wanted, written, next)),
  );
};

export const STATEMENT_MATCHERS: KindMatchers = {
  block: (matcher, pattern, target, bindings) =>
    target.kind === "block" ? matchBody(matcher, pattern, target, bindings) : NO_MATCH,
  expression_statement: matchExpressionStatement,
  return_statement: matchReturn,
  throw_statement: matchThrow,
  if_statement: matchIf,
  for_statement: matchLoop,
  foreach_statement: matchLoop,
  while_statement: matchLoop,
  do_statement: matchLoop,
  using_statement: matchLoop,
  lock_statement: matchLoop,
  fixed_statement: matchLoop,
  checked_statement: matchLoop,
  try_statement: matchTry,
  catch_clause: matchCatch,
  switch_body: (matcher, pattern, target, bindings) =>
    matchSubset(matcher, pattern.children, target.children, bindings),
  switch_section: matchSwitchSection,
};
