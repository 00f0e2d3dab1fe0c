// The only file that reads tree-sitter's memory. It is ten times quicker than a cursor, which calls into
// WASM for each step. The offsets are those of the pinned version's C structs; a test compares with a cursor.
import type { Language, Tree } from "web-tree-sitter";
import { FlatTreeBuilder, type FlatTree } from "./flat-tree.js";
import { INSERTED } from "./grammar-gaps.js";
import { ERROR_ID, FIELD_IDS, KIND_IDS, TOKEN_ID } from "./node-kinds.js";
import type { Skeleton } from "./skeleton.js";

const ARGUMENT_ID = KIND_IDS.get("argument");
const LANGUAGE = {
  productionCount: 28,
  maxAliasLength: 36,
  fieldSlices: 64,
  fieldEntries: 68,
  metadata: 72,
  aliases: 84,
};
const SUBTREE = { padding: 4, size: 16, childCount: 36, symbol: 40, flags: 44, production: 66 };
const HEAP_FLAG = { extra: 4, missing: 512 };
const INLINE_FLAG = { inline: 1, extra: 8, missing: 32 };
const SUBTREE_BYTES = 8;
const ERROR_SYMBOL = 0xffff;

const HIDDEN = 255;
/** Nodes whose inner tokens say nothing that their text does not. */
const LEAF_KINDS =
  `identifier modifier implicit_type implicit_parameter string_literal character_literal boolean_literal
  interpolation_format_clause`.split(/\s+/);
const MAX_CHILDREN_WITH_FIELDS = 32;
const FRAME = 5;

export class TreeCopier {
  private readonly builder = new FlatTreeBuilder();
  private readonly kindOfSymbol: Uint8Array;
  private readonly isLeaf = new Uint8Array(256);
  private readonly fieldOfChild: Uint8Array;
  private readonly aliases: Uint16Array;
  private readonly maxAliasLength: number;
  /** Subtrees still to visit: address, skeleton offset in bytes, parent, field and alias. */
  private stack = new Int32Array(4096 * FRAME);

  constructor(
    private readonly memory: WebAssembly.Memory,
    language: Language,
    address: number,
  ) {
    const view = new DataView(memory.buffer);
    const pointer = (offset: number): number => view.getUint32(address + offset, true);
    const productions = pointer(LANGUAGE.productionCount);
    this.maxAliasLength = view.getUint16(address + LANGUAGE.maxAliasLength, true);
    this.aliases = new Uint16Array(memory.buffer, pointer(LANGUAGE.aliases), productions * this.maxAliasLength).slice();
    for (const kind of LEAF_KINDS) this.isLeaf[KIND_IDS.get(kind) ?? HIDDEN] = 1;

    this.kindOfSymbol = Uint8Array.from({ length: language.nodeTypeCount }, (_, symbol) => {
      const metadata = pointer(LANGUAGE.metadata) + symbol * 3;
      if (view.getUint8(metadata) === 0) return HIDDEN;
      const name = language.types[symbol] ?? "";
      const isNamed = view.getUint8(metadata + 1) !== 0 || name === "this" || name === "base";
      return (isNamed ? KIND_IDS.get(name) : undefined) ?? TOKEN_ID;
    });

    this.fieldOfChild = new Uint8Array(productions * MAX_CHILDREN_WITH_FIELDS);
    for (let production = 0; production < productions; production++) {
      const slice = pointer(LANGUAGE.fieldSlices) + production * 4;
      const first = pointer(LANGUAGE.fieldEntries) + view.getUint16(slice, true) * 4;
      for (let entry = first; entry < first + view.getUint16(slice + 2, true) * 4; entry += 4) {
        const isInherited = view.getUint8(entry + 3) !== 0;
        const slot = production * MAX_CHILDREN_WITH_FIELDS + view.getUint8(entry + 2);
        if (!isInherited)
          this.fieldOfChild[slot] ||= FIELD_IDS.get(language.fields[view.getUint16(entry, true)] ?? "") ?? 0;
      }
    }
  }

