// Whether one method can take the arguments of a call.
import type { Binder } from "../binding/binder.js";
import { callableConversion, expressionConversion } from "../conversions/expression-conversions.js";
import { both, either, fitIf, fitOfAll, MAYBE, NO, YES, type Fit } from "../conversions/fit.js";
import {
  identityConversion,
  implicitConversion,
  referenceConversion,
  spanConversion,
} from "../conversions/type-conversions.js";
import { hasApi } from "../project.js";
import { TYPELESS } from "../types/definition.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import { TypeParameterDefinition } from "../types/type-parameters.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { matchArguments, targetAt, typeOfArgument, type Argument, type Candidate } from "./arguments.js";
import { inferTypeArguments } from "./inference.js";

/** Adds the forms, normal and expanded, in which the method takes this many arguments with these names. */
export function addForms(binder: Binder, method: MemberSymbol, values: readonly Argument[], forms: Candidate[]): void {
  const normal = matchArguments(method, values, false);
  const expanded = canExpand(binder, method) ? matchArguments(method, values, true) : undefined;
  if (normal) forms.push(normal);
  if (expanded) forms.push(expanded);
}

function canExpand({ file }: Binder, method: MemberSymbol): boolean {
  const last = method.written.parameters?.at(-1);
  if (!last?.isParams) return false;
  if (last.type.kind === "array" || method.scope.imports) return true;
  // The shipped signatures are those of the newest .NET, whose `params` spans an older project does not have.
  return file.languageVersion >= 13 && hasApi(file.view.project, { core: 9 });
}

/** The form with its type arguments filled in and its doubts noted; undefined if it cannot apply. */
export function applicableForm(binder: Binder, form: Candidate, written: readonly TypeSymbol[]): Candidate | undefined {
  let candidate = form;
  if (form.method.typeParameters.length > 0) {
    const typeArguments = written.length > 0 ? written : inferTypeArguments(binder, form);
    if (!typeArguments) return undefined;
    candidate = { ...form, method: form.method.construct(typeArguments) };
    if (constraintFit(candidate.method) === NO) return undefined;
  }
  const doubts: number[] = [];
  let index = -1;
  for (const argument of candidate.arguments) {
    const fit = argumentFit(binder, argument, targetAt(candidate, ++index));
    if (fit === NO) return undefined;
    if (fit === MAYBE) doubts.push(index);
  }
  return doubts.length > 0 ? { ...candidate, doubts } : candidate;
}

function argumentFit(binder: Binder, argument: Argument, target: TypeSymbol): Fit {
  if (argument.callable) return callableConversion(binder, argument.callable, target);
  if (argument.node && !argument.type && !argument.refKind) return expressionConversion(binder, argument.node, target);
  const type = typeOfArgument(binder, argument);
  if (type === TYPELESS) return YES;
  if (argument.refKind) return identityConversion(type, target);
  return argument.isReceiver ? receiverFit(binder, type, target) : implicitConversion(type, target);
}

function receiverFit({ file }: Binder, type: TypeSymbol, target: TypeSymbol): Fit {
  if (type.origin.isTuple && type.origin === target.origin) return implicitConversion(type, target);
  // A type that is all known has no base that is not.
  if (!target.isKnown && target.name !== "" && type.isFullyKnown) return NO;
  return either(referenceConversion(type, target), file.languageVersion >= 14 ? spanConversion(type, target) : NO);
}

function constraintFit(method: MemberSymbol): Fit {
  return fitOfAll(method.typeParameters, ({ origin }, position) => {
    const type = method.typeArguments[position];
    if (!type?.isKnown || !(origin instanceof TypeParameterDefinition)) return MAYBE;
    const { constraints = [], constraintTypes = [] } = origin.declaration;
    const isExcluded =
      (constraints.includes("struct") && (!type.isValueType || type.origin.isNullable)) ||
      (constraints.includes("class") &&
        !type.isReferenceType &&
        (type.kind !== "type-parameter" || type.isFullyKnown)) ||
      (type.kind === "struct" && type.has("ref") && !constraints.includes("allows ref struct")) ||
      type.kind === "pointer";
    const byTypes = fitOfAll(constraintTypes, (reference) => {
      const bound = method.fill(method.scope.resolve(reference));
      // A nullable value boxes to an interface of its underlying type, but does not satisfy it as a constraint.
      if (type.origin.isNullable && bound.kind === "interface") return NO;
      return type.kind === "struct" && type.has("ref") ? MAYBE : referenceConversion(type, bound);
    });
    return both(fitIf(!isExcluded), byTypes);
  });
}
