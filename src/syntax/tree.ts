import type { Span } from "../source/line-map.js";
import type { FlatTree } from "./flat-tree.js";
import { FIELD_NAMES, KIND_IDS, NODE_KINDS, TOKEN_ID, type FieldName, type NodeKind } from "./node-kinds.js";

import { sharedTextAt } from "./words.js";

const IS_WANTED = new Uint8Array(NODE_KINDS.length);

/** A flat tree with its text. Nodes are made on first use and kept, so they can be compared and used as keys. */
export class SyntaxTree {
  private readonly nodes: (SyntaxNode | undefined)[];

  constructor(
    readonly text: string,
    readonly flat: FlatTree,
  ) {
    this.nodes = new Array<SyntaxNode | undefined>(flat.kinds.length);
  }

  get root(): SyntaxNode {
    return this.nodeAt(0);
  }

  /** The number of nodes; their indexes run in pre-order from 0. */
  get size(): number {
    return this.nodes.length;
  }

  nodeAt(index: number): SyntaxNode {
    return (this.nodes[index] ??= new SyntaxNode(this, index));
  }

  /** The innermost node, other than a token, that holds the whole span. */
  nodeCovering({ start, end }: Span): SyntaxNode {
    let node = this.root;
    for (;;) {
      const inner = node.children.find((child) => child.start <= start && end <= child.end);
      if (!inner) return node;
      node = inner;
    }
  }
}

export class SyntaxNode implements Span {
  readonly kind: NodeKind;
  readonly start: number;
  readonly end: number;
  /** For `nameOf` alone, which many rules ask of every call. */
  knownName: string | undefined = undefined;
  private knownText: string | undefined = undefined;
  private knownChildren: readonly SyntaxNode[] | undefined = undefined;

  constructor(
    readonly tree: SyntaxTree,
    readonly index: number,
  ) {
    const { kinds, starts, ends } = tree.flat;
    this.kind = NODE_KINDS[kinds[index] ?? 0] ?? "ERROR";
    this.start = starts[index] ?? 0;
    this.end = ends[index] ?? 0;
  }

  /** The source as written, comments included. For a name, see `nameOf`. */
  get text(): string {
    const { tree, start, end } = this;
    return (this.knownText ??=
      this.kind === "identifier" ? sharedTextAt(tree.text, start, end) : tree.text.slice(start, end));
  }

  get parent(): SyntaxNode | undefined {
    return this.index === 0 ? undefined : this.tree.nodeAt(this.tree.flat.parents[this.index] ?? 0);
  }

  /** This node's role in its parent. */
  get role(): FieldName {
    return FIELD_NAMES[this.tree.flat.fields[this.index] ?? 0] ?? "";
  }

  /** The index after this node's last descendant. */
  get after(): number {
    return this.tree.flat.afters[this.index] ?? 0;
  }

  /** The children, without keywords and marks. */
  get children(): readonly SyntaxNode[] {
    return (this.knownChildren ??= this.collectChildren(false));
  }

  get childrenWithTokens(): readonly SyntaxNode[] {
    return this.collectChildren(true);
  }

  /** The first child with this role. It may be a token, as an `operator` is. */
  field(name: FieldName): SyntaxNode | undefined {
    return this.findChild(this.tree.flat.fields, FIELD_NAMES, name);
  }

  child(kind: NodeKind): SyntaxNode | undefined {
    return this.findChild(this.tree.flat.kinds, NODE_KINDS, kind);
  }

  childrenOf(kind: NodeKind): SyntaxNode[] {
    return this.children.filter((child) => child.kind === kind);
  }

  /** The keyword or mark with this text among the direct children. */
  token(text: string): SyntaxNode | undefined {
    const { kinds, afters, starts, ends } = this.tree.flat;
    for (let index = this.index + 1, after = this.after; index < after; index = afters[index] ?? after) {
      const start = starts[index] ?? 0;
      if (kinds[index] === TOKEN_ID && ends[index] === start + text.length && this.tree.text.startsWith(text, start)) {
        return this.tree.nodeAt(index);
      }
    }
    return undefined;
  }

  /** The nodes of these kinds below this one, in source order. */
  descendants(...kinds: NodeKind[]): SyntaxNode[] {
    const all = this.tree.flat.kinds;
    const found: SyntaxNode[] = [];
    IS_WANTED.fill(0);
    for (const kind of kinds) IS_WANTED[KIND_IDS.get(kind) ?? 0] = 1;
    for (let index = this.index + 1, after = this.after; index < after; index++) {
      if (IS_WANTED[all[index] ?? 0] === 1) found.push(this.tree.nodeAt(index));
    }
    return found;
  }

  /** The nearest node of one of these kinds above this one. */
  ancestor(...kinds: NodeKind[]): SyntaxNode | undefined {
    let node = this.parent;
    while (node && !kinds.includes(node.kind)) node = node.parent;
    return node;
  }

  /** Whether `other` is this node or lies below it. */
  contains(other: SyntaxNode): boolean {
    return other.tree === this.tree && other.index >= this.index && other.index < this.after;
  }

  get hasError(): boolean {
    return this.tree.flat.faulty.some((index) => index >= this.index && index < this.after);
  }

  /** An S-expression of kinds, roles and leaf texts, for tests and debugging. */
  toString(): string {
    const parts = this.children.map((child) => `${child.role ? `${child.role}:` : ""}${child.toString()}`);
    return `(${[this.kind, ...(parts.length > 0 ? parts : [this.text])].join(" ")})`;
  }

  /** Comparing a few interned names is quicker than looking up the id of one. */
  private findChild(column: Uint8Array, names: readonly string[], wanted: string): SyntaxNode | undefined {
    const { afters } = this.tree.flat;
    for (let index = this.index + 1, after = this.after; index < after; index = afters[index] ?? after) {
      if (names[column[index] ?? 0] === wanted) return this.tree.nodeAt(index);
    }
    return undefined;
  }

  private collectChildren(withTokens: boolean): SyntaxNode[] {
    const { kinds, afters } = this.tree.flat;
    const children: SyntaxNode[] = [];
    for (let index = this.index + 1, after = this.after; index < after; index = afters[index] ?? after) {
      if (withTokens || kinds[index] !== TOKEN_ID) children.push(this.tree.nodeAt(index));
    }
    return children;
  }
}
