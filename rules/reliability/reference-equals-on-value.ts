import { argumentsOf, defineRule, nameOf, receiverOf, unwrap, type SyntaxNode } from "#api";

export default defineRule({
  id: "CA2013",
  name: "reference-equals-on-value",
  category: "reliability",
  severity: "error",
  summary: "`ReferenceEquals` is given a value type, so it is always false.",
  explanation: {
    why: "A value is copied into a new box to be passed as an `object`, and a new box is never the same object as anything else. The test is false even for a value and itself.",
    bad: `bool IsSameDay(DateOnly a, DateOnly b) => ReferenceEquals(a, b);`,
    good: `bool IsSameDay(DateOnly a, DateOnly b) => a.Equals(b);`,
    suppress: "In a test that shows how boxing works.",
    differences: "Quiet on a nullable value compared with `null`: an empty one is boxed as null, so that test works.",
  },
  calls: ["ReferenceEquals", "Equals"],
  triggers: ["ReferenceEqual"],
  isLocal: true,
  on: {
    invocation_expression(node, { types, report }) {
      const operands = argumentsOf(node).map(({ value }) => withoutBoxing(value));
      const mayBeByReference = nameOf(node) === "ReferenceEquals" || nameOf(receiverOf(node)) === "Instance";
      const method = mayBeByReference && operands.length === 2 ? types.callOf(node)?.method : undefined;
      const isByReference =
        method?.is("System.Object", "ReferenceEquals") === true ||
        method?.is("System.Collections.Generic.ReferenceEqualityComparer", "Equals");
      if (!isByReference) return;
      const isNullTest = operands.some(({ kind }) => kind === "null_literal");
      for (const operand of operands) {
        const type = types.of(operand);
        if (!type.isValueType || (isNullTest && type.is("System.Nullable`1"))) continue;
        report(operand, `This ${type.toString()} is boxed anew, so it is never the same reference. Use 'Equals'.`);
      }
    },
  },
});

function withoutBoxing(operand: SyntaxNode): SyntaxNode {
  const inner = unwrap(operand);
  return (/^object\??$/.test(inner.field("type")?.text ?? "") ? inner.field("value") : undefined) ?? inner;
}
