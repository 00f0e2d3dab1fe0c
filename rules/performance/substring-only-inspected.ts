import {
  addUsing,
  asSpanCall,
  awaitsWhileHolding,
  callMadeOn,
  canUseSpansAt,
  characterAsString,
  defineRule,
  equalityTestOf,
  hasApi,
  isInConditionalChain,
  isSubstringCall,
  nameOf,
  PRECEDENCE,
  rebuild,
  safeFix,
  unsafeFix,
  unwrap,
  type Piece,
  type RuleContext,
  type SyntaxNode,
} from "#api";

const INSPECTIONS = ["StartsWith", "EndsWith", "Contains", "Equals"];

export default defineRule({
  id: "CSG0102",
  name: "substring-only-inspected",
  category: "performance",
  severity: "warning",
  summary: "A `Substring` is made only to be compared or searched.",
  explanation: {
    why: "`Substring` copies the characters into a new string, which is garbage as soon as the test is done. A span makes the same test in place.",
    bad: `bool IsSource(string name, int dot) => name.Substring(dot) == ".cs";`,
    good: `bool IsSource(string name, int dot) => name.AsSpan(dot).SequenceEqual(".cs");`,
    fix: "Makes the test on `AsSpan`. A string's `StartsWith` and `EndsWith` follow the current culture and a span's do not, so the fix names the comparison that was in use. It is unsafe when the other side of an equality may be null, which a span takes for empty.",
    suppress: "When the code is not hot and reads better with the string.",
  },
  fix: "safe",
  calls: ["Substring"],
  isLocal: true,
  on: {
    invocation_expression(substring, context) {
      const inspection = equalityOf(substring, context) ?? inspectingCallOf(substring, context);
      if (!inspection || !isSubstringCall(substring, context) || !canUseSpansAt(substring, context)) return;
      const { node, method, other, comparison, isNegated } = inspection;
      if (awaitsWhileHolding(substring, node)) return;
      const isOtherSubstring = isSubstringCall(unwrap(other), context);
      const value = inspection.value ?? (isOtherSubstring ? asSpanCall(unwrap(other)) : [other]);
      const pieces = [
        ...asSpanCall(substring),
        `.${method}(`,
        ...value,
        ...(comparison ? [", ", comparison] : []),
        ")",
      ];
      const edit = isNegated ? rebuild(node, ["!", ...pieces], PRECEDENCE.unary) : rebuild(node, pieces);
      const mayBeNull =
        /Equal/.test(method) && !isOtherSubstring && typeof context.types.constantOf(other) !== "string";
      const fix = edit && (mayBeNull ? unsafeFix : safeFix)("Use AsSpan", edit, addUsing(context, "System", node));
      context.report(node, `Substring copies text that is only looked at. Use AsSpan(…).${method}(…).`, fix);
    },
  },
});

/** A test of the substring, as a span would make it. */
interface Inspection {
  readonly node: SyntaxNode;
  readonly method: string;
  readonly other: SyntaxNode;
  /** What to pass for `other`, if it must change. */
  readonly value?: readonly Piece[];
  readonly comparison?: Piece;
  readonly isNegated?: boolean;
}

function equalityOf(substring: SyntaxNode, context: RuleContext): Inspection | undefined {
  const test = equalityTestOf(substring);
  if (!test || !context.types.of(test.other).is("System.String")) return undefined;
  const isSecond = test.other.start < substring.start && isSubstringCall(test.other, context);
  return isSecond || awaitsWhileHolding(test.other, test.node) || test.other.kind === "await_expression"
    ? undefined
    : { ...test, method: "SequenceEqual" };
}

function inspectingCallOf(substring: SyntaxNode, { types, project }: RuleContext): Inspection | undefined {
  const node = callMadeOn(substring);
  const call = node && INSPECTIONS.includes(nameOf(node)) ? types.callOf(node) : undefined;
  const other = call?.argument(0);
  if (!node || !other || !call?.method.is("System.String", ...INSPECTIONS)) return undefined;
  if (call.argument("culture") || isInConditionalChain(node)) return undefined;
  const method = call.method.name;
  const comparison = call.argument("comparisonType");
  if (types.of(other).is("System.Char")) {
    if (method === "Contains" && !comparison && hasApi(project, { core: 3 })) return { node, method, other };
    if (method === "Equals" || other.kind !== "character_literal") return undefined;
    return {
      node,
      method,
      other,
      value: characterAsString(other),
      comparison: comparison ?? "StringComparison.Ordinal",
    };
  }
  if (!types.of(other).is("System.String")) return undefined;
  if (comparison) return { node, method, other, comparison };
  if (method === "Equals") return { node, method: "SequenceEqual", other };
  return {
    node,
    method,
    other,
    comparison: `StringComparison.${method === "Contains" ? "Ordinal" : "CurrentCulture"}`,
  };
}
