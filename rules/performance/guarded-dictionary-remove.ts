import { changeGuardedBy, defineRule, dropGuard } from "#api";

const DICTIONARIES = [
  "System.Collections.Generic.IDictionary`2",
  "System.Collections.Immutable.IImmutableDictionary`2",
];

export default defineRule({
  id: "CA1853",
  name: "guarded-dictionary-remove",
  category: "performance",
  severity: "info",
  summary: "`ContainsKey` only guards a `Remove` of the same key.",
  explanation: {
    why: "`Remove` does nothing for a missing key, and tells whether it found one. The test before it looks the key up a second time.",
    bad: `void Close(Dictionary<string, int> open, string id)
{
    if (open.ContainsKey(id))
        open.Remove(id);
}`,
    good: `void Close(Dictionary<string, int> open, string id)
{
    open.Remove(id);
}`,
    fix: "Drops the test, or makes `Remove` the condition when more depends on it.",
    suppress: "When a dictionary of your own throws, or raises an event, for a missing key.",
  },
  fix: "safe",
  calls: ["ContainsKey"],
  isLocal: true,
  on: {
    invocation_expression(test, { types, source, report }) {
      const guarded = changeGuardedBy(test, true, "Remove", types);
      const remove = guarded && types.callOf(guarded.change)?.method;
      if (!remove?.containingType?.derivesFrom(...DICTIONARIES) || types.inExpressionTree(test) !== "no") return;
      const fix = guarded && remove.type.is("System.Boolean") ? dropGuard(guarded, source) : undefined;
      report(test, "Remove looks for the key itself. Drop the ContainsKey test.", fix);
    },
  },
});
