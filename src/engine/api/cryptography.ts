import type { SemanticModel } from "../../semantics/model.js";
import { nameOf, receiverOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

const NAMESPACE = "System.Security.Cryptography";

/** The methods that are worth a look whatever their receiver is called. */
export const KEYED_METHODS = ["CreateEncryptor", "CreateDecryptor", "CreateSignature", "GenerateIV", "GenerateKey"];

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
  const declared = node.parent?.kind === "variable_declarator" ? node.parent.parent?.field("type") : undefined;
  const written = isCall ? receiverOf(node) : (node.field("type") ?? declared);
  const name = nameOf(written);
  if (!classes.some((each) => name.includes(each)) && !KEYED_METHODS.includes(nameOf(node))) return undefined;
  const owner = isCall ? (types.callOf(node)?.method ?? types.candidatesOf(node)[0])?.containingType : types.of(node);
  if (owner?.isKnown) return classes.find((each) => owner.derivesFrom(`${NAMESPACE}.${each}`));
  // Some implementations are only in .NET Framework, whose signatures csgrep does not carry.
  const algorithm = name.replace(/(?:Cng|Managed)$/, "");
  const isUnknown = classes.includes(algorithm) && types.symbolOf(written) === undefined;
  return isUnknown && types.isImported(NAMESPACE, node) ? algorithm : undefined;
}
