import { parseText } from "../syntax/parse.js";
import type { SyntaxTree } from "../syntax/tree.js";
import { Binder } from "./binding/binder.js";
import { FileModel } from "./binding/file-model.js";
import { SourceFile } from "./binding/source-file.js";
import type { Library } from "./declarations.js";
import type { NameKey } from "./declared-names.js";
import type { FileDeclarations } from "./file-declarations.js";
import { abandonWork } from "./memory/memo.js";
import { switchTrace, Trace } from "./memory/trace.js";
import type { SemanticModel } from "./model.js";
import { ProjectView } from "./names/project-view.js";
import type { Scope } from "./names/scope.js";
import { Snapshot } from "./names/snapshot.js";
import type { Project } from "./project.js";
import type { ConstantValue } from "./symbols.js";
import { Universe } from "./types/universe.js";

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
  private readonly snapshot: Snapshot;
  private readonly viewFinders = new Map<Library, (project: Project) => ProjectView>();

  constructor(private readonly host: SemanticHost) {
    abandonWork();
    this.snapshot = new Snapshot(host, prepareFolding);
  }

  modelOf(path: string, tree: SyntaxTree): SemanticModel {
    return new FileModel(new SourceFile(this.viewOf(this.host.projectOf(path)), path, tree));
  }

  /** Runs `work` and lists every key that it looked up, misses and remembered answers included. Calls may nest. */
  track<T>(work: () => T): { value: T; lookups: ReadonlySet<NameKey> } {
    const trace = new Trace(undefined);
    const { fileInAnalysis } = this.snapshot;
    const outer = switchTrace(trace);
    try {
      const value = work();
      return { value, lookups: trace.keys() };
    } finally {
      switchTrace(outer);
      this.snapshot.fileInAnalysis = fileInAnalysis;
    }
  }

  /**
   * A project's references are read with its own library, not theirs, so that `string` is one type to it
   * wherever it is written. Projects with the same library share all symbols.
   */
  private viewOf(project: Project): ProjectView {
    const library = this.host.libraryOf(project);
    let find = this.viewFinders.get(library);
    if (!find) this.viewFinders.set(library, (find = viewFinderFor(new Universe(this.snapshot, library))));
    return find(project);
  }
}

function viewFinderFor(universe: Universe): (project: Project) => ProjectView {
  const views = new Map<string, ProjectView>();
  const find = (project: Project): ProjectView => {
    let view = views.get(project.path);
    if (!view) views.set(project.path, (view = new ProjectView(project, universe, find)));
    return view;
  };
  return find;
}

/** Declarations keep a constant's expression as text. */
function prepareFolding(expression: string, scope: Scope): () => ConstantValue | undefined {
  const tree = parseText(`return ${expression};`);
  const value = tree?.root.children[0]?.children[0]?.children[0];
  if (!tree || !value || !scope.imports) return () => undefined;
  const binder = new Binder(new SourceFile(scope.imports.view, scope.imports.path, tree, scope));
  return () => binder.constantOf(value);
}
