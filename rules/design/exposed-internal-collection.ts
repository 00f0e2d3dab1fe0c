import {
  bodyOf,
  defineRule,
  enclosingFunction,
  getterBodyOf,
  isMutableCollection,
  isSelected,
  isSignatureImposed,
  nameNodeOf,
  namesMutableCollection,
  operatorOf,
  ownMemberOf,
  SYMBOL_OPTIONS,
  unwrap,
  type RuleContext,
  type SyntaxNode,
} from "#api";

type Context = RuleContext<Record<keyof typeof SYMBOL_OPTIONS, readonly string[]>>;

/** The expressions whose value this one may have. */
function outcomesOf(expression: SyntaxNode | undefined): SyntaxNode[] {
  const value = expression && unwrap(expression);
  if (!value) return [];
  if (value.kind === "conditional_expression")
    return [value.field("consequence"), value.field("alternative")].flatMap(outcomesOf);
  if (value.kind === "assignment_expression") return outcomesOf(value.field("left"));
  const isCoalescing = value.kind === "binary_expression" && operatorOf(value) === "??";
  return isCoalescing ? value.children.flatMap(outcomesOf) : [value];
}

function returnedBy(body: SyntaxNode): SyntaxNode[] {
  if (body.kind !== "block") return outcomesOf(body);
  const returns = body.descendants("return_statement").filter((one) => enclosingFunction(one) === body.parent);
  return returns.flatMap((statement) => outcomesOf(statement.children[0]));
}

function check(declaration: SyntaxNode, body: SyntaxNode | undefined, { types, options, report }: Context): void {
  const written = declaration.field("returns") ?? declaration.field("type");
  if (!body || !namesMutableCollection(written)) return;
  const member = types.declaredBy(declaration);
  if (member?.symbolKind !== "member" || !isSelected(member, options) || !isMutableCollection(member.type)) return;
  // A setter shows that the collection is the caller's to change.
  const isSettable = member.accessors.some(({ kind, accessibility }) => kind !== "get" && accessibility === undefined);
  if (isSettable || isSignatureImposed(member)) return;
  const field = returnedBy(body)
    .map((value) => ownMemberOf(value, types))
    .find((one) => one?.kind === "field" && one.accessibility === "private" && isMutableCollection(one.type));
  if (!field) return;
  const message = `'${member.name}' hands out the private collection '${field.name}', so any caller can change it. Return a read-only type or a copy.`;
  report(nameNodeOf(declaration) ?? declaration, message);
}

export default defineRule({
  id: "EXP0201",
  name: "exposed-internal-collection",
  category: "design",
  severity: "info",
  summary: "A visible member returns a private collection as a mutable type.",
  explanation: {
    why: "The field is private in name only: any caller can add to it or clear it, past the type's own checks. Properties with a setter, overrides and interface implementations are left alone, because there the collection is meant to be changed.",
    bad: `private readonly List<string> items = new();
public List<string> Items => items;`,
    good: `private readonly List<string> items = new();
public IReadOnlyList<string> Items => items;`,
    suppress: "When callers are meant to fill the collection, as in a builder or a settings object.",
  },
  options: SYMBOL_OPTIONS,
  on: {
    method_declaration: (method, context) => check(method, bodyOf(method), context),
    property_declaration: (property, context) => check(property, getterBodyOf(property), context),
  },
});
