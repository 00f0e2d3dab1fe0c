// Expressions that only name a value, such as `this.cache[key]`, so that two of them can be compared.
import type { SemanticModel } from "../../semantics/model.js";
import { argumentsOf, nameOf, receiverOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

/** `a` in `a.B[0].C()`. */
export function rootOf(chain: SyntaxNode): SyntaxNode {
  let root = unwrap(chain);
  for (let inner = receiverOf(root); inner; inner = receiverOf(root)) root = unwrap(inner);
  return root;
}

/** Whether two expressions in one function are the same constant, or read the same place without a call. */
export function isSamePlace(
  first: SyntaxNode | undefined,
  second: SyntaxNode | undefined,
  types: SemanticModel,
): boolean {
  if (!first || !second) return false;
  const [a, b] = [withoutThis(first), withoutThis(second)];
  if (a.kind !== b.kind) return false;
  switch (a.kind) {
    case "this":
    case "base":
    case "predefined_type":
    case "typeof_expression":
      return a.text === b.text;
    case "identifier":
      return nameOf(a) === nameOf(b) && isSameSymbol(unwrap(first), unwrap(second), types);
    case "member_access_expression":
      return nameOf(a) === nameOf(b) && isSamePlace(receiverOf(a), receiverOf(b), types);
    case "element_access_expression": {
      const [left, right] = [argumentsOf(a), argumentsOf(b)];
      const isSameIndex =
        left.length === right.length && left.every(({ value }, at) => isSamePlace(value, right[at]?.value, types));
      return isSameIndex && isSamePlace(receiverOf(a), receiverOf(b), types);
    }
    default:
      return a.text === b.text && types.constantOf(a) !== undefined;
  }
}

function withoutThis(expression: SyntaxNode): SyntaxNode {
  const inner = unwrap(expression);
  const isOwnMember = inner.kind === "member_access_expression" && receiverOf(inner)?.kind === "this";
  return (isOwnMember ? inner.field("name") : undefined) ?? inner;
}

function isSameSymbol(first: SyntaxNode, second: SyntaxNode, types: SemanticModel): boolean {
  const [a, b] = [types.symbolOf(first), types.symbolOf(second)];
  if (a?.symbolKind === "member" && b?.symbolKind === "member") return a.definition === b.definition;
  return a === b || (a?.symbolKind === b?.symbolKind && (a?.symbolKind === "type" || a?.symbolKind === "namespace"));
}
