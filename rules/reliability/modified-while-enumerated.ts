import {
  assignmentAt,
  canRunAfter,
  defineRule,
  flowOwnerOf,
  hasApi,
  identifiersNamed,
  isDeferredCall,
  isExpectedToThrow,
  isSamePlace,
  isWholeStatement,
  nameOf,
  onlyValueOf,
  operatorOf,
  receiverOf,
  traceStep,
  unwrap,
  type Project,
  type SemanticModel,
  type SyntaxNode,
  type Type,
} from "#api";

const generic = (names: string): string[] => names.split(" ").map((name) => `System.Collections.Generic.${name}`);
const LISTS = [...generic("List`1"), "System.Collections.ObjectModel.Collection`1", "System.Collections.ArrayList"];
/** Since .NET Core 3, removing from these, or setting a value, leaves an enumeration valid. */
const HASHED = generic("Dictionary`2 HashSet`1");
const OTHERS = [
  ...generic("Queue`1 Stack`1 LinkedList`1 SortedSet`1 SortedList`2 SortedDictionary`2"),
  ...["Hashtable", "Queue", "Stack", "SortedList"].map((name) => `System.Collections.${name}`),
];

const ADDERS = /^(?:Add(?:Range|First|Last|After|Before)?|TryAdd|Insert(?:Range)?|Enqueue|Push|UnionWith)$/;
const REMOVERS =
  /^(?:Remove(?:At|All|Range|Where|First|Last)?|Clear|(?:Try)?(?:Dequeue|Pop)|(?:Except|Intersect)With)$/;
/** These read their source one element at a time. `OrderBy` and others copy it first. */
const STREAMING = ["Where", "Select", "OfType", "Cast", "AsEnumerable"];

export default defineRule({
  id: "EXP0300",
  name: "modified-while-enumerated",
  category: "reliability",
  severity: "error",
  summary: "A collection is changed inside its own foreach.",
  explanation: {
    why: "A list notices that it has changed, and the next round of the loop throws `InvalidOperationException`. That holds even when the change came in the last round.",
    bad: `void DropEmpty(List<string> names)
{
    foreach (var name in names)
    {
        if (name.Length == 0)
            names.Remove(name);
    }
}`,
    good: `void DropEmpty(List<string> names)
{
    names.RemoveAll(name => name.Length == 0);
}`,
    suppress: "When an interface hides a collection that allows it, or a test provokes the exception on purpose.",
  },
  triggers: ["foreach"],
  isLocal: true,
  on: {
    foreach_statement(loop, { types, project, source, report }) {
      const [variable, enumerated, body] = [loop.field("left"), loop.field("right"), loop.field("body")];
      if (!variable || !enumerated || !body) return;
      const changes = body.descendants("invocation_expression", "assignment_expression").filter(looksLikeChange);
      if (changes.length === 0) return;
      const collection = collectionBehind(enumerated, types);
      for (const change of changes) {
        const changed = receiverOf(change.kind === "assignment_expression" ? change.field("left") : change);
        if (!changed || flowOwnerOf(change) !== flowOwnerOf(loop) || !isSamePlace(changed, collection, types)) continue;
        if (
          !invalidates(change, types.of(changed), project) ||
          isReplaced(collection, loop) ||
          isExpectedToThrow(change)
        )
          continue;
        const isImpossible = (condition: SyntaxNode, outcome: boolean): boolean =>
          outcomeAfter(change, condition, loop, types) === !outcome;
        if (!canRunAfter(change, variable, { avoiding: [loop], isImpossible })) continue;
        const message = `'${nameOf(changed)}' is changed while this foreach enumerates it, so the next round throws. Loop over a copy, or collect the changes and apply them afterwards.`;
        report(change, message, {
          trace: [traceStep(source, enumerated, "is enumerated"), traceStep(source, change, "is changed")],
        });
      }
    },
  },
});

function looksLikeChange(node: SyntaxNode): boolean {
  if (node.kind === "assignment_expression") return node.field("left")?.kind === "element_access_expression";
  const name = nameOf(node);
  return ADDERS.test(name) || REMOVERS.test(name) || name === "Sort" || name === "Reverse";
}

function collectionBehind(enumerated: SyntaxNode, types: SemanticModel): SyntaxNode {
  const node = unwrap(enumerated);
  const [name, receiver] = [nameOf(node), receiverOf(node)];
  const isView =
    node.kind === "member_access_expression" &&
    (name === "Keys" || name === "Values") &&
    types.of(receiver).paths.length === 0;
  if (receiver && (isView || (STREAMING.includes(name) && isDeferredCall(node, types))))
    return collectionBehind(receiver, types);
  const query = onlyValueOf(node, types);
  const isQuery = query && query.end <= node.start && STREAMING.includes(nameOf(query)) && isDeferredCall(query, types);
  return isQuery ? collectionBehind(query, types) : node;
}

/** Whether the name may stand for another collection by the time that it is changed. */
function isReplaced(collection: SyntaxNode, loop: SyntaxNode): boolean {
  return [collection, ...collection.descendants("identifier")].some((part) =>
    identifiersNamed(nameOf(part), flowOwnerOf(loop)).some((name) => {
      const isBetween = name.start >= collection.end && name.end <= loop.end;
      return isBetween && assignmentAt(name.role === "name" && receiverOf(name.parent) ? (name.parent ?? name) : name);
    }),
  );
}

function invalidates(change: SyntaxNode, type: Type, project: Project): boolean {
  const name = nameOf(change);
  const isSet = change.kind === "assignment_expression";
  if (type.findMembers("GetEnumerator").some(({ paths }) => paths.length > 0)) return false;
  if (type.derivesFrom(...LISTS)) return name !== "Reverse" || isWholeStatement(change);
  // Behind `ICollection<T>` there may be a `HashSet<T>`, as in many an entity.
  if (type.derivesFrom(...HASHED) || type.is(...generic("ISet`1 ICollection`1")))
    return ADDERS.test(name) || ((isSet || REMOVERS.test(name)) && !hasApi(project, { core: 3 }));
  return (type.derivesFrom(...OTHERS) || type.is(...generic("IList`1"))) && (ADDERS.test(name) || REMOVERS.test(name));
}

/** How a later condition must come out, given that the change was made. Loops are often left by way of a flag. */
function outcomeAfter(
  change: SyntaxNode,
  condition: SyntaxNode,
  loop: SyntaxNode,
  types: SemanticModel,
): boolean | undefined {
  if (condition === change) return true;
  if (condition.kind === "identifier" && onlyValueOf(condition, types) === change) return true;
  for (let at = change; at.parent && at !== loop; at = at.parent) {
    const test = at.parent.kind === "if_statement" ? at.parent.field("condition") : undefined;
    if (test && test !== at && test.text === condition.text) return at.role === "consequence";
    const assignments = at.parent.children.flatMap((statement) => statement.childrenOf("assignment_expression"));
    for (const assignment of at.parent.kind === "assignment_expression" ? [at.parent] : assignments) {
      const [flag, value] = assignment.children;
      if (flag?.text !== condition.text) continue;
      const constant = value === change || (operatorOf(assignment) === "=" ? types.constantOf(value) : undefined);
      if (typeof constant === "boolean") return constant;
    }
  }
  return undefined;
}
