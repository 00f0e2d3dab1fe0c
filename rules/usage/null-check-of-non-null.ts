import {
  argumentsOf,
  defineRule,
  losesComments,
  nameOf,
  removeWithLine,
  safeFix,
  unwrap,
  variableOf,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

function isNameOf(value: SyntaxNode, types: SemanticModel): boolean {
  return value.kind === "invocation_expression" && nameOf(value) === "nameof" && types.constantOf(value) !== undefined;
}

function isNeverNull(value: SyntaxNode, types: SemanticModel): boolean {
  const type = types.of(value);
  if (type.is("System.Nullable`1") || type.kind === "pointer") return false;
  return type.isValueType || value.kind === "object_creation_expression" || isNameOf(value, types);
}

export default defineRule({
  id: "CA2264",
  name: "null-check-of-non-null",
  category: "usage",
  severity: "warning",
  summary: "ThrowIfNull is given a value that can never be null.",
  explanation: {
    why: "A struct, a `new` object or a `nameof` is never null, so the guard never throws. Often another check was meant: for `Guid.Empty`, or of the variable inside the `nameof`.",
    bad: "void Load(Guid id) { ArgumentNullException.ThrowIfNull(id); }",
    good: "void Load(Guid id) { ArgumentOutOfRangeException.ThrowIfEqual(id, Guid.Empty); }",
    fix: "Removes the check of a parameter that is a struct.",
    suppress: "When the type is about to become nullable.",
    differences: "It is quiet on `new int?()`, which is null.",
  },
  fix: "safe",
  calls: ["ThrowIfNull"],
  isLocal: true,
  on: {
    invocation_expression(node, { source, types, report }) {
      if (!argumentsOf(node).some(({ value }) => isNeverNull(unwrap(value), types))) return;
      const call = types.callOf(node);
      const given = call?.method.is("System.ArgumentNullException", "ThrowIfNull")
        ? call.argument("argument")
        : undefined;
      if (!call || !given) return;
      const value = unwrap(given);
      const type = types.of(value);
      if (!isNeverNull(value, types)) return;
      if (isNameOf(value, types)) report(node, "This checks a name, which is never null. Pass the variable itself.");
      else {
        const statement =
          node.parent?.kind === "expression_statement" && node.parent.parent?.kind === "block"
            ? node.parent
            : undefined;
        const isIdle =
          variableOf(value, types)?.symbolKind === "parameter" &&
          call.arguments.every((one) => one.value === given || types.constantOf(one.value) !== undefined);
        const fix =
          statement && isIdle && !losesComments(statement)
            ? safeFix("Remove the check", removeWithLine(statement, source))
            : undefined;
        report(
          node,
          `This ${type.toString()} is never null, so the check does nothing. Remove it, or check what was meant.`,
          fix,
        );
      }
    },
  },
});
