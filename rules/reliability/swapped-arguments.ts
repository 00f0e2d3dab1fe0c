import {
  argumentsOf,
  defineRule,
  enclosingFunction,
  identifiersNamed,
  initializerOf,
  nameOf,
  plainNameOf,
  receiverOf,
  replace,
  unsafeFix,
  unwrap,
  variableOf,
  wordsOf,
  type BoundArgument,
  type Call,
  type Member,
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

/** Words that often name values of one type. */
const KINDRED_WORDS = [
  "width height depth length count size offset start end index first last",
  "x y z",
  "row column col line",
  "source src target destination dest dst from to input output",
  "old new current previous next",
  "left right top bottom",
  "min max minimum maximum low high lower upper",
  "expected actual",
  "key value name message",
  "user username login email password",
  "latitude longitude lat lon lng",
  "parent child",
  "sender recipient receiver subject body",
  "year month day hour minute second",
];
const GROUP_OF_WORD = new Map(KINDRED_WORDS.flatMap((group) => group.split(" ").map((word) => [word, group])));

const LITERAL_TYPES: Readonly<Record<string, string>> = {
  string_literal: "string",
  interpolated_string_expression: "string",
  integer_literal: "int",
  real_literal: "double",
  boolean_literal: "bool",
};

function argumentNameOf(value: SyntaxNode): string {
  const name = unwrap(value);
  return name.kind === "identifier" || name.kind === "member_access_expression" ? plainNameOf(nameOf(name)) : "";
}

function hasWord(name: string, words: readonly string[]): boolean {
  return wordsOf(name).some((word) => words.includes(word));
}

/** As the code spells it, for a local, a parameter or a field of this file. Undefined for any other expression. */
function writtenTypeOf(value: SyntaxNode, types: SemanticModel): string | undefined {
  const name = unwrap(value);
  if (name.kind !== "identifier" && receiverOf(name)?.kind !== "this") return undefined;
  const declaration = variableOf(name, types)?.declaration ?? fieldNamed(nameOf(name), name);
  const owner = declaration?.kind === "identifier" ? declaration.parent : declaration;
  const written = (owner?.kind === "variable_declarator" ? owner.parent : owner)?.field("type");
  const literal = owner?.kind === "variable_declarator" ? initializerOf(owner)?.kind : undefined;
  return written?.kind === "implicit_type" ? LITERAL_TYPES[literal ?? ""] : written?.text.replace("?", "");
}

function fieldNamed(name: string, use: SyntaxNode): SyntaxNode | undefined {
  const members = use.ancestor("declaration_list");
  const isDeclared = ({ parent, role }: SyntaxNode): boolean =>
    role === "name" &&
    (parent?.parent === members || parent?.parent?.parent?.parent === members) &&
    parent?.kind !== "parameter";
  return members && identifiersNamed(name, members).find(isDeclared);
}

/** What is known of an argument without binding it. Each is compared with all the others, so it is worked out once. */
interface Outline {
  readonly value: SyntaxNode;
  readonly type: string | undefined;
  readonly owner: string | undefined;
  readonly words: readonly string[];
}

function outlineOf(value: SyntaxNode, types: SemanticModel): Outline {
  const node = unwrap(value);
  return { value, type: writtenTypeOf(value, types), owner: receiverOf(node)?.text, words: wordsOf(nameOf(node)) };
}

/** Where a type is not written out, the names must be akin, as in `userId` and `itemId`, or `size.X` and `size.Y`. */
function mayBeOfOneType(first: Outline, second: Outline): boolean {
  if (first.type !== undefined && second.type !== undefined) return first.type === second.type;
  if (first.owner !== undefined && first.owner === second.owner) return true;
  return first.words.some((word) => second.words.some((other) => word === other || areKindred(word, other)));
}

function areKindred(word: string, other: string): boolean {
  const group = GROUP_OF_WORD.get(word);
  return group !== undefined && group === GROUP_OF_WORD.get(other);
}

/** Whether a method of the call's name has one of the pairs the other way round. Only overloads are left open. */
function mayTakeSwapped(call: SyntaxNode, pairs: readonly (readonly SyntaxNode[])[], types: SemanticModel): boolean {
  const overloads = overloadsOf(call, types);
  const hasSwapped = ({ parameters }: Member): boolean => {
    const names = parameters.map(({ name }) => plainNameOf(name));
    return pairs.some((pair) => {
      const [first = -1, second = -1] = pair.map((value) => names.indexOf(argumentNameOf(value)));
      return second >= 0 && first > second;
    });
  };
  return overloads === undefined || overloads.some(hasSwapped);
}

function overloadsOf(call: SyntaxNode, types: SemanticModel): readonly Member[] | undefined {
  if (call.kind === "object_creation_expression") return types.of(call.field("type")).findMembers(".ctor");
  if (call.kind !== "invocation_expression") return undefined;
  const receiver = receiverOf(call);
  const owner = receiver ? types.of(receiver) : types.enclosingType(call);
  const members = owner?.findMembers(nameOf(call)).filter(({ kind }) => kind === "method") ?? [];
  return members.length > 0 ? members : receiver && !owner?.isKnown ? [] : undefined;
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

/** `byName.Add(entry.Value, entry.Key)` is how a dictionary is inverted. */
function isHalfOfEntry(value: SyntaxNode, types: SemanticModel): boolean {
  return types
    .of(receiverOf(unwrap(value)))
    .is("System.Collections.Generic.KeyValuePair`2", "System.Collections.DictionaryEntry");
}

function isDeliberate(
  node: SyntaxNode,
  { method }: Call,
  pair: readonly BoundArgument[],
  types: SemanticModel,
): boolean {
  const caller = types.enclosingMember(node);
  if (caller?.kind === "operator" || pair.every(({ value }) => isHalfOfEntry(value, types))) return true;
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
  const named = argumentsOf(node).flatMap(({ name, value }) =>
    name === undefined && argumentNameOf(value) ? value : [],
  );
  if (named.length < 2 || hasWord(nameOf(node), SYMMETRIC_WORDS)) return;
  const outlines = named.map((value) => outlineOf(value, types));
  const alike = outlines.flatMap((first, index) =>
    outlines
      .slice(index + 1)
      .filter((second) => mayBeOfOneType(first, second))
      .map((second) => [first.value, second.value]),
  );
  if (alike.length === 0 || !mayTakeSwapped(node, alike, types)) return;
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
    why: "The types agree, so the compiler accepts either order, but the names say that this one is wrong. Calls that are commonly turned round are left alone: comparisons, recursion, a dictionary being inverted, code in operators and in methods such as `Reverse`, and a call that stands beside its straight twin. Where the code does not spell out the two types, the names must be akin, as `width` and `height` or `userId` and `itemId` are.",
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
