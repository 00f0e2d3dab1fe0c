import {
  addUsing,
  characterAsString,
  defineRule,
  equalityTestOf,
  hasApi,
  isInConditionalChain,
  nameNodeOf,
  PRECEDENCE,
  rebuild,
  renamed,
  safeFix,
  type Call,
  type Piece,
  type SyntaxNode,
} from "#api";

export default defineRule({
  id: "CA1858",
  name: "index-of-zero",
  category: "performance",
  severity: "warning",
  summary: "`IndexOf` is compared with 0 to ask how a string starts.",
  explanation: {
    why: "When the string does not start with the value, `IndexOf` goes on to search all the rest of it. `StartsWith` stops at once, and says what is meant.",
    bad: `bool IsApi(string path) => path.IndexOf("/api", StringComparison.Ordinal) == 0;`,
    good: `bool IsApi(string path) => path.StartsWith("/api", StringComparison.Ordinal);`,
    fix: "Calls `StartsWith` with the same comparison. Where no overload takes the `char`, it becomes a string.",
    suppress: "There is no need to.",
    differences: "It also reports `s?.IndexOf(x) == 0`, and is quiet in expression trees.",
  },
  fix: "safe",
  calls: ["IndexOf"],
  isLocal: true,
  on: {
    invocation_expression(node, context) {
      const { types, project, report } = context;
      const test = equalityTestOf(node);
      const call = test && types.constantOf(test.other) === 0 ? types.callOf(node) : undefined;
      if (!test || !call?.method.is("System.String", "IndexOf") || call.argument("startIndex")) return;
      if (types.inExpressionTree(node) !== "no") return;
      const hasComparison = call.argument("comparisonType") !== undefined;
      const isCharacter = call.method.parameters[0]?.type.is("System.Char") ?? false;
      const needsString = isCharacter && (hasComparison || !hasApi(project, { core: 2, standard: 2.1 }));
      const pieces = needsString ? startsWithString(node, call) : renamed(node, "StartsWith");
      const edit = isInConditionalChain(node)
        ? rebuild(test.node, [...pieces, test.isNegated ? " != true" : " == true"], PRECEDENCE.equality)
        : rebuild(test.node, test.isNegated ? ["!", ...pieces] : pieces, test.isNegated ? PRECEDENCE.unary : undefined);
      const using = needsString && !hasComparison ? addUsing(context, "System", node) : undefined;
      const message = "IndexOf searches the whole string, though only its start matters here. Use StartsWith.";
      report(test.node, message, edit && safeFix("Use StartsWith", edit, using));
    },
  },
});

/** A search for a `char` is ordinal unless it says otherwise; one for a string is not. */
function startsWithString(node: SyntaxNode, call: Call): Piece[] {
  const character = characterAsString(call.argument("value") ?? node);
  const comparison = call.argument("comparisonType") ?? "StringComparison.Ordinal";
  return [
    { start: node.start, end: (nameNodeOf(node) ?? node).start },
    "StartsWith(",
    ...character,
    ", ",
    comparison,
    ")",
  ];
}
