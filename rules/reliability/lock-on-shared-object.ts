import { argumentsOf, defineRule, unwrap, type RuleContext, type SyntaxNode, type Type } from "#api";

const SHARED_TYPES = [
  "System.String",
  "System.MarshalByRefObject",
  "System.OutOfMemoryException",
  "System.StackOverflowException",
  "System.ExecutionEngineException",
  "System.Reflection.MemberInfo",
  "System.Reflection.ParameterInfo",
  "System.Threading.Thread",
];
const PRIMITIVES = "Boolean Byte SByte Char Int16 UInt16 Int32 UInt32 Int64 UInt64 IntPtr UIntPtr Single Double"
  .split(" ")
  .map((name) => `System.${name}`);

export default defineRule({
  id: "CA2002",
  name: "lock-on-shared-object",
  category: "reliability",
  severity: "warning",
  summary: "A lock is taken on `this`, a string, a `Type` or another object that unrelated code can lock too.",
  explanation: {
    why: "Anyone who can reach an object can lock it. Equal string literals are one object, every `typeof(T)` is one object, and every caller holds `this`. Code that knows nothing of yours can then block it, or deadlock with it. The same goes for threads, reflection objects, arrays of primitives and `MarshalByRefObject`s such as streams, which the runtime may share or stand in for.",
    bad: `int count;

void Add()
{
    lock (this) count++;
}`,
    good: `readonly object gate = new();
int count;

void Add()
{
    lock (gate) count++;
}`,
    suppress: "When the object never leaves your own code, or when sharing the lock with its other users is the point.",
  },
  triggers: ["lock", "Monitor"],
  calls: ["Enter", "TryEnter"],
  isLocal: true,
  on: {
    lock_statement({ children: [locked] }, context) {
      if (locked) check(locked, context);
    },
    invocation_expression(call, context) {
      const locked = argumentsOf(call)[0]?.value;
      if (!locked || !context.types.callOf(call)?.method.is("System.Threading.Monitor", "Enter", "TryEnter")) return;
      check(locked.kind === "cast_expression" ? (locked.field("value") ?? locked) : locked, context);
    },
  },
});

function check(expression: SyntaxNode, { types, report }: RuleContext): void {
  const locked = unwrap(expression);
  const shared = locked.kind === "this" ? "'this'" : isShared(types.of(locked)) && `a ${types.of(locked).toString()}`;
  if (shared) report(locked, `Other code can lock ${shared} too. Lock a private object that is kept for the purpose.`);
}

function isShared(type: Type): boolean {
  return type.kind === "array" ? type.elementType?.is(...PRIMITIVES) === true : type.derivesFrom(...SHARED_TYPES);
}
