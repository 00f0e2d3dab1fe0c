// LINQ's operators, by when they read their source.
import type { SemanticModel } from "../../semantics/model.js";
import { nameOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { possibleCallsOf } from "./possible-calls.js";

const DEFERRED = new Set(
  `AggregateBy Append AsEnumerable AsQueryable Cast Chunk Concat CountBy DefaultIfEmpty Distinct DistinctBy Except
  ExceptBy GroupBy GroupJoin Index Intersect IntersectBy Join LeftJoin OfType Order OrderBy OrderByDescending
  OrderDescending Prepend Reverse RightJoin Select SelectMany Shuffle Skip SkipLast SkipWhile Take TakeLast TakeWhile
  ThenBy ThenByDescending Union UnionBy Where Zip`.split(/\s+/),
);

/** Whether a LINQ operator of this name only describes a query, which runs when its result is enumerated. */
export function isDeferredOperator(name: string): boolean {
  return DEFERRED.has(name);
}

export function isLinqCall(call: SyntaxNode, types: SemanticModel): boolean {
  const calls = call.kind === "invocation_expression" ? possibleCallsOf(call, types) : [];
  return (
    calls.length > 0 &&
    calls.every(({ method }) => method.containingType?.is("System.Linq.Enumerable", "System.Linq.Queryable"))
  );
}

export function isDeferredCall(call: SyntaxNode, types: SemanticModel): boolean {
  return isDeferredOperator(nameOf(call)) && isLinqCall(call, types);
}
