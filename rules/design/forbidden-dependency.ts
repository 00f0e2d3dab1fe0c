import { defineRule, nameOf, type SemanticModel, type SyntaxNode } from "#api";

type Ban = Readonly<Record<string, string>>;

const NO_BANS: readonly Ban[] = [];
const patterns = new Map<string, RegExp>();

/** A glob covers the namespaces that it matches and all below them. `A.*` covers `A` too. */
function covers(glob: string | undefined = "", namespace: string): boolean {
  let pattern = patterns.get(glob);
  if (!pattern) {
    const literals = glob.replace(/\.\*+$/, "").split(/\*+/);
    const body = literals.map((text) => text.replace(/\W/g, "\\$&")).join(".*");
    patterns.set(glob, (pattern = new RegExp(`^${body}(?:\\.|$)`)));
  }
  return pattern.test(namespace);
}

/** The dotted name that a node spells. Undefined if it is any other expression. */
function dottedNameOf(node: SyntaxNode | undefined): string | undefined {
  if (node?.kind === "identifier" || node?.kind === "generic_name" || node?.kind === "alias_qualified_name")
    return nameOf(node);
  if (node?.kind !== "qualified_name" && node?.kind !== "member_access_expression") return undefined;
  const qualifier = dottedNameOf(node.children[0]);
  return qualifier && `${qualifier}.${nameOf(node)}`;
}

function namespaceAround(node: SyntaxNode): string {
  const block = node.ancestor("namespace_declaration");
  const declaration = block ?? node.tree.root.child("file_scoped_namespace_declaration");
  return [block && namespaceAround(block), dottedNameOf(declaration?.field("name"))].filter(Boolean).join(".");
}

/** The namespaces whose code a `using` directive serves. */
function namespacesServedBy(using: SyntaxNode): string[] {
  const types = (using.parent?.descendants("namespace_declaration") ?? []).flatMap(
    (block) => block.field("body") ?? [],
  );
  return using.ancestor("namespace_declaration") || types.length === 0
    ? [namespaceAround(using)]
    : types.map(namespaceAround);
}

/** The namespace or type that a name reaches into. One from a package that is not restored is taken as written. */
function dependencyOf(name: SyntaxNode, types: SemanticModel): string | undefined {
  const symbol = types.symbolOf(name);
  if (symbol?.symbolKind === "member") return symbol.isExtension ? symbol.containingType?.fullName : undefined;
  if (symbol?.symbolKind === "type" && symbol.isKnown) return symbol.fullName.replace(/`\d+/g, "").replaceAll("+", ".");
  if (symbol && symbol.symbolKind !== "type") return undefined;
  let first = name;
  while (first.kind !== "generic_name" && first.children[0]) first = first.children[0];
  const start = first === name ? name : types.lookup(nameOf(first), first);
  return start === undefined || ("symbolKind" in start && start.symbolKind === "namespace")
    ? dottedNameOf(name)
    : undefined;
}

function isUseOfName(node: SyntaxNode): boolean {
  const { parent, role } = node;
  if (node.kind === "identifier" && parent?.kind === "generic_name") return false;
  if (role === "name") return parent?.kind === "attribute";
  return !node.ancestor("using_directive") && !isNamespaceName(node);
}

function isNamespaceName({ parent, role }: SyntaxNode): boolean {
  return parent?.kind === "qualified_name" ? isNamespaceName(parent) : role === "name" && parent?.kind !== "attribute";
}

export default defineRule({
  id: "EXP0600",
  name: "forbidden-dependency",
  category: "design",
  severity: "error",
  summary: "Code uses a namespace that the team has banned for it.",
  explanation: {
    why: "Layers decay one convenient `using` at a time. List the bans in `forbid`; the rule is quiet until then. A glob covers the namespaces that it matches and all below them, and `*` stands for any text, dots included. A banned `using` is reported once, for all that it brings in. Qualified names, and names that a global using brings in, are reported where they stand.",
    bad: `// .csgreprc: rules: { EXP0600: { forbid: [{ from: Shop.Domain, to: System.Data }] } }
namespace Shop.Domain
{
    public class Order { System.Data.DataRow row; }
}`,
    good: `// .csgreprc: rules: { EXP0600: { forbid: [{ from: Shop.Domain, to: System.Data }] } }
namespace Shop.Storage
{
    public class OrderRow { System.Data.DataRow row; }
}`,
    suppress: "For a known breach that is on its way out. The hook blocks only new ones anyway.",
  },
  options: {
    forbid: {
      default: NO_BANS,
      keys: ["from", "to"],
      isRequired: true,
      description: "Code in `from` may not use `to`. Both are namespace globs.",
    },
  },
  on: {
    compilation_unit(root, { types, options, report }) {
      // A layer that a wide `from` covers may still use itself.
      const bansIn = (namespace: string): Ban[] =>
        options.forbid.filter(
          ({ from = "", to }) => covers(from, namespace) && (!covers(to, namespace) || covers(to, from)),
        );
      const breach = (node: SyntaxNode, namespace: string, used: string | undefined): boolean => {
        const ban =
          used === undefined || covers(namespace, used)
            ? undefined
            : bansIn(namespace).find(({ to }) => covers(to, used));
        if (ban)
          report(
            node,
            `${namespace || "Code in no namespace"} may not use ${used} ('${ban.from}' to '${ban.to}' is forbidden). Move this code, or depend on an abstraction.`,
          );
        return ban !== undefined;
      };

      const imported: string[] = [];
      for (const using of root.descendants("using_directive")) {
        const used = dottedNameOf(using.children.at(-1));
        if (used && namespacesServedBy(using).some((namespace) => breach(using, namespace, used))) imported.push(used);
      }
      if (![root, ...root.descendants("declaration_list")].some((scope) => bansIn(namespaceAround(scope)).length > 0))
        return;
      let last: SyntaxNode | undefined;
      for (const name of root.descendants("identifier", "generic_name", "qualified_name", "member_access_expression")) {
        if (last?.contains(name) || !isUseOfName(name)) continue;
        const used = dependencyOf(name, types);
        if (used === undefined) continue;
        const isQualified = name.kind !== "identifier" && dottedNameOf(name)?.startsWith(used);
        if (!isQualified && imported.some((one) => one === used || one === used.replace(/\.[^.]*$/, ""))) continue;
        if (breach(name, namespaceAround(name), used)) last = name;
      }
    },
  },
});
