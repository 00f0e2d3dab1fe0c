import type { SyntaxNode } from "../../syntax/tree.js";
import { dottedNameOf, typeReferenceOf } from "./type-references.js";

/**
 * Names a place that can hold `using` directives: "/" is the file, "/A.B/" is `namespace A.B`, and
 * "/A/B/" is `namespace B` inside `namespace A`.
 */
export type BlockPath = string;

export const FILE_BLOCK: BlockPath = "/";

export function blockInside(outer: BlockPath, declaration: SyntaxNode): BlockPath {
  return `${outer}${dottedNameOf(typeReferenceOf(declaration.field("name")))}/`;
}

export function outerBlockOf(block: BlockPath): BlockPath | undefined {
  return block === FILE_BLOCK ? undefined : block.slice(0, block.lastIndexOf("/", block.length - 2) + 1);
}

export function namespaceOfBlock(block: BlockPath): string {
  return block.slice(1, -1).replaceAll("/", ".");
}

/** The block that a node lies in. */
export function blockAround(node: SyntaxNode): BlockPath {
  const namespace = node.ancestor("namespace_declaration");
  if (namespace) return blockInside(blockAround(namespace), namespace);
  const fileScoped = node.tree.root.child("file_scoped_namespace_declaration");
  return fileScoped && fileScoped.after <= node.index ? blockInside(FILE_BLOCK, fileScoped) : FILE_BLOCK;
}
