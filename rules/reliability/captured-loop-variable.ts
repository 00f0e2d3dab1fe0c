import {
  argumentsOf,
  assignmentsTo,
  callMadeOn,
  callTaking,
  canRunAfter,
  defineRule,
  flowOwnerOf,
  isDeferredCall,
  LAMBDA_KINDS,
  methodOf,
  nameOf,
  operatorOf,
  outermost,
  receiverOf,
  referencesTo,
  rootOf,
  variableOf,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

const KEEPERS = /^(?:Add|AddRange|TryAdd|AddFirst|AddLast|Insert|Enqueue|Push)$/;
const STARTERS = /^(?:Run|StartNew|ContinueWith|(?:Unsafe)?QueueUserWorkItem)$/;
const HOLDERS = ["System.Threading.Thread", "System.Threading.Timer", "System.Threading.Tasks.Task", "System.Lazy`1"];
const WAITS = /^(?:Wait|WaitAll|WaitOne|WhenAll|Join|GetResult|Result|RunSynchronously)$/;

export default defineRule({
  id: "EXP0400",
  name: "captured-loop-variable",
  category: "reliability",
  severity: "warning",
  summary: "A lambda that runs later captures the variable of a for loop.",
  explanation: {
    why: "A `for` loop has one variable for all its rounds, and a lambda captures the variable, not its value. By the time that the lambda runs the loop has moved on, so it sees a later value, often the one past the end.",
    bad: `void Queue(List<Action> jobs)
{
    for (int i = 0; i < 3; i++)
        jobs.Add(() => Console.WriteLine(i));
}`,
    good: `void Queue(List<Action> jobs)
{
    for (int i = 0; i < 3; i++)
    {
        int number = i;
        jobs.Add(() => Console.WriteLine(number));
    }
}`,
    suppress:
      "When the lambda is meant to see the variable's latest value, or is sure to have run before the round ends.",
  },
  triggers: ["for"],
  isLocal: true,
  on: {
    for_statement(loop, { types, report }) {
      const body = loop.field("body");
      if (!body || body.descendants(...LAMBDA_KINDS, "query_expression").length === 0) return;
      for (const declarator of loop.field("initializer")?.childrenOf("variable_declarator") ?? []) {
        const variable = variableOf(declarator, types);
        if (!variable) continue;
        const steps = assignmentsTo(variable, types)
          .slice(1)
          .map(({ node }) => node);
        const seen = new Set<SyntaxNode>();
        for (const use of referencesTo(variable, types)) {
          const closure = closureAround(use, body);
          if (!closure || seen.has(closure)) continue;
          seen.add(closure);
          const movesOn = steps.some(
            (step) => !closure.contains(step) && canRunAfter(closure, step, { avoiding: [loop] }),
          );
          if (!movesOn || !new Escape(loop, types).outlives(closure, false)) continue;
          report(
            use,
            `This code runs after the loop has changed '${variable.name}', and sees the later value. Copy it to a local inside the loop, and use that.`,
          );
        }
      }
    },
  },
});

/** The outermost lambda or query in the loop that holds a use. A query reads its first source at once. */
function closureAround(use: SyntaxNode, body: SyntaxNode): SyntaxNode | undefined {
  let closure: SyntaxNode | undefined;
  if (!body.contains(use) || nameOf(callTaking(use)) === "nameof") return undefined;
  for (let at = use.parent; at && at !== body; at = at.parent) {
    if (at.kind === "local_function_statement") closure = undefined;
    if (LAMBDA_KINDS.includes(at.kind) || (at.kind === "query_expression" && !at.children[0]?.contains(use)))
      closure = at;
  }
  return closure;
}

/** Follows a lambda, and the queries, tasks and locals that come to hold it, to see whether it leaves the round. */
class Escape {
  private readonly visited = new Set<SyntaxNode>();

  constructor(
    private readonly loop: SyntaxNode,
    private readonly types: SemanticModel,
  ) {}

  /** `isRunning` is true of a task or thread, which goes on by itself even if nothing keeps it. */
  outlives(holder: SyntaxNode, isRunning: boolean): boolean {
    const value = outermost(holder);
    const { parent } = value;
    if (!parent || this.visited.has(value)) return false;
    this.visited.add(value);
    const call = callTaking(value) ?? callMadeOn(value);
    if (call) return this.outlivesThrough(call, value, isRunning);
    switch (parent.kind) {
      case "cast_expression":
      case "conditional_expression":
      case "initializer_expression":
      case "object_creation_expression":
      case "implicit_object_creation_expression":
        return this.outlives(parent, isRunning);
      case "variable_declarator":
        return this.outlivesIn(parent, parent, isRunning);
      case "assignment_expression": {
        const target = parent.field("left");
        if (!target || value === target) return false;
        if (parent.parent?.kind === "initializer_expression") return this.outlives(parent, isRunning);
        const isHandler = operatorOf(parent) === "+=" && !variableOf(target, this.types);
        return isHandler
          ? !this.isFollowedBy(parent, (node) => operatorOf(node) === "-=")
          : this.outlivesIn(target, parent, isRunning);
      }
      case "yield_statement":
        return true;
      case "expression_statement":
        return isRunning;
      default:
        return false;
    }
  }

  private outlivesThrough(call: SyntaxNode, value: SyntaxNode, isRunning: boolean): boolean {
    const { types } = this;
    const [name, receiver] = [nameOf(call), receiverOf(call)];
    const owner = methodOf(call, types)?.containingType;
    if (!owner) return false;
    const starts =
      (value === receiver ? name === "Start" : STARTERS.test(name)) && owner.namespace.startsWith("System.Threading");
    if (starts) return !this.isFollowedBy(call, (node) => WAITS.test(nameOf(node))) && this.outlives(call, true);
    if (call.kind !== "invocation_expression") {
      return (owner.kind === "delegate" || owner.derivesFrom(...HOLDERS)) && this.outlives(call, isRunning);
    }
    if (isDeferredCall(call, types)) return this.outlives(call, isRunning);
    const isKept =
      KEEPERS.test(name) &&
      owner.namespace.startsWith("System.Collections") &&
      argumentsOf(call).at(-1)?.value === value;
    // `AddRange` runs a query at once.
    return isKept && name !== "AddRange" && receiver !== undefined && this.outlivesIn(receiver, call, isRunning);
  }

  /** Once it is stored in a variable, field or element, or added to a collection. */
  private outlivesIn(target: SyntaxNode, store: SyntaxNode, isRunning: boolean): boolean {
    const { loop, types } = this;
    const root = rootOf(target);
    const variable = variableOf(root, types);
    if (!variable?.declaration)
      return target.text === "_" ? isRunning : !this.isFollowedBy(store, (node) => isDrainOf(node, target));
    const uses = referencesTo(variable, types).filter(
      (use) => use !== variable.declaration && !(store.contains(use) && use === root),
    );
    if (loop.contains(variable.declaration)) {
      const isAwaited = uses.some((use) => use.ancestor("await_expression", "block")?.kind === "await_expression");
      return (isRunning && !isAwaited) || uses.some((use) => use.start >= store.end && this.outlives(use, false));
    }
    if (root !== target || store.kind === "invocation_expression")
      return !this.isFollowedBy(store, (node) => isDrainOf(node, target));
    // A plain variable outside the loop matters only if it is read before it is set again.
    const next = loop.field("update") ?? loop.field("condition") ?? store;
    return uses.some((use) => store.contains(use) || canRunAfter(next, use, { avoiding: [store] }));
  }

  private isFollowedBy(earlier: SyntaxNode, isMeant: (node: SyntaxNode) => boolean): boolean {
    const later = this.loop.field("body")?.descendants("member_access_expression", "assignment_expression") ?? [];
    return later.some((node) => node.end > earlier.end && flowOwnerOf(node) === flowOwnerOf(earlier) && isMeant(node));
  }
}

/** A collection that is emptied in the same round keeps nothing for a later one. */
function isDrainOf(access: SyntaxNode, collection: SyntaxNode): boolean {
  return /^(?:Clear|(?:Try)?(?:Dequeue|Pop))$/.test(nameOf(access)) && receiverOf(access)?.text === collection.text;
}
