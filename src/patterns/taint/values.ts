// What is known of one value: its taints, field by field. Values never change, and every operation returns its
// first operand when it adds nothing, so that comparing identities finds a fixed point.
import type { SyntaxNode } from "../../syntax/tree.js";
import { DEFAULT_LABEL, type PathStep, type TaintSource } from "./specification.js";

/** The steps so far, the latest first. */
export interface Trail extends PathStep {
  readonly before: Trail | undefined;
}

export interface Taint {
  /** The number that the analysis gave the source's mark. */
  readonly origin: number;
  readonly label: string;
  readonly safeFor: readonly string[];
  /** The fields of the source that were read to get here. */
  readonly fields: readonly string[];
  /** Whether the value is still the source's own object, so that reading a field adds to `fields`. */
  readonly tracksFields: TaintSource["tracksFields"];
  readonly trail: Trail;
  /** Equal for taints that differ only in their trail. */
  readonly key: string;
}

export interface Value {
  /** They hold for every field that `fields` does not list. */
  readonly taints: readonly Taint[];
  /** By name. An element is `[key]` when its index is constant, and `ANY_ELEMENT` otherwise. */
  readonly fields?: ReadonlyMap<string, Value> | undefined;
  /** The lambdas and methods that it may be a delegate of. */
  readonly functions?: readonly SyntaxNode[] | undefined;
}

export const CLEAN: Value = { taints: [] };
export const ANY_ELEMENT = "[*]";

/** Deeper fields are merged, which also bounds what a loop can build. */
const MAX_FIELD_DEPTH = 4;
const MAX_TRACKED_FIELDS = 2;
/** These two keep each step's cost bounded. Past the first, a value takes only taints of a new sort. */
const MAX_TAINTS = 64;
/** Past this, a further constant index counts as unknown. */
const MAX_ELEMENTS = 64;

export function newTaint(taint: Omit<Taint, "key">): Taint {
  const { origin, label, safeFor, fields, tracksFields } = taint;
  return { ...taint, key: `${origin}|${label}|${safeFor.join()}|${fields.join(".")}${tracksFields ? "." : ""}` };
}

export function valueOf(taints: readonly Taint[]): Value {
  return taints.length === 0 ? CLEAN : { taints };
}

/** What a source gives at a node. */
export function valueFrom(
  { label = DEFAULT_LABEL, tracksFields }: TaintSource,
  origin: number,
  node: SyntaxNode,
): Value {
  const trail = { node, kind: "source", before: undefined } as const;
  return valueOf([newTaint({ origin, label, safeFor: [], fields: [], tracksFields, trail })]);
}

function sortOf({ label, safeFor }: Taint): string {
  return `${label}|${safeFor.join()}`;
}

export function union(a: readonly Taint[], b: readonly Taint[]): readonly Taint[] {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  const keyOf = a.length < MAX_TAINTS ? ({ key }: Taint): string => key : sortOf;
  const keys = new Set(a.map(keyOf));
  const added = b.filter((taint) => !keys.has(keyOf(taint)) && keys.add(keyOf(taint)));
  return added.length === 0 ? a : [...a, ...added];
}

export function join(a: Value, b: Value): Value {
  if (a === b || b === CLEAN) return a;
  if (a === CLEAN) return b;
  const taints = union(a.taints, b.taints);
  const newFunctions = b.functions?.filter((node) => !a.functions?.includes(node)) ?? [];
  let fields: Map<string, Value> | undefined;
  for (const name of a.fields || b.fields ? new Set([...(a.fields?.keys() ?? []), ...(b.fields?.keys() ?? [])]) : []) {
    const own = fieldOrWhole(a, name);
    const joined = join(own, fieldOrWhole(b, name));
    if (joined !== own || (taints !== a.taints && !a.fields?.has(name)))
      (fields ??= new Map(a.fields)).set(name, joined);
  }
  if (taints === a.taints && !fields && newFunctions.length === 0) return a;
  const functions = newFunctions.length > 0 ? [...(a.functions ?? []), ...newFunctions] : a.functions;
  return { taints, fields: fields ?? a.fields, functions };
}

export function joinAll(values: readonly Value[]): Value {
  return values.reduce(join, CLEAN);
}

/** Every taint in the value or any of its fields. */
export function taintsIn(value: Value): readonly Taint[] {
  let { taints } = value;
  for (const field of value.fields?.values() ?? []) taints = union(taints, taintsIn(field));
  return taints;
}

/** A new value computed from these, with no fields of its own. */
export function derivedFrom(...values: Value[]): Value {
  let taints: readonly Taint[] = CLEAN.taints;
  for (const value of values) if (value !== CLEAN) taints = union(taints, taintsIn(value));
  if (!taints.some(({ tracksFields }) => tracksFields)) return valueOf(taints);
  return valueOf(distinct(taints.map((taint) => newTaint({ ...taint, tracksFields: false }))));
}

