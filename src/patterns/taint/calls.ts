import { argumentsOf, nameOf, receiverOf, type Argument } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { reachSink } from "./apply-marks.js";
import { followCall, followCallback } from "./follow-calls.js";
import type { Frame } from "./frame.js";
import { addTo, assign, elementAt, update } from "./places.js";
import type { CallEffect, CallInput, TaintSink } from "./specification.js";
import { joinStates, type State } from "./state.js";
import {
  ANY_ELEMENT,
  CLEAN,
  derivedFrom,
  join,
  joinAll,
  passing,
  readField,
  readPath,
  sanitized,
  taintsIn,
  writePath,
  type Value,
} from "./values.js";

const INVOKERS = ["Invoke", "BeginInvoke", "DynamicInvoke"];
/** Their result holds what the lambda returns, and nothing else of the receiver. */
const PROJECTIONS = ["Select", "ConvertAll"];
/** A task stands for its result. */
const TASK_VIEWS = ["ConfigureAwait", "GetAwaiter", "GetResult", "AsTask"];
const ADDERS = ["Add", "AddRange", "Enqueue", "Push", "Insert"];

/** The receiver of a call, or the delegate that it invokes, and its arguments, as one value. */
export function inputsOf(call: SyntaxNode, frame: Frame): Value {
  const values = argumentsOf(call).map(({ value, refKind }) => (refKind === "out" ? CLEAN : frame.valueOf(value)));
  return derivedFrom(targetOf(call, frame), ...values);
}

function inputAt(from: CallInput["from"], frame: Frame): Value {
  return from ? frame.valueOf(from) : frame.get("this");
}

function targetOf(call: SyntaxNode, frame: Frame): Value {
  return join(frame.valueOf(receiverOf(call)), frame.valueOf(call.field("function")));
}

/** The value of a call, creation or constructor initialiser, without its object initialiser. */
export function evaluateCall(call: SyntaxNode, inputs: Value, frame: Frame): Value {
  const followed = followCallees(call, frame);
  if (followed) return followed;
  const given = argumentsOf(call);
  const { specification, options } = frame.analysis;
  const receiver = receiverOf(call);
  const isOnThis = !receiver && call.kind === "invocation_expression";
  const self = isOnThis ? frame.get("this") : frame.valueOf(receiver);
  if (inputs === CLEAN && self === CLEAN) {
    for (const { value, refKind } of given) if (refKind === "out") assign(value, CLEAN, frame);
    return CLEAN;
  }
  if (receiver && TASK_VIEWS.includes(nameOf(call))) return self;
  if (options.nestedFunctions && receiver && nameOf(call) === "Clear" && given.length === 0) {
    assign(receiver, CLEAN, frame);
    return CLEAN;
  }
  const fromCallbacks = options.nestedFunctions ? followCallbacks(call, given, frame) : undefined;
  if (fromCallbacks && PROJECTIONS.includes(nameOf(call))) return writePath(CLEAN, [ANY_ELEMENT], fromCallbacks);
  const stored = evaluateDictionaryCall(call, given, frame);
  if (stored) return stored;
  const effect = specification.effectOf?.(call, (from) => taintsIn(inputAt(from, frame)).length > 0);
  if (effect) return applyEffect(effect, call, given, frame);

  if (options.nestedFunctions && receiver && ADDERS.includes(nameOf(call))) {
    addTo(receiver, writePath(CLEAN, [ANY_ELEMENT], frame.valueOf(given.at(-1)?.value)), frame);
  }
  if (options.onlyPropagateThroughAssignments) return CLEAN;
  const result = options.assumeSafeFunctions
    ? derivedFrom(targetOf(call, frame))
    : derivedFrom(inputs, fromCallbacks ?? CLEAN);
  for (const { value, refKind } of given)
    if (refKind === "out") assign(value, passing(result, value, "assignment"), frame);
  return result;
}

function followCallees(call: SyntaxNode, frame: Frame): Value | undefined {
  const { options, callees } = frame.analysis;
  const delegate = INVOKERS.includes(nameOf(call)) ? receiverOf(call) : call.field("function");
  const { functions } = frame.valueOf(delegate);
  if (!options.nestedFunctions) {
    // The arguments stay behind, but the lambda reads its captured variables as they are now.
    for (const lambda of functions ?? []) followCallback(lambda, CLEAN, frame);
    return undefined;
  }
  const before = frame.state;
  let after: State | undefined;
  let result: Value | undefined;
  for (const callee of functions ?? callees.calledBy(call)) {
    frame.state = before;
    const value = followCall(callee, call, frame);
    if (value) result = join(result ?? CLEAN, value);
    after = joinStates(after, frame.state);
  }
  frame.state = after ?? before;
  return result;
}

/** A method whose body is not at hand is taken to call its lambdas with its other inputs, as LINQ does. */
function followCallbacks(call: SyntaxNode, given: readonly Argument[], frame: Frame): Value | undefined {
  const values = given.map(({ value }) => frame.valueOf(value));
  const callbacks = values.flatMap(({ functions }) => functions ?? []);
  if (callbacks.length === 0) return undefined;
  const receiver = frame.valueOf(receiverOf(call));
  const data = receiver === CLEAN ? (values.find(({ functions }) => !functions) ?? CLEAN) : receiver;
  return joinAll(callbacks.map((callback) => followCallback(callback, readField(data, ANY_ELEMENT), frame, call)));
}

/** A dictionary's methods read and write the same elements as its indexer. */
function evaluateDictionaryCall(call: SyntaxNode, given: readonly Argument[], frame: Frame): Value | undefined {
  const name = nameOf(call);
  const receiver = receiverOf(call);
  const [key, second] = given;
  const isWrite = (name === "Add" || name === "TryAdd") && second !== undefined;
  if (!receiver || !key || !(isWrite || name === "GetValueOrDefault" || name === "TryGetValue")) return undefined;
  if (!frame.analysis.types.of(receiver).name.endsWith("Dictionary")) return undefined;
  const field = elementAt(key.value, frame);
  const other = second?.refKind === "out" ? CLEAN : frame.valueOf(second?.value);
  if (isWrite) {
    const added = passing(other, call, "assignment");
    update(receiver, frame, (old) => writePath(old, [field], join(readField(old, field), added)));
    return CLEAN;
  }
  const byIndex = frame.analysis.options.assumeSafeIndexes ? CLEAN : derivedFrom(frame.valueOf(key.value));
  const element = joinAll([readField(frame.valueOf(receiver), field), other, byIndex]);
  if (second?.refKind !== "out") return element;
  assign(second.value, passing(element, second.value, "assignment"), frame);
  return CLEAN;
}

function applyEffect(
  { outputs, sinks = [], isFollowed }: CallEffect<TaintSink>,
  call: SyntaxNode,
  given: readonly Argument[],
  frame: Frame,
): Value {
  const read = ({ from, fields = [], safeFor = [] }: CallInput): Value =>
    sanitized(readPath(inputAt(from, frame), fields), safeFor);
  for (const input of sinks) reachSink(input.sink, input.from ?? call, taintsIn(read(input)), frame);
  for (const { value, refKind } of given) if (refKind === "out") assign(value, CLEAN, frame);
  let result = CLEAN;
  for (const output of outputs) {
    const part = writePath(CLEAN, output.into ?? [], output.isSame ? read(output) : derivedFrom(read(output)));
    if (output.to === "this") frame.set("this", join(frame.get("this"), passing(part, call, "assignment")));
    else if (output.to) addTo(output.to, part, frame);
    else result = join(result, part);
  }
  return isFollowed ? passing(result, call, "return") : result;
}
