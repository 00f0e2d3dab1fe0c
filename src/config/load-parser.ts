import { setFlagsFromString } from "node:v8";
import { initializeParser } from "../syntax/parser.js";
import { readBuiltFile } from "./package-files.js";

let grammar: WebAssembly.Module | undefined;

/** Must be awaited once in a thread before anything is parsed. A worker is given its starter's `compiledGrammar`. */
export function loadParser(compiled?: WebAssembly.Module): Promise<void> {
  grammar ??= compiled;
  return initializeParser(() => ({
    runtime: readBuiltFile("tree-sitter.wasm"),
    withGrammar: (use) =>
      grammar
        ? use(grammar)
        : withoutOptimizer(() => use((grammar = new WebAssembly.Module(readBuiltFile("c-sharp.wasm"))))),
  }));
}

export function compiledGrammar(): WebAssembly.Module | undefined {
  return grammar;
}

/**
 * The grammar's lexer is one huge function. V8 would spend half a second of a core on optimising it, more than that
 * ever saves, and the process could not end before it was done. The flags go back because saved bytecode, Node's own
 * too, is valid only for the flags that it was made with.
 */
function withoutOptimizer<T>(work: () => T): T {
  setFlagsFromString("--no-wasm-dynamic-tiering --no-wasm-tier-up");
  try {
    return work();
  } finally {
    setFlagsFromString("--wasm-dynamic-tiering --wasm-tier-up");
  }
}
