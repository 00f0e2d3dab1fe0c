import type { FlatTree } from "../../syntax/flat-tree.js";
import { SyntaxTree, type SyntaxNode } from "../../syntax/tree.js";

/** A parsed pattern. It is plain data, so that the build can parse those of the built-in rules. */
export interface Pattern {
  readonly text: string;
  readonly flat: FlatTree;
  /** The indexes of the nodes that were written. The rest of the tree only makes them valid C#. */
  readonly roots: readonly number[];
  /** Statements or declarations in a row, and not one expression, type, attribute, clause or statement. */
  readonly isSequence: boolean;
}

const nodesByPattern = new WeakMap<Pattern, readonly SyntaxNode[]>();

export function nodesOf(pattern: Pattern): readonly SyntaxNode[] {
  let nodes = nodesByPattern.get(pattern);
  if (!nodes) {
    const tree = new SyntaxTree(pattern.text, pattern.flat);
    nodesByPattern.set(pattern, (nodes = pattern.roots.map((index) => tree.nodeAt(index))));
  }
  return nodes;
}

export function itemsOf(container: SyntaxNode): SyntaxNode[] {
  return container.children.map((item) => (item.kind === "global_statement" ? (item.children[0] ?? item) : item));
}
