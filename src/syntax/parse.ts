import { withoutBodies, type BodyFilter } from "./bodies.js";
import type { FlatTree } from "./flat-tree.js";
import { closeGrammarGaps, INSERTED } from "./grammar-gaps.js";
import { ERROR_ID } from "./node-kinds.js";
import { parseSkeleton } from "./parser.js";
import { assembleTree } from "./phrases/assemble.js";
import { scanText } from "./scan-text.js";
import { skeletonOf } from "./skeleton.js";
import type { ScannedText, SyntaxFault, Tokens } from "./tokens.js";
import { SyntaxTree } from "./tree.js";
import { chooseVariants, variantFor } from "./variants.js";

export const DEFAULT_MAX_DEPTH = 1000;

export interface ParseOptions {
  /** Members that this turns down are parsed with empty bodies. */
  readonly keepBody?: BodyFilter | undefined;
  /** Parses only what the compiler sees with these `#if` symbols, instead of every branch. */
  readonly symbols?: readonly string[] | undefined;
  readonly maxDepth?: number | undefined;
  /** Gives tree-sitter the whole text at once, rather than each distinct phrase. The tree is the same. */
  readonly isPlain?: boolean | undefined;
}

/** Plain data, fit for a cache. */
export interface ParsedText {
  /** One tree for each way through the `#if` directives; together they hold every live branch. */
  readonly trees: readonly FlatTree[];
  readonly faults: readonly SyntaxFault[];
  /** Set, with no trees, when the code is nested deeper than `maxDepth`. */
  readonly isTooDeep: boolean;
}

const TOO_DEEP: ParsedText = { trees: [], faults: [], isTooDeep: true };

export function parseScanned(scanned: ScannedText, options: ParseOptions = {}): ParsedText {
  const { keepBody, symbols, isPlain, maxDepth = DEFAULT_MAX_DEPTH } = options;
  if (scanned.depth > maxDepth + scanned.directives.length) return TOO_DEEP;
  const { variants, omittedAt } = symbols ? { variants: [variantFor(scanned, symbols)] } : chooseVariants(scanned);
  const trees: FlatTree[] = [];
  const faults = [...scanned.faults];
  if (omittedAt !== undefined) faults.push({ offset: omittedAt, message: "more #if branches than can be analysed" });
  for (const variant of variants) {
    const tokens = closeGrammarGaps(keepBody ? withoutBodies(variant, keepBody) : variant);
    const tree = (isPlain ? undefined : assembleTree(tokens)) ?? parseSkeleton(skeletonOf(tokens));
    if (tree && tree.depth > maxDepth) return TOO_DEEP;
    if (tree) trees.push(tree);
    faults.push(...faultsOf(tree, tokens, scanned.text));
  }
  const distinct = new Map(faults.reverse().map((fault) => [fault.offset, fault]));
  return { trees, faults: [...distinct.values()].sort((a, b) => a.offset - b.offset), isTooDeep: false };
}

function faultsOf(tree: FlatTree | undefined, tokens: Tokens, text: string): SyntaxFault[] {
  if (!tree) return [{ offset: 0, message: "too many syntax errors" }];
  const faults = tree.faulty.slice(0, 100).map((index) => ({
    offset: (tree.kinds[index] === ERROR_ID ? tree.starts[index] : tree.ends[index]) ?? 0,
    message: "a syntax error",
  }));
  if (tokens.startAt(tokens.length - 1) === INSERTED) faults.push({ offset: text.length, message: "a missing }" });
  return faults;
}

/** The first tree of a text, for callers that parse a fragment. Undefined if it cannot be parsed at all. */
export function parseText(text: string, options?: ParseOptions): SyntaxTree | undefined {
  const [flat] = parseScanned(scanText(text), options).trees;
  return flat && new SyntaxTree(text, flat);
}
