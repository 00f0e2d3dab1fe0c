// What the taint engine is told when it follows request data, in a file being checked and in a summary alike.
import type { CallEffect, CallOutput, TaintSource, TaintSpecification } from "../../../patterns/taint/specification.js";
import type { Member } from "../../../semantics/symbols.js";
import { argumentsOf, nameOf, receiverOf } from "../../../syntax/shapes.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import type { Summary, SummaryContext } from "../../rule.js";
import { possibleCallsOf } from "../possible-calls.js";
import { guardsOf } from "./checks.js";
import { elementTypeOf, isHarmless, isText } from "./data-types.js";
import { sanitizersAt } from "./encoders.js";
import { isInert, libraryEffectOf, methodOf } from "./library-effects.js";
import { isInWebClass } from "./request-data.js";
import { SINK_AHEAD } from "./sink-ahead.js";
import { targetOf, type InjectionKind, type Target } from "./sinks.js";
import { webNamesAt } from "./web-types.js";

/** In place of a parameter's position: the object that a method is called on, and the request that it reads itself. */
export const RECEIVER = -1;
export const REQUEST = -2;

/** A parameter, or a field of one, whose text reaches a sink somewhere in a method. */
export interface Entrance {
  readonly input: number;
  readonly fields: readonly string[];
  readonly kind: InjectionKind;
}

export interface Behaviour {
  /** As in `CallOutput`, with positions for nodes. */
  readonly outputs: readonly (Omit<CallOutput, "from" | "to"> & { readonly input: number; readonly to?: number })[];
  readonly sinks: readonly Entrance[];
}

export type Sink = Target | (Entrance & { readonly callee: Member; readonly use: SyntaxNode });

/**
 * The inputs that one summary follows: all that are text, the receiver, or the object at a position. Objects lead
 * far into a program, so each is followed only when a call really gives it request data.
 */
export type InputGroup = "text" | number;

const LAST_GROUP = 7;
export const INPUT_GROUPS: readonly InputGroup[] = ["text", RECEIVER, ...Array(LAST_GROUP + 1).keys()];

export function groupOf(method: Member, input: number): InputGroup {
  const type = method.definition.parameters[input]?.type;
  if (!type) return input === RECEIVER ? RECEIVER : "text";
  return isText(elementTypeOf(type) ?? type) || isText(type) ? "text" : Math.min(input, LAST_GROUP);
}

type Behaviours = (group: InputGroup) => Summary<Behaviour | undefined>;

export function injectionSpecification<Source extends TaintSource>(
  context: SummaryContext,
  behaviours: Behaviours,
  sourcesAt: (node: SyntaxNode, returnsRequestData: (call: SyntaxNode) => boolean) => Source[],
): TaintSpecification<Source, Sink> {
  const { types } = context;
  const readsRequest = (call: SyntaxNode): boolean => returnsRequestData(call, context, behaviours);
  return {
    options: { nestedFunctions: true, assumeSafeIndexes: true },
    sourcesAt: (node) => sourcesAt(node, readsRequest),
    sinksAt: (node) => [targetOf(node, types) ?? []].flat().map((target) => ({ ...target, isValue: true })),
    sanitizersAt: (node) => sanitizersAt(node, types),
    guardsOf: (condition, outcome) => guardsOf(condition, outcome, types),
    effectOf: (call, isTainted) =>
      isInert(call)
        ? { outputs: [] }
        : (projectEffectOf(call, isTainted, context, behaviours) ?? otherEffectOf(call, context)),
  };
}

