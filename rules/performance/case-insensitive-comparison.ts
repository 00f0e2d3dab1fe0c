import {
  addUsing,
  asReceiver,
  callMadeOn,
  callTaking,
  characterAsString,
  defineRule,
  equalityTestOf,
  hasApi,
  isConditionalAccess,
  isInConditionalChain,
  isSamePlace,
  nameOf,
  outermost,
  PRECEDENCE,
  rebuild,
  receiverOf,
  reportedSpanOf,
  safeFix,
  unsafeFix,
  unwrap,
  type Call,
  type Edit,
  type Piece,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

const FOLDS = ["ToLower", "ToUpper", "ToLowerInvariant", "ToUpperInvariant"];
const COMPARISONS = ["Equals", "Contains", "StartsWith", "EndsWith", "IndexOf", "CompareTo"];
const IGNORE_CASE = "StringComparison.OrdinalIgnoreCase";

export default defineRule({
  id: "CA1862",
  name: "case-insensitive-comparison",
  category: "performance",
  severity: "warning",
  summary: "A string is put in lower or upper case only to be compared.",
  explanation: {
    why: 'Each `ToLower` or `ToUpper` copies the string, and without `Invariant` the result depends on the user\'s culture: in Turkish, `"FILE".ToLower()` is not `"file"`. A `StringComparison` ignores case with no copy.',
    bad: `bool IsAdmin(string role) => role.ToLower() == "admin";`,
    good: `bool IsAdmin(string role) => role.Equals("admin", StringComparison.OrdinalIgnoreCase);`,
    fix: "Passes `StringComparison.OrdinalIgnoreCase`, so the comparison becomes ordinal and no longer depends on the culture. It is safe when both sides were folded alike, or the other is a constant already in that case. Otherwise more strings match than before, and it is unsafe. So it is when a culture was named, or when `CompareTo` gives an order, since an ordinal order is not the alphabet's.",
    suppress:
      "When the text is in a language whose own case rules matter. Passing `StringComparison.CurrentCultureIgnoreCase` is then better still.",
    differences:
      "It also reports `Equals`, `EndsWith`, a `char` argument, a call that already has a `StringComparison`, and `s?.ToLower()` beside `==`. It is quiet in expression trees, on a comparison with `null`, and on `s.ToLower() != s`, which asks what case a string is in.",
  },
  fix: "safe",
  calls: FOLDS,
  isLocal: true,
  on: {
    invocation_expression(fold, context) {
      const { types, project, report } = context;
      const comparison = comparisonAround(fold, types);
      if (!comparison || !foldOf(fold, types) || types.inExpressionTree(fold) !== "no") return;
      const { node, left, right, call } = comparison;
      const [leftFold, rightFold] = [foldOf(left, types), foldOf(right, types)];
      if ((leftFold ?? rightFold) !== fold) return;
      if (isSamePlace(receiverOf(leftFold) ?? left, receiverOf(rightFold) ?? right, types)) return;
      const lacksOverload = nameOf(node) === "Contains" && !hasApi(project, { core: 2.1, standard: 2.1 });
      const edit = call?.receiver
        ? rewriteCall(node, call, lacksOverload, context)
        : rewriteEquality(comparison, types);
      const makeFix = keepsMeaning(comparison, types) ? safeFix : unsafeFix;
      const remedy = lacksOverload ? "Use IndexOf with" : "Compare with";
      report(
        call ? reportedSpanOf(node) : node,
        `${nameOf(fold)}() copies the string only to compare it. ${remedy} ${IGNORE_CASE}.`,
        edit && makeFix("Ignore case in the comparison", edit, addUsing(context, "System", node)),
      );
    },
  },
});

interface Comparison {
  readonly node: SyntaxNode;
  readonly left: SyntaxNode;
  readonly right: SyntaxNode;
  /** Absent for an operator. */
  readonly call?: Call;
  readonly isNegated?: boolean;
}

function comparisonAround(fold: SyntaxNode, types: SemanticModel): Comparison | undefined {
  const test = equalityTestOf(fold);
  const [first, second] = test?.node.children ?? [];
  if (test && first && second) {
    const isText = types.of(test.other).is("System.String");
    return isText ? { node: test.node, left: first, right: second, isNegated: test.isNegated } : undefined;
  }
  const node = callMadeOn(fold) ?? callTaking(fold);
  const call = node && COMPARISONS.includes(nameOf(node)) ? types.callOf(node) : undefined;
  if (!node || !call?.method.is("System.String", ...COMPARISONS)) return undefined;
  const [left, right] = call.receiver ? [call.receiver, call.argument(0)] : [call.argument(0), call.argument(1)];
  const isCharacter = types.of(right).is("System.Char");
  if (!left || !right || call.argument("culture") || (isCharacter && call.argument("startIndex"))) return undefined;
  const isText = types.of(right).is("System.String") || (isCharacter && !/Equals|CompareTo/.test(call.method.name));
  return isText ? { node, left, right, call } : undefined;
}

function foldOf(operand: SyntaxNode, types: SemanticModel): SyntaxNode | undefined {
  const call = unwrap(operand);
  const isNamed = call.kind === "invocation_expression" && FOLDS.includes(nameOf(call));
  return isNamed && types.callOf(call)?.method.is("System.String", ...FOLDS) ? call : undefined;
}

function keepsMeaning({ node, left, right, call }: Comparison, types: SemanticModel): boolean {
  const folds = [foldOf(left, types), foldOf(right, types)];
  const [name = "", otherName] = folds.flatMap((fold) => (fold ? nameOf(fold) : []));
  const cultures = folds.flatMap((fold) => (fold && types.callOf(fold)?.argument("culture")) ?? []);
  if (cultures.some((culture) => !/^(?:Invariant|Current)Culture$/.test(nameOf(culture)))) return false;
  if (call?.method.name === "CompareTo" && types.constantOf(equalityTestOf(node)?.other) !== 0) return false;
  const given = call?.argument("comparisonType");
  if (given && !nameOf(given).startsWith("Ordinal")) return false;
  if (otherName) return name === otherName;
  const other = types.constantOf(folds[0] ? right : left);
  return (
    typeof other === "string" && other === (name.startsWith("ToLower") ? other.toLowerCase() : other.toUpperCase())
  );
}

/** The operand without its fold, as an argument. */
function unfolded(operand: SyntaxNode, types: SemanticModel): SyntaxNode {
  const subject = receiverOf(foldOf(operand, types)) ?? operand;
  return subject.kind === "parenthesized_expression" ? (subject.children[0] ?? subject) : subject;
}

function rewriteEquality({ node, left, right, call, isNegated }: Comparison, types: SemanticModel): Edit | undefined {
  const sides = [left, right];
  const [first = left, second = right] = types.constantOf(left) === undefined ? sides : sides.reverse();
  const fold = foldOf(first, types);
  const subject = receiverOf(fold);
  // `a.Equals` throws for null just where `a.ToLower()` did.
  const start: Piece[] =
    fold && subject && !call && !isInConditionalChain(fold)
      ? [...asReceiver(subject), ".Equals("]
      : ["string.Equals(", unfolded(first, types), ", "];
  const pieces = [isNegated ? "!" : "", ...start, unfolded(second, types), `, ${IGNORE_CASE})`];
  return rebuild(node, pieces, isNegated ? PRECEDENCE.unary : PRECEDENCE.primary);
}

function rewriteCall(
  node: SyntaxNode,
  call: Call,
  lacksOverload: boolean,
  { types, project }: RuleContext,
): Edit | undefined {
  const { receiver, method } = call;
  const value = call.argument(0);
  const dot = node.field("function")?.child("token");
  if (!receiver || !value || !dot || call.arguments.some(({ parameter }, at) => parameter.position !== at))
    return undefined;
  const isSkippable = isInConditionalChain(node);
  if (method.name === "CompareTo") {
    const pieces = ["string.Compare(", unfolded(receiver, types), ", ", unfolded(value, types), `, ${IGNORE_CASE})`];
    return isSkippable ? undefined : rebuild(node, pieces);
  }
  if (lacksOverload && isSkippable) return undefined;
  const takesCharacter = /Contains|IndexOf/.test(method.name) && hasApi(project, { core: 2.1, standard: 2.1 });
  const sought =
    types.of(value).is("System.Char") && !takesCharacter ? characterAsString(value) : [unfolded(value, types)];
  const range = ["startIndex", "count"].flatMap((name) => call.argument(name) ?? []);
  const fold = foldOf(receiver, types);
  const subject = receiverOf(fold);
  const access = fold?.field("function");
  const start: Piece[] =
    fold && subject
      ? [
          { start: receiver.start, end: subject.end },
          { start: fold.parent?.kind === "postfix_unary_expression" ? fold.parent.end : fold.end, end: dot.start },
        ]
      : [{ start: node.start, end: dot.start }];
  // In `a?.ToLower().Contains(b)`, the `?` moves on to the call that is left.
  const movesMark = fold && access && isConditionalAccess(access) && outermost(fold).start === fold.start;
  const pieces = [
    ...start,
    `${movesMark || dot.text.startsWith("?") ? "?." : "."}${lacksOverload ? "IndexOf" : method.name}(`,
    ...sought,
    ...range.flatMap((argument) => [", ", argument]),
    `, ${IGNORE_CASE})`,
  ];
  return lacksOverload ? rebuild(node, [...pieces, " >= 0"], PRECEDENCE.relational) : rebuild(node, pieces);
}
