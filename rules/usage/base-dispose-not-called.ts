import {
  bodyOf,
  defineRule,
  enclosingFunction,
  hasModifier,
  indentOf,
  nameNodeOf,
  nameOf,
  parametersOf,
  receiverOf,
  replace,
  unsafeFix,
  type Fix,
  type Member,
  type SyntaxNode,
} from "#api";

const NAMES = ["Dispose", "DisposeAsync", "DisposeAsyncCore", "DisposeCoreAsync"];

function isDisposal({ name, parameters, containingType }: Member): boolean {
  if (!containingType?.derivesFrom(name === "Dispose" ? "System.IDisposable" : "System.IAsyncDisposable")) return false;
  return parameters.length === 0 || (parameters.length === 1 && parameters[0]?.type.is("System.Boolean") === true);
}

/** Only where the end of the body is sure to be reached. */
function fixFor(declaration: SyntaxNode, body: SyntaxNode, call: string): Fix | undefined {
  const isAsync = hasModifier(declaration, "async");
  const close = body.kind === "block" ? body.token("}") : undefined;
  const exits = body
    .descendants("return_statement", "throw_statement")
    .filter((exit) => enclosingFunction(exit) === declaration);
  if (!close || exits.length > 0 || isAsync === (nameOf(declaration) === "Dispose")) return undefined;
  const statement = `${isAsync ? "await " : ""}${call};`;
  const last = body.children.at(-1);
  const isOnOneLine = !/[\r\n]/.test(body.text);
  const indent = last ? indentOf(last).slice(indentOf(close).length) : "    ";
  return unsafeFix(
    `Call ${call}`,
    replace(close, isOnOneLine ? `${statement} }` : `${indent}${statement}\n${indentOf(close)}}`),
  );
}

export default defineRule({
  id: "CA2215",
  name: "base-dispose-not-called",
  category: "usage",
  severity: "warning",
  summary: "An override of Dispose never calls the base class's.",
  explanation: {
    why: "The override replaces the base class's clean-up, so whatever the base class holds stays open.",
    bad: `class Upload : MemoryStream
{
    protected override void Dispose(bool disposing) { Console.WriteLine("Done"); }
}`,
    good: `class Upload : MemoryStream
{
    protected override void Dispose(bool disposing) { Console.WriteLine("Done"); base.Dispose(disposing); }
}`,
    fix: "Adds the call at the end of a body that has no early exit. It is unsafe because the override may exist to keep the base open.",
    suppress: "When the override is there to stop the base class from closing something.",
  },
  fix: "unsafe",
  triggers: ["Dispose"],
  isLocal: true,
  on: {
    method_declaration(declaration, { types, report }) {
      const name = nameOf(declaration);
      const body = NAMES.includes(name) && hasModifier(declaration, "override") ? bodyOf(declaration) : undefined;
      const method = body && types.declaredBy(declaration);
      if (!body || method?.symbolKind !== "member" || !isDisposal(method)) return;
      if (!method.overridden || method.overridden.has("abstract")) return;
      const callsBase = declaration
        .descendants("invocation_expression")
        .some(
          (call) =>
            receiverOf(call)?.kind === "base" &&
            nameOf(call) === name &&
            call.field("arguments")?.children.length === method.parameters.length,
        );
      if (callsBase) return;
      const call = `base.${name}(${parametersOf(declaration)
        .map((parameter) => nameNodeOf(parameter)?.text)
        .join()})`;
      const message = `This override skips the clean-up of ${method.overridden.containingType?.toString()}. Call ${call}.`;
      report(nameNodeOf(declaration) ?? declaration, message, fixFor(declaration, body, call));
    },
  },
});
