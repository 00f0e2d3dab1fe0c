import {
  attributesOf,
  defineRule,
  hasModifier,
  initializerOf,
  losesComments,
  nameOf,
  remove,
  safeFix,
  type RuleContext,
  type SyntaxNode,
} from "#api";

export default defineRule({
  id: "CA2019",
  name: "thread-static-initializer",
  category: "reliability",
  severity: "warning",
  summary: "A `[ThreadStatic]` field has an initialiser, which runs on one thread only.",
  explanation: {
    why: "A static initialiser runs once, on whichever thread first uses the type. Every other thread sees null or zero. A test on one thread passes, and the server fails.",
    bad: `[ThreadStatic]
static StringBuilder builder = new();`,
    good: `[ThreadStatic]
static StringBuilder builder;

static StringBuilder Builder => builder ??= new();`,
    fix: "Removes an initialiser that only states the default, such as `= null` or `= 0`.",
    suppress: "When only the first thread is meant to have the value.",
    differences: "Also reports an automatic property marked `[field: ThreadStatic]`.",
  },
  fix: "safe",
  triggers: ["ThreadStatic"],
  isLocal: true,
  on: { field_declaration: check, event_field_declaration: check, property_declaration: check },
});

function check(declaration: SyntaxNode, { types, report }: RuleContext): void {
  const marks = attributesOf(declaration).filter((attribute) => nameOf(attribute).startsWith("ThreadStatic"));
  const isMarked = marks.some((mark) => types.callOf(mark)?.method.containingType?.is("System.ThreadStaticAttribute"));
  if (!isMarked || !hasModifier(declaration, "static")) return;
  const variables = declaration.child("variable_declaration");
  for (const declarator of variables?.childrenOf("variable_declarator") ?? [declaration]) {
    const [equals, value, name] = [declarator.token("="), initializerOf(declarator), declarator.field("name")];
    if (!equals || !value || !name) continue;
    const type = types.of(variables?.field("type"));
    const isZero =
      ["0", "false"].includes(value.text) &&
      type.isValueType &&
      type.paths.length === 0 &&
      !type.is("System.Nullable`1");
    const isDefault = variables !== undefined && (isZero || ["null", "default"].includes(value.text));
    const fix =
      isDefault && !losesComments(declarator)
        ? safeFix("Remove it", remove({ start: name.end, end: value.end }))
        : undefined;
    const remedy = isDefault
      ? "Remove it: every thread starts with that value anyway."
      : "Set it on first use instead.";
    report(
      { start: equals.start, end: value.end },
      `The initialiser of '${name.text}' runs on one thread only. ${remedy}`,
      fix,
    );
  }
}
