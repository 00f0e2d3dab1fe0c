/** A tree as parallel arrays in pre-order, so that node 0 is the root and a subtree is a range of indexes. */
export interface FlatTree {
  readonly kinds: Uint8Array;
  readonly fields: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** -1 for the root. */
  readonly parents: Int32Array;
  /** The index after a node's last descendant, which is its next sibling if it has one. */
  readonly afters: Int32Array;
  /** The nodes that are errors, or that lack a part. */
  readonly faulty: readonly number[];
  readonly depth: number;
}

/** The memory that a tree holds, for caches that are bounded by size. */
export function byteSizeOf(tree: FlatTree): number {
  return tree.kinds.length * 18;
}

/** Collects nodes in pre-order. One builder serves many trees, so its arrays are grown only once. */
export class FlatTreeBuilder {
  private kinds = new Uint8Array(0);
  private fields = new Uint8Array(0);
  private starts = new Int32Array(0);
  private ends = new Int32Array(0);
  private parents = new Int32Array(0);
  private faulty: number[] = [];
  private length = 0;

  reset(capacity: number): void {
    this.length = 0;
    this.faulty = [];
    if (capacity <= this.kinds.length) return;
    this.kinds = new Uint8Array(capacity);
    this.fields = new Uint8Array(capacity);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.parents = new Int32Array(capacity);
  }

  add(kind: number, field: number, start: number, end: number, parent: number): number {
    const index = this.length++;
    this.kinds[index] = kind;
    this.fields[index] = field;
    this.starts[index] = start;
    this.ends[index] = end;
    this.parents[index] = parent;
    return index;
  }

  markFaulty(index: number): void {
    this.faulty.push(index);
  }

  finish(): FlatTree {
    const { length, faulty } = this;
    const buffer = new ArrayBuffer(length * 18);
    const column = (position: number): Int32Array => new Int32Array(buffer, position * length * 4, length);
    const [starts, ends, parents, afters] = [column(0), column(1), column(2), column(3)];
    const kinds = new Uint8Array(buffer, length * 16, length);
    const fields = new Uint8Array(buffer, length * 17, length);
    kinds.set(this.kinds.subarray(0, length));
    fields.set(this.fields.subarray(0, length));
    starts.set(this.starts.subarray(0, length));
    ends.set(this.ends.subarray(0, length));
    parents.set(this.parents.subarray(0, length));

    // Error recovery makes empty nodes, which may lie in the space after their parent.
    for (let index = faulty.length > 0 ? 1 : length; index < length; index++) {
      const parent = parents[index] ?? 0;
      if (parent > 0) ends[index] = Math.min(ends[index] ?? 0, ends[parent] ?? 0);
      starts[index] = Math.min(starts[index] ?? 0, ends[index] ?? 0);
    }

    // The builder's own arrays are free now, so one of them holds each subtree's height.
    const heights = this.starts.fill(0, 0, length);
    for (let index = length - 1; index >= 0; index--) {
      const after = (afters[index] ||= index + 1);
      if (index === 0) break;
      const parent = parents[index] ?? 0;
      afters[parent] ||= after;
      heights[parent] = Math.max(heights[parent] ?? 0, (heights[index] ?? 0) + 1);
    }
    return { kinds, fields, starts, ends, parents, afters, faulty, depth: heights[0] ?? 0 };
  }
}
