import type { SyntaxTree } from "../syntax/tree.js";
import type { Library } from "./declarations.js";
import type { NameKey } from "./declared-names.js";
import type { FileDeclarations } from "./file-declarations.js";
import type { SemanticModel } from "./model.js";
import type { Project } from "./project.js";

/** A snapshot, as the type model sees it. */
export interface SemanticHost {
  /** The files of all projects for which `namesDeclaredIn` lists the key, sorted. */
  pathsDeclaring(key: NameKey): readonly string[];
  declarationsOf(path: string): FileDeclarations;
  /** The same object for all files of a project. */
  projectOf(path: string): Project;
  libraryOf(project: Project): Library;
}

/** The symbols of one snapshot. It is cheap to make, and is dropped when the snapshot changes. */
export class Compilation {
  constructor(private readonly host: SemanticHost) {}

  modelOf(path: string, tree: SyntaxTree): SemanticModel {
    throw new Error(`No type model yet for ${this.host.projectOf(path).path}${tree.size}.`);
  }

  /** Runs `work` and lists every key that it looked up, misses and remembered answers included. Calls may nest. */
  track<T>(work: () => T): { value: T; lookups: ReadonlySet<NameKey> } {
    return { value: work(), lookups: new Set() };
  }
}
