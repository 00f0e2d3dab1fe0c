import {
  argumentsOf,
  defineRule,
  nameNodeOf,
  nameOf,
  operatorOf,
  receiverOf,
  replace,
  unsafeFix,
  unwrap,
  type Edit,
  type RuleContext,
  type SyntaxNode,
} from "#api";

const TASKS = "System.Threading.Tasks";
/** The options that a TaskCompletionSource accepts. It throws on any other. */
const ACCEPTED = ["None", "AttachedToParent", "RunContinuationsAsynchronously"];

/** One edit for each flag. Undefined stands for a flag that cannot be translated. */
function editsFor(expression: SyntaxNode): (Edit | undefined)[] {
  const value = unwrap(expression);
  if (value.kind === "binary_expression" && operatorOf(value) === "|") return value.children.flatMap(editsFor);
  const enumName = value.kind === "member_access_expression" ? nameNodeOf(receiverOf(value)) : undefined;
  const isKnown = enumName?.text === "TaskContinuationOptions" && ACCEPTED.includes(nameOf(value));
  return [isKnown ? replace(enumName, "TaskCreationOptions") : undefined];
}

function check(creation: SyntaxNode, { types, report }: RuleContext): void {
  if (creation.kind === "object_creation_expression" && nameOf(creation) !== "TaskCompletionSource") return;
  const [only, second] = argumentsOf(creation);
  if (!only || second || !types.of(only.value).is(`${TASKS}.TaskContinuationOptions`)) return;
  if (!types.of(creation).is(`${TASKS}.TaskCompletionSource`, `${TASKS}.TaskCompletionSource\`1`)) return;
  const edits = editsFor(only.value);
  const fix =
    only.name === undefined && !edits.includes(undefined) ? unsafeFix("Use TaskCreationOptions", ...edits) : undefined;
  report(
    only.value,
    "TaskContinuationOptions is taken for the task's state here, and has no effect. Pass TaskCreationOptions.",
    fix,
  );
}

export default defineRule({
  id: "CA2247",
  name: "wrong-task-options",
  category: "usage",
  severity: "error",
  summary: "A TaskCompletionSource is given TaskContinuationOptions, which it ignores.",
  explanation: {
    why: "The call compiles because another constructor takes any `object` as the task's state. The option never applies, so continuations run inside `SetResult`, which can deadlock.",
    bad: "var done = new TaskCompletionSource<int>(TaskContinuationOptions.RunContinuationsAsynchronously);",
    good: "var done = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);",
    fix: "Changes the enum's name. It is unsafe because the option then takes effect.",
    suppress: "When the value really is the state. Casting it to `object` says so.",
  },
  fix: "unsafe",
  triggers: ["TaskCompletionSource", "TaskContinuationOptions"],
  isLocal: true,
  on: { object_creation_expression: check, implicit_object_creation_expression: check },
});