function distinct(taints: readonly Taint[]): readonly Taint[] {
  return union(taints.slice(0, 1), taints.slice(1));
}

function isElement(name: string): boolean {
  return name.startsWith("[");
}

function fieldOrWhole(value: Value, name: string): Value {
  const known = value.fields?.get(name);
  if (known) return known;
  const grows = (taint: Taint): boolean => taint.tracksFields === true && taint.fields.length < MAX_TRACKED_FIELDS;
  if (!value.taints.some(grows)) return valueOf(value.taints);
  const field = isElement(name) ? ANY_ELEMENT : name;
  return valueOf(
    value.taints.map((taint) => (grows(taint) ? newTaint({ ...taint, fields: [...taint.fields, field] }) : taint)),
  );
}

export function readField(value: Value, name: string): Value {
  const own = fieldOrWhole(value, name);
  if (!value.fields || (name !== ANY_ELEMENT && value.fields.has(name))) return own;
  if (name !== ANY_ELEMENT && isElement(name)) return join(own, value.fields.get(ANY_ELEMENT) ?? CLEAN);
  // A property of a collection, such as `Values`, may show any of its elements.
  const elements = [...value.fields].flatMap(([key, field]) => (isElement(key) ? [field] : []));
  return joinAll([
    valueOf(name === ANY_ELEMENT ? value.taints.filter((taint) => !taint.tracksFields) : []),
    own,
    ...elements,
  ]);
}

export function readPath(value: Value, path: readonly string[]): Value {
  return path.reduce(readField, value);
}

/** The value with one part replaced. An element whose index is not known only gains taint. */
export function writePath(value: Value, path: readonly string[], part: Value, room = MAX_FIELD_DEPTH): Value {
  const [given, ...rest] = path;
  if (given === undefined) return withinDepth(part, room);
  const isFull = isElement(given) && (value.fields?.size ?? 0) >= MAX_ELEMENTS && !value.fields?.has(given);
  const name = isFull ? ANY_ELEMENT : given;
  if (room === 0) return derivedFrom(value, part);
  const old = fieldOrWhole(value, name);
  const written = writePath(old, rest, part, room - 1);
  if (written === old) return value;
  const fields = new Map(value.fields);
  if (name === ANY_ELEMENT) {
    for (const [key, field] of fields) if (isElement(key)) fields.set(key, join(field, written));
    fields.set(name, join(old, written));
  } else if (written === CLEAN && value.taints.length === 0 && !fields.has(ANY_ELEMENT)) fields.delete(name);
  else fields.set(name, written);
  return fields.size === 0 && !value.functions ? valueOf(value.taints) : { ...value, fields };
}

function withinDepth(value: Value, room: number): Value {
  if (!value.fields) return value;
  if (room === 0) return derivedFrom(value);
  const fields = [...value.fields].map(([name, field]) => [name, withinDepth(field, room - 1)] as const);
  return fields.every(([name, field]) => field === value.fields?.get(name))
    ? value
    : { ...value, fields: new Map(fields) };
}

export function mapTaints(value: Value, change: (taint: Taint) => Taint): Value {
  if (value === CLEAN) return value;
  const fields = value.fields && new Map([...value.fields].map(([name, field]) => [name, mapTaints(field, change)]));
  return { taints: distinct(value.taints.map(change)), fields, functions: value.functions };
}

export function passing(value: Value, node: SyntaxNode, kind: PathStep["kind"]): Value {
  return mapTaints(value, (taint) =>
    taint.trail.node === node ? taint : { ...taint, trail: { node, kind, before: taint.trail } },
  );
}

/** The value once it is safe for some kinds of sink, or for all. */
export function sanitized(value: Value, kinds: readonly string[] | undefined): Value {
  if (!kinds) return CLEAN;
  if (kinds.length === 0) return value;
  return mapTaints(value, (taint) =>
    newTaint({ ...taint, safeFor: [...new Set([...taint.safeFor, ...kinds])].sort() }),
  );
}

export function labelsOf(taints: readonly Taint[]): ReadonlySet<string> {
  return new Set(taints.map(({ label }) => label));
}

/** Equal for values that are alike but for their trails. */
export function signatureOf(value: Value): string {
  const fields = [...(value.fields ?? [])].map(([name, field]) => `${name}:${signatureOf(field)}`);
  const functions = value.functions?.map(({ index }) => index) ?? [];
  return `{${[...value.taints.map(({ key }) => key), ...fields, ...functions].join(";")}}`;
}

export function stepsOf(trail: Trail): PathStep[] {
  const steps: PathStep[] = [];
  for (let at: Trail | undefined = trail; at; at = at.before) steps.push({ node: at.node, kind: at.kind });
  return steps.reverse();
}
