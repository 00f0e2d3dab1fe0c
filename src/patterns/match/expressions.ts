import { initializerOf, isConditionalAccess, nameOf, operatorOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { deepOperandOf, isTypedExpression, isVariadic } from "../parse/placeholders.js";
import { chain, NO_MATCH, type Bindings, type Outcomes } from "./bindings.js";
import { IS_KINDS, isExpression, STATEMENT_KINDS } from "./kinds.js";
import { matchInOrder, matchSubset, selectAmong } from "./lists.js";
import type { Matcher } from "./matcher.js";
import { isNamedIn } from "./names.js";
import { matchBinary } from "./operators.js";
import { hasKeywordsOf, matchShape, type KindMatchers, type MatchNode } from "./shape.js";
import { matchExactType, matchTypeOf } from "./types.js";

const STATEMENTS = new Set(STATEMENT_KINDS);

/** Matches anywhere in the target. `entersStatements` also looks into the blocks of lambdas and statements. */
export function matchWithin(
  matcher: Matcher,
  pattern: SyntaxNode,
  target: SyntaxNode,
  bindings: Bindings,
  entersStatements: boolean,
): Outcomes {
  const outcomes: Bindings[] = [];
  for (let index = target.index; index < target.after; index++) {
    if (target.tree.flat.kinds[index] === 0) continue;
    const node = target.tree.nodeAt(index);
    if (!entersStatements && node !== target && STATEMENTS.has(node.kind)) index = node.after - 1;
    else if (isExpression(node) || node.kind === "variable_declarator") {
      if (node.kind !== "variable_declarator" || pattern.kind === "assignment_expression") {
        outcomes.push(...matcher.match(pattern, node, bindings));
      }
      const value = matcher.symbolicValueOf(node);
      if (value) outcomes.push(...matchWithin(matcher, pattern, value, bindings, entersStatements));
    }
  }
  return matcher.distinct(outcomes);
}

const matchCall: MatchNode = (matcher, pattern, target, bindings) => {
  const deep = deepOperandOf(pattern);
  if (deep)
    return matcher.options.go_deeper_expr
      ? matchWithin(matcher, deep, target, bindings, true)
      : matcher.match(deep, target, bindings);
  if (target.kind === "attribute") {
    const given = target.child("attribute_argument_list")?.children ?? [];
    return chain(matcher.matchOptional(pattern.field("function"), target.field("name"), bindings), (next) =>
      matchArguments(matcher, pattern.field("arguments")?.children ?? [], given, next),
    );
  }
  if (target.kind !== pattern.kind) return NO_MATCH;
  return chain(matcher.matchOptional(pattern.field("function"), target.field("function"), bindings), (next) =>
    matcher.matchOptional(pattern.field("arguments"), target.field("arguments"), next),
  );
};

function labelOf(argument: SyntaxNode): SyntaxNode | undefined {
  return argument.children.length > 1 ? argument.children[0] : undefined;
}

/** Named arguments match in any order. */
function matchArguments(
  matcher: Matcher,
  patterns: readonly SyntaxNode[],
  targets: readonly SyntaxNode[],
  initial: Bindings,
): Outcomes {
  const matchItem = (pattern: SyntaxNode, target: SyntaxNode, bindings: Bindings): Outcomes =>
    matchArgument(matcher, pattern, target, bindings);
  const named = patterns.filter(labelOf);
  if (named.length === 0) return matchInOrder(matcher, patterns, targets, initial, matchItem);
  const positional = patterns.filter((pattern) => !labelOf(pattern));
  return selectAmong(matcher, named, targets, initial, matchItem).flatMap(({ bindings, taken }) =>
    matchInOrder(
      matcher,
      positional,
      targets.filter((target) => !taken.includes(target)),
      bindings,
      matchItem,
    ),
  );
}

const matchArgument: MatchNode = (matcher, pattern, target, bindings) => {
  if (!target.kind.endsWith("argument") || !hasKeywordsOf(pattern, target, "ref", "out", "in")) return NO_MATCH;
  const [wanted, written] = [pattern.children.at(-1), target.children.at(-1)];
  return chain(matcher.matchOptional(labelOf(pattern), labelOf(target), bindings), (next) =>
    matcher.matchOptional(wanted, written, next),
  );
};

const matchArgumentList: MatchNode = (matcher, pattern, target, bindings) =>
  target.kind === pattern.kind ? matchArguments(matcher, pattern.children, target.children, bindings) : NO_MATCH;

/** `new T()` also matches `new T { … }` and a `new()` that makes a `T`. */
const matchCreation: MatchNode = (matcher, pattern, target, bindings) => {
  const isImplicit = target.kind === "implicit_object_creation_expression";
  if (target.kind !== pattern.kind && !isImplicit) return NO_MATCH;
  const type = pattern.field("type");
  const [wanted, written] = [pattern.child("argument_list"), target.child("argument_list")];
  const initializer = pattern.child("initializer_expression");
  const matchType = (next: Bindings): Outcomes => {
    if (!type || !isImplicit) return matcher.matchOptional(type, target.field("type"), next);
    return isNamedIn(target, type) ? matchExactType(matcher, type, target, next) : NO_MATCH;
  };
  return chain(
    matchType(bindings),
    (next) => (wanted ? matchArguments(matcher, wanted.children, written?.children ?? [], next) : [next]),
    (next) => matcher.matchOptional(initializer, target.child("initializer_expression"), next),
  );
};

function isMemberAssignment(element: SyntaxNode): boolean {
  return element.kind === "assignment_expression";
}

/** An object's members match in any order, and it may set more. A collection's elements match in order. */
const matchInitializer: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind !== pattern.kind) return NO_MATCH;
  const written = pattern.children.filter((element) => !isVariadic(element));
  const matchList = written.length > 0 && written.every(isMemberAssignment) ? matchSubset : matchInOrder;
  return matchList(matcher, pattern.children, target.children, bindings);
};

