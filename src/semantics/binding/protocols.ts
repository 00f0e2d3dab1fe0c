// What `foreach`, `await` and deconstruction get from a type, by the members that they look for.
import type { SyntaxNode } from "../../syntax/tree.js";
import { suppliedArgument, targetAt, type Candidate } from "../calls/arguments.js";
import { agreedType } from "../conversions/type-conversions.js";
import { TYPELESS, UNKNOWN } from "../types/definition.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { ENUMERABLE, spanElementOf, TASK, withoutNullable } from "../types/well-known.js";
import type { Binder } from "./binder.js";
import { resolveImplicitCall, typeOfProperty } from "./member-access.js";

export function resultOf(candidates: readonly Candidate[]): TypeSymbol {
  return agreedType(candidates.map(({ method }) => method.type));
}

export function elementTypeOf(binder: Binder, collection: TypeSymbol, at: SyntaxNode, isAsync = false): TypeSymbol {
  const type = withoutNullable(collection);
  if (!type.isKnown) return UNKNOWN;
  if (type.kind === "dynamic") return type;
  const direct =
    type.kind === "array" || type.fullName === ENUMERABLE
      ? type.allArguments[0]
      : (spanElementOf(type) ?? inlineArrayElementOf(type));
  if (direct && !isAsync) return direct;
  const name = isAsync ? "GetAsyncEnumerator" : "GetEnumerator";
  const byMethod = (): TypeSymbol =>
    typeOfProperty(binder, resultOf(resolveImplicitCall(binder, type, name, [], at)), "Current", at);
  const own = type.findMembers(name).some((method) => method.accessibility === "public") ? byMethod() : UNKNOWN;
  if (own !== UNKNOWN) return own;
  const sequence = isAsync ? "System.Collections.Generic.IAsyncEnumerable`1" : ENUMERABLE;
  const elements = type.interfaces.filter((each) => each.fullName === sequence).flatMap((each) => each.allArguments);
  if (elements.length > 0 || !type.isFullyKnown) return agreedType(elements);
  return !isAsync && type.derivesFrom("System.Collections.IEnumerable")
    ? binder.file.universe.keyword("object")
    : byMethod();
}

export function inlineArrayElementOf(type: TypeSymbol): TypeSymbol | undefined {
  if (type.kind !== "struct" || !type.attribute("InlineArray")) return undefined;
  return type.members.find((member) => member.kind === "field" && !member.has("static"))?.type;
}

export function awaitedTypeOf(binder: Binder, type: TypeSymbol, at: SyntaxNode): TypeSymbol {
  if (type.kind === "dynamic") return type;
  if (type.is(TASK, `${TASK}\`1`, "System.Threading.Tasks.ValueTask", "System.Threading.Tasks.ValueTask`1")) {
    return type.allArguments[0] ?? binder.file.universe.keyword("void");
  }
  const awaiter = resultOf(resolveImplicitCall(binder, type, "GetAwaiter", [], at));
  return resultOf(resolveImplicitCall(binder, awaiter, "GetResult", [], at));
}

/** The type of one of the parts into which a value is deconstructed. */
export function partTypeOf(
  binder: Binder,
  whole: TypeSymbol,
  count: number,
  position: number,
  at: SyntaxNode,
): TypeSymbol {
  if (whole.tupleElements) return whole.tupleElements[position] ?? UNKNOWN;
  const values = Array.from({ length: count }, () => suppliedArgument({ type: TYPELESS, refKind: "out" }));
  const candidates = resolveImplicitCall(binder, whole, "Deconstruct", values, at);
  return agreedType(candidates.map((candidate) => targetAt(candidate, candidate.arguments.length - count + position)));
}

/** What `value[index]` gives, for a type that has an indexer that takes an `int`. */
export function indexedTypeOf(type: TypeSymbol): TypeSymbol | undefined {
  const indexer = type
    .findMembers("this[]")
    .find(
      ({ parameters }) =>
        parameters.length === 1 && (parameters[0]?.type.keyword === "int" || parameters[0]?.type.is("System.Index")),
    );
  return type.elementType ?? indexer?.type ?? inlineArrayElementOf(type);
}

/** What `value[a..b]` gives, for a type that has no indexer for ranges. */
export function slicedTypeOf(type: TypeSymbol): TypeSymbol | undefined {
  if (type.kind === "array" || type.keyword === "string") return type;
  return type.findMembers("Slice").find(({ parameters }) => parameters.length === 2)?.type;
}
