// Running a callee of the same file on the values that a call gives it.
import { isNestedFunction } from "../../semantics/flow/graph.js";
import { assignmentsTo, variableOf } from "../../semantics/flow/reaching.js";
import type { ConstantValue } from "../../semantics/symbols.js";
import { argumentsOf, hasModifier, nameOf, parametersOf, receiverOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { explicitParametersOf } from "./callees.js";
import type { Frame, Outcome } from "./frame.js";
import { constantAt } from "./known-branches.js";
import { assign } from "./places.js";
import { EMPTY_STATE, entriesOf, valueIn, withRoot, type State } from "./state.js";
import { ANY_ELEMENT, CLEAN, join, passing, signatureOf, writePath, type Value } from "./values.js";

interface Binding {
  readonly parameter: SyntaxNode;
  readonly argument: SyntaxNode;
  readonly isByReference: boolean;
}

function bindingsOf(callee: SyntaxNode, call: SyntaxNode): Binding[] {
  const parameters = explicitParametersOf(callee, call);
  const bindings = argumentsOf(call).flatMap(({ name, value, refKind }, position): Binding[] => {
    const parameter = name
      ? parameters.find((candidate) => nameOf(candidate) === name)
      : parameters[Math.min(position, parameters.length - 1)];
    return parameter ? [{ parameter, argument: value, isByReference: refKind === "ref" || refKind === "out" }] : [];
  });
  const [first] = parametersOf(callee);
  const receiver = receiverOf(call);
  if (first && receiver && first !== parameters[0])
    bindings.push({ parameter: first, argument: receiver, isByReference: false });
  return bindings;
}

/** The call's value, with its effects made on the frame. Undefined if the callee cannot be followed. */
export function followCall(callee: SyntaxNode, call: SyntaxNode, frame: Frame): Value | undefined {
  const bindings = bindingsOf(callee, call);
  const values = new Map<SyntaxNode, Value>();
  const constants = new Map<SyntaxNode, ConstantValue>();
  for (const { parameter, argument } of bindings) {
    const value = passing(frame.valueOf(argument), argument, "argument");
    const isElement = hasModifier(parameter, "params");
    values.set(parameter, isElement ? writePath(values.get(parameter) ?? CLEAN, [ANY_ELEMENT], value) : value);
  }
  if (callee.kind.match(/^(?:class|struct|record)_/)) {
    return [...values].reduce((object, [parameter, value]) => writePath(object, [nameOf(parameter)], value), CLEAN);
  }
  for (const { parameter, argument } of [...values.values()].some((value) => value !== CLEAN) ? bindings : []) {
    const constant = hasModifier(parameter, "params") ? undefined : constantAt(argument, frame);
    if (constant !== undefined) constants.set(parameter, constant);
  }

  const isCreation = call.kind.endsWith("creation_expression");
  const receiver = isNestedFunction(callee) ? undefined : receiverOf(call);
  const self = isCreation ? CLEAN : receiver ? frame.valueOf(receiver) : frame.get("this");
  const captures = isNestedFunction(callee) || [...values.values()].some(({ functions }) => functions);
  const outcome = frame.analysis.run(
    callee,
    { state: stateFor(self, captures, frame), arguments: values, constants },
    call,
  );
  if (!outcome) return undefined;
  leave(outcome, captures, frame);
  const finalSelf = valueIn(outcome.state ?? EMPTY_STATE, "this");
  if (outcome.state && !isCreation) writeBackSelf(receiver, self, finalSelf, frame);
  for (const binding of bindings) writeBack(binding, values.get(binding.parameter) ?? CLEAN, outcome.state, frame);
  return isCreation ? finalSelf : passing(outcome.returned, call, "return");
}

/** Runs a property's getter, or with a value its setter. */
export function followAccessor(
  accessor: SyntaxNode,
  access: SyntaxNode,
  frame: Frame,
  value?: Value,
): Value | undefined {
  const receiver = receiverOf(access);
  const self = receiver ? frame.valueOf(receiver) : frame.get("this");
  let state = stateFor(self, false, frame);
  const stored = accessor.descendants("identifier").find((name) => name.text === "value");
  const variable = value && variableOf(stored, frame.analysis.types);
  if (variable) {
    frame.analysis.taintedNames.add(variable.name);
    state = withRoot(state, variable, passing(value, access, "assignment"));
  }
  const outcome = frame.analysis.run(accessor, { state }, access);
  if (!outcome?.state) return undefined;
  leave(outcome, false, frame);
  writeBackSelf(receiver, self, valueIn(outcome.state, "this"), frame);
  return passing(outcome.returned, access, "return");
}

/** Runs a lambda that may or may not be called, with one value for each of its parameters. */
export function followCallback(callback: SyntaxNode, given: Value, frame: Frame, call = callback): Value {
  const values = new Map(parametersOf(callback).map((parameter) => [parameter, given]));
  const outcome = frame.analysis.run(callback, { state: frame.state, arguments: values }, call);
  if (!outcome) return CLEAN;
  frame.addHits(outcome.hits);
  for (const [root, value] of entriesOf(outcome.state, frame.state)) {
    const isOwn = typeof root !== "string" && root.declaration && callback.contains(root.declaration);
    if (!isOwn) frame.set(root, join(frame.get(root), value));
  }
  return outcome.returned;
}

function stateFor(self: Value, captures: boolean, frame: Frame): State {
  return withRoot(captures ? frame.state : withRoot(EMPTY_STATE, "control", frame.get("control")), "this", self);
}

function leave({ hits, state }: Outcome, captures: boolean, frame: Frame): void {
  frame.addHits(hits);
  if (state && captures) frame.state = withRoot(state, "this", frame.get("this"));
  else if (state) frame.set("control", valueIn(state, "control"));
}

function writeBackSelf(receiver: SyntaxNode | undefined, before: Value, after: Value, frame: Frame): void {
  if (signatureOf(before) === signatureOf(after)) return;
  if (receiver) assign(receiver, after, frame);
  else frame.set("this", after);
}

/** The caller sees what was stored in an object, and what a guard that throws has proved of a value. */
function writeBack(
  { parameter, argument, isByReference }: Binding,
  given: Value,
  state: State | undefined,
  frame: Frame,
): void {
  if (!state || (state.size === 0 && given === CLEAN) || hasModifier(parameter, "params")) return;
  const { types } = frame.analysis;
  const variable = variableOf(parameter, types);
  const after = variable ? valueIn(state, variable) : CLEAN;
  if (!variable || signatureOf(after) === signatureOf(given)) return;
  // A source or sanitizer that names the parameter itself says nothing of the caller's variable.
  const isMarked = frame.analysis.specification.sourcesAt(parameter).length > 0;
  if (isByReference || (!isMarked && assignmentsTo(variable, types).length === 1)) assign(argument, after, frame);
}
