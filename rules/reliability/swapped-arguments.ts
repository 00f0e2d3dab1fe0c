import {
  argumentsOf,
  defineRule,
  enclosingFunction,
  nameOf,
  plainNameOf,
  replace,
  unsafeFix,
  unwrap,
  wordsOf,
  type BoundArgument,
  type Call,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

/** Words of methods whose arguments are commonly turned round on purpose. */
const SYMMETRIC_WORDS = ["compare", "equals", "swap"];
const REVERSING_WORDS = [
  "compare",
  "swap",
  "reverse",
  "reversed",
  "invert",
  "inverse",
  "inverted",
  "flip",
  "flipped",
  "rotate",
  "rotated",
  "transpose",
  "transposed",
  "descending",
  "mirror",
  "opposite",
  "undo",
];

function argumentNameOf(value: SyntaxNode): string {
  const name = unwrap(value);
  return name.kind === "identifier" || name.kind === "member_access_expression" ? plainNameOf(nameOf(name)) : "";
}

function hasWord(name: string, words: readonly string[]): boolean {
  return wordsOf(name).some((word) => words.includes(word));
}

function swappedPairIn(call: Call, named: readonly SyntaxNode[]): [BoundArgument, BoundArgument] | undefined {
  const given = call.arguments.filter(({ value }) => named.includes(value));
  for (const first of given) {
    const second = given.find(({ parameter }) => plainNameOf(parameter.name) === argumentNameOf(first.value));
    if (!second || second.parameter === first.parameter) continue;
    if (argumentNameOf(second.value) !== plainNameOf(first.parameter.name)) continue;
    if (first.parameter.type.equals(second.parameter.type)) return [first, second];
  }
  return undefined;
}

function isDeliberate(
  node: SyntaxNode,
  { method }: Call,
  pair: readonly BoundArgument[],
  types: SemanticModel,
): boolean {
  const caller = types.enclosingMember(node);
  if (hasWord(method.name, SYMMETRIC_WORDS) || caller?.kind === "operator") return true;
  const owner = enclosingFunction(node);
  const isRecursive =
    caller?.definition === method.definition ||
    (owner && nameOf(owner) === method.name && method.kind === "local-function");
  if (isRecursive || hasWord(caller?.name ?? "", REVERSING_WORDS)) return true;
  // The same call with the straight order nearby means that both directions are wanted.
  const straight = pair
    .map(({ value }) => argumentNameOf(value))
    .reverse()
    .join();
  return (owner ?? node.tree.root).descendants(node.kind).some((other) => {
    const names = argumentsOf(other).map(({ value }) => argumentNameOf(value));
    const wanted = names.filter((name) => straight.split(",").includes(name));
    return nameOf(other) === nameOf(node) && wanted.join() === straight;
  });
}

function check(node: SyntaxNode, { types, report }: RuleContext): void {
  if ((node.child("argument_list")?.children.length ?? 0) < 2) return;
  const given = argumentsOf(node);
  const names = given.map(({ name, value }) => (name === undefined ? argumentNameOf(value) : ""));
  const named = given.filter((_, index) => names[index] !== "").map(({ value }) => value);
  if (named.length < 2) return;
  const call = types.callOf(node);
  const pair = call && swappedPairIn(call, named);
  if (!pair || isDeliberate(node, call, pair, types)) return;
  const [first, second] = pair;
  const fix = unsafeFix("Swap them", replace(first.value, second.value.text), replace(second.value, first.value.text));
  const fits = pair.every(({ parameter }) => parameter.refKind === undefined);
  const message = `'${first.value.text}' is passed as '${first.parameter.name}', and '${second.value.text}' as '${second.parameter.name}'. Swap them, or name the arguments if this is meant.`;
  report(node, message, fits ? fix : undefined);
}

export default defineRule({
  id: "EXP0101",
  name: "swapped-arguments",
  category: "reliability",
  severity: "warning",
  summary: "Two arguments of one type are each named as the other's parameter.",
  explanation: {
    why: "The types agree, so the compiler accepts either order, but the names say that this one is wrong. Calls that are commonly turned round are left alone: comparisons, recursion, code in operators and in methods such as `Reverse`, and a call that stands beside its straight twin.",
    bad: `void Transfer(string source, string target) { }
void Pay(string source, string target) => Transfer(target, source);`,
    good: `void Transfer(string source, string target) { }
void Pay(string source, string target) => Transfer(source, target);`,
    fix: "Swaps the two arguments, which changes what the call does.",
    suppress: "When the order is meant, name the arguments instead: `Transfer(source: target, target: source)`.",
  },
  fix: "unsafe",
  isLocal: true,
  on: {
    invocation_expression: check,
    object_creation_expression: check,
    implicit_object_creation_expression: check,
    constructor_initializer: check,
    primary_constructor_base_type: check,
  },
});
