import {
  argumentsOf,
  defineRule,
  enclosingFunction,
  hasAsyncMethod,
  hasFinished,
  hasModifier,
  isAccessibleFrom,
  isAsynchronous,
  isAsyncResult,
  isTask,
  LAMBDA_KINDS,
  nameOf,
  onlyValueOf,
  receiverOf,
  reportedSpanOf,
  withoutConfigureAwait,
  type Call,
  type Member,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

const TASK = "System.Threading.Tasks.Task";
const IN_MEMORY = ["System.IO.MemoryStream", "System.IO.StringReader", "System.IO.StringWriter"];
/** How the names of library methods begin that wait, or that have an asynchronous form. */
const WAITS_FOR_SOMETHING = new RegExp(
  `^(?:${`Accept AppendAll Authenticate Begin Bulk Cancel Close Commit Complete ComputeHash Connect Copy CreateIf Delete
    Deserialize Disconnect Dispose Download Ensure Execute Extract Find Flush HashData Insert IsDBNull Load Migrate
    MoveTo NextResult Open Parse Prepare Publish Query Read Receive Refresh Reload Rollback Run Save Send Serialize Skip
    Sleep Start Stop Update Upload Validate Wait Write Get(?:Result|Response|Request|Host|Field|Schema|String|Context)`
    .split(/\s+/)
    .join("|")})`,
);
/** Entity Framework's own advice is to call these, and not their asynchronous forms. */
const BETTER_SYNCHRONOUS =
  /^Microsoft\.EntityFrameworkCore\.(?:Db(?:Context|Set`1)\.Add(?:Range)?|IDbContextFactory`1\.CreateDbContext)$/;

export default defineRule({
  id: "CA1849",
  name: "blocking-in-async",
  category: "performance",
  severity: "warning",
  summary: "An asynchronous function blocks its thread where it could await.",
  explanation: {
    why: "`.Result`, `.Wait()`, `GetResult()` and `Thread.Sleep` hold on to a thread while nothing happens, as does a method such as `File.ReadAllText` that has an `…Async` form. Under load the thread pool runs dry, and on a UI thread or in classic ASP.NET waiting for a task can deadlock.",
    bad: `async Task<int> LengthAsync(HttpClient client, Uri page)
{
    await Task.Yield();
    return client.GetStringAsync(page).Result.Length;
}`,
    good: `async Task<int> LengthAsync(HttpClient client, Uri page)
{
    return (await client.GetStringAsync(page)).Length;
}`,
    suppress: "When the task is known to have finished, or the method has a synchronous path on purpose.",
    differences:
      "It is quiet on a task that was already awaited or tested, on streams, readers and writers that are held in memory, on an `…Async` form that one of the project's target frameworks lacks, and on such a form inside `lock`, where `await` is not allowed. In a chain of calls, it looks for a library's `…Async` form only where the name suggests input or output. It also looks in `async void` functions, and knows every form of `Wait`, `WaitAll`, `Result` and `GetResult`.",
  },
  options: {
    async_alternatives: {
      default: true,
      description:
        "Whether to report calls that have an `…Async` form too, besides waits for a task and `Thread.Sleep`.",
    },
  },
  alsoSuppressedBy: ["VSTHRD103"],
  triggers: ["async", "await", "Task", "IAsyncEnumerable"],
  isLocal: true,
  on: {
    member_access_expression(access, { types, report }) {
      const task = nameOf(access) === "Result" ? receiverOf(access) : undefined;
      if (!task || !isInAsynchronousCode(access, types) || !isTask(types.of(task)) || isInNameof(access)) return;
      if (hasFinished(task, types) || types.inExpressionTree(access) !== "no") return;
      report(reportedSpanOf(access), "'Result' blocks the thread until the task is done. Await the task.");
    },
    invocation_expression(node, context) {
      const { types, report } = context;
      const call = mayBlock(node, types) ? types.callOf(node) : undefined;
      const remedy = call && (remedyForWait(call, types) ?? remedyForCall(node, call, context));
      if (!remedy || types.inExpressionTree(node) !== "no") return;
      report(reportedSpanOf(node), `'${call.method.name}' blocks the thread. Await ${remedy}.`);
    },
  },
});

function isInAsynchronousCode(node: SyntaxNode, types: SemanticModel): boolean {
  const owner = enclosingFunction(node);
  if (owner) return isAsynchronous(owner, types);
  return node.ancestor("global_statement") !== undefined && awaitsAtTopLevel(node.tree.root);
}

function awaitsAtTopLevel(root: SyntaxNode): boolean {
  return root.descendants("await_expression").some((wait) => !enclosingFunction(wait));
}

/** Most calls can be passed over by name, without working out what they call. */
function mayBlock(call: SyntaxNode, types: SemanticModel): boolean {
  const name = nameOf(call);
  const owner = enclosingFunction(call);
  if (name.endsWith("Async")) return false;
  const isLikely = (): boolean => WAITS_FOR_SOMETHING.test(name) || types.declaresTask(`${name}Async`);
  // To tell whether a plain lambda gives a task takes the overload resolution of the call around it.
  if (owner && LAMBDA_KINDS.includes(owner.kind) && !hasModifier(owner, "async") && !isLikely()) return false;
  if (!isInAsynchronousCode(call, types)) return false;
  if (/^(?:Wait|GetResult$|Sleep$)/.test(name)) return true;
  const receiver = receiverOf(call);
  // A plain name's type is cheap, and settles it for any library.
  const type = receiver?.kind === "identifier" ? types.of(receiver) : undefined;
  return type?.findMembers(name).length ? type.findMembers(`${name}Async`).length > 0 : isLikely();
}

function isInNameof(node: SyntaxNode): boolean {
  return nameOf(node.ancestor("invocation_expression")) === "nameof";
}

function remedyForWait({ method, receiver, arguments: given }: Call, types: SemanticModel): string | undefined {
  if (method.is("System.Threading.Thread", "Sleep")) return "Task.Delay instead";
  if (method.is(TASK, "WaitAll", "WaitAny")) return `Task.${method.name.replace("Wait", "When")} instead`;
  const awaited = method.name === "GetResult" && nameOf(receiver) === "GetAwaiter" ? receiverOf(receiver) : undefined;
  const task = method.is(TASK, "Wait") ? receiver : awaited && withoutConfigureAwait(awaited);
  if (!task || !isTask(types.of(task)) || isZero(given[0]?.value, types)) return undefined;
  return hasFinished(task, types) ? undefined : "the task";
}

/** A wait with no time to wait only asks. */
function isZero(timeout: SyntaxNode | undefined, types: SemanticModel): boolean {
  return timeout !== undefined && (types.constantOf(timeout) === 0 || nameOf(timeout) === "Zero");
}

function remedyForCall(node: SyntaxNode, call: Call, { types, project, options }: RuleContext): string | undefined {
  const { method, receiver } = call;
  if (!options["async_alternatives"] || method.name.endsWith("Async") || isAsyncResult(method.type)) return undefined;
  const name = `${method.name}Async`;
  const forms = method.containingType?.findMembers(name).filter((form) => isAsyncFormOf(form, method)) ?? [];
  if (forms.length === 0 || types.enclosingMember(node)?.name === name) return undefined;
  if (!forms.some((form) => isAccessibleFrom(form, types.enclosingType(node)) && hasAsyncMethod(project, form)))
    return undefined;
  if (method.name === "Wait" && isZero(argumentsOf(node)[0]?.value, types)) return undefined;
  if (BETTER_SYNCHRONOUS.test(`${method.containingType?.fullName ?? ""}.${method.name}`)) return undefined;
  const lock = node.ancestor("lock_statement");
  if (lock && enclosingFunction(lock) === enclosingFunction(node)) return undefined;
  const isInMemory =
    receiver && !method.name.startsWith("Copy") && types.of(onlyValueOf(receiver, types) ?? receiver).is(...IN_MEMORY);
  return isInMemory ? undefined : `'${name}' instead`;
}

/** It needs nothing that the call does not have already. */
function isAsyncFormOf(form: Member, method: Member): boolean {
  if (form.kind !== "method" || !isAsyncResult(form.type) || form.attribute("Obsolete")) return false;
  return form.parameters.every(
    ({ type, isOptional }) => isOptional || method.parameters.some((own) => own.type.equals(type)),
  );
}
