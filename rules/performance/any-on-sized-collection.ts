import {
  argumentsOf,
  defineRule,
  equalityTestOf,
  isInConditionalChain,
  isResultDropped,
  memberInPlaceOf,
  negationOf,
  operatorOf,
  outermost,
  PRECEDENCE,
  rebuild,
  reportedSpanOf,
  safeFix,
  sizePropertyOf,
  type Edit,
  type Piece,
  type SyntaxNode,
} from "#api";

export default defineRule({
  id: "CA1860",
  name: "any-on-sized-collection",
  category: "performance",
  severity: "info",
  summary: "`Any()` is called on a collection that knows its own size.",
  explanation: {
    why: "`Any()` has to test the collection's type, and may make an enumerator, to learn what `Length`, `Count` or `IsEmpty` holds already.",
    bad: `bool HasOrders(List<int> orders) => orders.Any();`,
    good: `bool HasOrders(List<int> orders) => orders.Count > 0;`,
    fix: "Reads the property. After `?.` it picks the comparison that gives the same answer for null, and where there is none it leaves the code alone.",
    suppress: "When the team finds `Any()` clearer and the code is not hot.",
    differences:
      "It also reports `ImmutableArray<T>`, and an interface that inherits its `Count`, such as `IReadOnlyList<T>`. It is quiet in expression trees, and inside the size property itself.",
  },
  fix: "safe",
  calls: ["Any"],
  isLocal: true,
  on: {
    invocation_expression(node, { types, report }) {
      const call =
        argumentsOf(node).length <= 1 && !argumentsOf(node)[0]?.value.token("=>") ? types.callOf(node) : undefined;
      const isLinq = call?.method.containingType?.is("System.Linq.Enumerable", "System.Linq.ImmutableArrayExtensions");
      const source = isLinq && call?.arguments.length === 1 ? call.argument(0) : undefined;
      const property = source && sizePropertyOf(types.of(source), ["IsEmpty", "Count", "Length"], node, types);
      if (!property || isResultDropped(node, types) || types.inExpressionTree(node) !== "no") return;
      const size = memberInPlaceOf(node, source, property.name);
      const edit = property.name === "IsEmpty" ? testIsEmpty(node, size) : compareSize(node, size);
      const remedy = property.name === "IsEmpty" ? "Test IsEmpty" : `Compare ${property.name} with 0`;
      const message = `${types.of(source).toString()} knows its size. ${remedy} instead of calling Any().`;
      report(reportedSpanOf(node), message, edit && safeFix(`Use ${property.name}`, edit));
    },
  },
});

function testIsEmpty(call: SyntaxNode, isEmpty: readonly Piece[]): Edit | undefined {
  const negation = negationOf(call);
  if (negation) return rebuild(negation, isEmpty);
  // `!` keeps a null, but parentheses would end a `?.` chain that goes on.
  const isCut = isInConditionalChain(call) && call.role === "expression";
  return isCut ? undefined : rebuild(call, ["!", ...isEmpty], PRECEDENCE.unary);
}

function compareSize(call: SyntaxNode, size: readonly Piece[]): Edit | undefined {
  const compare = (node: SyntaxNode, operator: string): Edit | undefined =>
    rebuild(node, [...size, ` ${operator} 0`], operator === ">" ? PRECEDENCE.relational : PRECEDENCE.equality);
  const test = truthTestOf(call);
  if (!isInConditionalChain(call)) {
    const whole = test?.node ?? negationOf(call);
    return compare(whole ?? call, !whole || test?.whenAny ? ">" : "==");
  }
  if (!test) return undefined;
  if (test.whenNull) {
    return test.whenAny ? compare(test.node, "!=") : rebuild(test.node, ["!(", ...size, " > 0)"], PRECEDENCE.unary);
  }
  return compare(test.node, test.whenAny ? ">" : "==");
}

/** What `== true`, `?? false` and the like around the call give for a collection with items, and for null. */
function truthTestOf(call: SyntaxNode): { node: SyntaxNode; whenAny: boolean; whenNull: boolean } | undefined {
  const test = equalityTestOf(call);
  if (test?.other.kind === "boolean_literal") {
    return { node: test.node, whenAny: (test.other.text === "true") !== test.isNegated, whenNull: test.isNegated };
  }
  const { parent: node } = outermost(call);
  const pattern = node?.kind === "is_pattern_expression" ? node.field("pattern") : undefined;
  const isNegated = pattern?.kind === "negated_pattern";
  const last = (isNegated ? pattern : node)?.children.at(-1)?.text;
  if (!node || (last !== "true" && last !== "false")) return undefined;
  if (pattern) return { node, whenAny: (last === "true") !== isNegated, whenNull: isNegated };
  const isDefault = node.kind === "binary_expression" && operatorOf(node) === "??";
  return isDefault ? { node, whenAny: true, whenNull: last === "true" } : undefined;
}
