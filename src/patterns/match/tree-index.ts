import { KIND_IDS, type NodeKind } from "../../syntax/node-kinds.js";
import { nameOf } from "../../syntax/shapes.js";
import { scanText } from "../../syntax/scan-text.js";
import type { SyntaxNode, SyntaxTree } from "../../syntax/tree.js";

const indexes = new WeakMap<SyntaxTree, TreeIndex>();

/** A tree's nodes by kind and by name, shared by all rules. Each part is built on first use. */
export class TreeIndex {
  private readonly byKind = new Map<NodeKind, SyntaxNode[]>();
  private readonly byKinds = new Map<readonly NodeKind[], SyntaxNode[]>();
  private readonly byName = new Map<NodeKind, Map<string, SyntaxNode[]>>();
  private readonly heldWords = new Map<string, boolean>();
  private hasEscapedName: boolean | undefined;
  private words: ReadonlySet<string> | undefined;

  private constructor(private readonly tree: SyntaxTree) {}

  static of(tree: SyntaxTree): TreeIndex {
    let index = indexes.get(tree);
    if (!index) indexes.set(tree, (index = new TreeIndex(tree)));
    return index;
  }

  ofKind(kind: NodeKind): readonly SyntaxNode[] {
    let nodes = this.byKind.get(kind);
    if (!nodes) {
      this.byKind.set(kind, (nodes = []));
      const { kinds } = this.tree.flat;
      const id = KIND_IDS.get(kind) ?? 0;
      for (let at = kinds.indexOf(id); at >= 0; at = kinds.indexOf(id, at + 1)) nodes.push(this.tree.nodeAt(at));
    }
    return nodes;
  }

  /** In source order. The answer is remembered for this very array. */
  ofKinds(kinds: readonly NodeKind[]): readonly SyntaxNode[] {
    let nodes = this.byKinds.get(kinds);
    if (!nodes) {
      nodes = kinds.flatMap((kind) => this.ofKind(kind)).sort((a, b) => a.index - b.index);
      this.byKinds.set(kinds, nodes);
    }
    return nodes;
  }

  /** The nodes of a kind whose `nameOf` is this. */
  named(kind: NodeKind, name: string): readonly SyntaxNode[] {
    let groups = this.byName.get(kind);
    if (!groups) {
      this.byName.set(kind, (groups = new Map<string, SyntaxNode[]>()));
      for (const node of this.ofKind(kind)) {
        const key = nameOf(node);
        const group = groups.get(key);
        if (group) group.push(node);
        else groups.set(key, [node]);
      }
    }
    return groups.get(name) ?? [];
  }

  /** A quick look at the raw text, in which a `\u` escape could spell any name. */
  mayHold(word: string): boolean {
    let answer = this.heldWords.get(word);
    if (answer === undefined) {
      answer =
        this.tree.text.includes(word) || (this.hasEscapedName ??= /\w\\u00|\\u00[\da-fA-F]{2}\w/.test(this.tree.text));
      this.heldWords.set(word, answer);
    }
    return answer;
  }

  /** Whether the file's code has this word, also in bodies that were not parsed. */
  mentions(word: string): boolean {
    return this.tree.text.includes(word) && (this.words ??= new Set(scanText(this.tree.text).words)).has(word);
  }
}

/** The position of the first element for which `isPast` holds, in a list where it holds for all that follow. */
export function firstWhere<T>(list: readonly T[], isPast: (element: T) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const element = list[middle];
    if (element !== undefined && isPast(element)) high = middle;
    else low = middle + 1;
  }
  return low;
}
