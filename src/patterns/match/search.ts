// Finds every match of a pattern in a tree, trying only the nodes that can match.
import type { Span } from "../../source/line-map.js";
import type { NodeKind } from "../../syntax/node-kinds.js";
import { nameOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { itemsOf, nodesOf, type Pattern } from "../parse/pattern.js";
import { deepOperandOf, expressionOf, isMetavariable, isTypedExpression, isVariadic } from "../parse/placeholders.js";
import { ELLIPSIS } from "../parse/read-tokens.js";
import { mayMatchAccessor } from "./accessors.js";
import { DistinctStates, NO_BINDINGS, type Bindings, type Match } from "./bindings.js";
import { constantOfLiteral } from "./constants.js";
import { RELATED_KINDS } from "./declarations.js";
import { EXPRESSION_KINDS, IS_KINDS, isExpression, isInTypePosition, NAME_KINDS, STATEMENT_KINDS } from "./kinds.js";
import type { Matcher } from "./matcher.js";
import { matchSequence } from "./sequences.js";
import { lastPartOf } from "./spellings.js";
import { firstWhere, TreeIndex } from "./tree-index.js";

const CONTAINER_KINDS: readonly NodeKind[] = [
  "compilation_unit",
  "declaration_list",
  "block",
  "switch_section",
  "arrow_expression_clause",
];
const CODE_MEMBER_KINDS: readonly NodeKind[] = ["method_declaration", "accessor_declaration", "property_declaration"];
const CANDIDATE_KINDS: Partial<Record<NodeKind, readonly NodeKind[]>> = {
  ...RELATED_KINDS,
  ...Object.fromEntries(NAME_KINDS.map((kind) => [kind, NAME_KINDS])),
  ...Object.fromEntries(IS_KINDS.map((kind) => [kind, IS_KINDS])),
  object_creation_expression: ["object_creation_expression", "implicit_object_creation_expression"],
  assignment_expression: ["assignment_expression", "variable_declarator", "property_declaration"],
  expression_statement: [...STATEMENT_KINDS, "field_declaration", "arrow_expression_clause"],
  return_statement: ["return_statement", "arrow_expression_clause"],
  throw_statement: ["throw_statement", "throw_expression"],
};

/** The matches at or below `scope`, which is usually the root. Those that `isWanted` turns down may be left out. */
export function searchTree(
  matcher: Matcher,
  pattern: Pattern,
  scope: SyntaxNode,
  isWanted?: (place: Span) => boolean,
): Match[] {
  const found = new DistinctStates<Match>(matcher.linked, Infinity);
  const add = (match: Match): void => {
    found.add(match, `${match.start}-${match.end}`);
  };
  const [node] = nodesOf(pattern);
  if (pattern.isSequence) searchSequences(matcher, nodesOf(pattern), scope, add);
  else if (node) {
    for (const target of within(scope, candidatesFor(matcher, node, TreeIndex.of(scope.tree)))) {
      if (isWanted && !isWanted(spanOf(node, target)) && !mayMatchAccessor(node)) continue;
      if (target !== scope && !isPlaceFor(node, target)) continue;
      for (const bindings of matcher.match(node, target, NO_BINDINGS))
        add({ ...spanOf(node, target), bindings, core: coreOf(matcher, node, target, bindings) });
    }
  }
  return found.states;
}

function within(scope: SyntaxNode, nodes: readonly SyntaxNode[]): readonly SyntaxNode[] {
  if (scope.index === 0) return nodes;
  return nodes.slice(
    firstWhere(nodes, ({ index }) => index >= scope.index),
    firstWhere(nodes, ({ index }) => index >= scope.after),
  );
}

function matchesAnyExpression(pattern: SyntaxNode): boolean {
  if (pattern.kind === "identifier") return isMetavariable(pattern.text) || isVariadic(pattern);
  if (pattern.kind === "member_access_expression") return lastPartOf(pattern).text === ELLIPSIS;
  return deepOperandOf(pattern) !== undefined || isTypedExpression(pattern) || constantOfLiteral(pattern) !== undefined;
}

function candidatesFor(matcher: Matcher, pattern: SyntaxNode, index: TreeIndex): readonly SyntaxNode[] {
  const isSymbolic = matcher.options.symbolic_propagation && EXPRESSION_KINDS.includes(pattern.kind);
  if (matchesAnyExpression(pattern) || (isSymbolic && pattern.kind !== "assignment_expression"))
    return index.ofKinds(EXPRESSION_KINDS);
  const name = nameOf(pattern);
  if (
    pattern.kind === "invocation_expression" &&
    /^\w+$/.test(name) &&
    pattern.field("function")?.kind !== pattern.kind
  ) {
    const calls = index.named(pattern.kind, name);
    const attributes = matcher.options.attr_expr ? index.named("attribute", name) : [];
    return attributes.length > 0 ? [...calls, ...attributes].sort((a, b) => a.index - b.index) : calls;
  }
  const kinds = mayMatchAccessor(pattern) ? CODE_MEMBER_KINDS : CANDIDATE_KINDS[pattern.kind];
  return kinds ? index.ofKinds(kinds) : index.ofKind(pattern.kind);
}

/** Leaves out nodes that would repeat a match of their parent or child, and names that are not uses. */
function isPlaceFor(pattern: SyntaxNode, target: SyntaxNode): boolean {
  const { parent } = target;
  if (target.kind === "variable_declaration")
    return parent?.kind.endsWith("_statement") === true && parent.kind !== "local_declaration_statement";
  if (target.kind === "parenthesized_expression") return false;
  if (target.kind === "postfix_unary_expression" && target.token("!")) return pattern.kind === target.kind;
  if (pattern.kind === "expression_statement" && target.kind === "block") return false;
  if (matchesAnyExpression(pattern)) return isExpression(target);
  if (!NAME_KINDS.includes(target.kind) || isExpression(target)) return true;
  if (parent?.kind === "variable_declarator") return true;
  const isWholeType =
    isInTypePosition(target) && parent?.kind !== "qualified_name" && parent?.kind !== "using_directive";
  // `$X.Name` is about values.
  return isWholeType && !/^\$\w+\s*\./.test(pattern.text);
}

function coreOf(matcher: Matcher, pattern: SyntaxNode, target: SyntaxNode, bindings: Bindings): SyntaxNode | undefined {
  const wanted = pattern.kind === "expression_statement" ? expressionOf(pattern) : undefined;
  if (!wanted || matchesAnyExpression(wanted)) return undefined;
  const nodes = target.descendants(...(CANDIDATE_KINDS[wanted.kind] ?? [wanted.kind]));
  return nodes.find((node) => matcher.match(wanted, node, bindings).length > 0);
}

function spanOf(pattern: SyntaxNode, target: SyntaxNode): Span {
  if (target.kind === "file_scoped_namespace_declaration" && pattern.kind !== target.kind) {
    return { start: target.start, end: target.tree.root.end };
  }
  const isValue = target.kind === "arrow_expression_clause" && (expressionOf(pattern) ?? pattern) !== pattern;
  const start =
    target.kind === "property_declaration" && pattern.kind === "assignment_expression"
      ? target.field("name")?.start
      : undefined;
  const whole = (isValue ? target.children[0] : undefined) ?? target;
  return {
    start: start ?? whole.start,
    end: start === undefined ? whole.end : (target.children.at(-1)?.end ?? whole.end),
  };
}

function searchSequences(
  matcher: Matcher,
  patterns: readonly SyntaxNode[],
  scope: SyntaxNode,
  add: (match: Match) => void,
): void {
  const startsOpen = patterns[0]?.text === ELLIPSIS;
  const leader = patterns.find((pattern) => !isVariadic(pattern));
  const isAboutCode =
    leader !== undefined && STATEMENT_KINDS.includes(leader.kind) && leader.kind !== "local_function_statement";
  for (const container of within(scope, TreeIndex.of(scope.tree).ofKinds(CONTAINER_KINDS))) {
    // A leading `...` stands for statements, and not for the members before the one that holds them.
    const holdsMembers =
      container.kind === "declaration_list" || (container.index === 0 && !container.child("global_statement"));
    if (startsOpen && isAboutCode && holdsMembers) continue;
    const items = container.kind === "arrow_expression_clause" ? [container] : itemsOf(container);
    for (const [first, { start, kind }] of items.entries()) {
      if (container.kind === "switch_section" && !STATEMENT_KINDS.includes(kind)) continue;
      for (const { last, isOpen, bindings } of matchSequence(matcher, patterns, items, first, NO_BINDINGS)) {
        const end = (isOpen ? items.at(-1) : last)?.end;
        if (end !== undefined) add({ start, end, bindings });
      }
      if (startsOpen) break;
    }
  }
}
