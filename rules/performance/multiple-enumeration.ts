import {
  assignmentsReaching,
  callMadeOn,
  callTaking,
  defineRule,
  firstToRunAfter,
  flowOwnerOf,
  identifiersNamed,
  isDeferredCall,
  isDeferredOperator,
  nameOf,
  nodesRunAfter,
  operatorOf,
  outermost,
  possibleCallsOf,
  unwrap,
  variableOf,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
  type Type,
} from "#api";

const READERS =
  "Aggregate All Any Average Contains Count LongCount ElementAt First Last Single Max Min SequenceEqual Sum ToArray ToDictionary ToHashSet ToList ToLookup ToImmutable".split(
    " ",
  );

const LOOPS = ["for_statement", "foreach_statement", "while_statement", "do_statement"] as const;

/** A sequence that some code runs through. */
interface Reading {
  /** The parameter that brought it, or the assignment that made it. */
  readonly origin: SyntaxNode;
  /** The name by which the code gets at it. */
  readonly mention: SyntaxNode;
}

export default defineRule({
  id: "CA1851",
  name: "multiple-enumeration",
  category: "performance",
  severity: "info",
  summary: "An IEnumerable is enumerated more than once on one path.",
  explanation: {
    why: "An `IEnumerable<T>` may be a query that has not run yet. Each enumeration then runs it again, with all its reading and computing, and may get other elements than the time before.",
    bad: `double Mean(IEnumerable<double> values)
{
    return values.Sum() / values.Count();
}`,
    good: `double Mean(IEnumerable<double> values)
{
    var list = values.ToList();
    return list.Sum() / list.Count;
}`,
    suppress:
      "When the sequence is always a collection in memory. A parameter of type `IReadOnlyCollection<T>` says so.",
    differences:
      "Microsoft's rule overlooks some loops that enumerate once a round, such as those with a `try` or an early `return`, and calls after `?.`. This one reports them.",
  },
  triggers: ["foreach", "Enumerable", ...READERS],
  isLocal: true,
  on: {
    method_declaration: check,
    constructor_declaration: check,
    accessor_declaration: check,
    operator_declaration: check,
    local_function_statement: check,
    compilation_unit: (root, context) => root.child("global_statement") && check(root, context),
  },
});

function check(owner: SyntaxNode, { types, report }: RuleContext): void {
  const names = possibleSequencesIn(owner);
  if (names.size === 0) return;
  const uses = new Map<SyntaxNode, { at: SyntaxNode; mention: SyntaxNode }[]>();
  for (const name of owner.descendants("identifier")) {
    const at = names.has(name.text) && flowOwnerOf(name) === owner ? enumerationOf(name, types) : undefined;
    if (!at) continue;
    for (const { origin, mention } of readingsOf(name, types))
      uses.set(origin, [...(uses.get(origin) ?? []), { at, mention }]);
  }
  const reported = new Set<SyntaxNode>();
  for (const [origin, all] of uses) {
    // Making the sequence anew, in a later round of a loop, starts the count again.
    const options = { avoiding: [origin], withExceptions: true };
    const places = all.map(({ at }) => at);
    const later = nodesRunAfter(places, places, options);
    for (const { at, mention } of all) {
      const isShared = places.indexOf(at) !== places.lastIndexOf(at);
      if (isShared || later.includes(at) || firstToRunAfter(at, later, options)) reported.add(mention);
    }
  }
  for (const mention of reported) {
    report(
      mention,
      `'${mention.text}' may be enumerated more than once, which runs its query again. Keep its elements with ToList().`,
    );
  }
}

/** The names that may be sequences, by their declarations, and that the code may run through twice. */
function possibleSequencesIn(owner: SyntaxNode): Set<string> {
  const names = new Set<string>();
  for (const declaration of owner.descendants("parameter", "variable_declarator")) {
    const type = declaration.field("type") ?? declaration.parent?.field("type");
    const value = declaration.children.at(-1);
    const isPossible = type?.kind === "implicit_type" ? mayGiveSequence(value) : nameOf(type).endsWith("Enumerable");
    if (!isPossible) continue;
    const name = nameOf(declaration);
    const uses = identifiersNamed(name, owner).filter((use) => use.role !== "name");
    if (uses.some(isUsedAsCollection)) continue;
    const reads = uses.filter(mayBeRead);
    const isRepeated = reads.length > 1 || reads.some((use) => isInLoopAfter(use, declaration));
    const isDerived =
      reads.length > 0 &&
      value &&
      [value, ...value.descendants("identifier")].some((part) => part.kind === "identifier" && names.has(part.text));
    if (isRepeated || isDerived) names.add(name);
  }
  return names;
}

