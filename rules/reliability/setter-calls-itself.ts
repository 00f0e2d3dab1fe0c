import {
  argumentsOf,
  canReturn,
  defineRule,
  enclosingFunction,
  nameOf,
  operatorOf,
  parametersOf,
  receiverOf,
  unwrap,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

export default defineRule({
  id: "CA2011",
  name: "setter-calls-itself",
  category: "reliability",
  severity: "error",
  summary: "A property is assigned in its own setter.",
  explanation: {
    why: "The assignment runs the setter again, and again, until the stack overflows. That ends the process, and no `catch` can stop it. The backing field was meant.",
    bad: `int size;

public int Size
{
    get => size;
    set => Size = value;
}`,
    good: `int size;

public int Size
{
    get => size;
    set => size = value;
}`,
    suppress: "When state that the setter changes first makes the second call take another path.",
    differences:
      "Quiet where the recursion can end: another value assigned under a condition, an indexer given another index, and an assignment in a lambda or local function. Also reports static properties and compound assignments, which overflow just the same.",
  },
  triggers: ["set", "init"],
  isLocal: true,
  on: {
    accessor_declaration(setter, { types, report }) {
      const property = setter.parent?.parent;
      if (!property || !(setter.token("set") ?? setter.token("init"))) return;
      for (const assignment of setter.descendants("assignment_expression")) {
        const [target, value] = assignment.children.map(unwrap);
        if (!target || !value || !namesItself(target, property, types)) continue;
        if (enclosingFunction(assignment) !== setter || assignment.parent?.kind === "initializer_expression") continue;
        const isRepeated = operatorOf(assignment) === "=" && value.text === "value";
        if (operatorOf(assignment) === "??=" || (!isRepeated && canReturn(setter, { avoiding: [assignment] })))
          continue;
        const name = nameOf(property) ? `'${nameOf(property)}'` : "the indexer";
        report(assignment, `Assigning ${name} in its own setter recurses until the stack overflows. Assign its field.`);
      }
    },
  },
});

function namesItself(target: SyntaxNode, property: SyntaxNode, types: SemanticModel): boolean {
  if (property.kind === "indexer_declaration") {
    const indexes = argumentsOf(target).map(({ value }) => value.text);
    if (target.kind !== "element_access_expression" || indexes.join() !== parametersOf(property).map(nameOf).join())
      return false;
  } else if (nameOf(target) !== nameOf(property)) return false;
  const member = target.kind === "element_access_expression" ? types.callOf(target)?.method : types.symbolOf(target);
  if (member?.symbolKind !== "member" || member.definition !== types.declaredBy(property)) return false;
  const receiver = receiverOf(target);
  return !receiver || receiver.kind === "this" || (member.has("static") && member === member.definition);
}
