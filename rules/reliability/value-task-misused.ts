import {
  assignmentAt,
  assignmentsReaching,
  canRunAfter,
  defineRule,
  enclosingFunction,
  identifiersNamed,
  isResultDropped,
  nameOf,
  outermost,
  referencesTo,
  reportedSpanOf,
  variableOf,
  callMadeOn,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

const VALUE_TASKS = ["System.Threading.Tasks.ValueTask", "System.Threading.Tasks.ValueTask`1"];
const BLOCKING = ["Result", "GetAwaiter"];
const CONSUMING = [...BLOCKING, "AsTask", "Preserve", "ConfigureAwait"];

export default defineRule({
  id: "CA2012",
  name: "value-task-misused",
  category: "reliability",
  severity: "warning",
  summary: "A `ValueTask` is dropped, stored, consumed twice, or asked for its result before it has finished.",
  explanation: {
    why: "A `ValueTask` may stand for a pooled object, which serves another operation as soon as its result is taken. So it must be consumed exactly once, and only when it has finished. Anything else can throw, or give another operation's result. `AsTask()` gives a `Task`, which has none of these limits.",
    bad: `async Task<int> ReadTwice(Stream stream, byte[] buffer)
{
    var reading = stream.ReadAsync(buffer);
    return await reading + await reading;
}`,
    good: `async Task<int> ReadOnce(Stream stream, byte[] buffer)
{
    var count = await stream.ReadAsync(buffer);
    return count + count;
}`,
    suppress: "When you own the method, and know that its `ValueTask` always wraps a result or a `Task`.",
    differences:
      "Follows a variable through the whole function, so it reports one that a loop awaits again, and is quiet on one that is assigned anew. It looks at a delegate or a library's method only if the name ends in `Async`, and is quiet when the task is only boxed or asked whether it has finished.",
  },
  supersedes: ["EXP0003"],
  on: {
    invocation_expression(call, context) {
      if (!nameOf(call).endsWith("Async") && !context.types.declaresTask(nameOf(call))) return;
      const fault = faultOf(call, context);
      if (fault) context.report(reportedSpanOf(call), `The ValueTask from '${nameOf(call)}' ${fault}`);
    },
  },
});

const DROPPED = "is never consumed. Await it, or call 'AsTask()' to let it run on.";
const BLOCKED = "may not have finished, and cannot be waited for. Await it, or call 'AsTask()' first.";
const REUSED = "is consumed more than once. Await it once, or keep 'AsTask()' instead.";
const STORED = "is kept, so it may be consumed twice or never. Await it, or keep 'AsTask()' instead.";

/** Most calls are ruled out by their place alone, which costs far less than their type. */
function faultOf(call: SyntaxNode, { types }: RuleContext): string | undefined {
  const isValueTask = (): boolean =>
    (types.of(call).underlyingType ?? types.of(call)).is(...VALUE_TASKS) && types.inExpressionTree(call) === "no";
  const configured = memberUsedOn(call) === "ConfigureAwait" ? callMadeOn(call) : undefined;
  const { parent, role } = outermost(configured ?? call);
  const isDiscarded = parent?.kind === "assignment_expression" && parent.field("left")?.text === "_";
  const mayBeDropped =
    isDiscarded || parent?.kind === "lambda_expression" || isResultDropped(configured ?? call, types);
  if (mayBeDropped)
    return isValueTask() && (isDiscarded || isResultDropped(configured ?? call, types)) ? DROPPED : undefined;
  if (BLOCKING.includes(memberUsedOn(configured ?? call))) return isValueTask() ? BLOCKED : undefined;
  if (configured || !parent) return undefined;
  const holder = parent.kind === "variable_declarator" || (parent.kind === "assignment_expression" && role === "right");
  const name = holder ? parent.children[0] : undefined;
  if (name?.kind === "identifier" && isUsedAsTask(name) && isValueTask() && variableOf(name, types))
    return faultOfVariable(name, types);
  return isStored(call, name, types) && isValueTask() ? STORED : undefined;
}

/** `B` for the `a` in `a.B`. */
function memberUsedOn(expression: SyntaxNode): string {
  const { parent, role } = outermost(expression);
  return parent?.kind === "member_access_expression" && role === "expression" ? nameOf(parent) : "";
}

function isUsedAsTask(name: SyntaxNode): boolean {
  return identifiersNamed(nameOf(name), enclosingFunction(name) ?? name.tree.root).some(
    (use) => outermost(use).parent?.kind === "await_expression" || CONSUMING.includes(memberUsedOn(use)),
  );
}

function faultOfVariable(name: SyntaxNode, types: SemanticModel): string | undefined {
  const variable = variableOf(name, types);
  const references = variable ? referencesTo(variable, types) : [];
  const writes = references.flatMap((reference) => assignmentAt(reference)?.node ?? []);
  const reads = references.filter(
    (use) => !assignmentAt(use) && assignmentsReaching(use, types)?.some(({ target }) => target === name),
  );
  // Code that asks whether the task has finished is written with these limits in mind.
  if (reads.some((use) => memberUsedOn(use).startsWith("Is"))) return undefined;
  const uses = reads.filter((use) => enclosingFunction(use) === enclosingFunction(name) && isConsumed(use));
  if (uses.some((first) => uses.some((second) => canRunAfter(first, second, { avoiding: writes })))) return REUSED;
  return uses.some((use) => BLOCKING.includes(memberUsedOn(use))) ? BLOCKED : undefined;
}

function isConsumed(use: SyntaxNode): boolean {
  const kind = outermost(use).parent?.kind;
  return (
    kind === "await_expression" ||
    kind === "argument" ||
    kind === "return_statement" ||
    CONSUMING.includes(memberUsedOn(use))
  );
}

function isStored(call: SyntaxNode, holder: SyntaxNode | undefined, types: SemanticModel): boolean {
  if (holder) return !variableOf(holder, types);
  const { parent } = outermost(call);
  const isElement = parent?.kind === "initializer_expression" || parent?.kind === "expression_element";
  return (
    isElement ||
    parent?.kind === "yield_statement" ||
    parent?.kind === "property_declaration" ||
    parent?.parent?.kind === "tuple_expression"
  );
}
