// Names, member accesses and types.
import { identifierText, isConditionalAccess, nameNodeOf, nameOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { isMetavariable } from "../parse/placeholders.js";
import { ELLIPSIS } from "../parse/read-tokens.js";
import { chain, NO_MATCH, orElse, when, type Bindings, type Outcomes } from "./bindings.js";
import { isInTypePosition } from "./kinds.js";
import type { Matcher } from "./matcher.js";
import { matchShape, type KindMatchers, type MatchNode } from "./shape.js";
import {
  dottedTextOf,
  endsInName,
  fullNamesOf,
  isImportedAs,
  keywordFor,
  lastPartOf,
  qualifierOf,
  simpleTextOf,
} from "./spellings.js";
import { TreeIndex } from "./tree-index.js";

/** Matches names without dots. Type arguments that the pattern leaves out match any. */
export function matchSimpleName(
  matcher: Matcher,
  pattern: SyntaxNode,
  target: SyntaxNode,
  bindings: Bindings,
): Outcomes {
  const wanted = nameNodeOf(pattern) ?? pattern;
  const written = simpleTextOf(target);
  if (written === undefined) return NO_MATCH;
  const named = isMetavariable(wanted.text)
    ? matcher.match(wanted, nameNodeOf(target) ?? target, bindings)
    : when(wanted.text === ELLIPSIS || simpleTextOf(pattern) === written, bindings);
  return chain(named, (next) => matchTypeArguments(matcher, pattern, target, next));
}

function matchTypeArguments(matcher: Matcher, pattern: SyntaxNode, target: SyntaxNode, bindings: Bindings): Outcomes {
  return matcher.matchOptional(pattern.child("type_argument_list"), target.child("type_argument_list"), bindings);
}

const matchName: MatchNode = (matcher, pattern, target, bindings) => {
  const [wanted, written] = [qualifierOf(pattern), qualifierOf(target)];
  if (wanted && lastPartOf(pattern).text === ELLIPSIS) return matchChain(matcher, wanted, target, bindings);
  const named = matchSimpleName(matcher, lastPartOf(pattern), lastPartOf(target), bindings);
  if (named.length === 0) return matchThroughAlias(matcher, pattern, target, bindings);
  if (!wanted && !written) return named;
  if (wanted && written) {
    const needsGuard = pattern.kind === "member_access_expression" && isConditionalAccess(pattern);
    if (needsGuard && !(target.kind === pattern.kind && isConditionalAccess(target))) return NO_MATCH;
    const outcomes = chain(named, (next) => matcher.match(wanted, written, next));
    if (outcomes.length > 0 || target.kind !== "qualified_name") return outcomes;
  }
  if (!wanted) return written && isQualifiedType(matcher, target, written) ? named : NO_MATCH;
  const qualifier = dottedTextOf(wanted);
  if (qualifier === undefined || qualifier.includes("$")) return NO_MATCH;
  if (target.ancestor("using_directive")) return NO_MATCH;
  if (isMetavariable(nameOf(pattern))) {
    // Any unknown name might come from any `using`, so `A.$X` needs more than that.
    const isGuess = (): boolean => !written && !isInTypePosition(target) && !matcher.types?.symbolOf(target);
    if (!isNamedIn(target, wanted) || isGuess()) return NO_MATCH;
  }
  const name = `${qualifier}.${simpleTextOf(lastPartOf(target)) ?? ""}`;
  const isSame = fullNamesOf(target, matcher.types).some((full) => endsInName(full, name));
  return isSame || isImportedAs(name, target, matcher.types) ? named : NO_MATCH;
};

/** Whether the target's file names this type. A match that needs no such word would make trigger words unsound. */
export function isNamedIn(target: SyntaxNode, type: SyntaxNode): boolean {
  const name = simpleTextOf(lastPartOf(type)) ?? "";
  return name.startsWith("$") || keywordFor(name) !== undefined || TreeIndex.of(target.tree).mentions(name);
}

/** Whether the part before the last dot only says where a type is, so that the type's simple name matches. */
function isQualifiedType(matcher: Matcher, target: SyntaxNode, qualifier: SyntaxNode): boolean {
  if (target.kind === "qualified_name") return target.ancestor("using_directive") === undefined;
  const dotted = dottedTextOf(qualifier);
  if (dotted === undefined) return false;
  const symbol = matcher.types?.symbolOf(qualifier);
  if (symbol) return symbol.symbolKind === "namespace";
  return target.role === "expression" && /^(?:System|Microsoft)(?:\.|$)/.test(dotted);
}

/** `F.Open()` under `using F = System.IO.File;`. */
function matchThroughAlias(matcher: Matcher, pattern: SyntaxNode, target: SyntaxNode, bindings: Bindings): Outcomes {
  if (target.kind !== "identifier" || (target.role !== "expression" && !isInTypePosition(target))) return NO_MATCH;
  if (pattern.kind === "member_access_expression" && pattern.role !== "expression") return NO_MATCH;
  const directive = TreeIndex.of(target.tree).named("using_directive", identifierText(target.text))[0];
  const aliased = directive?.token("=") && !directive.contains(target) ? directive.children.at(-1) : undefined;
  if (aliased) {
    const wanted = dottedTextOf(pattern);
    if (wanted === undefined || !endsInName(dottedTextOf(aliased) ?? "", wanted)) return NO_MATCH;
    return matchTypeArguments(matcher, lastPartOf(pattern), lastPartOf(aliased), bindings);
  }
  return NO_MATCH;
}

/** `a. ... `: the target is `a` followed by any calls, member accesses and indexes. */
function matchChain(matcher: Matcher, start: SyntaxNode, target: SyntaxNode, bindings: Bindings): Outcomes {
  const outcomes: Bindings[] = [];
  for (let link: SyntaxNode | undefined = target; link; link = previousLinkOf(unwrap(link))) {
    outcomes.push(...matcher.match(start, link, bindings));
  }
  return matcher.distinct(outcomes);
}

function previousLinkOf(link: SyntaxNode): SyntaxNode | undefined {
  if (link.kind === "element_access_expression") return link.field("expression");
  const callee = link.kind === "invocation_expression" ? link.field("function") : link;
  return callee && qualifierOf(callee);
}

/** `string` also matches `string?`: the mark on a reference type is only a note to the compiler. */
const matchNameOrNullable: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind !== "nullable_type") return matchName(matcher, pattern, target, bindings);
  const inner = target.field("type");
  const outcomes = inner ? matchName(matcher, pattern, inner, bindings) : NO_MATCH;
  return outcomes.length > 0 && matcher.types?.of(inner).isValueType ? NO_MATCH : outcomes;
};

