// The library types that the language itself gives a meaning.
import type { MemberSymbol } from "./member-symbol.js";
import type { TypeSymbol } from "./type-symbol.js";

export const SPAN = "System.Span`1";
export const READ_ONLY_SPAN = "System.ReadOnlySpan`1";
export const ENUMERABLE = "System.Collections.Generic.IEnumerable`1";
export const EXPRESSION = "System.Linq.Expressions.Expression`1";
export const TASK = "System.Threading.Tasks.Task";

const ARRAY_INTERFACES = new Set(
  ["IEnumerable", "ICollection", "IList", "IReadOnlyCollection", "IReadOnlyList"].map(
    (name) => `System.Collections.Generic.${name}\`1`,
  ),
);

export function isArrayInterface(type: TypeSymbol): boolean {
  return ARRAY_INTERFACES.has(type.fullName);
}

/** `T` of `Span<T>` or `ReadOnlySpan<T>`. */
export function spanElementOf(type: TypeSymbol): TypeSymbol | undefined {
  return type.fullName === SPAN || type.fullName === READ_ONLY_SPAN ? type.allArguments[0] : undefined;
}

/** `T` of `T[]`. */
export function vectorElementOf(type: TypeSymbol): TypeSymbol | undefined {
  return type.origin.rank === 1 ? type.allArguments[0] : undefined;
}

/** `D` for `Expression<D>`, and any other type as it is. */
export function withoutExpression(type: TypeSymbol): TypeSymbol {
  return type.fullName === EXPRESSION ? (type.allArguments[0] ?? type) : type;
}

export function withoutNullable(type: TypeSymbol): TypeSymbol {
  return type.nullableOf ?? type;
}

/** The signature of a delegate type, or of an expression tree of one. */
export function invokeMethodOf(type: TypeSymbol): MemberSymbol | undefined {
  const delegate = withoutExpression(type);
  return delegate.kind === "delegate" ? delegate.declaredMembers("Invoke")[0] : undefined;
}

/** Whether an `async` function can return it. */
export function isTaskLike(type: TypeSymbol): boolean {
  if (type.namespace === "System.Threading.Tasks") return type.name === "Task" || type.name === "ValueTask";
  return type.attribute("AsyncMethodBuilder") !== undefined;
}

export function isInterpolationHandler(type: TypeSymbol): boolean {
  if (type.keyword !== "" || (type.kind !== "struct" && type.kind !== "class")) return false;
  return type.name.endsWith("InterpolatedStringHandler") || type.attribute("InterpolatedStringHandler") !== undefined;
}

/** What a collection expression or a `params` parameter of this type holds; undefined if it is no collection. */
export function collectionElementOf(type: TypeSymbol): TypeSymbol | undefined {
  if (type.kind === "array") return vectorElementOf(type);
  if (type.kind === "interface" && !isArrayInterface(type) && !type.attribute("CollectionBuilder")) return undefined;
  if (type.keyword !== "") return undefined;
  const element = spanElementOf(type) ?? type.asInstanceOf(ENUMERABLE)?.allArguments[0];
  return element ?? (type.derivesFrom("System.Collections.IEnumerable") ? type.origin.root : undefined);
}
