import { Language, Parser } from "web-tree-sitter";
import { TreeCopier } from "./copy-tree.js";
import type { FlatTree } from "./flat-tree.js";
import type { Skeleton } from "./skeleton.js";

export interface ParserBinaries {
  readonly runtime: Uint8Array<ArrayBuffer>;
  /** Compiles the grammar and calls `use`, which runs its lexer for the first time. */
  withGrammar<T>(use: (grammar: WebAssembly.Module) => T): T;
}

const WASM_PAGES = { initial: 512, maximum: 32768 };
/** Tree-sitter reads at most this many characters at a time, and copying a longer string is wasted. */
const CHUNK_LENGTH = 5000;
/** Tree-sitter reports progress every 100 steps. Valid code takes about three steps a character. */
const REPORTS_PER_CHARACTER = 0.5;
const MIN_REPORTS = 2000;

let isInsideParser = false;
let loading: Promise<void> | undefined;
let loaded: { parser: Parser; copier: TreeCopier } | undefined;

/** Readies this thread's parser. Parsing itself is synchronous, so that declarations can load on demand. */
export function initializeParser(read: () => ParserBinaries): Promise<void> {
  return (loading ??= load(read()));
}

async function load(binaries: ParserBinaries): Promise<void> {
  const wasmMemory = new WebAssembly.Memory(WASM_PAGES);
  const options: object = { wasmBinary: binaries.runtime, wasmMemory, locateFile: () => "", printErr: () => undefined };
  await Parser.init(options);
  const parser = new Parser();
  const language = binaries.withGrammar((grammar) => {
    const compiled = Language.loadSync(grammar);
    parser.setLanguage(compiled).parse("class X;")?.delete();
    return compiled;
  });
  const address: unknown = Reflect.get(language, 0);
  if (typeof address !== "number") throw new Error("This version of web-tree-sitter hides its language's address.");
  loaded = { parser, copier: new TreeCopier(wasmMemory, language, address) };
}

/** Undefined when error recovery takes more steps than a text of this length is allowed. */
export function parseSkeleton(skeleton: Skeleton): FlatTree | undefined {
  if (isInsideParser) throw new WebAssembly.RuntimeError("the parser failed earlier in this thread");
  if (!loaded) throw new Error("The parser was used before it was initialised.");
  const { parser, copier } = loaded;
  const { text } = skeleton;
  let reportsLeft = MIN_REPORTS + text.length * REPORTS_PER_CHARACTER;
  const progressCallback = (): boolean => --reportsLeft < 0;
  isInsideParser = true;
  const tree = parser.parse((index) => text.slice(index, index + CHUNK_LENGTH), null, { progressCallback });
  const flat = tree ? copier.copy(tree, skeleton) : undefined;
  if (tree) tree.delete();
  else parser.reset();
  isInsideParser = false;
  return flat;
}

/** After an abort or a time-out inside the parser its memory cannot be trusted, so the thread must be replaced. */
export function isParserLost(): boolean {
  return isInsideParser;
}

export function isParserCrash(error: unknown): boolean {
  return error instanceof WebAssembly.RuntimeError;
}
