import { defineRule, nameOf, reportedSpanOf, unwrap, type RuleContext, type SyntaxNode, type Type } from "#api";

const SEQUENCE = "System.Collections.Generic.IEnumerable`1";

export default defineRule({
  id: "CA2021",
  name: "impossible-sequence-cast",
  category: "reliability",
  severity: "error",
  summary: "`Cast<T>` or `OfType<T>` names a type that no element can have.",
  explanation: {
    why: "These methods only test or unbox each element. They make no numeric or user-defined conversion, so `Cast<long>` on integers throws, and `OfType<long>` finds nothing. A query's `from long n in numbers` calls `Cast` too.",
    bad: `long[] Widen(List<int> numbers) => numbers.Cast<long>().ToArray();`,
    good: `long[] Widen(List<int> numbers) => numbers.Select(number => (long)number).ToArray();`,
    suppress: "When a test expects the exception, or the sequence holds only nulls.",
    differences:
      "Quiet on casts that work at run time: an enum to an interface of `System.Enum`, and an array of integers to those of the same size and the other sign. It also reports a cast between two delegate types.",
  },
  calls: ["Cast", "OfType"],
  triggers: ["Cast", "OfType", "from"],
  isLocal: true,
  on: {
    invocation_expression(node, context) {
      const call = context.types.callOf(node);
      const [source, target] = [call?.argument(0), call?.method.typeArguments[0]];
      if (source && target && call?.method.is("System.Linq.Enumerable", "Cast", "OfType"))
        check(node, source, target, context);
    },
    from_clause: checkClause,
    join_clause: checkClause,
  },
});

function checkClause(clause: SyntaxNode, context: RuleContext): void {
  const [written, , source] = clause.children;
  if (written?.role !== "type" || !source || context.types.of(source).derivesFrom("System.Linq.IQueryable")) return;
  check(clause, source, context.types.of(written), context);
}

function check(node: SyntaxNode, source: SyntaxNode, target: Type, { types, report }: RuleContext): void {
  const inner = unwrap(source);
  const isWidened = inner.kind === "cast_expression" && types.of(inner).is("System.Collections.IEnumerable");
  const sequence = types.of(isWidened ? inner.field("value") : inner);
  const element = elementOf(sequence);
  if (!element || !isDisjoint(element, target)) return;
  const isFilter = nameOf(node) === "OfType";
  if (!isFilter && sequence.kind === "array" && differInSignOnly(element, target)) return;
  const outcome = isFilter ? "so OfType finds nothing" : "so the cast throws";
  report(
    reportedSpanOf(node),
    `No ${element.toString()} is a ${target.toString()}, ${outcome}. Convert each element with 'Select'.`,
  );
}

function elementOf(sequence: Type): Type | undefined {
  if (sequence.kind === "array") return sequence.elementType;
  const [only, other] = [sequence, ...sequence.interfaces].filter((type) => type.is(SEQUENCE));
  return other ? undefined : only?.typeArguments[0];
}

/** The runtime takes an `int[]` for a `uint[]`, and `Cast` then hands it on as it is. */
function differInSignOnly(a: Type, b: Type): boolean {
  const [first, second] = [a, b].map((type) => /^System\.[US]?(Int\d+|Byte)$/.exec(unboxedAs(type).fullName)?.[1]);
  return first !== undefined && first === second;
}

function withoutNullable(type: Type): Type {
  return (type.is("System.Nullable`1") ? type.underlyingType : undefined) ?? type;
}

/** A boxed enum unboxes as its underlying type, and the other way round. */
function unboxedAs(type: Type): Type {
  return (type.kind === "enum" ? type.underlyingType : undefined) ?? type;
}

/** Whether it is certain that no object has both types. */
function isDisjoint(first: Type, second: Type): boolean {
  const [a, b] = [withoutNullable(first), withoutNullable(second)];
  if (a.kind === "type-parameter") return isOutsideConstraints(b, a);
  if (b.kind === "type-parameter") return isOutsideConstraints(a, b);
  if (a.kind === "array" && b.kind === "array") {
    return (
      !!a.elementType &&
      !!b.elementType &&
      isDisjoint(a.elementType, b.elementType) &&
      !differInSignOnly(a.elementType, b.elementType)
    );
  }
  if (![a, b].every(isDefinite) || a.derivesFrom(b.fullName) || b.derivesFrom(a.fullName)) return false;
  if (a.kind === "interface") return isSealed(b);
  if (b.kind === "interface") return isSealed(a);
  return unboxedAs(a).fullName !== unboxedAs(b).fullName;
}

function isDefinite(type: Type): boolean {
  return type.isFullyKnown && !type.is("System.Object") && !["dynamic", "anonymous", "pointer"].includes(type.kind);
}

function isSealed(type: Type): boolean {
  return type.isValueType || type.has("sealed");
}

function isOutsideConstraints(type: Type, parameter: Type): boolean {
  if (type.kind === "type-parameter" || !isDefinite(type)) return false;
  if (parameter.isValueType) return type.kind === "class" && !type.is("System.ValueType", "System.Enum");
  const base = parameter.baseType;
  return base?.kind === "class" && isDisjoint(type, base);
}
