import {
  argumentsOf,
  callMadeOn,
  defineRule,
  EFFECTS,
  isInConditionalChain,
  mayHaveEffects,
  nameOf,
  operatorOf,
  outermost,
  PRECEDENCE,
  rebuild,
  renamed,
  safeFix,
  sizePropertyOf,
  unsafeFix,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

/** Whether `count OPERATOR number` says that there are some, for the comparisons that ask no more than that. */
const MEANS_SOME: Readonly<Record<string, boolean>> = {
  "> 0": true,
  "!= 0": true,
  ">= 1": true,
  "== 0": false,
  "<= 0": false,
  "< 1": false,
};
const MIRRORED: Readonly<Record<string, string>> = { "<": ">", ">": "<", "<=": ">=", ">=": "<=" };

export default defineRule({
  id: "CA1827",
  name: "count-for-any",
  category: "performance",
  severity: "warning",
  summary: "A sequence is counted only to learn whether it is empty.",
  explanation: {
    why: "`Count()` runs through the whole sequence, or has the database count every row. `Any()` stops at the first element.",
    bad: `bool HasDebts(IEnumerable<int> balances) => balances.Count(balance => balance < 0) > 0;`,
    good: `bool HasDebts(IEnumerable<int> balances) => balances.Any(balance => balance < 0);`,
    fix: "Calls `Any`. It is unsafe when a lambda in the query may have side effects, since that then runs less often.",
    suppress: "When the sequence has to run to its end for its side effects.",
    differences: "It is quiet in expression trees.",
  },
  fix: "safe",
  calls: ["Count", "LongCount"],
  summaries: [EFFECTS],
  isLocal: true,
  on: {
    invocation_expression(node, context) {
      const { types, report } = context;
      const test = emptinessTestOf(node, types);
      const call = test && !isInConditionalChain(node) ? types.callOf(node) : undefined;
      if (!test || !call?.method.containingType?.is("System.Linq.Enumerable", "System.Linq.Queryable")) return;
      const isSized =
        call.arguments.length === 1 &&
        sizePropertyOf(types.of(call.argument(0)), ["IsEmpty", "Count", "Length"], node, types);
      if (isSized || types.inExpressionTree(node) !== "no") return;
      const any = renamed(node, "Any");
      const edit = test.meansSome ? rebuild(test.node, any) : rebuild(test.node, ["!", ...any], PRECEDENCE.unary);
      const hasEffects = node.descendants("lambda_expression").some((lambda) => mayHaveEffects(lambda, context));
      const message = `${nameOf(node)}() goes through every element only to see if there is one. Use Any().`;
      report(test.node, message, edit && (hasEffects ? unsafeFix : safeFix)("Use Any", edit));
    },
  },
});

function emptinessTestOf(
  count: SyntaxNode,
  types: SemanticModel,
): { node: SyntaxNode; meansSome: boolean } | undefined {
  const equals = callMadeOn(count);
  if (equals) {
    const isZero = nameOf(equals) === "Equals" && types.constantOf(argumentsOf(equals)[0]?.value) === 0;
    return isZero ? { node: equals, meansSome: false } : undefined;
  }
  const { parent: node, role } = outermost(count);
  if (node?.kind !== "binary_expression") return undefined;
  const operator = role === "left" ? operatorOf(node) : (MIRRORED[operatorOf(node)] ?? operatorOf(node));
  const meansSome = MEANS_SOME[`${operator} ${types.constantOf(node.field(role === "left" ? "right" : "left"))}`];
  return meansSome === undefined ? undefined : { node, meansSome };
}
