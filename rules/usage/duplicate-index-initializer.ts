import {
  argumentsOf,
  defineRule,
  losesComments,
  removeWithLine,
  unsafeFix,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

/** Equal for two entries whose indexes are the same constants. Undefined if an index is not constant. */
function keyOf(entry: SyntaxNode, types: SemanticModel): string | undefined {
  const index = entry.field("left");
  // `[key] = { … }` adds to what is there.
  if (index?.kind !== "element_binding_expression" || entry.field("right")?.kind === "initializer_expression")
    return undefined;
  const given = argumentsOf(index);
  const bound = given.some(({ name }) => name !== undefined) ? types.callOf(index)?.arguments : undefined;
  const values = bound?.toSorted((a, b) => a.parameter.position - b.parameter.position) ?? given;
  if (!bound && given.some(({ name }) => name !== undefined)) return undefined;
  const constants = values.map(({ value }) => types.constantOf(value));
  if (constants.includes(undefined)) return undefined;
  return JSON.stringify(values.map(({ value }, position) => [types.of(value).fullName, String(constants[position])]));
}

export default defineRule({
  id: "CA2244",
  name: "duplicate-index-initializer",
  category: "usage",
  severity: "warning",
  summary: "An initializer sets the same index twice.",
  explanation: {
    why: "Unlike `Add`, an indexer overwrites without a word, so the earlier value is lost. Most often a line was copied and its key not changed.",
    bad: 'var ports = new Dictionary<string, int> { ["http"] = 80, ["http"] = 443 };',
    good: 'var ports = new Dictionary<string, int> { ["http"] = 80, ["https"] = 443 };',
    fix: "Removes the earlier entry. It is unsafe because the key may be the mistake, and the order of the entries can change.",
    suppress: "When the indexer's setter does more than store the value.",
    differences: 'It also looks into the initializer of a member, as in `Headers = { ["a"] = 1, ["a"] = 2 }`.',
  },
  fix: "unsafe",
  triggers: ["new"],
  isLocal: true,
  on: {
    initializer_expression(initializer, { source, types, report }) {
      const entries = initializer.childrenOf("assignment_expression");
      const latest = new Map<string, SyntaxNode>();
      for (const entry of entries.length > 1 ? entries : []) {
        const key = keyOf(entry, types);
        if (key === undefined) continue;
        const earlier = latest.get(key);
        latest.set(key, entry);
        if (!earlier) continue;
        const comma = /^[ \t]*,/.exec(source.text.slice(earlier.end, entry.start))?.[0];
        const canFix =
          comma !== undefined && !losesComments(earlier) && !source.text.slice(earlier.end, entry.start).includes("#");
        const fix = canFix
          ? unsafeFix("Remove it", removeWithLine({ start: earlier.start, end: earlier.end + comma.length }, source))
          : undefined;
        report(
          earlier,
          `${earlier.field("left")?.text} is set again later in this initializer, so this value is lost. Correct the index, or remove the entry.`,
          fix,
        );
      }
    },
  },
});
