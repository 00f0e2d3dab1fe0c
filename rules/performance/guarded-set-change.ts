import { changeGuardedBy, defineRule, dropGuard } from "#api";

const SETS = ["System.Collections.Generic.ISet`1", "System.Collections.Immutable.IImmutableSet`1"];

export default defineRule({
  id: "CA1868",
  name: "guarded-set-change",
  category: "performance",
  severity: "info",
  summary: "`Contains` only guards a set's `Add`, or a collection's `Remove`, of the same item.",
  explanation: {
    why: "A set's `Add` and any collection's `Remove` look for the item themselves, and tell whether they changed anything. The test before them is a second search.",
    bad: `void Visit(HashSet<string> seen, string page)
{
    if (!seen.Contains(page))
    {
        seen.Add(page);
        Console.WriteLine(page);
    }
}`,
    good: `void Visit(HashSet<string> seen, string page)
{
    if (seen.Add(page))
    {
        Console.WriteLine(page);
    }
}`,
    fix: "Drops the test, or makes the change the condition when more depends on it.",
    suppress:
      "When other threads read the set without a lock, or it may be read-only, so that an `Add` must not even be tried.",
  },
  fix: "safe",
  calls: ["Contains"],
  isLocal: true,
  on: {
    invocation_expression(test, { types, source, report }) {
      const guarded = changeGuardedBy(test, false, "Add", types) ?? changeGuardedBy(test, true, "Remove", types);
      const method = guarded && types.callOf(guarded.change)?.method;
      if (!guarded || method?.parameters.length !== 1 || method.type.is("System.Void")) return;
      const owners = method.name === "Add" ? SETS : [...SETS, "System.Collections.Generic.ICollection`1"];
      const contains = types.callOf(test)?.method;
      if (
        ![method, contains].every((each) =>
          each?.containingType?.derivesFrom(...SETS, "System.Collections.Generic.ICollection`1"),
        )
      )
        return;
      if (!method.containingType?.derivesFrom(...owners) || types.inExpressionTree(test) !== "no") return;
      const fix = method.type.is("System.Boolean") ? dropGuard(guarded, source) : undefined;
      report(test, `${method.name} looks for the item itself. Drop the Contains test.`, fix);
    },
  },
});
