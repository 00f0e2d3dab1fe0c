import {
  defineRule,
  isExpectedToThrow,
  isResultDropped,
  isTask,
  nameOf,
  outermost,
  receiverOf,
  reportedSpanOf,
  withoutConfigureAwait,
  type Member,
} from "#api";

/** Besides what the project declares: the convention, the libraries' exceptions to it, and delegates in variables. */
const MAY_GIVE_TASK =
  /Async$|^(?:Run|Delay|StartNew|Unwrap|AsTask|Invoke|Send|Publish|Execute|Handle)$|^When|^From(?:Res|Exc|Canc)|^[a-z_]|^$/;
/** What NSubstitute puts before a call that is only checked, and never made. */
const MOCK_CHECK = /^(?:Received|DidNotReceive)/;

export default defineRule({
  id: "EXP0003",
  name: "unawaited-task",
  category: "reliability",
  severity: "warning",
  summary: "A statement drops a Task or ValueTask.",
  explanation: {
    why: "The code after the call runs before the work is done, and if the work fails nobody hears of it. The compiler warns of this mostly inside `async` methods; this rule looks everywhere. Of a library's methods it knows those named `…Async` and the well-known others, such as `Task.Run`. A dropped `ValueTask` is left to CA2012 while that rule is on.",
    bad: `void Save(Stream output)
{
    output.FlushAsync();
}`,
    good: `async Task SaveAsync(Stream output)
{
    await output.FlushAsync();
}`,
    suppress:
      "When the work is meant to run on by itself and handles its own failures. Writing `_ = …` says the same, and so does a `ContinueWith` that looks at the outcome.",
  },
  alsoSuppressedBy: ["CS4014", "4014", "VSTHRD110"],
  on: {
    invocation_expression(node, { types, report }) {
      const place = outermost(node).parent?.kind;
      if (place !== "expression_statement" && place !== "arrow_expression_clause" && place !== "lambda_expression")
        return;
      const task = withoutConfigureAwait(node);
      if (!MAY_GIVE_TASK.test(nameOf(task)) && !types.declaresTask(nameOf(task))) return;
      if (nameOf(task) === "ContinueWith" || MOCK_CHECK.test(nameOf(receiverOf(task)))) return;
      if (!isResultDropped(node, types) || !isTask(types.of(task))) return;
      if (handsBackValue(types.callOf(task)?.method)) return;
      if (types.inExpressionTree(node) !== "no" || isExpectedToThrow(node)) return;
      const origin =
        task.kind === "invocation_expression" && nameOf(task) ? `The task from '${nameOf(task)}'` : "This task";
      report(
        reportedSpanOf(node),
        `${origin} is dropped, and any failure with it. Await it, or write '_ =' if that is meant.`,
      );
    },
  },
});

/** A generic method such as `Interlocked.Exchange` or `GetOrAdd` starts no work: its value just happens to be a task. */
function handsBackValue(method: Member | undefined): boolean {
  return method?.definition.type.kind === "type-parameter" && method.containingType?.kind !== "delegate";
}
