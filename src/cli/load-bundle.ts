// Loads a bundle with the bytecode that the build saved for it, which spares a hook most of its compiling.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { builtPath } from "../config/package-files.js";

export interface LoadedBundle {
  readonly exports: unknown;
  readonly script: Script;
}

export function bytecodePathOf(file: string): string {
  return builtPath(`${file}.bytecode`);
}

/** V8 turns down bytecode of another version, and then compiles the text as usual. */
export function loadBundle(file: string): LoadedBundle {
  const filename = builtPath(file);
  const source = `(function (module, exports, require, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData: readIfPresent(bytecodePathOf(file)) });
  const module = { exports: {} };
  const initialize = script.runInThisContext() as (...parameters: unknown[]) => void;
  initialize(module, module.exports, createRequire(filename), filename, dirname(filename));
  return { exports: module.exports, script };
}

function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
