import {
  argumentsOf,
  defineRule,
  isConditionalAccess,
  nameNodeOf,
  nameOf,
  rebuild,
  receiverOf,
  reportedSpanOf,
  safeFix,
  type Member,
  type Type,
} from "#api";

const DICTIONARY = "System.Collections.Generic.IDictionary`2";

export default defineRule({
  id: "CA1841",
  name: "keys-contains",
  category: "performance",
  severity: "warning",
  summary: "A dictionary is searched through its `Keys` or `Values`.",
  explanation: {
    why: "`Keys` and `Values` make a collection on first use, and a concurrent dictionary copies all its entries each time. `ContainsKey` and `ContainsValue` ask the dictionary itself.",
    bad: `bool IsSold(Dictionary<string, int> prices, string item) => prices.Keys.Contains(item);`,
    good: `bool IsSold(Dictionary<string, int> prices, string item) => prices.ContainsKey(item);`,
    fix: "Calls `ContainsKey` or `ContainsValue`.",
    suppress: "When a dictionary of your own answers the two questions differently.",
  },
  fix: "safe",
  calls: ["Contains"],
  triggers: ["Keys", "Values"],
  isLocal: true,
  on: {
    invocation_expression(node, { types, report }) {
      const given = argumentsOf(node).map(({ value }) => value);
      const [view, item] = given.length === 1 ? [receiverOf(node), given[0]] : given;
      const position = view?.kind === "member_access_expression" ? ["Keys", "Values"].indexOf(nameOf(view)) : -1;
      if (!view || !item || position < 0) return;
      const type = types.of(receiverOf(view));
      const element = type.asInstanceOf(DICTIONARY)?.typeArguments[position];
      const call = element && types.callOf(node);
      if (!call?.method.parameters.at(-1)?.type.equals(element ?? type) || call.method.paths.length > 0) return;
      const name = position === 0 ? "ContainsKey" : "ContainsValue";
      const method = searchMethodOf(type, name);
      if (!method || types.enclosingMember(node)?.name === name || types.inExpressionTree(node) !== "no") return;
      const access = node.field("function");
      const changesType = access !== undefined && isConditionalAccess(access) && !isConditionalAccess(view);
      const start = { start: view.start, end: (nameNodeOf(view) ?? view).start };
      const edit = changesType ? undefined : rebuild(node, [start, `${name}(`, item, ")"]);
      report(
        reportedSpanOf(node),
        `${nameOf(view)}.Contains goes a long way round. Use ${name}.`,
        edit && safeFix(`Use ${name}`, edit),
      );
    },
  },
});

function searchMethodOf(type: Type, name: string): Member | undefined {
  return type
    .findMembers(name)
    .find(({ accessibility, parameters }) => accessibility === "public" && parameters.length === 1);
}
