// Which of two applicable overloads the compiler prefers.
import { unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Binder } from "../binding/binder.js";
import { collectionItemsOf, isInterpolated } from "../binding/syntax-roles.js";

import { MAYBE, YES } from "../conversions/fit.js";
import { isSignedOverUnsigned } from "../conversions/numeric.js";
import { identityConversion, implicitConversion, isVague, spanConversion } from "../conversions/type-conversions.js";
import { TYPELESS, UNKNOWN } from "../types/definition.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import {
  collectionElementOf,
  invokeMethodOf,
  isArrayInterface,
  isInterpolationHandler,
  isTaskLike,
  READ_ONLY_SPAN,
  SPAN,
  spanElementOf,
  withoutExpression,
  withoutNullable,
} from "../types/well-known.js";
import {
  callableOfArgument,
  parameterAt,
  suppliedArgument,
  targetAt,
  typeOfArgument,
  type Argument,
  type Callable,
  type Candidate,
} from "./arguments.js";

/** Positive when the first is better, negative when the second is, and NaN when an unknown type hides which. */
type Preference = number;

function prefer(isFirst: boolean, isSecond: boolean): Preference {
  return Number(isFirst) - Number(isSecond);
}

/** Better in one respect and worse in none. */
function overall(preferences: readonly Preference[]): Preference {
  if (preferences.some(Number.isNaN)) return NaN;
  return prefer(
    preferences.some((each) => each > 0),
    preferences.some((each) => each < 0),
  );
}

/** Whether the first applies whenever the second does, and is then preferred. */
export function beats(binder: Binder, first: Candidate, second: Candidate): boolean {
  let isBetter = false;
  let areTypesSame = true;
  for (const [index, argument] of first.arguments.entries()) {
    const [mine, theirs] = [targetAt(first, index), targetAt(second, index)];
    if (identityConversion(mine, theirs) === YES) continue;
    areTypesSame = false;
    if (withoutExpression(mine) === withoutExpression(theirs)) continue;
    if (first.doubts.includes(index)) return false;
    const preference = second.doubts.includes(index)
      ? Number(isExactMatch(binder, argument, mine)) || NaN
      : betterConversion(binder, argument, mine, theirs);
    if (!(preference >= 0)) return false;
    isBetter ||= preference > 0;
  }
  return isBetter || (areTypesSame ? breakTie(first, second) : breakTieOfDifferentTypes(first, second)) > 0;
}

function isExactMatch(binder: Binder, argument: Argument, target: TypeSymbol): boolean {
  const type = argument.callable ? TYPELESS : typeOfArgument(binder, argument);
  return !isVague(type) && identityConversion(type, target) === YES;
}

function betterConversion(binder: Binder, argument: Argument, first: TypeSymbol, second: TypeSymbol): Preference {
  if (identityConversion(first, second) === YES) return 0;
  const callable = callableOfArgument(binder, argument);
  if (callable) return betterDelegate(callable, first, second);
  const type = typeOfArgument(binder, argument);
  if (type !== TYPELESS && !type.isKnown && isVague(type)) return NaN;
  if (type === TYPELESS && argument.refKind === "out") return 0;
  const node = argument.node && !argument.type ? unwrap(argument.node) : undefined;
  if (node?.kind === "collection_expression") return betterCollection(binder, node, first, second);
  if (node && isInterpolated(node) && binder.constantOf(node) === undefined) {
    const handler = prefer(isInterpolationHandler(first), isInterpolationHandler(second));
    if (handler !== 0) return handler;
  }
  const exact = prefer(identityConversion(type, first) === YES, identityConversion(type, second) === YES);
  if (exact !== 0) return exact;
  if (binder.file.languageVersion < 14) return betterTarget(first, second);
  const bySpan = prefer(spanConversion(type, first) === YES, spanConversion(type, second) === YES);
  return bySpan || betterSpan(first, second) || betterTarget(first, second);
}

function betterSpan(first: TypeSymbol, second: TypeSymbol): Preference {
  if (!spanElementOf(first) || spanElementOf(first) !== spanElementOf(second)) return 0;
  return prefer(first.fullName === READ_ONLY_SPAN, second.fullName === READ_ONLY_SPAN);
}

function betterTarget(first: TypeSymbol, second: TypeSymbol): Preference {
  const [forward, backward] = [implicitConversion(first, second), implicitConversion(second, first)];
  if (forward === YES || backward === YES) return prefer(forward === YES, backward === YES);
  if (forward === MAYBE || backward === MAYBE) return NaN;
  const [ofFirst, ofSecond] = [first.allArguments[0], second.allArguments[0]];
  if (ofFirst && ofSecond && isTaskLike(first) && isTaskLike(second)) return betterTarget(ofFirst, ofSecond);
  const [a, b] = [withoutNullable(first).keyword, withoutNullable(second).keyword];
  return prefer(isSignedOverUnsigned(a, b), isSignedOverUnsigned(b, a));
}

