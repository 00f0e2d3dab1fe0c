import type { FlatTree } from "../flat-tree.js";
import { INSERTED } from "../grammar-gaps.js";
import { KIND_IDS, TOKEN_ID } from "../node-kinds.js";
import { parseSkeleton } from "../parser.js";
import { skeletonOf } from "../skeleton.js";
import { shapeIdOf, Tokens } from "../tokens.js";

/** A kind of list, with the least code that puts a phrase in such a list. */
export interface ListKind {
  readonly id: number;
  readonly before: readonly number[];
  readonly after: readonly number[];
  readonly commas: "none" | "between" | "may-trail";
}

function listKind(kind: string, wrapper: string, commas: ListKind["commas"]): ListKind {
  const [before = [], after = []] = wrapper.split("…").map((side) => side.match(/\S+/g)?.map(shapeIdOf) ?? []);
  return { id: KIND_IDS.get(kind) ?? 0, before, after, commas };
}

export const TOP_LEVEL = listKind("compilation_unit", "…", "none");

const LIST_KINDS = new Map(
  [
    listKind("declaration_list", "class X { … }", "none"),
    listKind("block", "{ … }", "none"),
    listKind("argument_list", "this ( … ) ;", "between"),
    listKind("parameter_list", "class X ( … ) ;", "between"),
    listKind("attribute_argument_list", "[ X ( … ) ] class X ;", "between"),
    listKind("initializer_expression", "this ( new X { … } ) ;", "may-trail"),
    listKind("enum_member_declaration_list", "enum X { … }", "may-trail"),
  ].map((kind) => [kind.id, kind]),
);

/** What tells two tokens of one shape apart for the parser. A token's code is its shape's id with its traits. */
export const enum Trait {
  Inserted = 0x10000,
  Joined = 0x20000,
  OpensList = 0x40000,
}

/** A node is its kind, role, first and last token, parent (or -1), and whether a list's items follow it. */
export const NODE_SIZE = 6;

/** The tree of a phrase, in terms of the phrase's own tokens. It serves every phrase of the same shapes. */
export interface Template {
  readonly place: ListKind;
  readonly codes: readonly number[];
  /** Undefined until it is learnt. */
  nodes: readonly number[] | undefined;
  /** What each of its lists turned out to be; undefined where that is no list after all. */
  lists: readonly (ListKind | undefined)[];
}

/** Parses the templates' phrases in one text. Answers false if any of them is not a whole phrase of its place. */
export function learn(templates: readonly Template[]): boolean {
  const tokens = new Tokens(templates.reduce((count, { codes }) => count + codes.length + 9, 0));
  // Token n lies at offset 2n, so the tree's offsets give token numbers.
  const add = (code: number): void => {
    const start = tokens.length * 2;
    if (code & Trait.Joined) tokens.ends[tokens.length - 1] = start;
    tokens.push(code & (Trait.Inserted - 1), code & Trait.Inserted ? INSERTED : start, start + 1);
  };
  const firsts = templates.map(({ place, codes }) => {
    place.before.forEach(add);
    const first = tokens.length;
    codes.forEach(add);
    place.after.forEach(add);
    return first;
  });
  const tree = parseSkeleton(skeletonOf(tokens));
  if (!tree || tree.faulty.length > 0) return false;

  let from = 1;
  return templates.every((template, index) => {
    const first = firsts[index] ?? 0;
    const { starts } = tree;
    while (from < starts.length && (starts[from] ?? 0) < first * 2) from++;
    let to = from;
    while (to < starts.length && (starts[to] ?? 0) < (first + template.codes.length) * 2) to++;
    return fill(template, tree, from, to, first);
  });
}

function fill(template: Template, tree: FlatTree, from: number, to: number, firstToken: number): boolean {
  const { kinds, fields, starts, ends, parents } = tree;
  const { place, codes } = template;
  const nodes = new Array<number>((to - from) * NODE_SIZE);
  const lists: (ListKind | undefined)[] = [];
  for (let node = from, at = 0; node < to; node++) {
    const first = ((starts[node] ?? 0) >> 1) - firstToken;
    const last = (((ends[node] ?? 0) - 1) >> 1) - firstToken;
    const parent = parents[node] ?? 0;
    const isInPlace =
      parent >= from || (kinds[parent] === place.id && (!parent || starts[parent] === firstToken * 2 - 2));
    if (!isInPlace || last < first || last >= codes.length) return false;
    const opensList = kinds[node] === TOKEN_ID && ((codes[first] ?? 0) & Trait.OpensList) !== 0;
    if (opensList) lists.push(starts[parent] === starts[node] ? listKindAt(tree, parent) : undefined);
    nodes[at++] = kinds[node] ?? 0;
    nodes[at++] = fields[node] ?? 0;
    nodes[at++] = first;
    nodes[at++] = last;
    nodes[at++] = Math.max(-1, parent - from);
    nodes[at++] = Number(opensList);
  }
  if (lists.length !== codes.filter((code) => code & Trait.OpensList).length) return false;
  template.lists = lists;
  template.nodes = nodes;
  return true;
}

const CONSTANT_PATTERN = KIND_IDS.get("constant_pattern");
const IS_PATTERN = KIND_IDS.get("is_pattern_expression");

function listKindAt({ kinds, parents }: FlatTree, node: number): ListKind | undefined {
  // In a pattern, what `Point(…)` is depends on what the parentheses hold. Empty ones may even call `a is Point`.
  const owner = parents[node] ?? 0;
  const isInPattern = kinds[parents[owner] ?? 0] === CONSTANT_PATTERN || kinds[owner + 1] === IS_PATTERN;
  return isInPattern ? undefined : LIST_KINDS.get(kinds[node] ?? 0);
}
