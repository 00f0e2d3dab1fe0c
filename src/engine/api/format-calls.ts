// Calls that take a composite format and the values for its holes.
import type { SemanticModel } from "../../semantics/model.js";
import type { BoundArgument, Member, Parameter } from "../../semantics/symbols.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { possibleCallsOf, type PossibleCall } from "./possible-calls.js";

export interface FormatCall {
  readonly method: Member;
  readonly format: SyntaxNode;
  /** In the order of their holes' numbers. Undefined when they cannot be counted, as when an array is passed. */
  readonly values: readonly SyntaxNode[] | undefined;
}

/** Undefined unless every overload that the call may mean takes the same argument for a format. */
export function formatCallOf(node: SyntaxNode, types: SemanticModel): FormatCall | undefined {
  const readings = possibleCallsOf(node, types).map((call) => readCall(call, types));
  const [first] = readings;
  if (!first || readings.some((reading) => reading?.format !== first.format)) return undefined;
  const isCountCertain = readings.every((reading) => reading?.values?.length === first.values?.length);
  return isCountCertain ? first : { ...first, values: undefined };
}

function readCall({ method, arguments: given }: PossibleCall, types: SemanticModel): FormatCall | undefined {
  const position = formatParameterOf(method)?.position;
  const format = given.find(({ parameter }) => parameter.position === position)?.value;
  if (position === undefined || !format) return undefined;
  const later = method.parameters.slice(position + 1);
  const takesValues = later.filter(isForValues);
  const values = given
    .filter(({ parameter }) => takesValues.some((each) => each.position === parameter.position))
    .sort((a, b) => a.parameter.position - b.parameter.position);
  const rest = values.filter(({ parameter }) => parameter.isParams);
  const isCountable = later.some(({ isParams }) => isParams) || (later.length > 0 && later.every(isForValues));
  const isList = rest.length === 1 && rest.every((only) => mayBeWholeList(only, types));
  return { method, format, values: isCountable && !isList ? values.map(({ value }) => value) : undefined };
}

/** An override is seldom marked again, so the methods that it overrides or implements count too. */
function formatParameterOf(method: Member): Parameter | undefined {
  // NLog marks methods that also take message templates, whose holes have names.
  if (method.containingType?.namespace === "NLog") return undefined;
  const name = method.attribute("StringFormatMethod")?.arguments[0]?.value;
  const marked = method.parameters.find(
    (parameter) =>
      parameter.name === name || parameter.attribute("StringSyntax")?.arguments[0]?.value === "CompositeFormat",
  );
  if (marked) return marked;
  const inherited = method.overridden && formatParameterOf(method.overridden);
  return inherited && method.parameters[inherited.position];
}

function isForValues(parameter: Parameter): boolean {
  return parameter.isParams || (!parameter.isOptional && parameter.type.is("System.Object"));
}

function mayBeWholeList({ value, parameter }: BoundArgument, types: SemanticModel): boolean {
  const type = types.of(value);
  return !type.isKnown || type.kind === "dynamic" || types.converts(type, parameter.type) !== false;
}
