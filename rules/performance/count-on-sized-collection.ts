import {
  argumentsOf,
  defineRule,
  isInConditionalChain,
  isResultDropped,
  memberInPlaceOf,
  nameOf,
  PRECEDENCE,
  rebuild,
  reportedSpanOf,
  safeFix,
  sizePropertyOf,
} from "#api";

export default defineRule({
  id: "CA1829",
  name: "count-on-sized-collection",
  category: "performance",
  severity: "warning",
  summary: "`Count()` is called on a collection that has a `Length` or `Count` property.",
  explanation: {
    why: "The method has to find out what kind of collection it was given, and for some kinds counts every element. The property is a plain read.",
    bad: `int SizeOf(int[] values) => values.Count();`,
    good: `int SizeOf(int[] values) => values.Length;`,
    fix: "Reads the property. For `LongCount()` it adds a cast, so that the type stays `long`.",
    suppress: "When a collection's property does not give the number of its elements.",
    differences:
      "It also reports a concurrent collection's `Count()` compared with 0, which Microsoft leaves to CA1836. It is quiet in expression trees, after a cast to `IEnumerable<T>`, and inside the property itself.",
  },
  fix: "safe",
  calls: ["Count", "LongCount"],
  isLocal: true,
  on: {
    invocation_expression(node, { types, report }) {
      const call =
        argumentsOf(node).length <= 1 && !argumentsOf(node)[0]?.value.token("=>") ? types.callOf(node) : undefined;
      const source =
        call?.method.containingType?.is("System.Linq.Enumerable") && call.arguments.length === 1
          ? call.argument(0)
          : undefined;
      const property = source && sizePropertyOf(types.of(source), ["Count", "Length"], node, types);
      if (!property || isResultDropped(node, types) || types.inExpressionTree(node) !== "no") return;
      const size = memberInPlaceOf(node, source, property.name);
      const widened = isInConditionalChain(node) ? undefined : rebuild(node, ["(long)", ...size], PRECEDENCE.unary);
      const edit = nameOf(node) === "Count" ? rebuild(node, size) : widened;
      const message = `${types.of(source).toString()} knows its size. Read ${property.name} instead of calling ${nameOf(node)}().`;
      report(reportedSpanOf(node), message, edit && safeFix(`Use ${property.name}`, edit));
    },
  },
});
