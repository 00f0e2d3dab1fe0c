import { defineRule, losesComments, operatorOf, PRECEDENCE, replaceExpression, unsafeFix } from "#api";

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];

export default defineRule({
  id: "CA2242",
  name: "comparison-with-nan",
  category: "usage",
  severity: "error",
  summary: "A number is compared with NaN.",
  explanation: {
    why: "NaN is neither equal to, less than nor greater than any number, itself included. So `!=` with it is always true, every other comparison is always false, and the test tells nothing about the value.",
    bad: "bool IsMissing(double reading) => reading == double.NaN;",
    good: "bool IsMissing(double reading) => double.IsNaN(reading);",
    fix: "Calls `IsNaN` in place of `==` or `!=`. It is unsafe because a branch that never ran can now run.",
    suppress: "In a test of how NaN compares.",
    differences:
      "It also reports a nullable number. It looks only at files that name `NaN`, so it misses a constant of another name from another file.",
  },
  fix: "unsafe",
  triggers: ["NaN"],
  on: {
    binary_expression(comparison, { types, report }) {
      const operator = operatorOf(comparison);
      if (!COMPARISONS.includes(operator)) return;
      const nan = comparison.children.findLast((side) => Number.isNaN(types.constantOf(side)));
      const value = comparison.children.find((side) => side !== nan);
      if (!nan || !value) return;
      const type = types.of(value);
      if (type.kind === "dynamic" || (type.isKnown && (type.underlyingType ?? type).namespace !== "System")) return;
      const keyword = type.is("System.Single") ? "float" : "double";
      const isNegated = operator === "!=";
      const test = `${isNegated ? "!" : ""}${keyword}.IsNaN(${value.text})`;
      const canFix =
        (isNegated || operator === "==") &&
        type.is("System.Single", "System.Double") &&
        !losesComments(comparison, value);
      const edit = replaceExpression(comparison, test, isNegated ? PRECEDENCE.unary : PRECEDENCE.primary);
      report(
        comparison,
        `'${operator}' with NaN is always ${isNegated}. Use ${keyword}.IsNaN.`,
        canFix ? unsafeFix("Use IsNaN", edit) : undefined,
      );
    },
  },
});
