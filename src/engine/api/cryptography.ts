import type { SemanticModel } from "../../semantics/model.js";
import { nameOf, receiverOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

const NAMESPACE = "System.Security.Cryptography";

/**
 * Which of these classes of `System.Security.Cryptography` a creation or call uses: the one whose own, or whose
 * subclass's, constructor or method it is. What every algorithm inherits, such as `ComputeHash`, is no use of one.
 */
export function algorithmUsedBy(
  node: SyntaxNode,
  classes: readonly string[],
  types: SemanticModel,
): string | undefined {
  const isCall = node.kind === "invocation_expression";
  const owner = isCall ? (types.callOf(node)?.method ?? types.candidatesOf(node)[0])?.containingType : types.of(node);
  if (owner?.isKnown) return classes.find((name) => owner.derivesFrom(`${NAMESPACE}.${name}`));
  // Some implementations are only in .NET Framework, whose signatures csgrep does not carry.
  const written = isCall ? receiverOf(node) : node.field("type");
  const name = nameOf(written).replace(/(?:Cng|Managed)$/, "");
  const isUnknown = written !== undefined && classes.includes(name) && types.symbolOf(written) === undefined;
  return isUnknown && types.isImported(NAMESPACE, node) ? name : undefined;
}
