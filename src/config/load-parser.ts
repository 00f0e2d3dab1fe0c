import { readBuiltFile } from "./package-files.js";
import { initializeParser } from "../syntax/parser.js";

/** Must be awaited once in a thread before anything is parsed. */
export function loadParser(): Promise<void> {
  return initializeParser(() => ({
    runtime: readBuiltFile("tree-sitter.wasm"),
    grammar: readBuiltFile("c-sharp.wasm"),
  }));
}
