// Whether a task has finished by the time that its result is read, so that reading it cannot block.
import {
  assignmentAt,
  assignmentsReaching,
  canReach,
  canRunAfter,
  identifiersNamed,
} from "../../semantics/flow/index.js";
import type { SemanticModel } from "../../semantics/model.js";
import { nameOf, outermost, receiverOf, TYPE_DECLARATION_KINDS, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { callTaking } from "./results.js";
import { withoutConfigureAwait } from "./tasks.js";

const STATE_TESTS = ["IsCompleted", "IsCompletedSuccessfully", "IsCompletedSucessfully", "Status", "IsFaulted"];
const WAITS = ["Wait", "WaitAll", "WaitAny"];
const ALREADY_FINISHED = ["FromResult", "CompletedTask"];
/** How many variables are followed back, as from a loop variable to its list of tasks. */
const MAX_STEPS = 3;

/** True when the task was awaited, waited for or tested on every path to this use of it. */
export function hasFinished(use: SyntaxNode, types: SemanticModel, steps = MAX_STEPS): boolean {
  const task = withoutConfigureAwait(use);
  if (task.kind === "await_expression")
    return nameOf(task.children[0] && withoutConfigureAwait(task.children[0])) === "WhenAny";
  if (ALREADY_FINISHED.includes(nameOf(task)) || isSettledBefore(task)) return true;
  if (steps === 0) return false;
  const isFinished = (source: SyntaxNode | undefined): boolean =>
    source !== undefined && hasFinished(source, types, steps - 1);
  const assignments = assignmentsReaching(task, types);
  if (!assignments) return isFinished(collectionOf(task));
  return assignments.every(({ kind, node, value }) => {
    if (kind !== "parameter") return isFinished(value);
    const lambda = node.ancestor("lambda_expression", "anonymous_method_expression");
    const call = lambda && callTaking(lambda);
    return nameOf(call).startsWith("Continue") || isFinished(receiverOf(call));
  });
}

/** `tasks` in `tasks[0]`, `tasks.First()` and `tasks.Values`. */
function collectionOf(task: SyntaxNode): SyntaxNode | undefined {
  const isPart = /^(?:First|Last|Single|ElementAt|Values?|Where|Select)/.test(nameOf(task));
  return isPart || task.kind === "element_access_expression" ? receiverOf(task) : undefined;
}

function isSettledBefore(task: SyntaxNode): boolean {
  if (task.kind !== "identifier" && task.kind !== "member_access_expression") return false;
  const mentions = identifiersNamed(nameOf(task), memberAround(task))
    .map((name) => (name.role === "name" && name.parent?.kind === "member_access_expression" ? name.parent : name))
    .filter((mention) => mention !== task && mention.text === task.text);
  const avoiding = mentions.flatMap((mention) => settlingOf(mention) ?? []).filter((node) => !node.contains(task));
  if (avoiding.length === 0 || canReach(task, { avoiding, withExceptions: false })) return false;
  const writes = mentions.flatMap((mention) => assignmentAt(mention)?.node ?? []);
  return !writes.some((write) => write.kind === "assignment_expression" && canRunAfter(write, task, { avoiding }));
}

function memberAround(node: SyntaxNode): SyntaxNode {
  let member = node;
  while (member.parent && member.parent.kind !== "declaration_list" && !TYPE_DECLARATION_KINDS.includes(member.kind)) {
    member = member.parent;
  }
  return member;
}

/** The `await`, wait or test that this mention of a task takes part in. */
function settlingOf(mention: SyntaxNode): SyntaxNode | undefined {
  const { parent, role } = outermost(mention);
  const member = parent?.kind === "member_access_expression" && role === "expression" ? nameOf(parent) : "";
  if (STATE_TESTS.includes(member) || WAITS.includes(member)) return parent;
  if (member === "Result") return undefined;
  for (let node = parent; node && !node.kind.endsWith("_statement") && node.kind !== "block"; node = node.parent) {
    if (node.kind === "await_expression" || WAITS.includes(nameOf(unwrap(node)))) return node;
    if (node.kind === "invocation_expression" && /^When(?:All|Any)$/.test(nameOf(node))) return node;
  }
  return undefined;
}
