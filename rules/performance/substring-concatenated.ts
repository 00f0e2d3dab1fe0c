import {
  addUsing,
  asSpanCall,
  canUseSpansAt,
  characterAsString,
  defineRule,
  hasApi,
  isSubstringCall,
  operatorOf,
  outermost,
  rebuild,
  safeFix,
  unwrap,
  type Piece,
  type SyntaxNode,
} from "#api";

/** `string.Concat` takes no more spans than this. */
const MAX_OPERANDS = 4;

export default defineRule({
  id: "CA1845",
  name: "substring-concatenated",
  category: "performance",
  severity: "warning",
  summary: "A `Substring` is made only to be joined to other text with `+`.",
  explanation: {
    why: "The characters are copied twice: into the substring, and then into the result. `string.Concat` takes spans, and copies them once.",
    bad: `string Shorten(string title) => title.Substring(0, 20) + "...";`,
    good: `string Shorten(string title) => string.Concat(title.AsSpan(0, 20), "...");`,
    fix: "Calls `string.Concat`, with `AsSpan` for each `Substring`.",
    suppress: "When the code is not hot and reads better with `+`.",
    differences:
      "It is quiet in expression trees, after `?.`, and beside an `await`, where the spans would not compile.",
  },
  fix: "safe",
  calls: ["Substring"],
  isLocal: true,
  on: {
    invocation_expression(substring, context) {
      const { types, project, report } = context;
      let sum = substring;
      for (let up = outermost(sum).parent; up && isSum(up); up = outermost(sum).parent) sum = up;
      const operands = operandsOf(sum);
      if (sum === substring || operands.length > MAX_OPERANDS || !hasApi(project, { core: 3 })) return;
      if (operands.find((operand) => isSubstringCall(operand, context)) !== substring) return;
      if (!operands.every((operand) => operand.kind === "character_literal" || types.of(operand).is("System.String")))
        return;
      const addsCharacters = [sum, ...sum.descendants("binary_expression")].some(({ children }) =>
        children.every(({ kind }) => kind === "character_literal"),
      );
      if (addsCharacters || sum.descendants("await_expression").length > 0 || !canUseSpansAt(sum, context)) return;
      const pieces = operands.flatMap((operand, at): Piece[] => {
        const text = operand.kind === "character_literal" ? characterAsString(operand) : [operand];
        return [
          at === 0 ? "string.Concat(" : ", ",
          ...(isSubstringCall(operand, context) ? asSpanCall(operand) : text),
        ];
      });
      const edit = rebuild(sum, [...pieces, ")"]);
      const fix = edit && safeFix("Use string.Concat", edit, addUsing(context, "System", sum));
      report(sum, "Substring copies text that '+' then copies again. Use string.Concat with AsSpan.", fix);
    },
  },
});

function isSum(node: SyntaxNode): boolean {
  return node.kind === "binary_expression" && operatorOf(node) === "+";
}

/** In order. It stops once there are too many, since a sum may have thousands. */
function operandsOf(sum: SyntaxNode): SyntaxNode[] {
  const operands = [sum];
  for (let at = 0; at >= 0 && operands.length <= MAX_OPERANDS; at = operands.findIndex(isSum)) {
    operands.splice(at, 1, ...(operands[at]?.children.map(unwrap) ?? []));
  }
  return operands;
}
