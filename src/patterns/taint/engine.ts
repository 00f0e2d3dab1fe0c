// Follows data from sources to sinks, for Semgrep's taint rules and for the built-in ones alike.
import { assignmentAt } from "../../semantics/flow/assignments.js";
import { codeOf } from "../../semantics/flow/build-graph.js";
import { isFlowOwner, isNestedFunction } from "../../semantics/flow/graph.js";
import { assignmentsTo, identifiersNamed, variableOf } from "../../semantics/flow/reaching.js";
import type { SemanticModel } from "../../semantics/model.js";
import {
  FUNCTION_KINDS,
  hasModifier,
  initializerOf,
  nameNodeOf,
  nameOf,
  parametersOf,
  TYPE_DECLARATION_KINDS,
} from "../../syntax/shapes.js";
import type { SyntaxNode, SyntaxTree } from "../../syntax/tree.js";
import { Callees } from "./callees.js";
import { evaluate } from "./evaluate.js";
import { Frame, type Analysis, type Entry, type Hit, type Outcome } from "./frame.js";
import { runFunction } from "./run-function.js";
import type { TaintFlow, TaintSink, TaintSource, TaintSpecification } from "./specification.js";
import { EMPTY_STATE, entriesOf, numberOf, valueIn, withRoot, type State } from "./state.js";
import { CLEAN, join, signatureOf, stepsOf, valueFrom, writePath, type Value } from "./values.js";

/** How many calls and lambdas deep data is followed within a file. */
const MAX_DEPTH = 12;
/** After this many runs of callees in one file, further calls are treated like those into a library. */
const MAX_RUNS = 20_000;
/** A larger state is known by its identity alone, which is quick but recognises fewer repeats. */
const MAX_SPELLED_OUT_ROOTS = 16;

/** A source that reaches what a function hands back: its result, or what it leaves in a parameter or in `this`. */
export interface TaintOutput<Source> {
  readonly source: Source;
  readonly fields: readonly string[];
  readonly into: readonly string[];
  readonly safeFor: readonly string[];
  /** See `CallOutput.isSame`. */
  readonly isSame: boolean;
  readonly to: SyntaxNode | "this" | undefined;
}

/** One flow for each pair of a source and a sink that it reaches, in the whole file or from the given functions. */
export function findTaintFlows<Source extends TaintSource, Sink extends TaintSink>(
  specification: TaintSpecification<Source, Sink>,
  tree: SyntaxTree,
  types: SemanticModel,
  functions: readonly SyntaxNode[] = outermostFunctionsOf(tree),
): TaintFlow<Source, Sink>[] {
  const analysis = new FileAnalysis(specification, tree, types);
  return analysis.flowsOf(functions.flatMap((owner) => analysis.start(owner).hits));
}

/** What one method does with the sources in it, such as its parameters, and with `self`: the stuff of a summary. */
export function traceFunction<Source extends TaintSource, Sink extends TaintSink>(
  specification: TaintSpecification<Source, Sink>,
  method: SyntaxNode,
  types: SemanticModel,
  self?: Source,
): { flows: TaintFlow<Source, Sink>[]; outputs: TaintOutput<Source>[] } {
  const analysis = new FileAnalysis(specification, method.tree, types);
  const given = self ? valueFrom(self, analysis.note(self), nameNodeOf(method) ?? method) : CLEAN;
  const entry = { state: withRoot(EMPTY_STATE, "this", given) };
  const { hits, returned, state = EMPTY_STATE } = runFunction(method, entry, analysis);
  const outputs = [
    ...analysis.outputsIn(returned, [], undefined),
    ...analysis.outputsIn(valueIn(state, "this"), [], "this"),
  ];
  for (const parameter of parametersOf(method)) {
    const variable = variableOf(parameter, types);
    // What is assigned to a plain parameter stays in the method.
    if (
      !variable ||
      (!hasModifier(parameter, "ref") && !hasModifier(parameter, "out") && assignmentsTo(variable, types).length > 1)
    )
      continue;
    outputs.push(...analysis.outputsIn(valueIn(state, variable), [], parameter));
  }
  return { flows: analysis.flowsOf(hits), outputs };
}

