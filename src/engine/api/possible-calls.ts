import type { SemanticModel } from "../../semantics/model.js";
import type { BoundArgument, Call, Member } from "../../semantics/symbols.js";
import { argumentsOf, receiverOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

export type PossibleCall = Pick<Call, "method" | "arguments">;

/**
 * The call, or each call that it may be when an argument of unknown type leaves the overload open.
 * What holds for all of them is certain.
 */
export function possibleCallsOf(node: SyntaxNode, types: SemanticModel): readonly PossibleCall[] {
  const call = types.callOf(node);
  return call ? [call] : types.candidatesOf(node).flatMap((method) => bind(node, method, types) ?? []);
}

function bind(node: SyntaxNode, method: Member, types: SemanticModel): PossibleCall | undefined {
  const receiver = method.isExtension ? receiverOf(node) : undefined;
  const first =
    receiver && types.symbolOf(receiver)?.symbolKind !== "type" ? [{ name: undefined, value: receiver }] : [];
  const rest = method.parameters.find((parameter) => parameter.isParams);
  const bound: BoundArgument[] = [];
  for (const [position, { name, value }] of [...first, ...argumentsOf(node)].entries()) {
    const parameter = name
      ? method.parameters.find((each) => each.name === name)
      : (method.parameters[position] ?? rest);
    if (!parameter) return undefined;
    bound.push({ value, parameter });
  }
  const isComplete = method.parameters.every(
    (parameter) => parameter.isOptional || parameter.isParams || bound.some((each) => each.parameter === parameter),
  );
  return isComplete ? { method, arguments: bound } : undefined;
}
