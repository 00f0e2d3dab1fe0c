// ASP.NET's types. Those of System.Web are in no signature table, so they are also known by the names written.
import { onlyValueOf } from "../../../semantics/flow/reaching.js";
import type { SemanticModel } from "../../../semantics/model.js";
import type { Type } from "../../../semantics/symbols.js";
import { nameOf, receiverOf, unwrap } from "../../../syntax/shapes.js";
import type { SyntaxNode, SyntaxTree } from "../../../syntax/tree.js";

const WEB_NAMESPACE = /^(?:global::)?(?:System\.Web|Microsoft\.AspNetCore)\b/;
const MAX_BASES = 16;
/** How many members and locals are followed back, as in `var r = HttpContext.Current.Request`. */
const MAX_LINKS = 6;

/** The types of the members that pages, controllers and contexts share. */
const MEMBER_TYPES = new Map([
  ["Request", "HttpRequest"],
  ["Response", "HttpResponse"],
  ["HttpContext", "HttpContext"],
  ["Context", "HttpContext"],
  ["Current", "HttpContext"],
  ["Page", "Page"],
]);

const namespacesByTree = new WeakMap<SyntaxTree, readonly string[]>();

/** Whether the file imports a web namespace, or names one in a list of bases. Desktop toolkits reuse many names. */
export function isWebFile(tree: SyntaxTree, sort: "classic" | "any" = "any"): boolean {
  let namespaces = namespacesByTree.get(tree);
  if (!namespaces) {
    const names = tree.root.descendants("using_directive", "base_list").flatMap(({ children }) => children);
    namespacesByTree.set(tree, (namespaces = names.flatMap(({ text }) => WEB_NAMESPACE.exec(text)?.[0] ?? [])));
  }
  return namespaces.some((namespace) => sort === "any" || namespace.endsWith("System.Web"));
}

/** The type and its bases, of which the last may be unknown. */
export function lineageOf(type: Type | undefined): Type[] {
  const lineage: Type[] = [];
  for (let at = type; at && lineage.length < MAX_BASES; at = at.isKnown ? at.baseType : undefined) lineage.push(at);
  return lineage;
}

/** The simple names of the web types that a type is or inherits. `HttpRequestBase` and the like lose their suffix. */
export function webNamesOf(type: Type | undefined, tree: SyntaxTree): string[] {
  return lineageOf(type)
    .filter(({ isKnown, namespace, name }) => (isKnown ? WEB_NAMESPACE.test(namespace) : name && isWebFile(tree)))
    .map(({ name }) => name.replace(/(?:Base|Wrapper)$/, ""));
}

/** `webNamesOf` for an expression, or for the `this` of the code at a node. */
export function webNamesAt(node: SyntaxNode, types: SemanticModel, room = MAX_LINKS): string[] {
  const inner = unwrap(node);
  if (inner.kind === "this" || inner.kind === "base") return webNamesOf(types.enclosingType(inner), node.tree);
  const type = types.of(inner);
  if (type.isKnown) return webNamesOf(type, node.tree);
  if (room === 0) return [];
  const value = inner.kind === "identifier" && !type.name ? onlyValueOf(inner, types) : undefined;
  if (value) return webNamesAt(value, types, room - 1);
  const name = MEMBER_TYPES.get(nameOf(inner));
  if (!name || inner.kind === "invocation_expression" || types.symbolOf(inner)) return webNamesOf(type, node.tree);
  const receiver = receiverOf(inner);
  if (name === "HttpContext" && nameOf(inner) === name) return [name];
  const holders = receiver ? webNamesAt(receiver, types, room - 1) : webNamesOf(types.enclosingType(inner), node.tree);
  return holders.length > 0 ? [name] : [];
}
