// Implicit conversions of an expression, which go beyond those of its type.
import { argumentsOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Binder } from "../binding/binder.js";
import { branchesOf, collectionItemsOf, isInterpolated } from "../binding/syntax-roles.js";
import type { Callable } from "../calls/arguments.js";
import { fitsIn } from "../constants/arithmetic.js";
import { TYPELESS, UNKNOWN } from "../types/definition.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import {
  collectionElementOf,
  invokeMethodOf,
  isInterpolationHandler,
  withoutExpression,
  withoutNullable,
} from "../types/well-known.js";
import { either, fitIf, fitOfAll, MAYBE, NO, YES, type Fit } from "./fit.js";
import { isNumeric } from "./numeric.js";
import { bestCommonType, implicitConversion, standardConversion, userConversion } from "./type-conversions.js";

export function expressionConversion(binder: Binder, expression: SyntaxNode, to: TypeSymbol): Fit {
  const node = unwrap(expression);
  const from = binder.typeOf(node);
  if (from === TYPELESS) return typelessConversion(binder, node, to);
  if (from === to || from.kind === "dynamic") return YES;
  const fit = implicitConversion(from, to);
  if (fit === YES) return YES;
  if (isInterpolated(node)) {
    const isFormattable = to.is("System.FormattableString", "System.IFormattable");
    return either(fit, fitIf(isFormattable || (binder.file.languageVersion >= 10 && isInterpolationHandler(to))));
  }
  if (!isNumeric(from.keyword)) return either(fit, partwiseConversion(binder, node, to));
  const accepts = (type: TypeSymbol): Fit => constantConversion(binder, node, from, withoutNullable(type));
  return either(
    either(fit, accepts(to)),
    either(userConversion(from, to, accepts), partwiseConversion(binder, node, to)),
  );
}

/** A constant `int` converts to any integral type that holds it, and zero to any enum. */
export function constantConversion(binder: Binder, node: SyntaxNode, from: TypeSymbol, to: TypeSymbol): Fit {
  if (to.kind === "enum") return fitIf(binder.constantOf(node) === 0);
  const mayNarrow = from.keyword === "int" || (from.keyword === "long" && to.keyword === "ulong");
  return fitIf(
    mayNarrow && isNumeric(to.keyword) && to.keyword !== "char" && fitsIn(binder.constantOf(node), to.keyword),
  );
}

function typelessConversion(binder: Binder, node: SyntaxNode, to: TypeSymbol): Fit {
  const callable = binder.callableOf(node);
  if (callable) return callableConversion(binder, callable, to);
  if (node.kind === "collection_expression") return collectionConversion(binder, node, withoutNullable(to));
  if (node.kind !== "tuple_expression" && !branchesOf(node)) return YES;
  return to.isKnown ? partwiseConversion(binder, node, to) : MAYBE;
}

/** Tuples, conditionals and switches convert when their parts do. */
function partwiseConversion(binder: Binder, node: SyntaxNode, to: TypeSymbol): Fit {
  if (node.kind === "tuple_expression") {
    const parts = argumentsOf(node);
    const elements = withoutNullable(to).tupleElements;
    if (elements?.length !== parts.length) return NO;
    return fitOfAll(parts, ({ value }, index) => expressionConversion(binder, value, elements[index] ?? UNKNOWN));
  }
  const branches = branchesOf(node);
  return branches ? fitOfAll(branches, (branch) => expressionConversion(binder, branch, to)) : NO;
}

function collectionConversion(binder: Binder, collection: SyntaxNode, to: TypeSymbol): Fit {
  const element = collectionElementOf(to);
  if (!element) return to.isFullyKnown ? NO : MAYBE;
  return fitOfAll(collectionItemsOf(collection), ({ value, isSpread }) =>
    isSpread ? implicitConversion(binder.iteratedTypeOf(value), element) : expressionConversion(binder, value, element),
  );
}

export function callableConversion(binder: Binder, callable: Callable, to: TypeSymbol): Fit {
  if (!withoutExpression(to).isKnown) return MAYBE;
  const invoke = invokeMethodOf(to);
  if (invoke) return callable.isMethodGroup && to.kind !== "delegate" ? NO : callable.fits(invoke);
  const takesAnyFunction =
    to.is("System.Object", "System.Delegate", "System.MulticastDelegate") ||
    (!callable.isMethodGroup && to.namespace === "System.Linq.Expressions" && /^(?:Lambda)?Expression$/.test(to.name));
  return fitIf(takesAnyFunction && binder.file.languageVersion >= 10 && callable.naturalType() !== TYPELESS);
}

/** The type of an implicitly typed array, a switch or a lambda's result. Typeless if there is none. */
export function commonTypeOf(binder: Binder, expressions: readonly SyntaxNode[]): TypeSymbol {
  const types = expressions.map((expression) => binder.typeOf(expression));
  const best = bestCommonType(types.filter((type) => type !== TYPELESS && type.kind !== "null"));
  if (!best) return TYPELESS;
  const takesNull = !types.some((type) => type.kind === "null" && standardConversion(type, best) === NO);
  return takesNull ? best : TYPELESS;
}
