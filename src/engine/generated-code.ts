import type { SemanticModel } from "../semantics/model.js";
import type { Source } from "../source/source.js";
import { attributesOf, hasModifier, nameOf } from "../syntax/shapes.js";
import type { SyntaxNode } from "../syntax/tree.js";

const GENERATED_NAME = /(?:^|\/)TemporaryGeneratedFile_[^/]*$|\.(?:designer|generated|g|g\.i)\.[^./]+$/i;

/** One piece of what may stand before the first token: a comment, which is captured, a directive or space. */
const LEADING_TRIVIA = /\s+|(\/\/.*|\/\*[^]*?\*\/)|#.*/y;

/**
 * Whether the compiler takes the whole file for generated code: by `generated_code` in `.editorconfig` if that
 * is set, else by its name or by a comment before its first token.
 */
export function isGeneratedFile(source: Source, generatedCode: boolean | undefined): boolean {
  return generatedCode ?? (GENERATED_NAME.test(source.path) || hasGeneratedHeader(source.text));
}

function hasGeneratedHeader(text: string): boolean {
  LEADING_TRIVIA.lastIndex = 0;
  for (let trivia = LEADING_TRIVIA.exec(text); trivia; trivia = LEADING_TRIVIA.exec(text)) {
    const comment = trivia[1];
    if (comment !== undefined && /<auto-?generated/.test(comment)) return true;
  }
  return false;
}

/** Whether `[GeneratedCode]` marks a declaration around the node. The compiler ignores it on a type of several parts. */
export function isInGeneratedSymbol(innermost: SyntaxNode, types: SemanticModel): boolean {
  if (!innermost.tree.text.includes("GeneratedCode")) return false;
  for (let node: SyntaxNode | undefined = innermost; node; node = node.parent) {
    const isMarked = attributesOf(node).some((attribute) => /^GeneratedCode(?:Attribute)?$/.test(nameOf(attribute)));
    if (isMarked && !hasSeveralParts(node, types)) return true;
  }
  return false;
}

function hasSeveralParts(declaration: SyntaxNode, types: SemanticModel): boolean {
  const type = hasModifier(declaration, "partial") ? types.declaredBy(declaration) : undefined;
  if (type?.symbolKind !== "type") return false;
  const isOtherPart = (other: SyntaxNode): boolean => other !== declaration && types.declaredBy(other) === type;
  return type.paths.length > 1 || declaration.tree.root.descendants(declaration.kind).some(isOtherPart);
}
