// Opengrep lets a method's pattern match an accessor: `[set] $T $F($VALUE, $FIELD) { ... }`, or one with `this`.
import { attributesOf, hasModifier, nameOf, parametersOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { isVariadic } from "../parse/placeholders.js";
import { chain, NO_MATCH, valueOfText, type Bindings, type Outcomes } from "./bindings.js";
import { isExpression } from "./kinds.js";
import type { Matcher } from "./matcher.js";
import type { MatchNode } from "./shape.js";
import { matchBody } from "./statements.js";

function accessorWordOf(pattern: SyntaxNode): string | undefined {
  return attributesOf(pattern)
    .map(nameOf)
    .find((name) => /^(?:get|set|init)$/.test(name));
}

export function mayMatchAccessor(pattern: SyntaxNode): boolean {
  if (pattern.kind !== "local_function_statement" && pattern.kind !== "method_declaration") return false;
  return (
    accessorWordOf(pattern) !== undefined || parametersOf(pattern).some((parameter) => hasModifier(parameter, "this"))
  );
}

/** The target is an accessor, or a property with `=>`. */
export const matchAsAccessor: MatchNode = (matcher, pattern, target, bindings) => {
  const property = target.kind === "accessor_declaration" ? target.parent?.parent : target;
  const word = target === property ? "get" : ["get", "set", "init"].find((each) => target.token(each));
  const body = target.child("arrow_expression_clause") ?? target.child("block");
  if (!property || !word || !body || (accessorWordOf(pattern) ?? word) !== word) return NO_MATCH;
  if (!pattern.childrenOf("modifier").every(({ text }) => hasModifier(property, text))) return NO_MATCH;
  const receiver = property.parent?.parent?.child("receiver_parameter");
  const implied = word === "get" ? ["field"] : ["value", "field"];
  const steps = parametersOf(pattern)
    .filter((parameter) => !isVariadic(parameter))
    .map((parameter) => {
      if (hasModifier(parameter, "this")) return (next: Bindings) => matcher.matchOptional(parameter, receiver, next);
      const name = implied.shift();
      return (next: Bindings) =>
        name ? matchImplied(matcher, nameOf(parameter) || parameter.text, name, body, next) : NO_MATCH;
    });
  return chain(
    matcher.matchOptional(pattern.field("name"), property.field("name"), bindings),
    (next) => matcher.matchOptional(pattern.field("type") ?? pattern.field("returns"), property.field("type"), next),
    ...steps,
    (next) => matchBody(matcher, pattern.field("body"), body, next),
  );
};

/** `value` and `field` are declared nowhere, so a metavariable stands for each use. */
function matchImplied(matcher: Matcher, wanted: string, name: string, body: SyntaxNode, bindings: Bindings): Outcomes {
  if (!wanted.startsWith("$")) return wanted === name ? [bindings] : NO_MATCH;
  const uses = body.descendants("identifier").filter((use) => use.text === name && isExpression(use));
  const values = uses.map((use) => ({ ...valueOfText(name, use.start), nodes: [use] }));
  const unused = { start: body.start, end: body.start, text: name, nodes: [] };
  return (values.length > 0 ? values : [unused]).flatMap((value) => matcher.bind(wanted, value, bindings));
}
