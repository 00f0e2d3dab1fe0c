// Which calls could be given a CancellationToken.
import type { SemanticModel } from "../../semantics/model.js";
import type { Project } from "../../semantics/project.js";
import type { Call, Member, Parameter, Type } from "../../semantics/symbols.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { hasTokenOverload } from "./async-availability.js";
import { isAccessibleFrom } from "./signatures.js";

export function isCancellationToken(type: Type): boolean {
  return type.is("System.Threading.CancellationToken");
}

export interface TokenSlot {
  /** The method that is called, or its overload with a token. */
  readonly method: Member;
  readonly parameter: Parameter;
}

/** The last parameter, if it is the only token among them. */
export function lastTokenOf(parameters: readonly Parameter[]): Parameter | undefined {
  const first = parameters.find(({ type }) => isCancellationToken(type));
  return first === parameters.at(-1) ? first : undefined;
}

/** Where a token could go in a call that is given none: an optional parameter, or an overload with one more. */
export function emptyTokenSlotOf(
  node: SyntaxNode,
  call: Call,
  { types, project }: { readonly types: SemanticModel; readonly project: Project },
): TokenSlot | undefined {
  const { method } = call;
  if (call.arguments.some(({ parameter }) => takesTokens(parameter))) return undefined;
  const last = method.parameters.at(-1);
  if (last && takesTokens(last)) return { method, parameter: last };
  const overload = method.containingType?.findMembers(method.name).find((other) => addsToken(other, method, types));
  const parameter = overload?.parameters.at(-1);
  if (!overload || !parameter || overload.attribute("Obsolete")) return undefined;
  const isUsable = isAccessibleFrom(overload, types.enclosingType(node)) && hasTokenOverload(project, overload);
  return isUsable ? { method: overload, parameter } : undefined;
}

function takesTokens({ type, isParams }: Parameter): boolean {
  return isCancellationToken(isParams ? (type.elementType ?? type) : type);
}

/** Whether `overload` is `method` with a token after its parameters. */
function addsToken(overload: Member, method: Member, types: SemanticModel): boolean {
  const { parameters } = overload;
  if (parameters.length !== method.parameters.length + 1 || !lastTokenOf(parameters)) return false;
  if (overload.has("static") !== method.has("static")) return false;
  const isAlike = method.parameters.every(
    ({ type, refKind }, position) =>
      parameters[position]?.type.equals(type) && parameters[position].refKind === refKind,
  );
  return isAlike && (overload.type.equals(method.type) || types.converts(overload.type, method.type) === true);
}
