import {
  argumentsOf,
  assignmentAt,
  callMadeOn,
  callTaking,
  canReach,
  canRunAfter,
  defineRule,
  EFFECTS,
  flowOwnerOf,
  freshName,
  hasDirectiveBetween,
  identifiersNamed,
  insertAfter,
  insertBefore,
  isInConditionalChain,
  isSamePlace,
  isStatement,
  losesComments,
  mayHaveEffects,
  nameNodeOf,
  nameOf,
  negationOf,
  operatorOf,
  outermost,
  receiverOf,
  replace,
  safeFix,
  unsafeFix,
  unwrap,
  type Fix,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

const READING_METHODS = /^(?:Contains|TryGetValue|GetValueOrDefault)/;

export default defineRule({
  id: "CA1854",
  name: "double-dictionary-lookup",
  category: "performance",
  severity: "info",
  summary: "`ContainsKey` is followed by a read of the same key.",
  explanation: {
    why: "The key is hashed and looked up twice. `TryGetValue` does both in one step, which also leaves no gap for another thread to remove the entry.",
    bad: `int CountOf(Dictionary<string, int> counts, string word) => counts.ContainsKey(word) ? counts[word] : 0;`,
    good: `int CountOf(Dictionary<string, int> counts, string word) => counts.TryGetValue(word, out var count) ? count : 0;`,
    fix: "Calls `TryGetValue` with a new variable, and reads that. It is unsafe when a call between the test and a read might change the entry.",
    suppress: "When the value is a large struct that is seldom needed.",
    differences:
      "It is quiet on `counts[key]++`, which has to write the entry anyway, on a read inside a lambda, which runs later, and in expression trees. It follows the flow of control, so it also finds a read after `continue`, after an insertion with no braces, and with a `typeof` key.",
  },
  fix: "safe",
  calls: ["ContainsKey"],
  summaries: [EFFECTS],
  isLocal: true,
  on: {
    invocation_expression(test, context) {
      const { types, report } = context;
      const dictionary = receiverOf(test);
      const [key, extra] = argumentsOf(test).map(({ value }) => value);
      const scope = scopeOfVariableIn(test);
      if (!dictionary || !key || extra || !scope || isInConditionalChain(test)) return;
      const lookup = { test, dictionary, key, scope };
      const entries = scope.descendants("element_access_expression").filter((access) => isEntry(access, lookup, types));
      if (entries.length === 0 || !hasTryGetValue(dictionary, types) || types.inExpressionTree(test) !== "no") return;
      const insertion = insertionOf(lookup, types);
      const changes = changesIn(lookup, types).filter((change) => change !== insertion);
      const reads = entries.filter((entry) => !assignmentAt(entry) && isGuarded(entry, test, insertion, changes));
      if (reads.length === 0) return;
      report(
        test,
        "The key is looked up here, and again to read its value. Use TryGetValue.",
        useTryGetValue(lookup, reads, insertion, context),
      );
    },
  },
});

interface Lookup {
  readonly test: SyntaxNode;
  readonly dictionary: SyntaxNode;
  readonly key: SyntaxNode;
  readonly scope: SyntaxNode;
}

/** Where an `out var` in the test could be used. Undefined unless the test is in the condition of an `if` or `?:`. */
function scopeOfVariableIn(test: SyntaxNode): SyntaxNode | undefined {
  let condition = test;
  while (condition.parent && /^(?:binary|prefix_unary|parenthesized)_/.test(condition.parent.kind))
    condition = condition.parent;
  if (condition.role !== "condition" || !/^(?:if_|conditional_)/.test(condition.parent?.kind ?? "")) return undefined;
  const owner = flowOwnerOf(test);
  let holder = condition;
  while (holder.parent && holder !== owner && !isStatement(holder) && !/_arm$|_clause$/.test(holder.kind))
    holder = holder.parent;
  const leaks = /^(?:if|expression|local_declaration)_statement$/.test(holder.kind);
  return leaks && /^(?:block|switch_section)$/.test(holder.parent?.kind ?? "") ? holder.parent : holder;
}

function isEntry(access: SyntaxNode, { test, dictionary, key }: Lookup, types: SemanticModel): boolean {
  if (access.start < test.end || !isSamePlace(receiverOf(access), dictionary, types)) return false;
  return isSamePlace(argumentsOf(access)[0]?.value, key, types) && flowOwnerOf(access) === flowOwnerOf(test);
}

function hasTryGetValue(dictionary: SyntaxNode, types: SemanticModel): boolean {
  const type = types.of(dictionary);
  const [method, ...others] = type.findMembers("TryGetValue").filter(({ accessibility }) => accessibility === "public");
  if (!method || !type.derivesFrom("System.Collections.Generic.IDictionary`2")) return false;
  // A derived dictionary may hide the indexer, and `TryGetValue` may itself be written with the test.
  const value = method.parameters[1]?.type;
  const isPlain = type
    .findMembers("this[]")
    .every((indexer) => indexer.paths.length === 0 || indexer.containingType === method.containingType);
  const isClear = others.every((other) => other.parameters.length !== 2);
  return value !== undefined && isPlain && isClear && types.enclosingMember(dictionary)?.name !== "TryGetValue";
}

/** The `Add` or `d[k] = v` under `if (!d.ContainsKey(k))`, after which the key is there either way. */
function insertionOf(lookup: Lookup, types: SemanticModel): SyntaxNode | undefined {
  const { test, dictionary, key } = lookup;
  const guard = negationOf(test)?.parent;
  const branch = guard?.kind === "if_statement" ? guard.field("consequence") : undefined;
  const statements = branch?.kind === "block" ? branch.children : [branch];
  return statements
    .map((statement) => (statement?.kind === "expression_statement" ? statement.children[0] : undefined))
    .find((step) => {
      const target = step?.field("left");
      if (step && target)
        return (
          operatorOf(step) === "=" && target.kind === "element_access_expression" && isEntry(target, lookup, types)
        );
      const [first, second] = step && nameOf(step) === "Add" ? argumentsOf(step) : [];
      if (!first || !second || first.name || second.name) return false;
      return isSamePlace(receiverOf(step), dictionary, types) && isSamePlace(first.value, key, types);
    });
}

/** What may change the entry, or make the same words mean another. */
function changesIn({ test, dictionary, key, scope }: Lookup, types: SemanticModel): SyntaxNode[] {
  const names = [dictionary, key].flatMap((place) => [place, ...place.descendants("identifier")]).map(nameOf);
  const mentions = [...new Set(names)].flatMap((name) => identifiersNamed(name, scope));
  return mentions.flatMap((name) => {
    const place = name.role === "name" && name.parent?.kind === "member_access_expression" ? name.parent : name;
    const write = place.start > test.start ? assignmentAt(place)?.node : undefined;
    if (write || !isSamePlace(place, dictionary, types)) return write ?? [];
    const user = outermost(place).parent;
    if (user?.kind === "element_access_expression") return assignmentAt(user)?.node ?? [];
    const call = callMadeOn(place) ?? callTaking(place);
    return call && !READING_METHODS.test(nameOf(call)) ? call : [];
  });
}

function isGuarded(
  read: SyntaxNode,
  test: SyntaxNode,
  insertion: SyntaxNode | undefined,
  changes: readonly SyntaxNode[],
): boolean {
  const isImpossible = (condition: SyntaxNode, outcome: boolean): boolean => outcome && unwrap(condition) === test;
  const sinceTest = { avoiding: [test], withExceptions: true };
  const avoiding = insertion ? [insertion] : [];
  if (canReach(read, { avoiding: [test] }) || canRunAfter(test, read, { isImpossible, avoiding, withExceptions: true }))
    return false;
  return !changes.some((change) => canRunAfter(test, change, sinceTest) && canRunAfter(change, read, sinceTest));
}

function useTryGetValue(
  { test, key, scope }: Lookup,
  reads: readonly SyntaxNode[],
  insertion: SyntaxNode | undefined,
  context: RuleContext,
): Fix | undefined {
  const { types, project } = context;
  if (project.languageVersion < 7.3 || reads.some((read) => losesComments(read)) || argumentsOf(test)[0]?.name)
    return undefined;
  const member =
    test.ancestor("accessor_list", "method_declaration", "constructor_declaration") ??
    test.ancestor("declaration_list") ??
    test.tree.root;
  // Several of these fixes may be applied at once, so each test in the member has a name of its own.
  const rank = identifiersNamed("ContainsKey", member).findIndex((name) => name === nameNodeOf(test));
  const isInSetter = test.ancestor("accessor_declaration") !== undefined;
  const name = freshName(isInSetter ? "entry" : "value", member, types, rank);
  const added =
    insertion && reads.some((read) => canRunAfter(insertion, read))
      ? (insertion.field("right") ?? argumentsOf(insertion)[1]?.value)
      : undefined;
  const last = reads.at(-1) ?? test;
  if (hasDirectiveBetween(test, last)) return undefined;
  const between = scope
    .descendants("invocation_expression", "await_expression")
    .filter((call) => call !== insertion && call.start >= test.end && call.end <= last.start);
  const isLocal = types.symbolOf(receiverOf(test))?.symbolKind === "local";
  const mayChange = between.some(
    (call) =>
      (!isLocal || reads.some((read) => call.contains(read) && types.of(read).isValueType)) &&
      mayHaveEffects(call, context),
  );
  return (mayChange ? unsafeFix : safeFix)(
    "Use TryGetValue",
    replace(nameNodeOf(test) ?? test, "TryGetValue"),
    insertAfter(key, `, out var ${name}`),
    added && insertBefore(added, `${name} = `),
    reads.map((read) => replace(read, name)),
  );
}