const matchArrayType: MatchNode = (matcher, pattern, target, bindings) =>
  matchShape(matcher, pattern, (target.kind === "nullable_type" && target.field("type")) || target, bindings);

const matchAttribute: MatchNode = (matcher, pattern, target, bindings) => {
  const [wanted, written] = [pattern.field("name"), target.field("name")];
  if (target.kind !== "attribute" || !wanted || !written) return NO_MATCH;
  const named = orElse(matcher.match(wanted, written, bindings), () =>
    when(withoutSuffix(nameOf(wanted)) === withoutSuffix(nameOf(written)) && !qualifierOf(wanted), bindings),
  );
  const list = pattern.child("attribute_argument_list");
  const given = target.child("attribute_argument_list");
  if (!list) return named;
  if (given) return chain(named, (next) => matcher.match(list, given, next));
  return list.children.every(({ text }) => text === ELLIPSIS) ? named : NO_MATCH;
};

export function withoutSuffix(attributeName: string): string {
  return attributeName.replace(/(?<=.)Attribute$/, "");
}

/** As in Semgrep, `using A;` also matches `using A.B;`. */
const matchUsing: MatchNode = (matcher, pattern, target, bindings) => {
  const [wanted, written] = [pattern.children.at(-1), target.children.at(-1)];
  if (target.kind !== "using_directive" || !wanted || !written) return NO_MATCH;
  if (["static", "global", "="].some((word) => pattern.token(word) && !target.token(word))) return NO_MATCH;
  const aliased = pattern.token("=")
    ? matcher.matchOptional(pattern.field("name"), target.field("name"), bindings)
    : [bindings];
  return chain(aliased, (next) => {
    for (let prefix: SyntaxNode | undefined = written; prefix; prefix = qualifierOf(prefix)) {
      const outcomes = matcher.match(wanted, prefix, next);
      if (outcomes.length > 0) return outcomes;
    }
    return NO_MATCH;
  });
};

export const NAME_MATCHERS: KindMatchers = {
  identifier: matchNameOrNullable,
  implicit_parameter: matchName,
  generic_name: matchNameOrNullable,
  predefined_type: matchNameOrNullable,
  qualified_name: matchNameOrNullable,
  alias_qualified_name: matchNameOrNullable,
  member_access_expression: matchName,
  array_type: matchArrayType,
  // Like a type that is left out, `var` matches any.
  implicit_type: (_matcher, _pattern, _target, bindings) => [bindings],
  attribute: matchAttribute,
  using_directive: matchUsing,
};
