import {
  assignmentAt,
  callMadeOn,
  callTaking,
  defineRule,
  nameOf,
  outermost,
  possibleCallsOf,
  receiverOf,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

export default defineRule({
  id: "CSG0204",
  name: "non-copyable-copied",
  category: "usage",
  severity: "error",
  summary: "A struct marked `[NonCopyable]` is copied.",
  explanation: {
    why: "Such a struct owns something: a lock, a rented buffer, a position in a stream. A copy changes without the original knowing, or releases the same thing twice. The attribute may be declared in any namespace. A fresh value, and a local that is returned, have no other owner and may be moved.",
    bad: `class NonCopyableAttribute : Attribute { }

[NonCopyable]
struct Counter { public int Value; }

class Visits
{
    Counter total;

    static void Add(Counter counter) => counter.Value++;

    void Visit() => Add(total);
}`,
    good: `class NonCopyableAttribute : Attribute { }

[NonCopyable]
struct Counter { public int Value; }

class Visits
{
    Counter total;

    static void Add(ref Counter counter) => counter.Value++;

    void Visit() => Add(ref total);
}`,
    suppress: "When the value is moved on purpose, and the original is reset or never used again.",
  },
  isLocal: true,
  on: {
    compilation_unit(root, { types, report }) {
      if (!types.mentions("NonCopyable")) return;
      for (const value of root.descendants(
        "identifier",
        "this",
        "member_access_expression",
        "element_access_expression",
      )) {
        const place = placeOf(value);
        if (value.role === "name" || !mayCopy(place) || assignmentAt(value)) continue;
        const type = types.of(value);
        const copy =
          type.isValueType && type.attribute("NonCopyable") && isVariable(value, types) && copyAt(place, value, types);
        if (copy) report(value, `${type.name} must not be copied, but '${value.text}' is ${copy}`);
      }
    },
  },
});

/** The expression whose value this one gives: itself, or a choice that it is an arm of. */
function placeOf(value: SyntaxNode): SyntaxNode {
  const place = outermost(value);
  const { parent, role } = place;
  if (parent?.kind === "conditional_expression" && role !== "condition") return placeOf(parent);
  const isArm = parent?.kind === "switch_expression_arm" && parent.children.at(-1) === place;
  return isArm && parent.parent ? placeOf(parent.parent) : place;
}

const TAKERS =
  /^(?:argument|variable_declarator|(?:assignment|cast|as|initializer|lambda|with)_expression|expression_element|(?:return|yield)_statement|arrow_expression_clause)$/;

function mayCopy(place: SyntaxNode): boolean {
  return place.role !== "type" && (TAKERS.test(place.parent?.kind ?? "") || callMadeOn(place) !== undefined);
}

/** What a call or a property gives is fresh. */
function isVariable(value: SyntaxNode, types: SemanticModel): boolean {
  if (value.kind === "this") return true;
  if (value.kind === "element_access_expression") {
    const collection = types.of(receiverOf(value));
    return collection.kind === "array" || collection.is("System.Span`1", "System.ReadOnlySpan`1");
  }
  const symbol = types.symbolOf(value);
  return symbol?.symbolKind === "member"
    ? symbol.kind === "field"
    : symbol?.symbolKind === "local" || symbol?.symbolKind === "parameter";
}

/** How the value is copied here, and the remedy. */
function copyAt(place: SyntaxNode, value: SyntaxNode, types: SemanticModel): string | undefined {
  const { parent } = place;
  const boxed = "boxed. Use it through a 'ref' to the struct itself.";
  const call = callTaking(place) ?? callMadeOn(place);
  if (call) {
    const parameters = possibleCallsOf(call, types).map(
      (each) => each.arguments.find((given) => given.value === place)?.parameter,
    );
    if (parameters.length === 0 || parameters.some((parameter) => !parameter || parameter.refKind)) return undefined;
    return parameters[0]?.type.isReferenceType ? boxed : "passed by value. Pass it by 'ref' or 'in'.";
  }
  if (nameOf(parent?.field("left")) === "_") return undefined;
  const isCast = parent?.kind === "cast_expression" || parent?.kind === "as_expression";
  const target = isCast ? types.of(parent) : types.expectedOf(place);
  // A conversion that the struct declares is its own affair.
  if (target.isKnown && target.isReferenceType)
    return target.kind === "interface" || target.is("System.Object", "System.ValueType") ? boxed : undefined;
  if (isCast) return undefined;
  if (!/^(?:return|arrow|lambda)_/.test(parent?.kind ?? "")) return "assigned by value. Take a 'ref' to it.";
  const symbol = types.symbolOf(value);
  const isMoved = symbol?.symbolKind === "local" || (symbol?.symbolKind === "parameter" && !symbol.refKind);
  return isMoved ? undefined : "returned by value. Return it by 'ref'.";
}
