// Tasks, and the functions that give them.
import type { SemanticModel } from "../../semantics/model.js";
import type { Type } from "../../semantics/symbols.js";
import { hasModifier, LAMBDA_KINDS, nameOf, receiverOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

const TASKS = ["Task", "Task`1", "ValueTask", "ValueTask`1"].map((name) => `System.Threading.Tasks.${name}`);

/** `Task` or `ValueTask`, with or without a result. */
export function isTask(type: Type): boolean {
  return type.is(...TASKS);
}

/** A task or an asynchronous stream. */
export function isAsyncResult(type: Type): boolean {
  return isTask(type) || type.is("System.Collections.Generic.IAsyncEnumerable`1");
}

/** `task` in `task.ConfigureAwait(false)`, and any other expression as it is. */
export function withoutConfigureAwait(expression: SyntaxNode): SyntaxNode {
  const inner = unwrap(expression);
  const task = inner.kind === "invocation_expression" && nameOf(inner) === "ConfigureAwait" && receiverOf(inner);
  return task ? unwrap(task) : inner;
}

/** Whether a function is `async`, or returns a task without being so. */
export function isAsynchronous(owner: SyntaxNode, types: SemanticModel): boolean {
  if (hasModifier(owner, "async")) return true;
  if (LAMBDA_KINDS.includes(owner.kind)) {
    const invoke = types.expectedOf(owner).findMembers("Invoke")[0];
    return invoke !== undefined && isAsyncResult(invoke.type);
  }
  const declaration = owner.token("get") ? owner.parent?.parent : owner;
  const returned = declaration?.field("returns") ?? declaration?.field("type");
  return /^(?:Task|ValueTask|IAsyncEnumerable)$/.test(nameOf(returned)) && isAsyncResult(types.of(returned));
}