/** The grammar lists the names and values of `new { A = 1, b }` side by side, so each value stands for its member. */
const matchAnonymousObject: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind !== pattern.kind) return NO_MATCH;
  const names = new Map<SyntaxNode, SyntaxNode>();
  const valuesOf = (creation: SyntaxNode): SyntaxNode[] =>
    creation.childrenWithTokens.filter((part, at, all) => {
      const name = all[at - 2];
      if (name && all[at - 1]?.text === "=") names.set(part, name);
      return part.kind !== "token" && all[at + 1]?.text !== "=";
    });
  const [wanted, written] = [valuesOf(pattern), valuesOf(target)];
  const matchList = wanted.some((value) => names.has(value)) ? matchSubset : matchInOrder;
  return matchList(matcher, wanted, written, bindings, (value, given, next) =>
    chain(matcher.matchOptional(names.get(value), names.get(given), next), (bound) =>
      matcher.match(value, given, bound),
    ),
  );
};

/** `x = e` also matches a declaration that gives `x` its first value. */
const matchAssignment: MatchNode = (matcher, pattern, target, bindings) => {
  const isDeclared = target.kind === "variable_declarator" || target.kind === "property_declaration";
  if (isDeclared ? !matcher.options.vardef_assign || operatorOf(pattern) !== "=" : target.kind !== pattern.kind)
    return NO_MATCH;
  if (!isDeclared && operatorOf(pattern) !== operatorOf(target)) return NO_MATCH;
  const value = isDeclared ? initializerOf(target) : target.field("right");
  if (!value) return NO_MATCH;
  const variable = isDeclared ? (target.field("name") ?? target.children[0]) : target.field("left");
  return chain(matcher.matchOptional(pattern.field("left"), variable, bindings), (next) =>
    matcher.matchOptional(pattern.field("right"), value, next),
  );
};

const matchCast: MatchNode = (matcher, pattern, target, bindings) => {
  const [type, value] = [pattern.field("type"), pattern.field("value")];
  if (!isTypedExpression(pattern) || !type || !value) return matchShape(matcher, pattern, target, bindings);
  // The name of a type, as in `string.Empty`, is no value of that type.
  const isValue = isExpression(target) || target.parent?.kind === "variable_declarator";
  if (!isValue || target.kind === "predefined_type") return NO_MATCH;
  const outcomes = chain(matcher.match(value, target, bindings), (next) => matchTypeOf(matcher, type, target, next));
  return outcomes.length > 0 && nameOf(target) && target.role === "expression" && isTypeName(matcher, target)
    ? NO_MATCH
    : outcomes;
};

function isTypeName(matcher: Matcher, node: SyntaxNode): boolean {
  return node.kind !== "object_creation_expression" && matcher.types?.symbolOf(node)?.symbolKind === "type";
}

/** The grammar reads `x is string` as a test of a type, and `x is String` as a test against a constant. */
const matchIs: MatchNode = (matcher, pattern, target, bindings) => {
  if (!IS_KINDS.includes(target.kind)) return NO_MATCH;
  const testIn = ({ children: [, test] }: SyntaxNode): SyntaxNode | undefined =>
    test?.kind === "constant_pattern" || test?.kind === "type_pattern" ? test.children[0] : test;
  return chain(matcher.matchOptional(pattern.children[0], target.children[0], bindings), (next) =>
    matcher.matchOptional(testIn(pattern), testIn(target), next),
  );
};

const matchElementAccess: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind !== pattern.kind || (isConditionalAccess(pattern) && !isConditionalAccess(target))) return NO_MATCH;
  return matchByRoles(matcher, pattern, target, bindings);
};

/** Part by part: `...` is any one part, and parts that the pattern leaves off the end match any. */
const matchByRoles: MatchNode = (matcher, pattern, target, bindings) =>
  target.kind === pattern.kind
    ? chain(
        [bindings],
        ...pattern.children.map(
          (part, at) => (next: Bindings) => matcher.matchOptional(part, target.children[at], next),
        ),
      )
    : NO_MATCH;

export const EXPRESSION_MATCHERS: KindMatchers = {
  invocation_expression: matchCall,
  argument_list: matchArgumentList,
  bracketed_argument_list: matchArgumentList,
  attribute_argument_list: matchArgumentList,
  argument: matchArgument,
  attribute_argument: matchArgument,
  object_creation_expression: matchCreation,
  implicit_object_creation_expression: matchCreation,
  initializer_expression: matchInitializer,
  anonymous_object_creation_expression: matchAnonymousObject,
  property_pattern_clause: (matcher, pattern, target, bindings) =>
    target.kind === pattern.kind ? matchSubset(matcher, pattern.children, target.children, bindings) : NO_MATCH,
  assignment_expression: matchAssignment,
  binary_expression: matchBinary,
  cast_expression: matchCast,
  is_expression: matchIs,
  is_pattern_expression: matchIs,
  element_access_expression: matchElementAccess,
  conditional_expression: matchByRoles,
  array_creation_expression: matchByRoles,
  stackalloc_expression: matchByRoles,
};
