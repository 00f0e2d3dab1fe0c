import { argumentsOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Binder } from "../binding/binder.js";
import { isInterpolated } from "../binding/syntax-roles.js";
import type { Fit } from "../conversions/fit.js";
import type { ParameterDeclaration } from "../declarations.js";
import { UNKNOWN } from "../types/definition.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import type { ParameterSymbol } from "../types/parameter-symbol.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { collectionElementOf, isInterpolationHandler } from "../types/well-known.js";

/** A lambda, a method group or a clause of a query: something that converts to a delegate. */
export interface Callable {
  readonly isMethodGroup: boolean;
  readonly isAsync: boolean;
  /** The types of a lambda's parameters, if they are written. */
  readonly explicitTypes: readonly TypeSymbol[] | undefined;
  takes(parameterCount: number): boolean;
  /** What it returns when it is given these. Typeless if that depends on the delegate. */
  resultFor(parameters: readonly ParameterShape[]): TypeSymbol;
  fits(invoke: MemberSymbol): Fit;
  /** Whether a lambda reads a member that its parameter would lack, were the parameters these. */
  misreads?(parameters: readonly ParameterShape[]): boolean;
  /** The `Func` or `Action` that it is on its own; typeless if there is none. */
  naturalType(): TypeSymbol;
}

export type ParameterShape = Pick<ParameterSymbol, "type" | "refKind">;

/** An argument as written, or one that the language supplies. */
export interface Argument {
  readonly node: SyntaxNode | undefined;
  readonly name: string | undefined;
  readonly refKind: "ref" | "out" | "in" | undefined;
  /** Set when the type is not simply that of the node. */
  readonly type: TypeSymbol | undefined;
  readonly callable: Callable | undefined;
  /** The receiver of an extension member allows fewer conversions. */
  readonly isReceiver: boolean;
}

export function suppliedArgument(parts: Partial<Argument>): Argument {
  const { node, name, refKind, type, callable, isReceiver = false } = parts;
  return { node, name, refKind, type, callable, isReceiver };
}

export function writtenArgumentsOf(call: SyntaxNode): Argument[] {
  const values: Argument[] = [];
  for (const { node, value, name, refKind } of argumentsOf(call)) {
    if (node.kind !== "attribute_argument" || !node.token("="))
      values.push({ node: value, name, refKind, type: undefined, callable: undefined, isReceiver: false });
  }
  return values;
}

export function typeOfArgument(binder: Binder, { type, node }: Argument): TypeSymbol {
  return type ?? (node ? binder.typeOf(node) : UNKNOWN);
}

export function callableOfArgument(binder: Binder, { callable, node, type }: Argument): Callable | undefined {
  return callable ?? (node && !type ? binder.callableOf(node) : undefined);
}

/** A method, with the parameter that each argument goes to. */
export interface Candidate {
  readonly method: MemberSymbol;
  readonly arguments: readonly Argument[];
  /** For each argument. The receiver of an extension property or static extension has -1. */
  readonly positions: readonly number[];
  readonly isExpanded: boolean;
  readonly usesDefaults: boolean;
  /** The indexes of the arguments that may or may not fit, since a type is unknown. */
  readonly doubts: readonly number[];
}

export const NO_CANDIDATES: readonly Candidate[] = [];
const NO_DOUBTS: readonly number[] = [];

export function parameterAt({ method, positions }: Candidate, index: number): ParameterSymbol | undefined {
  const position = positions[index] ?? 0;
  return position < 0 ? method.receiver : method.parameters[position];
}

/** The type that an argument must convert to. */
export function targetAt(candidate: Candidate, index: number): TypeSymbol {
  const parameter = parameterAt(candidate, index);
  if (!parameter) return UNKNOWN;
  return candidate.isExpanded && parameter.isParams ? (collectionElementOf(parameter.type) ?? UNKNOWN) : parameter.type;
}

/** Pairs arguments with parameters by position, name and `ref`, without looking at types. */
export function matchArguments(
  method: MemberSymbol,
  values: readonly Argument[],
  isExpanded: boolean,
): Candidate | undefined {
  if (!isExpanded && !method.written.extensionBlock && !mayTake(method.written.parameters ?? [], values.length))
    return undefined;
  const { parameters } = method;
  const shift = values[0]?.isReceiver && method.receiver?.position === -1 ? 1 : 0;
  if (!isExpanded && values.length - shift > parameters.length) return undefined;
  const positions: number[] = [];
  let given = 0;
  for (const { node, name, refKind, isReceiver } of values) {
    const index = positions.length;
    let position = isExpanded ? Math.min(index - shift, parameters.length - 1) : index - shift;
    if (name !== undefined) {
      position = parameters.findIndex((parameter) => parameter.name === name);
      if (position < 0 || positions.includes(position)) return undefined;
    }
    positions.push(position);
    const parameter = parameters[position];
    if (!parameter) continue;
    // The handler that an interpolated string becomes is passed by `ref` without the word.
    const isHandler =
      parameter.refKind === "ref" &&
      node !== undefined &&
      isInterpolated(node) &&
      isInterpolationHandler(parameter.type);
    if (!isReceiver && !isHandler && !acceptsRefKind(parameter, refKind)) return undefined;
    if (!(isExpanded && parameter.isParams)) given++;
  }
  const needed = parameters.length - (isExpanded ? 1 : 0);
  const isMissing = ({ position, isOptional }: ParameterSymbol): boolean =>
    position < needed && !isOptional && !positions.includes(position);
  if (given < needed && parameters.some(isMissing)) return undefined;
  return { method, arguments: values, positions, isExpanded, usesDefaults: given < needed, doubts: NO_DOUBTS };
}

/** Counting alone turns most overloads away, before their parameters get symbols. */
function mayTake(parameters: readonly ParameterDeclaration[], count: number): boolean {
  return count === parameters.length || (count < parameters.length && parameters.some(({ isOptional }) => isOptional));
}

function acceptsRefKind({ refKind }: ParameterSymbol, written: Argument["refKind"]): boolean {
  return refKind === "in" || refKind === "ref readonly" ? written !== "out" : refKind === written;
}
