// Declarations. Attributes, modifiers, base types and members that a pattern leaves out match any.
import type { NodeKind } from "../../syntax/node-kinds.js";
import { attributesOf, hasModifier, initializerOf, parametersOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { itemsOf } from "../parse/pattern.js";
import { isUnwritten, isVariadic } from "../parse/placeholders.js";
import { matchAsAccessor, mayMatchAccessor } from "./accessors.js";
import { chain, NO_MATCH, orElse, type Bindings, type Outcomes } from "./bindings.js";
import { matchInOrder, matchSubset } from "./lists.js";
import type { Matcher } from "./matcher.js";
import { hasKeywordsOf, type KindMatchers, type MatchNode } from "./shape.js";
import { matchBody } from "./statements.js";

type Step = (bindings: Bindings) => Outcomes;

/** The kinds of node that a pattern of some kind can match, where that is more than its own. */
export const RELATED_KINDS: Partial<Record<NodeKind, readonly NodeKind[]>> = {
  local_function_statement: ["local_function_statement", "method_declaration"],
  method_declaration: ["local_function_statement", "method_declaration"],
  local_declaration_statement: ["local_declaration_statement", "field_declaration", "variable_declaration"],
  field_declaration: ["field_declaration"],
  lambda_expression: ["lambda_expression", "anonymous_method_expression"],
  namespace_declaration: ["namespace_declaration", "file_scoped_namespace_declaration"],
  file_scoped_namespace_declaration: ["namespace_declaration", "file_scoped_namespace_declaration"],
};

function isRelated(pattern: SyntaxNode, target: SyntaxNode): boolean {
  return RELATED_KINDS[pattern.kind]?.includes(target.kind) ?? pattern.kind === target.kind;
}

/** What all declarations share: kind, modifiers, attributes, name and type. */
function matchHead(matcher: Matcher, pattern: SyntaxNode, target: SyntaxNode, bindings: Bindings): Outcomes {
  if (!pattern.childrenOf("modifier").every(({ text }) => hasModifier(target, text))) return NO_MATCH;
  const typeOf = (node: SyntaxNode): SyntaxNode | undefined => node.field("returns") ?? node.field("type");
  const [wanted, written] = [attributesOf(pattern), attributesOf(target)];
  return chain(
    matcher.matchOptional(pattern.field("name"), target.field("name"), bindings),
    (next) => matcher.matchOptional(typeOf(pattern), typeOf(target), next),
    (next) => matchAttributes(matcher, wanted, written, next),
  );
}

function matchAttributes(matcher: Matcher, wanted: SyntaxNode[], written: SyntaxNode[], bindings: Bindings): Outcomes {
  if (!matcher.options.decorators_order_matters || !wanted[0]) return matchSubset(matcher, wanted, written, bindings);
  const [first, ...rest] = wanted;
  return written.flatMap((attribute, at) =>
    chain(matcher.match(first, attribute, bindings), (next) =>
      matchAttributes(matcher, rest, written.slice(at + 1), next),
    ),
  );
}

function optionalParts(matcher: Matcher, pattern: SyntaxNode, target: SyntaxNode, ...kinds: NodeKind[]): Step[] {
  return kinds.map((kind) => (next) => matchSubset(matcher, pattern.childrenOf(kind), target.childrenOf(kind), next));
}

/** An extension's receiver is a first parameter that a pattern may leave out. */
function matchParameters(matcher: Matcher, pattern: SyntaxNode, target: SyntaxNode, bindings: Bindings): Outcomes {
  const wanted = parametersOf(pattern);
  const hasList = (node: SyntaxNode): boolean =>
    (node.child("parameter_list") ?? node.child("bracketed_parameter_list")) !== undefined;
  if (wanted.length === 0 && !hasList(pattern)) return [bindings];
  if (!hasList(target) && target.field("body")?.kind === "declaration_list") return NO_MATCH;
  const receiver =
    target.parent?.kind === "extension_body" ? target.parent.parent?.child("receiver_parameter") : undefined;
  const written =
    receiver && !hasModifier(target, "static") ? [receiver, ...parametersOf(target)] : parametersOf(target);
  return orElse(matchInOrder(matcher, wanted, written, bindings), () =>
    written[0] && isReceiver(written[0]) ? matchInOrder(matcher, wanted, written.slice(1), bindings) : NO_MATCH,
  );
}

function isReceiver(parameter: SyntaxNode): boolean {
  return parameter.kind === "receiver_parameter" || hasModifier(parameter, "this");
}

const matchParameter: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind === "implicit_parameter") {
    return pattern.field("type") ? NO_MATCH : matcher.matchOptional(pattern.field("name"), target, bindings);
  }
  if (target.kind !== "parameter" && target.kind !== "receiver_parameter") return NO_MATCH;
  const modifiers = pattern.childrenOf("modifier").map(({ text }) => text);
  if (!modifiers.every((word) => (word === "this" ? isReceiver(target) : hasModifier(target, word)))) return NO_MATCH;
  return chain(
    matcher.matchOptional(pattern.field("type"), target.field("type"), bindings),
    (next) => matcher.matchOptional(pattern.field("name"), target.field("name"), next),
    (next) => matchAttributes(matcher, attributesOf(pattern), attributesOf(target), next),
    (next) => matcher.matchOptional(initializerOf(pattern), initializerOf(target), next),
  );
};