  copy(tree: Tree, skeleton: Skeleton): FlatTree {
    const { builder, kindOfSymbol, isLeaf, fieldOfChild, aliases, maxAliasLength } = this;
    const { starts, ends } = skeleton;
    const root = tree.rootNode;
    const view = new DataView(this.memory.buffer);
    builder.reset(root.descendantCount + 1);
    let stack = this.stack;
    stack.set([root.id, 0, -1, 0, 0]);

    for (let top = FRAME; top > 0;) {
      top -= FRAME;
      const address = stack[top] ?? 0;
      const offset = stack[top + 1] ?? 0;
      let parent = stack[top + 2] ?? 0;
      let field = stack[top + 3] ?? 0;
      const word = view.getUint32(address, true);
      const isInline = (word & INLINE_FLAG.inline) !== 0;
      const symbol =
        (stack[top + 4] ?? 0) || (isInline ? (word >> 8) & 0xff : view.getUint16(word + SUBTREE.symbol, true));
      const kind = symbol === ERROR_SYMBOL ? ERROR_ID : (kindOfSymbol[symbol] ?? HIDDEN);
      const isMissing = isInline
        ? word & INLINE_FLAG.missing
        : view.getUint16(word + SUBTREE.flags, true) & HEAP_FLAG.missing;
      if (isMissing) {
        builder.markFaulty(Math.max(parent, 0));
        continue;
      }

      const first = offset + (isInline ? view.getUint8(address + 6) : view.getUint32(word + SUBTREE.padding, true));
      const last = first + (isInline ? view.getUint8(address + 7) : view.getUint32(word + SUBTREE.size, true));
      let start = starts[first >> 1] ?? 0;
      // What is inserted to keep `(a)` from being a cast may land in a call, whose argument must stay.
      for (let at = first >> 1; start === INSERTED && kind === ARGUMENT_ID;) start = starts[++at] ?? 0;
      if (parent < 0 || (kind !== HIDDEN && start !== INSERTED)) {
        const end = last > first ? (ends[(last >> 1) - 1] ?? 0) : start;
        parent = builder.add(kind, field, start, end, parent);
        field = 0;
        // An empty name holds a missing token, which a leaf's copy would not come to.
        if (kind === ERROR_ID || (last === first && parent > 0)) builder.markFaulty(parent);
        if (isLeaf[kind]) continue;
      }
      const childCount = isInline ? 0 : view.getUint32(word + SUBTREE.childCount, true);
      if (childCount === 0) continue;

      if (top + childCount * FRAME > stack.length) {
        this.stack = new Int32Array((top + childCount * FRAME) * 2);
        this.stack.set(stack);
        stack = this.stack;
      }
      const production = view.getUint16(word + SUBTREE.production, true);
      top += childCount * FRAME;
      let childOffset = offset;
      let position = 0;
      // The children lie just before their parent. They are stacked backwards, so the first comes off first.
      for (let index = 0, slot = top - FRAME; index < childCount; index++, slot -= FRAME) {
        const child = word - (childCount - index) * SUBTREE_BYTES;
        const childWord = view.getUint32(child, true);
        const isChildInline = (childWord & INLINE_FLAG.inline) !== 0;
        const isExtra = isChildInline
          ? childWord & INLINE_FLAG.extra
          : view.getUint16(childWord + SUBTREE.flags, true) & HEAP_FLAG.extra;
        const hasRole = !isExtra && production !== 0 && position < maxAliasLength;
        stack[slot] = child;
        stack[slot + 1] = childOffset;
        stack[slot + 2] = parent;
        stack[slot + 3] = isExtra
          ? 0
          : (hasRole && fieldOfChild[production * MAX_CHILDREN_WITH_FIELDS + position]) || field;
        stack[slot + 4] = hasRole ? (aliases[production * maxAliasLength + position] ?? 0) : 0;
        if (!isExtra) position++;
        childOffset += isChildInline
          ? view.getUint8(child + 6) + view.getUint8(child + 7)
          : view.getUint32(childWord + SUBTREE.padding, true) + view.getUint32(childWord + SUBTREE.size, true);
      }
    }
    return builder.finish();
  }
}