function betterDelegate(callable: Callable, first: TypeSymbol, second: TypeSymbol): Preference {
  const [mine, theirs] = [invokeMethodOf(first), invokeMethodOf(second)];
  if (!mine || !theirs) return prefer(mine !== undefined, theirs !== undefined) || betterTarget(first, second);
  const byVoid = prefer(mine.type.keyword !== "void", theirs.type.keyword !== "void");
  if (byVoid !== 0) return byVoid;
  if (mine.type === theirs.type) return betterTarget(first, second);
  const [result, otherResult] = [callable.resultFor(mine.parameters), callable.resultFor(theirs.parameters)];
  if (!result.isKnown && result !== TYPELESS && isVague(result)) return NaN;
  const matches = (given: TypeSymbol, wanted: TypeSymbol): boolean => {
    const [from, to] =
      callable.isAsync && isTaskLike(wanted) ? [given.allArguments[0], wanted.allArguments[0]] : [given, wanted];
    return from === to || (from !== undefined && to !== undefined && identityConversion(from, to) === YES);
  };
  return prefer(matches(result, mine.type), matches(otherResult, theirs.type)) || betterTarget(mine.type, theirs.type);
}

function betterCollection(binder: Binder, collection: SyntaxNode, first: TypeSymbol, second: TypeSymbol): Preference {
  const [mine = UNKNOWN, theirs = UNKNOWN] = [first, second].map((type) => collectionElementOf(withoutNullable(type)));
  if (!spanElementOf(first) && !spanElementOf(second)) {
    const byTarget = betterTarget(first, second);
    if (byTarget !== 0) return byTarget;
  }
  if (mine === theirs) return betterCollectionType(first, second);
  return overall(
    collectionItemsOf(collection).map(({ value, isSpread }) =>
      betterConversion(
        binder,
        suppliedArgument(isSpread ? { type: binder.iteratedTypeOf(value) } : { node: value }),
        mine,
        theirs,
      ),
    ),
  );
}

/** Between two collections of the same element type. */
function betterCollectionType(first: TypeSymbol, second: TypeSymbol): Preference {
  const isBetter = (a: TypeSymbol, b: TypeSymbol): boolean =>
    spanElementOf(a)
      ? b.kind === "array" || isArrayInterface(b) || (a.fullName === READ_ONLY_SPAN && b.fullName === SPAN)
      : !spanElementOf(b) && implicitConversion(a, b) === YES;
  return prefer(isBetter(first, second), isBetter(second, first));
}

function breakTieOfDifferentTypes(first: Candidate, second: Candidate): Preference {
  if (first.method.parameters.length === second.method.parameters.length) return 0;
  return prefer(!first.isExpanded, !second.isExpanded) || prefer(!first.usesDefaults, !second.usesDefaults);
}

function breakTie(first: Candidate, second: Candidate): Preference {
  const [mine, theirs] = [first.method, second.method];
  const declaredTarget = (candidate: Candidate, index: number): TypeSymbol =>
    targetAt({ ...candidate, method: candidate.method.definition }, index);
  const isByValue = (candidate: Candidate, index: number): boolean =>
    parameterAt(candidate, index)?.refKind === candidate.arguments[index]?.refKind;
  const areExpanded = first.isExpanded && second.isExpanded;
  return (
    (mine.parameters.length === theirs.parameters.length || areExpanded
      ? 0
      : breakTieOfDifferentTypes(first, second)) ||
    prefer(mine.typeParameters.length === 0, theirs.typeParameters.length === 0) ||
    prefer(!first.isExpanded, !second.isExpanded) ||
    prefer(!first.usesDefaults, !second.usesDefaults) ||
    (areExpanded ? mine.parameters.length - theirs.parameters.length : 0) ||
    overall(
      first.arguments.map((_, index) => moreSpecific(declaredTarget(first, index), declaredTarget(second, index))),
    ) ||
    overall(first.arguments.map((_, index) => prefer(isByValue(first, index), isByValue(second, index)))) ||
    (areExpanded
      ? betterCollectionType(mine.parameters.at(-1)?.type ?? UNKNOWN, theirs.parameters.at(-1)?.type ?? UNKNOWN)
      : 0)
  );
}

function moreSpecific(first: TypeSymbol, second: TypeSymbol): Preference {
  const byParameter = prefer(first.kind !== "type-parameter", second.kind !== "type-parameter");
  if (byParameter !== 0 || first.origin !== second.origin) return byParameter;
  return overall(first.allArguments.map((each, index) => moreSpecific(each, second.allArguments[index] ?? each)));
}
