import {
  argumentsOf,
  defineRule,
  enclosingFunction,
  nameNodeOf,
  nameOf,
  operatorOf,
  ownMemberOf,
  parametersOf,
  plainNameOf,
  receiverOf,
  replace,
  unsafeFix,
  unwrap,
  variableOf,
  type Fix,
  type Member,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

function isOwnElement(node: SyntaxNode): boolean {
  return node.kind === "element_access_expression" && receiverOf(node)?.kind === "this";
}

function isSameElement(left: SyntaxNode, right: SyntaxNode, types: SemanticModel): boolean {
  if (!isOwnElement(left) || !isOwnElement(right) || left.text !== right.text) return false;
  return argumentsOf(left).every(({ value }) => variableOf(value, types) ?? types.constantOf(value) !== undefined);
}

/** The slip is most often the case of one letter: `Name = Name` for `Name = name`. */
function fixFor(value: SyntaxNode, property: Member, types: SemanticModel): Fix | undefined {
  const owner = enclosingFunction(value);
  const meant = (owner ? parametersOf(owner) : []).find(
    (one) => plainNameOf(nameOf(one)) === plainNameOf(property.name),
  );
  const name = nameNodeOf(meant)?.text;
  const type = variableOf(meant, types)?.type;
  return name && type && types.converts(type, property.type)
    ? unsafeFix(`Assign '${name}'`, replace(value, name))
    : undefined;
}

export default defineRule({
  id: "CA2245",
  name: "property-self-assignment",
  category: "usage",
  severity: "warning",
  summary: "An object's property is assigned to itself.",
  explanation: {
    why: "The statement changes nothing, and the value that was meant is never stored. The compiler warns of this for fields and locals, but not for properties.",
    bad: `public string Name { get; set; }
void Rename(string name) { Name = Name; }`,
    good: `public string Name { get; set; }
void Rename(string name) { Name = name; }`,
    fix: "Assigns the parameter of the same name, where there is one.",
    suppress: "When the setter is run for its effects. A method with a telling name is clearer.",
  },
  fix: "unsafe",
  isLocal: true,
  on: {
    assignment_expression(assignment, { types, report }) {
      const [left, right] = assignment.children.map(unwrap);
      if (!left || !right || nameOf(left) !== nameOf(right) || operatorOf(assignment) !== "=") return;
      if (assignment.parent?.kind === "initializer_expression") return;
      const message = `'${left.text}' is assigned to itself. Assign the value that was meant, or remove the statement.`;
      if (isSameElement(left, right, types)) report(assignment, message);
      const property = ownMemberOf(left, types);
      if (
        property?.kind !== "property" ||
        property.has("static") ||
        ownMemberOf(right, types)?.definition !== property.definition
      )
        return;
      report(assignment, message, fixFor(right, property, types));
    },
  },
});
