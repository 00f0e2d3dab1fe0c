// Implicit conversions from one type to another.
import { UNKNOWN } from "../types/definition.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import {
  isArrayInterface,
  READ_ONLY_SPAN,
  SPAN,
  spanElementOf,
  vectorElementOf,
  withoutNullable,
} from "../types/well-known.js";
import { either, fitIf, fitOfAll, MAYBE, NO, YES, type Fit } from "./fit.js";
import { widens } from "./numeric.js";

/** Variance can lead on for ever, as with `class C : IIn<IIn<C>>`. */
const MAX_VARIANCE_DEPTH = 8;

function isObject(type: TypeSymbol): boolean {
  return type.keyword === "object" || type.kind === "dynamic";
}

/** Whether some part of the type is unknown even by name, so that it could be any type at all. */
export function isVague(type: TypeSymbol): boolean {
  return type.hasUnknown && (type.isKnown ? type.allArguments.some(isVague) : type.name === "");
}

export function identityConversion(from: TypeSymbol, to: TypeSymbol): Fit {
  if (from.canonical === to.canonical) return YES;
  if (!from.isKnown || !to.isKnown) return MAYBE;
  if (from.origin !== to.origin) return fitIf(isObject(from) && isObject(to));
  return fitOfAll(from.allArguments, (each, index) => identityConversion(each, to.allArguments[index] ?? UNKNOWN));
}

/** Identity, reference and boxing conversions: those that keep the value itself. */
export function referenceConversion(from: TypeSymbol, to: TypeSymbol, depth = 0): Fit {
  if (from === to) return YES;
  if (isObject(to)) return fitIf(from.kind !== "pointer" && from.keyword !== "void" && !isRefStruct(from));
  if (!from.isKnown || !to.isKnown || depth > MAX_VARIANCE_DEPTH) return MAYBE;
  if (from.origin === to.origin) return varianceConversion(from, to, depth);
  if (to.isValueType && to.kind !== "type-parameter") return NO;
  if (to.kind === "array" || to.keyword !== "" || isRefStruct(from)) return NO;
  const element = isArrayInterface(to) ? vectorElementOf(from) : undefined;
  if (element) return covariantConversion(element, to.allArguments[0] ?? UNKNOWN, depth);
  const { ancestors, isFullyKnown, hasUnknownMembers } = withoutNullable(from).hierarchy;
  let fit: Fit = (to.kind === "interface" ? isFullyKnown : !hasUnknownMembers || to.has("sealed")) ? NO : MAYBE;
  for (const ancestor of ancestors) {
    if (ancestor.origin === to.origin) fit = either(fit, varianceConversion(ancestor, to, depth));
  }
  return fit;
}

function isRefStruct(type: TypeSymbol): boolean {
  return type.kind === "struct" && type.has("ref");
}

function varianceConversion(from: TypeSymbol, to: TypeSymbol, depth: number): Fit {
  return fitOfAll(from.allArguments, (source, index) => {
    const target = to.allArguments[index] ?? UNKNOWN;
    const variance = from.kind === "array" ? "out" : from.origin.parameters[index]?.origin.variance;
    if (!variance) return identityConversion(source, target);
    return variance === "out" ? covariantConversion(source, target, depth) : covariantConversion(target, source, depth);
  });
}

function covariantConversion(from: TypeSymbol, to: TypeSymbol, depth: number): Fit {
  if (from === to) return YES;
  return from.isReferenceType ? referenceConversion(from, to, depth + 1) : identityConversion(from, to);
}

/** From an array, span or string to a span. These are part of the language since C# 14. */
export function spanConversion(from: TypeSymbol, to: TypeSymbol): Fit {
  const target = spanElementOf(to);
  if (!target) return NO;
  const isReadOnly = to.fullName === READ_ONLY_SPAN;
  if (from.keyword === "string") return fitIf(isReadOnly && target.keyword === "char");
  const source = vectorElementOf(from) ?? (isReadOnly || from.fullName === SPAN ? spanElementOf(from) : undefined);
  if (!source) return NO;
  return isReadOnly ? covariantConversion(source, target, 0) : identityConversion(source, target);
}