/** Every piece of code that is not nested in another: members, initialisers and top-level statements. */
export function outermostFunctionsOf({ root }: SyntaxTree): SyntaxNode[] {
  const members = root
    .descendants(...FUNCTION_KINDS, "variable_declarator", "primary_constructor_base_type")
    .filter((node) => isFlowOwner(node) && !isNestedFunction(node));
  return root.child("global_statement") ? [root, ...members] : members;
}

class FileAnalysis<Source extends TaintSource, Sink extends TaintSink> implements Analysis {
  readonly specification: TaintSpecification;
  readonly options: Analysis["options"];
  readonly callees: Callees;
  readonly taintedNames = new Set<string>();
  readonly propagated = new Map<SyntaxNode, Value>();
  private readonly sources: Source[] = [];
  private readonly origins = new Map<TaintSource, number>();
  /** The engine handles plain marks. This gives them back their own type. */
  private readonly sinks = new Map<TaintSink, Sink>();
  private readonly running: SyntaxNode[] = [];
  private readonly outcomes = new Map<string, Outcome>();
  private readonly stateIds = new Map<State, number>();
  private readonly typeStates = new Map<SyntaxNode, State>();

  constructor(
    private readonly given: TaintSpecification<Source, Sink>,
    tree: SyntaxTree,
    readonly types: SemanticModel,
  ) {
    this.options = { nestedFunctions: given.options?.intrafile, ...given.options };
    this.callees = new Callees(tree, types, this.options.intrafile === true);
    const noteSink = (sink: Sink): unknown => this.sinks.set(sink, sink);
    this.specification = {
      sourcesAt: remembered(
        (node) => given.sourcesAt(node),
        (sources) => sources.forEach((source) => this.note(source)),
      ),
      sinksAt: remembered(
        (node) => given.sinksAt(node),
        (sinks) => sinks.forEach(noteSink),
      ),
      effectOf: (call, isTainted) => {
        const effect = given.effectOf?.(call, isTainted);
        for (const { sink } of effect?.sinks ?? []) noteSink(sink);
        return effect;
      },
      sanitizersAt: (node) => given.sanitizersAt?.(node) ?? [],
      propagatorsFrom: (node) => given.propagatorsFrom?.(node) ?? [],
      guardsOf: (condition, outcome) => given.guardsOf?.(condition, outcome) ?? [],
    };
  }

  note(source: Source): number {
    if (!this.origins.has(source)) this.origins.set(source, this.sources.push(source) - 1);
    return this.originOf(source);
  }

  originOf(source: TaintSource): number {
    return this.origins.get(source) ?? -1;
  }

  connects(origin: number, mark: TaintSink): boolean {
    const [source, sink] = [this.sources[origin], this.sinks.get(mark)];
    return source !== undefined && sink !== undefined && (this.given.connects?.(source, sink) ?? true);
  }

  start(owner: SyntaxNode): Outcome {
    this.running.push(owner);
    const outcome = runFunction(owner, { state: this.stateAround(owner) }, this);
    this.running.pop();
    return outcome;
  }

  run(owner: SyntaxNode, entry: Entry, call?: SyntaxNode): Outcome | undefined {
    const isSpent = this.running.length > MAX_DEPTH || this.outcomes.size > MAX_RUNS;
    // A lambda is always read where it stands, since nothing else would find the flows inside it.
    if (this.running.includes(owner) || (isSpent && call !== owner)) return undefined;
    const { stateIds } = this;
    const signature = signatureOfEntry(
      entry,
      (state) => stateIds.get(state) ?? stateIds.set(state, stateIds.size).size - 1,
    );
    // Trails lead through the call, so calls share an outcome only when nothing tainted goes in.
    const key = `${owner.index}:${signature && call?.index}:${signature}`;
    let outcome = this.propagated.size > 0 && isNestedFunction(owner) ? undefined : this.outcomes.get(key);
    if (!outcome) {
      this.running.push(owner);
      outcome = runFunction(owner, entry, this);
      this.running.pop();
      this.outcomes.set(key, (outcome = { ...outcome, hits: this.distinct(outcome.hits) }));
    }
    return outcome;
  }

  flowsOf(hits: readonly Hit[]): TaintFlow<Source, Sink>[] {
    return this.distinct(hits).flatMap(({ taint, sink: mark, node }) => {
      const [source, sink] = [this.sources[taint.origin], this.sinks.get(mark)];
      const path = stepsOf({ node, kind: "sink", before: taint.trail });
      return source && sink ? [{ source, sink, path, fields: taint.fields }] : [];
    });
  }

