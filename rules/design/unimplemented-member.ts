import { bodyOf, defineRule, nameNodeOf, type RuleContext, type SemanticModel, type SyntaxNode } from "#api";

function onlyThrowsNotImplemented(code: SyntaxNode, types: SemanticModel): boolean {
  const body = bodyOf(code);
  const only = body?.kind === "block" && body.children.length === 1 ? body.children[0] : body;
  const isThrow = only?.kind === "throw_statement" || only?.kind === "throw_expression";
  return isThrow && types.of(only.children[0]).is("System.NotImplementedException");
}

function check(declaration: SyntaxNode, { types, report }: RuleContext): void {
  const parts = declaration.field("accessors")?.children ?? [declaration];
  if (parts.length === 0 || !declaration.text.includes("NotImplementedException")) return;
  const member = parts.every((part) => onlyThrowsNotImplemented(part, types)) && types.declaredBy(declaration);
  if (!member || member.symbolKind !== "member") return;
  if (!member.has("override") && !member.isExplicitImplementation && member.implemented.length === 0) return;
  const promiser = (member.overridden ?? member.implemented[0])?.containingType?.toString() ?? "the base type";
  const message = `'${member.name}' only throws NotImplementedException, so code that relies on ${promiser} fails here. Implement it, or throw NotSupportedException if it never will be.`;
  report(nameNodeOf(declaration) ?? declaration.token("this") ?? declaration, message);
}

export default defineRule({
  id: "EXP0700",
  name: "unimplemented-member",
  category: "design",
  severity: "info",
  summary: "An override or interface implementation only throws NotImplementedException.",
  explanation: {
    why: "The type claims a contract that it does not keep. Code that knows only the base type or the interface compiles, and then fails when it meets this type. Most often it is a stub that the editor wrote and nobody filled in.",
    bad: `public class Connection : IDisposable
{
    public void Dispose() => throw new NotImplementedException();
}`,
    good: `public class Connection : IDisposable
{
    private readonly MemoryStream stream = new();
    public void Dispose() => stream.Dispose();
}`,
    suppress: "In a test double, for members that the test never reaches.",
  },
  triggers: ["NotImplementedException"],
  isLocal: true,
  on: { method_declaration: check, property_declaration: check, indexer_declaration: check, event_declaration: check },
});
