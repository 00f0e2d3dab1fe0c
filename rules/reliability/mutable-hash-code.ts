import {
  assignmentAt,
  bodyOf,
  defineRule,
  enclosingFunction,
  getterBodyOf,
  identifiersNamed,
  isAssignableFromOutside,
  nameNodeOf,
  nameOf,
  ownMemberOf,
  type Member,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

/** A name with the `a.` before it. */
function wholeNameOf(identifier: SyntaxNode): SyntaxNode {
  const { parent, role } = identifier;
  return parent?.kind === "member_access_expression" && role === "name" ? parent : identifier;
}

/** The object's own fields and properties that some code reads, also through properties computed in `members`. */
function stateReadBy(code: SyntaxNode, members: SyntaxNode, types: SemanticModel): Member[] {
  const bodies = new Set([code]);
  const state = new Set<Member>();
  for (const body of bodies) {
    for (const identifier of body.kind === "identifier" ? [body] : body.descendants("identifier")) {
      const member = ownMemberOf(wholeNameOf(identifier), types);
      if (!member || member.has("static") || (member.kind !== "field" && member.kind !== "property")) continue;
      if (identifier.ancestor("invocation_expression")?.field("function")?.text === "nameof") continue;
      state.add(member);
      const property = members.childrenOf("property_declaration").find((one) => nameOf(one) === member.name);
      const getter = property && getterBodyOf(property);
      if (getter) bodies.add(getter);
    }
  }
  return [...state];
}

function canChange(member: Member, hashMethod: SyntaxNode, types: SemanticModel): boolean {
  const writers = identifiersNamed(member.name, hashMethod.parent ?? hashMethod)
    .map(wholeNameOf)
    .filter((name) => assignmentAt(name) && name.parent?.kind !== "variable_declarator")
    .filter((name) => name.parent?.parent?.kind !== "initializer_expression")
    .filter((name) => {
      const written = types.symbolOf(name);
      return written?.symbolKind === "member" && written.definition === member.definition;
    })
    .filter((name) => !isLazyWrite(name))
    .map(enclosingFunction);
  // A member that GetHashCode itself fills is its cache.
  if (writers.includes(hashMethod)) return false;
  return (
    isAssignableFromOutside(member) ||
    writers.some((owner) => owner?.kind !== "constructor_declaration" && !owner?.token("init"))
  );
}

/** `x ??= …`, or any write in a getter: the value is worked out once, and then stays. */
function isLazyWrite(name: SyntaxNode): boolean {
  const owner = enclosingFunction(name);
  return Boolean(name.parent?.token("??=") ?? owner?.token("get")) || owner?.kind === "property_declaration";
}

export default defineRule({
  id: "EXP0800",
  name: "mutable-hash-code",
  category: "reliability",
  severity: "warning",
  summary: "A class's GetHashCode reads a field or property that can change.",
  explanation: {
    why: "A dictionary or set files an object under the hash code that it had when it was added. If the code then changes, the object can no longer be found or removed. A private member that only constructors assign does not count, and structs are copied into the collection, so they are safe.",
    bad: `public class Tag
{
    public string Name { get; set; } = "";
    public override int GetHashCode() => Name.GetHashCode();
}`,
    good: `public class Tag
{
    public string Name { get; init; } = "";
    public override int GetHashCode() => Name.GetHashCode();
}`,
    suppress: "When the setter exists only for a serializer or a mapper, or the object is never a key.",
  },
  triggers: ["GetHashCode"],
  on: {
    method_declaration(declaration, { types, report }) {
      const body = nameOf(declaration) === "GetHashCode" ? bodyOf(declaration) : undefined;
      const method = body && types.declaredBy(declaration);
      if (
        !body ||
        method?.symbolKind !== "member" ||
        !method.has("override") ||
        method.containingType?.kind !== "class"
      )
        return;
      const changing = stateReadBy(body, declaration.parent ?? declaration, types).find((member) =>
        canChange(member, declaration, types),
      );
      if (!changing) return;
      const message = `GetHashCode reads '${changing.name}', which can change, and then sets and dictionaries lose the object. Make it read-only, or leave it out.`;
      report(nameNodeOf(declaration) ?? declaration, message);
    },
  },
});
