import {
  assignmentsTo,
  defineRule,
  enclosingFunction,
  initializerOf,
  isAssignableFromOutside,
  isMutableCollection,
  isSelected,
  nameOf,
  namesMutableCollection,
  operatorOf,
  ownMemberOf,
  parametersOf,
  SYMBOL_OPTIONS,
  unwrap,
  variableOf,
  type Member,
  type RuleContext,
  type SyntaxNode,
} from "#api";

type Context = RuleContext<Record<keyof typeof SYMBOL_OPTIONS, readonly string[]>>;

/** `items` in `items`, `items ?? []` and `items ?? throw …`. */
function storedNameIn(value: SyntaxNode | undefined): SyntaxNode | undefined {
  const inner = value && unwrap(value);
  if (inner?.kind === "binary_expression" && operatorOf(inner) === "??") return storedNameIn(inner.field("left"));
  return inner?.kind === "identifier" ? inner : undefined;
}

/** The parts of one side of `(a, b) = (x, y)`, or else the side itself. */
function elementsOf(side: SyntaxNode | undefined): (SyntaxNode | undefined)[] {
  return side?.kind === "tuple_expression" ? side.children.map((element) => element.children.at(-1)) : [side];
}

/** A member that hands the collection out, or that anyone can replace, promises nothing about it. */
function isKeptPrivately(member: Member): boolean {
  if (isAssignableFromOutside(member)) return false;
  return member.kind === "field" || (member.kind === "property" && !isMutableCollection(member.type));
}

function collectionParametersOf(declaration: SyntaxNode): string[] {
  return parametersOf(declaration)
    .filter((parameter) => namesMutableCollection(parameter.field("type")))
    .map(nameOf);
}

function check(name: SyntaxNode, target: Member | undefined, { types, report }: Context): void {
  const parameter = variableOf(name, types);
  if (parameter?.symbolKind !== "parameter" || parameter.isParams || !isMutableCollection(parameter.type)) return;
  if (!target || !isKeptPrivately(target)) return;
  if (assignmentsTo(parameter, types).some(({ kind }) => kind === "value")) return;
  report(
    name,
    `'${target.name}' keeps the caller's ${parameter.type.toString()}, which the caller can still change. Store a copy of '${parameter.name}'.`,
  );
}

function checkPrimaryConstructor(declaration: SyntaxNode, context: Context): void {
  const names = collectionParametersOf(declaration);
  for (const member of names.length > 0 ? (declaration.field("body")?.children ?? []) : []) {
    for (const holder of member.child("variable_declaration")?.childrenOf("variable_declarator") ?? [member]) {
      const name = storedNameIn(initializerOf(holder));
      const target = names.includes(nameOf(name)) ? context.types.declaredBy(holder) : undefined;
      if (!name || target?.symbolKind !== "member" || !target.containingType) continue;
      if (isSelected(target.containingType, context.options)) check(name, target, context);
    }
  }
}

export default defineRule({
  id: "EXP0200",
  name: "stored-mutable-argument",
  category: "design",
  severity: "info",
  summary: "A visible constructor keeps a caller's mutable collection without copying it.",
  explanation: {
    why: "The caller still holds the collection, so it can change the object's state later, past every check that the constructor made. A property counts as a field when it shows the collection as read-only.",
    bad: `public class Order
{
    private readonly List<string> items;
    public Order(List<string> items) => this.items = items;
}`,
    good: `public class Order
{
    private readonly List<string> items;
    public Order(List<string> items) => this.items = new List<string>(items);
}`,
    suppress: "When the object is meant as a live view of the collection, or takes over a large buffer.",
  },
  options: SYMBOL_OPTIONS,
  on: {
    constructor_declaration(declaration, context) {
      const { types, options } = context;
      const names = collectionParametersOf(declaration);
      const constructor = names.length > 0 ? types.declaredBy(declaration) : undefined;
      if (constructor?.symbolKind !== "member" || !isSelected(constructor, options)) return;
      for (const assignment of declaration.descendants("assignment_expression")) {
        if (enclosingFunction(assignment) !== declaration) continue;
        const targets = elementsOf(assignment.field("left"));
        for (const [position, value] of elementsOf(assignment.field("right")).entries()) {
          const name = storedNameIn(value);
          if (name && names.includes(nameOf(name))) check(name, ownMemberOf(targets[position], types), context);
        }
      }
    },
    class_declaration: checkPrimaryConstructor,
    struct_declaration: checkPrimaryConstructor,
  },
});
