// Query expressions, as the calls that they stand for.
import type { SyntaxNode } from "../../syntax/tree.js";
import { suppliedArgument, targetAt, type Argument, type Candidate } from "../calls/arguments.js";
import { clauseLambda } from "../calls/callables.js";
import { agreedType } from "../conversions/type-conversions.js";
import { UNKNOWN } from "../types/definition.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { ENUMERABLE, invokeMethodOf } from "../types/well-known.js";
import type { Binder } from "./binder.js";
import { bindMemberOf, resolveImplicitCall } from "./member-access.js";
import { resolveGroup } from "../calls/overloads.js";
import { elementTypeOf, resultOf } from "./protocols.js";

/** The expressions of a clause, without the type and name of its variable. */
function operandsOf(clause: SyntaxNode): readonly SyntaxNode[] {
  const parts = clause.children.filter((child) => child.role !== "type" && child.kind !== "join_into_clause");
  return clause.kind === "from_clause" || clause.kind === "join_clause" || clause.kind === "let_clause"
    ? parts.slice(1)
    : parts;
}

function previousOf(clause: SyntaxNode): SyntaxNode | undefined {
  const clauses = clause.parent?.children ?? [];
  return clauses[clauses.indexOf(clause) - 1];
}

/** The type of the query before a clause. The identifier after `into` changes nothing. */
function sequenceBefore(binder: Binder, clause: SyntaxNode): TypeSymbol {
  const previous = previousOf(clause);
  if (previous?.kind === "identifier") return sequenceBefore(binder, previous);
  return previous ? binder.typeOf(previous) : UNKNOWN;
}

function lambda(parameterCount: number, result: TypeSymbol): Argument {
  return suppliedArgument({ callable: clauseLambda(parameterCount, result) });
}

/** The sequence that a `from` or `join` reads, after the `Cast` that a written type implies. */
function sourceOf(binder: Binder, clause: SyntaxNode): TypeSymbol {
  const [source] = operandsOf(clause);
  const type = source ? binder.typeOf(source) : UNKNOWN;
  const written = clause.field("type");
  if (!written) return type;
  const use = { name: "Cast", typeArguments: [binder.file.resolve(written)], isInvoked: true, at: clause };
  const { group } = bindMemberOf(binder, { type, node: undefined, usage: "value" }, use);
  return group ? resultOf(resolveGroup(binder, group, [])) : UNKNOWN;
}

/** The type of the query up to and including a clause. */
export function sequenceAfter(binder: Binder, clause: SyntaxNode): TypeSymbol {
  const previous = previousOf(clause);
  if (!previous) return sourceOf(binder, clause);
  const sequence = sequenceBefore(binder, clause);
  const { universe } = binder.file;
  const call = (name: string, ...values: Argument[]): TypeSymbol =>
    resultOf(resolveImplicitCall(binder, sequence, name, values, clause));
  const [first = UNKNOWN, second = UNKNOWN] =
    clause.kind === "select_clause" || clause.kind === "group_clause"
      ? operandsOf(clause).map((operand) => binder.typeOf(operand))
      : [];
  // Clauses that add a variable pass all variables on in an anonymous object, whose shape nothing can observe.
  const carrier = universe.anonymous([], []);
  switch (clause.kind) {
    case "where_clause":
      return call("Where", lambda(1, universe.keyword("bool")));
    case "order_by_clause":
      return call("OrderBy", lambda(1, carrier));
    case "group_clause":
      return call("GroupBy", lambda(1, second), lambda(1, first));
    case "select_clause":
      return isDroppedSelect(clause, previous) ? sequence : call("Select", lambda(1, first));
    default:
      return call("Select", lambda(1, carrier));
  }
}

/** After `where` or `orderby`, a `select` of the only variable makes no call. */
function isDroppedSelect(select: SyntaxNode, previous: SyntaxNode): boolean {
  const isFilter = (clause: SyntaxNode): boolean => clause.kind === "where_clause" || clause.kind === "order_by_clause";
  let start: SyntaxNode | undefined = previous;
  while (start && isFilter(start)) start = previousOf(start);
  if (!start || start === previous || (start.kind !== "identifier" && previousOf(start))) return false;
  return select.children[0]?.text === (start.field("name") ?? start).text;
}

/** The delegate or expression tree types that a sequence's operators take. */
function selectorTypesOf(binder: Binder, sequence: TypeSymbol, at: SyntaxNode): TypeSymbol[] {
  const selector = lambda(1, binder.file.universe.keyword("int"));
  const selectorOf = (candidate: Candidate): TypeSymbol => targetAt(candidate, candidate.arguments.length - 1);
  return resolveImplicitCall(binder, sequence, "Select", [selector], at).map(selectorOf);
}

function itemTypeOf(binder: Binder, sequence: TypeSymbol, at: SyntaxNode): TypeSymbol {
  const selectors = selectorTypesOf(binder, sequence, at);
  if (selectors.length === 0) return sequence.derivesFrom(ENUMERABLE) ? elementTypeOf(binder, sequence, at) : UNKNOWN;
  return agreedType(selectors.map((selector) => invokeMethodOf(selector)?.parameters[0]?.type ?? UNKNOWN));
}

export function typeOfRangeVariable(binder: Binder, name: SyntaxNode): TypeSymbol {
  const clause = name.parent;
  switch (clause?.kind) {
    case "from_clause":
    case "join_clause":
      return itemTypeOf(binder, sourceOf(binder, clause), clause);
    case "join_into_clause":
      return binder.file.universe.generic(
        ENUMERABLE,
        itemTypeOf(binder, sourceOf(binder, clause.parent ?? clause), clause),
      );
    case "let_clause":
      return binder.typeOf(operandsOf(clause)[0] ?? clause);
    case "query_expression":
      return itemTypeOf(binder, sequenceBefore(binder, name), name);
    default:
      return UNKNOWN;
  }
}

/** What an operand of a clause is converted to as a lambda. Undefined if it is no lambda, as the first source is not. */
export function clauseTargetsOf(
  binder: Binder,
  clause: SyntaxNode,
  operand: SyntaxNode,
): readonly TypeSymbol[] | undefined {
  const previous = previousOf(clause);
  if (!previous || (clause.kind === "join_clause" && operandsOf(clause)[0] === operand)) return undefined;
  const selectors = selectorTypesOf(binder, sequenceBefore(binder, clause), clause);
  return selectors.length > 0 ? selectors : [UNKNOWN];
}