/** Only a call that is given the request, or stays in a page or controller, is worth a look at its body. */
function returnsRequestData(call: SyntaxNode, { types, summaryOf }: SummaryContext, behaviours: Behaviours): boolean {
  if (call.kind !== "invocation_expression") return false;
  const receiver = receiverOf(call);
  const inputs = [receiver ?? [], argumentsOf(call).map(({ value }) => value)].flat();
  const isRequest = (input: SyntaxNode): boolean =>
    /req|context|ctx/i.test(nameOf(input)) && webNamesAt(input, types).length > 0;
  if (!inputs.some(isRequest) && !((!receiver || receiver.kind === "this") && isInWebClass(call, types))) return false;
  const method = methodOf(call, types);
  const outputs = method && isText(method.type) ? summaryOf(behaviours("text"), method)?.outputs : undefined;
  return outputs?.some(({ input, to, safeFor }) => input === REQUEST && to === undefined && !safeFor?.length) === true;
}

function projectEffectOf(
  call: SyntaxNode,
  isTainted: (input: SyntaxNode | undefined) => boolean,
  { types, summaryOf }: SummaryContext,
  behaviours: Behaviours,
): CallEffect<Sink> | undefined {
  const [bound, other] = possibleCallsOf(call, types);
  if (!bound || other || bound.method.paths.length === 0) return undefined;
  const { method: callee } = bound;
  const isCreation = call.kind.endsWith("creation_expression");
  const receiver = receiverOf(call);
  const groups = new Set(
    bound.arguments.filter(({ value }) => isTainted(value)).map(({ parameter }) => groupOf(callee, parameter.position)),
  );
  if (!isCreation && !callee.has("static") && isTainted(receiver)) groups.add(RECEIVER);
  const returnsNothingOfUse = !isCreation && (isHarmless(callee.type) || callee.type.is("System.Threading.Tasks.Task"));
  const canStore = !callee.has("abstract") || callee.parameters.some(({ refKind }) => refKind);
  if (returnsNothingOfUse && !canStore && !summaryOf(SINK_AHEAD, callee)) return { outputs: [] };
  const known = [...groups].flatMap((group) => summaryOf(behaviours(group), callee) ?? []);
  if (known.length === 0 && groups.size > 0) {
    // A primary constructor keeps each argument under its parameter's name.
    const kept = bound.arguments.map(({ value, parameter }) => ({ from: value, into: [parameter.name], isSame: true }));
    if (isCreation) return { outputs: kept };
    // An object with one tainted field gives out many others that are clean.
    return isText(callee.type) ? undefined : { outputs: [] };
  }
  const nodesAt = (input: number): (SyntaxNode | undefined)[] =>
    input === RECEIVER
      ? [receiver]
      : bound.arguments.filter(({ parameter }) => parameter.position === input).map(({ value }) => value);
  // The values of a `params` list are its elements.
  const fieldsOf = (input: number, fields: readonly string[] = []): readonly string[] =>
    callee.parameters[input]?.isParams ? [] : fields;
  const outputs = known
    .flatMap((behaviour) => behaviour.outputs)
    .flatMap(({ input, fields, to: place, ...rest }) => {
      const isResult = place === undefined || (place === RECEIVER && isCreation);
      const to = isResult ? undefined : (nodesAt(place)[0] ?? (place === RECEIVER ? "this" : undefined));
      if (!isResult && !to) return [];
      return nodesAt(input).map((from): CallOutput => ({ ...rest, from, fields: fieldsOf(input, fields), to }));
    });
  const sinks = known
    .flatMap((behaviour) => behaviour.sinks)
    .flatMap((entrance) => {
      const [sink, fields] = [{ ...entrance, callee, use: call }, fieldsOf(entrance.input, entrance.fields)];
      return nodesAt(entrance.input).map((from) => ({ from, fields, sink }));
    });
  return { outputs, sinks, isFollowed: true };
}

/** What is read from a file, or matched by a pattern, is not the text that named it. */
function otherEffectOf(call: SyntaxNode, { types }: SummaryContext): CallEffect<Sink> | undefined {
  const effect = libraryEffectOf(call, types);
  const values = effect ? [] : argumentsOf(call).map(({ value }) => value);
  const passed = values.filter((value) => !targetOf(value, types));
  return passed.length < values.length ? { outputs: passed.map((from) => ({ from })) } : effect;
}