  outputsIn(value: Value, into: readonly string[], to: TaintOutput<Source>["to"]): TaintOutput<Source>[] {
    const own = value.taints.flatMap(({ origin, fields, safeFor, tracksFields }) => {
      const source = this.sources[origin];
      return source ? [{ source, fields, into, safeFor, to, isSame: tracksFields === true }] : [];
    });
    return [
      ...own,
      ...[...(value.fields ?? [])].flatMap(([name, field]) => this.outputsIn(field, [...into, name], to)),
    ];
  }

  private distinct(hits: readonly Hit[]): Hit[] {
    const seen = new Map<TaintSink, Set<string>>();
    return hits.filter(({ sink, taint }) => {
      const keys = seen.get(sink) ?? new Set();
      const key = `${taint.origin}|${taint.fields.join(".")}`;
      seen.set(sink, keys);
      return !keys.has(key) && keys.add(key);
    });
  }

  private stateAround(member: SyntaxNode): State {
    const type = member.ancestor(...TYPE_DECLARATION_KINDS, "extension_declaration");
    if (!type) return EMPTY_STATE;
    let state = this.typeStates.get(type);
    if (!state) this.typeStates.set(type, (state = this.initialStateOf(type)));
    return state;
  }

  /** What a type's members find: its parameters, the fields that keep their first value, and what constructors store. */
  private initialStateOf(type: SyntaxNode): State {
    const frame = new Frame(this, { state: EMPTY_STATE });
    for (const parameter of [...parametersOf(type), ...type.childrenOf("receiver_parameter")])
      evaluate(parameter, frame);
    const members = type.field("body")?.children ?? [];
    for (const member of members) {
      if (hasModifier(member, "const")) continue;
      const declarators = member.child("variable_declaration")?.childrenOf("variable_declarator");
      for (const owner of (declarators ?? (member.kind === "property_declaration" ? [member] : [])).filter(
        initializerOf,
      )) {
        const { state, returned } = runFunction(owner, { state: frame.state }, this);
        const name = nameOf(owner);
        const value = declarators ? valueIn(state ?? EMPTY_STATE, "this").fields?.get(name) : returned;
        if (value && value !== CLEAN && !isReassigned(name, type))
          frame.set("this", writePath(frame.get("this"), [name], value));
      }
    }
    let self = frame.get("this");
    for (const member of this.options.intrafile ? members : []) {
      if (member.kind !== "constructor_declaration" || !codeOf(member)) continue;
      self = join(self, valueIn(runFunction(member, { state: frame.state }, this).state ?? EMPTY_STATE, "this"));
    }
    return withRoot(frame.state, "this", self);
  }
}

function isReassigned(field: string, type: SyntaxNode): boolean {
  return identifiersNamed(field, type).some((name) => {
    const access = name.parent?.kind === "member_access_expression" && name.role === "name" ? name.parent : name;
    const assignment = assignmentAt(access);
    return assignment?.kind === "value" && assignment.node.kind === "assignment_expression";
  });
}

function signatureOfEntry({ state, arguments: values, constants }: Entry, idOf: (state: State) => number): string {
  return [
    ...(state.size > MAX_SPELLED_OUT_ROOTS
      ? [`#${idOf(state)}`]
      : entriesOf(state).map(([root, value]) => `${numberOf(root)}${signatureOf(value)}`)),
    ...[...(values ?? [])].flatMap(([{ index }, value]) => (value === CLEAN ? [] : [`${index}${signatureOf(value)}`])),
    ...[...(constants ?? [])].map(([{ index }, constant]) => `${index}=${String(constant)}`),
  ].join();
}

/** Marks are told apart by identity, so a specification is asked once about each node. */
function remembered<Answer>(
  ask: (node: SyntaxNode) => Answer,
  note: (answer: Answer) => void,
): (node: SyntaxNode) => Answer {
  const answers = new Map<SyntaxNode, readonly [Answer]>();
  return (node) => {
    let known = answers.get(node);
    if (!known) {
      answers.set(node, (known = [ask(node)]));
      note(known[0]);
    }
    return known[0];
  };
}
