import { interpolationPartsOf, isUtf8Literal, stringValueOf } from "../../syntax/literals.js";
import { readStringOpening } from "../../syntax/scan-strings.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { isEllipsisVariable, isMetavariable } from "../parse/placeholders.js";
import { ELLIPSIS } from "../parse/read-tokens.js";
import { compilePcre } from "../text/pcre.js";
import { chain, NO_MATCH, valueOfText, when, type Value } from "./bindings.js";
import { constantOfLiteral } from "./constants.js";
import { matchInOrder } from "./lists.js";
import { matchShape, type KindMatchers, type MatchNode } from "./shape.js";

/** Semgrep's older way to test a string: `"=~/regex/i"`. */
const REGEX_STRING = /^"=~\/(.*)\/([im]?)"$/s;

const matchString: MatchNode = (matcher, pattern, target, bindings) => {
  const constant = matcher.constantOf(target);
  if (constant?.kind !== "string" || (isUtf8Literal(pattern) && !isUtf8Literal(target))) return NO_MATCH;
  const wanted = stringValueOf(pattern) ?? "";
  if (wanted === ELLIPSIS) return [bindings];
  if (constant.value === undefined) return NO_MATCH;
  if (isMetavariable(wanted) || isEllipsisVariable(wanted))
    return matcher.bind(wanted, contentOf(target, constant.value), bindings);
  const [, regex, flag] = REGEX_STRING.exec(pattern.text) ?? [];
  if (regex === undefined) return when(wanted === constant.value, bindings);
  return when(compilePcre(flag ? `(?${flag})${regex}` : regex).test(constant.value), bindings);
};

/** The text between a literal's quotes, or the value of any other constant. */
function contentOf(string: SyntaxNode, value: string): Value {
  const opening = string.kind === "string_literal" ? readStringOpening(string.text, 0) : undefined;
  if (!opening) return { start: string.start, end: string.end, text: value, nodes: [], string };
  const content = string.text.slice(opening.end, -opening.style.quotes - (isUtf8Literal(string) ? 2 : 0));
  return { ...valueOfText(content, string.start + opening.end), string };
}

const matchConstant: MatchNode = (matcher, pattern, target, bindings) => {
  const wanted = constantOfLiteral(pattern);
  if (!wanted) return matchShape(matcher, pattern, target, bindings);
  const constant = matcher.constantOf(target);
  return when(constant?.kind === wanted.kind && constant.value === wanted.value, bindings);
};

const matchInterpolated: MatchNode = (matcher, pattern, target, bindings) => {
  if (target.kind !== pattern.kind) return NO_MATCH;
  const values = new Map([pattern, target].flatMap(interpolationPartsOf).map((part) => [part.node, part]));
  return matchInOrder(matcher, pattern.children, target.children, bindings, (wantedNode, writtenNode, next) => {
    const [wanted, written] = [values.get(wantedNode), values.get(writtenNode)];
    if (wanted?.kind === "hole" && written?.kind === "hole") {
      return chain(
        matcher.match(wanted.expression, written.expression, next),
        ...wantedNode.children
          .slice(1)
          .map(
            (clause) => (bound: typeof next) => matcher.matchOptional(clause, writtenNode.child(clause.kind), bound),
          ),
      );
    }
    if (wanted?.kind !== "text" || written?.kind !== "text") return NO_MATCH;
    if (isMetavariable(wanted.value))
      return matcher.bind(wanted.value, valueOfText(writtenNode.text, writtenNode.start), next);
    return when(wanted.value === written.value, next);
  });
};

export const LITERAL_MATCHERS: KindMatchers = {
  string_literal: matchString,
  interpolated_string_expression: matchInterpolated,
  character_literal: matchConstant,
  integer_literal: matchConstant,
  real_literal: matchConstant,
  boolean_literal: matchConstant,
  null_literal: matchConstant,
  prefix_unary_expression: matchConstant,
};
