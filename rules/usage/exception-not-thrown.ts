import { defineRule, insertBefore, isResultDropped, outermost, unsafeFix } from "#api";

export default defineRule({
  id: "CSG0301",
  name: "exception-not-thrown",
  category: "usage",
  severity: "error",
  summary: "An exception is created and then dropped.",
  explanation: {
    why: "Creating an exception does nothing by itself. The `throw` was forgotten, so the code runs on past the fault that it meant to stop at.",
    bad: `void Save(string name)
{
    if (name == null)
        new ArgumentNullException(nameof(name));
}`,
    good: `void Save(string name)
{
    if (name == null)
        throw new ArgumentNullException(nameof(name));
}`,
    fix: "Adds `throw`. It is unsafe because callers may have come to rely on the code running on.",
    suppress: "When a test only checks that the constructor works. Writing `_ = new …` says the same.",
  },
  fix: "unsafe",
  triggers: ["new"],
  isLocal: true,
  supersedes: ["CA1806"],
  on: {
    object_creation_expression(creation, { types, report }) {
      // A lambda that only creates an exception is a test of its constructor.
      const place = outermost(creation).parent?.kind;
      if (place !== "expression_statement" && place !== "arrow_expression_clause") return;
      if (!isResultDropped(creation, types)) return;
      const type = types.of(creation);
      if (!type.derivesFrom("System.Exception")) return;
      const fix = unsafeFix("Throw it", insertBefore(outermost(creation), "throw "));
      report(creation, `This ${type.name} is never thrown. Put 'throw' before it.`, fix);
    },
  },
});
