import {
  defineRule,
  emptyTokenSlotOf,
  enclosingFunction,
  hasHandlerSignature,
  hasModifier,
  isCancellationToken,
  isSignatureImposed,
  nameNodeOf,
  withoutConfigureAwait,
  type Member,
  type Type,
} from "#api";

/** A framework calls the methods that have these, and has no token to give. */
const TEST_ATTRIBUTE = /Fact|Theory|Test|SetUp|TearDown|Setup|Initialize|Cleanup|Benchmark/;

export default defineRule({
  id: "EXP0002",
  name: "missing-cancellation-token",
  category: "design",
  severity: "info",
  summary: "A visible async method takes no CancellationToken, though it awaits a call that would.",
  explanation: {
    why: "Callers cannot stop the work, although the call that it waits for could be stopped. Adding the parameter to a published method later breaks the programs that were compiled against it.",
    bad: `public class Poller
{
    public async Task PauseAsync()
    {
        await Task.Delay(1000);
    }
}`,
    good: `public class Poller
{
    public async Task PauseAsync(CancellationToken token = default)
    {
        await Task.Delay(1000, token);
    }
}`,
    suppress: "When the work must always finish, or a framework dictates the signature.",
  },
  triggers: ["await"],
  isLocal: true,
  on: {
    method_declaration(declaration, context) {
      const { types, report } = context;
      const method = hasModifier(declaration, "async") ? types.declaredBy(declaration) : undefined;
      if (method?.symbolKind !== "member" || !shouldTakeToken(method)) return;
      for (const awaiting of declaration.descendants("await_expression")) {
        const node = awaiting.children[0] && withoutConfigureAwait(awaiting.children[0]);
        if (node?.kind !== "invocation_expression" || enclosingFunction(node) !== declaration) continue;
        const call = types.callOf(node);
        if (!call || !emptyTokenSlotOf(node, call, context)) continue;
        const message = `'${method.name}' cannot be cancelled. Add a CancellationToken parameter, and pass it to '${call.method.name}'.`;
        report(nameNodeOf(declaration) ?? declaration, message);
        return;
      }
    },
  },
});

function shouldTakeToken(method: Member): boolean {
  if (method.visibility !== "public" || method.name === "Main" || method.type.is("System.Void")) return false;
  if (isSignatureImposed(method) || hasHandlerSignature(method)) return false;
  if (method.attributes.some(({ name }) => TEST_ATTRIBUTE.test(name))) return false;
  const overloads = method.containingType?.findMembers(method.name) ?? [];
  const ways = [method, ...overloads.filter(({ parameters }) => parameters.length > method.parameters.length)];
  return !ways.some(({ parameters }) => parameters.some(({ type }) => carriesToken(type)));
}

/** A token, or a context that holds one, as `HttpContext` and `ParallelOptions` do. */
function carriesToken(type: Type): boolean {
  if (isCancellationToken(type.underlyingType ?? type) || type.name.startsWith("CancellationToken")) return true;
  return ["CancellationToken", "RequestAborted", "Token"].some((name) =>
    type.findMembers(name).some((member) => isCancellationToken(member.type)),
  );
}