function codeOf(declaration: SyntaxNode): SyntaxNode | undefined {
  return declaration.field("body") ?? declaration.child("arrow_expression_clause") ?? declaration.child("block");
}

function matchCode(matcher: Matcher, pattern: SyntaxNode, target: SyntaxNode, bindings: Bindings): Outcomes {
  const [wanted, written] = [codeOf(pattern), codeOf(target)];
  if (!wanted) {
    // A written `;` asks for a declaration without a body.
    return pattern.token(";") && written ? NO_MATCH : [bindings];
  }
  if (wanted.kind === "block") return matchBody(matcher, wanted, written, bindings);
  const expression = wanted.kind === "arrow_expression_clause" ? wanted.children[0] : wanted;
  const given = written?.kind === "arrow_expression_clause" ? written.children[0] : written;
  return orElse(matcher.matchOptional(expression, given, bindings), () => {
    const only = given?.kind === "block" && given.children.length === 1 ? given.children[0] : undefined;
    const isOneExpression = only?.kind === "return_statement" || only?.kind === "expression_statement";
    return isOneExpression ? matcher.matchOptional(expression, only.children[0], bindings) : NO_MATCH;
  });
}

const matchFunction: MatchNode = (matcher, pattern, target, bindings) => {
  const isAccessor = target.kind === "accessor_declaration" || target.kind === "property_declaration";
  if (isAccessor && mayMatchAccessor(pattern)) return matchAsAccessor(matcher, pattern, target, bindings);
  if (!isRelated(pattern, target)) return NO_MATCH;
  if (!hasKeywordsOf(pattern, target, "get", "set", "init", "add", "remove", "implicit", "explicit")) return NO_MATCH;
  if (pattern.field("operator")?.text !== target.field("operator")?.text) return NO_MATCH;
  return chain(
    matchHead(matcher, pattern, target, bindings),
    (next) => matchParameters(matcher, pattern, target, next),
    ...optionalParts(matcher, pattern, target, "type_parameter_list", "type_parameter_constraints_clause"),
    ...optionalParts(matcher, pattern, target, "constructor_initializer", "explicit_interface_specifier"),
    (next) => matchCode(matcher, pattern, target, next),
  );
};

const matchProperty: MatchNode = (matcher, pattern, target, bindings) => {
  if (!isRelated(pattern, target)) return NO_MATCH;
  const wanted = pattern.field("accessors");
  const written = target.field("accessors")?.children ?? [];
  const matchAccessors: Step = (next) => {
    if (!wanted) return matchCode(matcher, pattern, written.length === 1 && written[0] ? written[0] : target, next);
    if (isUnwritten(wanted)) return [next];
    const [getter, other] = wanted.children.filter((accessor) => !isVariadic(accessor));
    const arrow = target.child("arrow_expression_clause");
    if (arrow && getter?.token("get") && !other) return matchCode(matcher, getter, target, next);
    const fits = wanted.children.some(isVariadic) || wanted.children.length === written.length;
    return fits ? matchSubset(matcher, wanted.children, written, next) : NO_MATCH;
  };
  return chain(
    matchHead(matcher, pattern, target, bindings),
    (next) => matchParameters(matcher, pattern, target, next),
    matchAccessors,
    (next) => matcher.matchOptional(initializerOf(pattern), initializerOf(target), next),
  );
};

