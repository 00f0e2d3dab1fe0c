import {
  assignmentAt,
  callTaking,
  canRunAfter,
  defineRule,
  enclosingFunction,
  flowOwnerOf,
  freshName,
  hasModifier,
  indentOf,
  insertBefore,
  losesComments,
  nameOf,
  outermost,
  possibleCallsOf,
  referencesTo,
  replace,
  unsafeFix,
  variableOf,
  type Fix,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

export default defineRule({
  id: "CA1869",
  name: "serializer-options-per-call",
  category: "performance",
  severity: "warning",
  summary: "New `JsonSerializerOptions` are made for a single call of the serializer.",
  explanation: {
    why: "The serializer keeps what it has learnt about each type in the options object. With new options every time, it has to find or work out all of that again, which can cost far more than the serializing.",
    bad: `string ToJson(object value) =>
    System.Text.Json.JsonSerializer.Serialize(value, new System.Text.Json.JsonSerializerOptions { WriteIndented = true });`,
    good: `static readonly System.Text.Json.JsonSerializerOptions Indented = new() { WriteIndented = true };

string ToJson(object value) => System.Text.Json.JsonSerializer.Serialize(value, Indented);`,
    fix: "Moves the options to a `static readonly` field, when they depend on nothing in the method. It is unsafe because they are then made earlier, and their converters are shared between threads.",
    suppress: "When the code runs only once, as at start-up or in a test.",
    differences: "It is quiet in a static field's initialiser and a static constructor, which run once.",
  },
  fix: "unsafe",
  triggers: ["JsonSerializer"],
  isLocal: true,
  on: { object_creation_expression: checkCreation, implicit_object_creation_expression: checkCreation },
});

function checkCreation(creation: SyntaxNode, context: RuleContext): void {
  const { types, report } = context;
  if (creation.kind === "object_creation_expression" && nameOf(creation) !== "JsonSerializerOptions") return;
  if (!types.of(creation).is("System.Text.Json.JsonSerializerOptions") || runsOnce(creation)) return;
  const holder = outermost(creation).parent;
  const isHeld = holder?.kind === "variable_declarator" || holder?.kind === "assignment_expression";
  const variable = isHeld ? variableOf(holder.field("left") ?? holder, types) : undefined;
  const uses =
    variable?.symbolKind === "local"
      ? referencesTo(variable, types).filter((use) => !holder?.contains(use) && assignmentAt(use)?.kind !== "none")
      : [creation];
  const [use, ...others] = uses.filter((each) => !isAdjustment(each));
  if (!use || others.length > 0 || !isGivenToSerializer(use, types) || types.inExpressionTree(creation) !== "no")
    return;
  if (
    use !== creation &&
    (flowOwnerOf(use) !== flowOwnerOf(creation) || canRunAfter(use, use, { avoiding: [creation] }))
  )
    return;
  const message =
    "These JsonSerializerOptions serve one call, so the serializer's cache is lost. Keep them in a static field.";
  report(creation, message, uses.length === 1 ? moveToField(creation, context) : undefined);
}

function runsOnce(node: SyntaxNode): boolean {
  if (node.ancestor("for_statement", "foreach_statement", "while_statement", "do_statement")) return false;
  const owner = enclosingFunction(node) ?? node.ancestor("field_declaration");
  return !owner || (hasModifier(owner, "static") && /^(?:field|constructor)_/.test(owner.kind));
}

/** `options` in `options.Converters.Add(…)`. */
function isAdjustment(use: SyntaxNode): boolean {
  return use.role === "expression" && use.parent?.kind === "member_access_expression";
}

function isGivenToSerializer(use: SyntaxNode, types: SemanticModel): boolean {
  const call = callTaking(use);
  const methods = call ? possibleCallsOf(call, types).map(({ method }) => method) : [];
  return methods.length > 0 && methods.every((method) => method.containingType?.is("System.Text.Json.JsonSerializer"));
}

function moveToField(creation: SyntaxNode, { types }: RuleContext): Fix | undefined {
  const body = creation.ancestor("declaration_list");
  const first = body?.children[0];
  if (!body || !first || body.parent?.kind === "interface_declaration" || !isSelfContained(creation, types))
    return undefined;
  const isImported = types.isImported("System.Text.Json", creation);
  const type = `${isImported ? "" : "System.Text.Json."}JsonSerializerOptions`;
  const name = freshName("SerializerOptions", body, types);
  if (
    losesComments(creation, creation) ||
    creation.descendants("string_literal").some(({ text }) => /[\r\n]/.test(text))
  )
    return undefined;
  const indent = indentOf(first);
  const value = creation.text.split(/\r\n?|\n/).map((line) => line.replace(indentOf(creation), indent));
  value[0] = creation.text.split(/[\r\n]/)[0] ?? "";
  const field = `\n${indent}private static readonly ${type} ${name} = ${value.join("\n")};\n`;
  return unsafeFix(
    "Keep them in a static field",
    insertBefore({ start: body.start + 1, end: body.end }, field),
    replace(creation, name),
  );
}

/** Whether every name in it is a type, a constant, or a library's member, so that it means the same in a field. */
function isSelfContained(creation: SyntaxNode, types: SemanticModel): boolean {
  if (creation.descendants("this", "base", "await_expression").length > 0) return false;
  return creation.descendants("identifier").every((name) => {
    const isLabel = name.role === "name" || name.role === "left" || name.parent?.kind === "generic_name";
    const symbol = isLabel ? undefined : types.symbolOf(name);
    if (symbol?.symbolKind === "member") return symbol.constantValue !== undefined;
    return (
      isLabel ||
      symbol?.symbolKind === "namespace" ||
      (symbol?.symbolKind === "type" && symbol.kind !== "type-parameter")
    );
  });
}
