import type { Span } from "../../source/line-map.js";
import type { SyntaxNode, SyntaxTree } from "../../syntax/tree.js";
import type { MarkedRange } from "./specification.js";

const NONE: readonly never[] = [];

/** Turns marked ranges into the answers that a specification gives for `sourcesAt` and the like. */
export function marksByNode<Mark extends MarkedRange>(
  tree: SyntaxTree,
  marks: readonly Mark[],
): (node: SyntaxNode) => readonly Mark[] {
  const byIndex = new Map<number, Mark[]>();
  for (const mark of marks) {
    for (const node of nodesAt(tree, mark.span)) {
      const isAlone = mark.isExact || node.start < mark.span.start;
      for (let index = node.index, after = isAlone ? index + 1 : node.after; index < after; index++) {
        const known = byIndex.get(index);
        if (known) known.push(mark);
        else byIndex.set(index, [mark]);
      }
    }
  }
  return (node) => byIndex.get(node.index) ?? NONE;
}

/** The nodes that the engine knows a range by: one, or several for a run of arguments or statements. */
export function nodesAt(tree: SyntaxTree, span: Span): SyntaxNode[] {
  if (span.start === span.end) return [];
  const node = tree.nodeCovering(span);
  const inside = node.children.filter((child) => span.start <= child.start && child.end <= span.end);
  const isWhole = node.start === span.start && node.end === span.end;
  if (!isWhole && inside.length > 0) return inside.flatMap(standIns);
  return standIns(node);
}

function standIns(node: SyntaxNode): SyntaxNode[] {
  if (node.kind === "expression_statement") return [node.children[0] ?? node];
  if (node.kind === "local_declaration_statement" || node.kind === "field_declaration") {
    return node.childrenOf("variable_declaration").flatMap(standIns);
  }
  if (node.kind === "variable_declaration") return node.childrenOf("variable_declarator");
  // The name in a declaration or after a dot stands for the whole.
  return node.role === "name" && node.parent ? [node.parent] : [node];
}