/** The members of a type or namespace. Those of a file-scoped namespace follow it. */
function membersOf(declaration: SyntaxNode): readonly SyntaxNode[] {
  if (declaration.kind === "file_scoped_namespace_declaration" && declaration.parent) {
    return itemsOf(declaration.parent).filter(({ index }) => index > declaration.index);
  }
  return (declaration.field("body") ?? declaration.child("extension_body"))?.children ?? [];
}

/** The bases, and the arguments that a primary constructor hands to the first. */
function basesOf(declaration: SyntaxNode): { types: SyntaxNode[]; given: SyntaxNode | undefined } {
  const parts = (declaration.child("base_list")?.children ?? []).flatMap((part) =>
    part.kind === "primary_constructor_base_type" ? part.children : [part],
  );
  const given = parts.find(({ kind }) => kind === "argument_list");
  return { types: parts.filter((part) => part !== given), given };
}

const matchType: MatchNode = (matcher, pattern, target, bindings) => {
  if (!isRelated(pattern, target) || !hasKeywordsOf(pattern, target, "struct")) return NO_MATCH;
  const [wanted, written] = [basesOf(pattern), basesOf(target)];
  const members = pattern.kind === "file_scoped_namespace_declaration" ? [] : membersOf(pattern);
  return chain(
    matchHead(matcher, pattern, target, bindings),
    (next) =>
      matchSubset(
        matcher,
        wanted.types,
        wanted.given ? written.types.slice(0, wanted.types.length) : written.types,
        next,
      ),
    (next) => matcher.matchOptional(wanted.given, written.given, next),
    (next) => matchParameters(matcher, pattern, target, next),
    ...optionalParts(
      matcher,
      pattern,
      target,
      "type_parameter_list",
      "type_parameter_constraints_clause",
      "receiver_parameter",
    ),
    (next) => matchSubset(matcher, members, membersOf(target), next),
  );
};

const matchVariables: MatchNode = (matcher, pattern, target, bindings) => {
  const declarationIn = (node: SyntaxNode): SyntaxNode | undefined =>
    node.kind === "variable_declaration" ? node : node.child("variable_declaration");
  const [wanted, written] = [declarationIn(pattern), declarationIn(target)];
  if (!isRelated(pattern, target) || !wanted || !written || !hasKeywordsOf(pattern, target, "using", "await"))
    return NO_MATCH;
  const declarators = (declaration: SyntaxNode): SyntaxNode[] => declaration.childrenOf("variable_declarator");
  return chain(
    pattern === wanted ? [bindings] : matchHead(matcher, pattern, target, bindings),
    (next) => matcher.matchOptional(wanted.field("type"), written.field("type"), next),
    (next) => matchSubset(matcher, declarators(wanted), declarators(written), next),
  );
};

const matchDeclarator: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind !== pattern.kind) return NO_MATCH;
  return chain(matcher.matchOptional(pattern.children[0], target.children[0], bindings), (next) =>
    matcher.matchOptional(initializerOf(pattern), initializerOf(target), next),
  );
};

const matchEnumMember: MatchNode = (matcher, pattern, target, bindings) =>
  chain(matchHead(matcher, pattern, target, bindings), (next) =>
    matcher.matchOptional(initializerOf(pattern), initializerOf(target), next),
  );

export const DECLARATION_MATCHERS: KindMatchers = {
  local_function_statement: matchFunction,
  method_declaration: matchFunction,
  constructor_declaration: matchFunction,
  destructor_declaration: matchFunction,
  operator_declaration: matchFunction,
  conversion_operator_declaration: matchFunction,
  delegate_declaration: matchFunction,
  accessor_declaration: matchFunction,
  lambda_expression: matchFunction,
  anonymous_method_expression: matchFunction,
  parameter: matchParameter,
  receiver_parameter: matchParameter,
  property_declaration: matchProperty,
  indexer_declaration: matchProperty,
  event_declaration: matchProperty,
  class_declaration: matchType,
  struct_declaration: matchType,
  interface_declaration: matchType,
  record_declaration: matchType,
  enum_declaration: matchType,
  extension_declaration: matchType,
  namespace_declaration: matchType,
  file_scoped_namespace_declaration: matchType,
  local_declaration_statement: matchVariables,
  field_declaration: matchVariables,
  event_field_declaration: matchVariables,
  variable_declaration: matchVariables,
  variable_declarator: matchDeclarator,
  enum_member_declaration: matchEnumMember,
};
