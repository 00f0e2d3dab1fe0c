import {
  argumentsOf,
  defineRule,
  emptyTokenSlotOf,
  enclosingFunction,
  hasModifier,
  insertAfter,
  lastTokenOf,
  nameNodeOf,
  nameOf,
  parametersOf,
  reportedSpanOf,
  unsafeFix,
  variableOf,
  type Call,
  type Fix,
  type Parameter,
  type SemanticModel,
  type SyntaxNode,
  type TokenSlot,
} from "#api";

const TOKEN_NAME = /tok|tkn|cancel|abort|stop|^(?:c|t|cts?\d?|\w+Ct)$/i;

export default defineRule({
  id: "CA2016",
  name: "token-not-forwarded",
  category: "reliability",
  severity: "warning",
  summary: "A function has a CancellationToken and does not pass it to a call that takes one.",
  explanation: {
    why: "Cancellation reaches only the calls that are given the token. The others run to their end, so a cancelled request goes on holding its connection, and a shutdown waits for it. The rule looks at functions whose last parameter is their only token.",
    bad: `async Task PauseAsync(CancellationToken token)
{
    await Task.Delay(1000);
}`,
    good: `async Task PauseAsync(CancellationToken token)
{
    await Task.Delay(1000, token);
}`,
    fix: "Passes the token. It is unsafe because the call can then be cancelled half-way, and throws when it is.",
    suppress: "When the call must finish whatever happens, as clean-up must. Passing `CancellationToken.None` says so.",
    differences:
      "It is quiet where the token cannot be passed: in a static local function, when the token is a discard, and when the overload is private to another type or missing from one of the project's target frameworks. In a lambda that is an argument and not `async`, an untyped parameter counts only if it is named like a token.",
  },
  fix: "unsafe",
  triggers: ["CancellationToken", "cancellationToken", "async"],
  isLocal: true,
  on: {
    invocation_expression(node, context) {
      const { types, report } = context;
      const token = tokenInHand(enclosingFunction(node), types);
      const call = token && !isGiven(token, node) ? types.callOf(node) : undefined;
      const slot = call && emptyTokenSlotOf(node, call, context);
      if (!token || !slot) return;
      // The overload with a token is often built on the one without, and would then call itself.
      if (slot.method !== call.method && slot.method.definition === types.enclosingMember(node)?.definition) return;
      const message = `'${call.method.name}' cannot be cancelled. Pass it '${token.name}', or CancellationToken.None if it must finish.`;
      report(reportedSpanOf(node), message, passToken(node, call, slot, token, types));
    },
  },
});

/** A lambda may run after its method has returned, so it has only its own parameters. A local function has both. */
function tokenInHand(owner: SyntaxNode | undefined, types: SemanticModel): Parameter | undefined {
  if (!owner) return undefined;
  const nodes = parametersOf(owner);
  const parameters = mayBeToken(nodes.at(-1), owner) ? nodes.flatMap((node) => variableOf(node, types) ?? []) : [];
  const token = lastTokenOf(parameters.filter((variable) => variable.symbolKind === "parameter"));
  if (token) return token.name === "_" ? undefined : token;
  const seesOuter = owner.kind === "local_function_statement" && !hasModifier(owner, "static");
  return seesOuter ? tokenInHand(enclosingFunction(owner), types) : undefined;
}

/** An untyped parameter's type takes the overload resolution of the call around it, so its name must give cause. */
function mayBeToken(parameter: SyntaxNode | undefined, owner: SyntaxNode): boolean {
  const written = parameter?.field("type");
  if (written)
    return written.kind !== "predefined_type" && written.kind !== "generic_name" && written.kind !== "array_type";
  if (!parameter) return false;
  return owner.parent?.kind !== "argument" || hasModifier(owner, "async") || TOKEN_NAME.test(nameOf(parameter));
}

function isGiven(token: Parameter, call: SyntaxNode): boolean {
  const last = argumentsOf(call).at(-1)?.value;
  return last?.kind === "identifier" && nameOf(last) === token.name;
}

function passToken(
  node: SyntaxNode,
  call: Call,
  slot: TokenSlot,
  token: Parameter,
  types: SemanticModel,
): Fix | undefined {
  const written = argumentsOf(node);
  const place = written.at(-1)?.node ?? node.field("arguments")?.token("(");
  const name = nameNodeOf(token.declaration)?.text;
  const needsArray = call.isExpanded && slot.method !== call.method;
  if (!place || !name || needsArray || types.lookup(token.name, node) !== token) return undefined;
  const skipped = slot.method.parameters.slice(0, -1).filter(({ position }) => !call.argument(position));
  if (skipped.some(({ isOptional }) => !isOptional)) return undefined;
  const isNamed = skipped.length > 0 || written.some((argument) => argument.name);
  const text = `${written.length > 0 ? ", " : ""}${isNamed ? `${slot.parameter.name}: ` : ""}${name}`;
  return unsafeFix(`Pass '${token.name}'`, insertAfter(place, text));
}