/** Any implicit conversion that needs no operator. */
export function standardConversion(from: TypeSymbol, to: TypeSymbol): Fit {
  if (from === to) return YES;
  if (from.keyword !== "" && to.keyword !== "" && to.keyword !== "object")
    return fitIf(widens(from.keyword, to.keyword));
  if (from.kind === "null") {
    return to.isKnown ? fitIf(to.isReferenceType || to.origin.isNullable || to.kind === "pointer") : MAYBE;
  }
  if (to.nullableOf) return standardConversion(withoutNullable(from), to.nullableOf);
  if (from.kind === "pointer" && to.kind === "pointer" && to.elementType?.keyword === "void") return YES;
  if (from.origin.isTuple && from.origin === to.origin) {
    return fitOfAll(from.allArguments, (each, index) => implicitConversion(each, to.allArguments[index] ?? UNKNOWN));
  }
  return referenceConversion(from, to);
}

/** A conversion through an `implicit operator`. `accepts` tells whether the source fits the operator's parameter. */
export function userConversion(from: TypeSymbol, to: TypeSymbol, accepts: (parameter: TypeSymbol) => Fit): Fit {
  const [source, target] = [withoutNullable(from), withoutNullable(to)];
  if (source.kind === "interface" || target.kind === "interface") return NO;
  let fit: Fit = NO;
  for (const owner of [source, target]) {
    // The operators of the numeric types only repeat the language's own conversions.
    if ((owner.keyword !== "" && owner.keyword !== "string") || (owner.kind !== "class" && owner.kind !== "struct"))
      continue;
    if (owner === source && owner.hierarchy.hasUnknownMembers) fit = MAYBE;
    for (const operator of owner === source ? owner.findMembers("op_Implicit") : owner.declaredMembers("op_Implicit")) {
      const gives = standardConversion(operator.type, to);
      if (gives === NO) continue;
      const parameter = operator.parameters[0]?.type ?? UNKNOWN;
      const isLifted = source !== from && (target !== to || to.isReferenceType);
      const takes = either(accepts(parameter), isLifted ? standardConversion(source, parameter) : NO);
      fit = either(fit, takes < gives ? takes : gives);
    }
  }
  return fit;
}

export function implicitConversion(from: TypeSymbol, to: TypeSymbol): Fit {
  const standard = standardConversion(from, to);
  if (standard !== NO) return standard;
  const toSpan = spanConversion(from, to);
  return toSpan === NO ? userConversion(from, to, (parameter) => standardConversion(from, parameter)) : toSpan;
}

/** The one type among these to which all the others convert. Undefined if there is none. */
export function bestCommonType(types: readonly TypeSymbol[]): TypeSymbol | undefined {
  const distinct = [...new Set(types)];
  if (distinct.length <= 1) return distinct[0];
  if (distinct.some((type) => !type.isKnown)) return UNKNOWN;
  const dynamic = distinct.find((type) => type.kind === "dynamic");
  if (dynamic) return dynamic;
  const fits = distinct.map((to) => fitOfAll(distinct, (from) => implicitConversion(from, to)));
  const best = distinct.filter((_, index) => fits[index] === YES);
  if (best.length === 0) return fits.includes(MAYBE) ? UNKNOWN : undefined;
  return best.every((type) => type.canonical === best[0]?.canonical) ? best.reduce(withSharedNames) : undefined;
}

/** Of two forms of one type, the one with the tuple element names that both have. */
export function withSharedNames(first: TypeSymbol, second: TypeSymbol): TypeSymbol {
  if (first === second || first.origin !== second.origin) return first;
  const names = first.tupleNames?.map((name, index) => (name === second.tupleNames?.[index] ? name : null));
  const values = first.allArguments.map((each, index) => withSharedNames(each, second.allArguments[index] ?? each));
  return first.origin.construct(values, names?.some(Boolean) ? names : undefined);
}

/** The type that all of these are; unknown if they differ. */
export function agreedType(types: readonly TypeSymbol[]): TypeSymbol {
  const [first = UNKNOWN] = types;
  return types.every((type) => type.canonical === first.canonical) ? first : UNKNOWN;
}