function mayGiveSequence(value: SyntaxNode | undefined): boolean {
  if (value?.kind === "invocation_expression")
    return !/^(?:To[A-Z]|Split|Trim|Substring|Replace|First|Last|Single)/.test(nameOf(value));
  return value?.kind === "identifier" || value?.kind === "query_expression";
}

function isUsedAsCollection({ parent, role }: SyntaxNode): boolean {
  return role === "expression" && parent?.role !== "function" && parent?.kind !== "is_pattern_expression";
}

function mayBeRead(use: SyntaxNode): boolean {
  const call = callMadeOn(use) ?? callTaking(use);
  if (!call) return use.role === "right" || use.parent?.kind === "variable_declarator";
  return call.kind !== "invocation_expression" || isDeferredOperator(nameOf(call)) || isReader(nameOf(call));
}

function isReader(name: string): boolean {
  return READERS.some((reader) => name.startsWith(reader));
}

function isInLoopAfter(use: SyntaxNode, declaration: SyntaxNode): boolean {
  let loop = use.ancestor(...LOOPS);
  if (loop?.field("right")?.contains(use)) loop = loop.ancestor(...LOOPS);
  return loop !== undefined && !loop.contains(declaration);
}

function isDeferred(type: Type | undefined): boolean {
  return (
    type?.is(
      "System.Collections.Generic.IEnumerable`1",
      "System.Collections.IEnumerable",
      "System.Linq.IOrderedEnumerable`1",
    ) === true
  );
}

/** The code that runs through a sequence, or through a query that is built on it there and then. */
function enumerationOf(sequence: SyntaxNode, types: SemanticModel): SyntaxNode | undefined {
  const value = outermost(sequence);
  if (value.role === "right" && value.parent?.kind === "foreach_statement") return value;
  const call = callMadeOn(value) ?? callTaking(value);
  if (!call) return undefined;
  const name = nameOf(call);
  const isCreation = call.kind !== "invocation_expression";
  if (!isCreation && !isDeferredOperator(name) && !isReader(name)) return undefined;
  const [bound] = isDeferred(types.of(value)) ? possibleCallsOf(call, types) : [];
  const parameter = bound?.arguments.find((argument) => unwrap(argument.value) === unwrap(value))?.parameter;
  if (!bound || !parameter || !isDeferred(bound.method.definition.parameters[parameter.position]?.type))
    return undefined;
  if (isDeferredCall(call, types)) return enumerationOf(call, types);
  const namespace = bound.method.containingType?.namespace ?? "";
  return namespace.startsWith("System.Collections") || (!isCreation && namespace === "System.Linq") ? call : undefined;
}

/** Every sequence that running through this one reads. Where a variable may hold one of several, none is counted. */
function readingsOf(expression: SyntaxNode, types: SemanticModel): Reading[] {
  const node = unwrap(expression);
  if (isDeferredCall(node, types)) {
    return (possibleCallsOf(node, types)[0]?.arguments ?? []).flatMap(({ value }) => readingsOf(value, types));
  }
  if (node.kind !== "identifier" || !isDeferred(variableOf(node, types)?.type)) return [];
  const [only, other] = assignmentsReaching(node, types) ?? [];
  if (!only || other || only.node.end > node.start) return [];
  const own = { origin: only.node, mention: node };
  if (only.kind === "parameter") return flowOwnerOf(only.target) === flowOwnerOf(node) ? [own] : [];
  const isDefault = only.kind === "compound" && operatorOf(only.node) === "??=";
  const value = isDefault ? only.target : only.kind === "value" && only.value ? unwrap(only.value) : undefined;
  if (value?.kind === "query_expression") return isDeferred(types.of(value)) ? [own] : [];
  if (value?.kind === "identifier")
    return readingsOf(value, types).map((reading) =>
      reading.mention === value ? { ...reading, mention: node } : reading,
    );
  if (value?.kind !== "invocation_expression" || !isDeferred(types.of(value))) return [];
  // The compiler's analyzer does not count what a delegate returns.
  if (types.callOf(value)?.method.containingType?.kind === "delegate") return [];
  return [...(nameOf(value) === "AsEnumerable" ? [] : [own]), ...readingsOf(value, types)];
}
