import {
  assignmentAt,
  defineRule,
  enclosingFunction,
  losesComments,
  referencesTo,
  remove,
  replace,
  safeFix,
  unwrap,
  variableOf,
  type RuleContext,
  type SyntaxNode,
} from "#api";

function check(thrown: SyntaxNode, { types, report }: RuleContext): void {
  const clause = thrown.ancestor("catch_clause");
  const name = clause && thrown.children[0] && unwrap(thrown.children[0]);
  const variable = name?.kind === "identifier" ? variableOf(name, types) : undefined;
  const declaration = clause?.child("catch_declaration");
  if (!clause || variable?.symbolKind !== "local" || variable.declaration.parent !== declaration) return;
  if (enclosingFunction(thrown) !== enclosingFunction(clause)) return;
  const uses = referencesTo(variable, types).filter((use) => use !== variable.declaration);
  if (uses.some((use) => assignmentAt(use))) return;

  // A bare `throw` is a statement, and is not allowed in a `finally`.
  const canFix = thrown.kind === "throw_statement" && thrown.ancestor("catch_clause", "finally_clause") === clause;
  const type = declaration?.field("type");
  const unusedName =
    uses.length === 1 && type && declaration && !losesComments(declaration)
      ? remove({ start: type.end, end: variable.declaration.end })
      : undefined;
  const fix =
    canFix && !losesComments(thrown) ? safeFix("Use 'throw;'", replace(thrown, "throw;"), unusedName) : undefined;
  report(
    thrown,
    `Throwing '${variable.name}' again erases where it came from. Write 'throw;' to keep its stack trace.`,
    fix,
  );
}

export default defineRule({
  id: "CA2200",
  name: "rethrow-loses-stack",
  category: "usage",
  severity: "warning",
  summary: "A caught exception is thrown again by name, which resets its stack trace.",
  explanation: {
    why: "`throw error;` starts the stack trace anew at this line, so the log no longer shows where the fault happened. `throw;` keeps it.",
    bad: `try { File.Delete("lock"); }
catch (IOException error) { Console.WriteLine(error); throw error; }`,
    good: `try { File.Delete("lock"); }
catch (IOException error) { Console.WriteLine(error); throw; }`,
    fix: "Writes `throw;`, and drops the variable if nothing else uses it. Only the stack trace changes.",
    suppress: "When the original trace must be hidden from the caller.",
  },
  fix: "safe",
  triggers: ["catch"],
  isLocal: true,
  on: { throw_statement: check, throw_expression: check },
});
