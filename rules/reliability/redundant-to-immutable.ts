import { defineRule, isInConditionalChain, isResultDropped, precedenceOf, rebuild, safeFix, unsafeFix } from "#api";

const COLLECTIONS = ["Array", "List", "HashSet", "SortedSet", "Dictionary", "SortedDictionary"];
/** These calls also put the default comparer in place of the collection's own. */
const HAS_COMPARER = /Set|Dictionary/;

export default defineRule({
  id: "CA2009",
  name: "redundant-to-immutable",
  category: "reliability",
  severity: "info",
  summary: "`ToImmutableArray` or one of its kin is called on a collection that already has that type.",
  explanation: {
    why: "The call makes no copy, as there is no need for one, and it suggests to the reader that the collection can change. On an `ImmutableArray` it may box the array. On a set or dictionary it silently swaps the comparer for the default one.",
    bad: `using System.Collections.Immutable;

ImmutableList<int> Keep(ImmutableList<int> ids) => ids.ToImmutableList();`,
    good: `using System.Collections.Immutable;

ImmutableList<int> Keep(ImmutableList<int> ids) => ids;`,
    fix: "Removes the call. That is safe for arrays and lists. For sets and dictionaries it is unsafe, since the result then keeps its comparer.",
    suppress: "When the call is there to go back to the default comparer. `WithComparer(null)` says so more clearly.",
    differences: "Quiet when the call changes the element type, as `names.ToImmutableList<object>()` does.",
  },
  fix: "safe",
  calls: COLLECTIONS.map((name) => `ToImmutable${name}`),
  isLocal: true,
  on: {
    invocation_expression(node, { types, report }) {
      const call = types.callOf(node);
      const source = call?.arguments.length === 1 ? call.argument(0) : undefined;
      if (!call || !source || call.method.containingType?.namespace !== "System.Collections.Immutable") return;
      const { name, type } = call.method;
      if (!types.of(source).equals(type)) return;
      // `a?.ToImmutableList().Count` must not become `a.Count`.
      const canStandAlone = !isResultDropped(node, types) && !isInConditionalChain(node);
      const edit = canStandAlone ? rebuild(node, [source], precedenceOf(source)) : undefined;
      const fix = edit && (HAS_COMPARER.test(name) ? unsafeFix : safeFix)("Remove the call", edit);
      report(node, `This is already an ${type.toString()}. Remove the call of '${name}'.`, fix);
    },
  },
});
