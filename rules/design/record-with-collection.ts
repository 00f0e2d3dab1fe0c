import {
  defineRule,
  getterBodyOf,
  nameNodeOf,
  parametersOf,
  positionalPropertyOf,
  type Member,
  type SemanticModel,
  type SyntaxNode,
  type Type,
} from "#api";

/** Positional properties, fields and automatic properties: what the generated `Equals` compares. */
function storedMembersOf(record: SyntaxNode, types: SemanticModel): Member[] {
  const written = (record.field("body")?.children ?? []).flatMap((member) => {
    if (member.kind === "field_declaration")
      return member.child("variable_declaration")?.childrenOf("variable_declarator") ?? [];
    return member.kind === "property_declaration" && !getterBodyOf(member) ? [member] : [];
  });
  return [
    ...parametersOf(record).flatMap((parameter) => positionalPropertyOf(parameter, types) ?? []),
    ...written.map((node) => types.declaredBy(node)).filter((symbol) => symbol?.symbolKind === "member"),
  ].filter((member) => !member.has("static") && !member.has("abstract"));
}

function isComparedByReference(declared: Type): boolean {
  const type = (declared.is("System.Nullable`1") && declared.underlyingType) || declared;
  // ImmutableArray has an Equals, which compares the array inside it by reference.
  if (type.kind === "array" || type.is("System.Collections.Immutable.ImmutableArray`1")) return true;
  if (!type.derivesFrom("System.Collections.IEnumerable")) return false;
  if (type.kind === "interface") return type.namespace.startsWith("System.Collections");
  if (type.kind !== "class" || !type.isFullyKnown || type.has("record") || type.is("System.String")) return false;
  return type.findMembers("Equals").every(({ containingType }) => containingType?.is("System.Object"));
}

export default defineRule({
  id: "EXP0801",
  name: "record-with-collection",
  category: "design",
  severity: "info",
  summary: "A record's generated equality compares a collection by reference.",
  explanation: {
    why: "A record compares each member with that member's own `Equals`, and lists, arrays and dictionaries compare by reference. Two records with the same items are then unequal, and miss each other in sets, dictionaries and test assertions.",
    bad: "public record Order(int Id, List<string> Items);",
    good: `public record Order(int Id, List<string> Items)
{
    public virtual bool Equals(Order? other) => other?.Id == Id && Items.SequenceEqual(other.Items);
    public override int GetHashCode() => Id;
}`,
    suppress: "When the record only carries data and is never compared.",
  },
  triggers: ["record"],
  on: {
    record_declaration(declaration, { types, report }) {
      const record = types.declaredBy(declaration);
      if (record?.symbolKind !== "type") return;
      const collections = storedMembersOf(declaration, types).filter(({ type }) => isComparedByReference(type));
      const isOwnEquals = ({ name, parameters }: Member): boolean =>
        name === "Equals" && parameters.length === 1 && parameters[0]?.type.name === record.name;
      if (collections.length === 0 || record.members.some(isOwnEquals)) return;
      const names = collections.map(({ name }) => `'${name}'`).join(", ");
      const message = `The record '${record.name}' compares ${names} by reference, so records with the same items are unequal. Write Equals and GetHashCode, or make it a class.`;
      report(nameNodeOf(declaration) ?? declaration, message);
    },
  },
});
