import { defineRule, enclosingFunction, type RuleContext, type SemanticModel, type SyntaxNode } from "#api";

function isCaughtWithin(clause: SyntaxNode, thrown: SyntaxNode, types: SemanticModel): boolean {
  const type = types.of(thrown.children[0]);
  const handles = (handler: SyntaxNode): boolean => {
    const caught = handler.child("catch_declaration")?.field("type");
    if (handler.child("catch_filter_clause")) return false;
    return !caught || types.of(caught).is("System.Exception") || type.derivesFrom(types.of(caught).fullName);
  };
  return clause
    .descendants("try_statement")
    .some((attempt) => attempt.field("body")?.contains(thrown) && attempt.childrenOf("catch_clause").some(handles));
}

function check(thrown: SyntaxNode, { types, report }: RuleContext): void {
  const clause = thrown.ancestor("finally_clause");
  if (!clause || enclosingFunction(thrown) !== enclosingFunction(clause) || isCaughtWithin(clause, thrown, types))
    return;
  report(
    thrown,
    "An exception thrown in 'finally' replaces the one on its way out. Throw after the 'try' statement instead.",
  );
}

export default defineRule({
  id: "CA2219",
  name: "throw-in-finally",
  category: "usage",
  severity: "warning",
  summary: "An exception is thrown out of a finally block.",
  explanation: {
    why: "If the `try` block has already thrown, that first exception is lost, and it is the one that tells what went wrong.",
    bad: `try { File.Delete("lock"); }
finally { if (File.Exists("lock")) throw new IOException("Still locked."); }`,
    good: `File.Delete("lock");
if (File.Exists("lock")) throw new IOException("Still locked.");`,
    suppress: "When the `try` block cannot throw.",
    differences:
      "It is quiet when the exception cannot leave the block: in a lambda, or inside a `try` that catches it.",
  },
  triggers: ["finally"],
  isLocal: true,
  on: { throw_statement: check, throw_expression: check },
});
