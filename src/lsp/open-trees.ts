import { realpathSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { ancestorsOf, gitDirectoryOf, locateRoot } from "../git/locate.js";
import { OpenTree, type TreeListener } from "./open-tree.js";

export interface OpenFile {
  readonly tree: OpenTree;
  /** Relative to the tree's root. */
  readonly path: string;
  readonly document: TextDocument;
}

/** Also for a file that has not been saved yet. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}

/** Undefined for what is not a file, such as an untitled buffer or one side of a diff. */
function pathOf(uri: string): string | undefined {
  try {
    return realPathOf(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** The editor's own spelling where it has one, since it may not know another for the same file. */
export function uriOf({ root, documents }: OpenTree, path: string): string {
  return documents.get(path)?.uri ?? pathToFileURL(join(root, path)).href;
}

/** Sorts the editor's documents into the working trees that they lie in. */
export class OpenTrees {
  private readonly trees = new Map<string, OpenTree>();
  private readonly files = new Map<string, OpenFile>();
  private folders: readonly string[] = [];

  constructor(private readonly listener: TreeListener) {}

  setWorkspaceFolders(uris: readonly string[]): void {
    this.folders = uris.flatMap((uri) => pathOf(uri) ?? []);
  }

  fileAt(uri: string): OpenFile | undefined {
    return this.files.get(uri);
  }

  open(document: TextDocument): void {
    const absolute = pathOf(document.uri);
    if (absolute === undefined) return;
    const tree = this.treeFor(dirname(absolute));
    const path = relative(tree.root, absolute).replaceAll(sep, "/");
    this.files.set(document.uri, { tree, path, document });
    tree.documents.set(path, document);
    tree.layoutChanged();
  }

  close(uri: string): void {
    const file = this.files.get(uri);
    if (!file) return;
    this.files.delete(uri);
    file.tree.documents.delete(file.path);
    // The same file may still be open under another name.
    for (const { tree, path, document } of this.files.values()) tree.documents.set(path, document);
    file.tree.sourceChanged(file.path);
  }

  diskChanged(): void {
    for (const tree of this.trees.values()) tree.layoutChanged();
  }

  async closeAll(): Promise<void> {
    await Promise.all([...this.trees.values()].map((tree) => tree.close()));
  }

  /** The workspace folder stands for the folder that a command would be run in. */
  private treeFor(folder: string): OpenTree {
    const workspaceFolder = ancestorsOf(folder).find((ancestor) => this.folders.includes(ancestor));
    const root = locateRoot(folder, workspaceFolder ?? folder);
    const cwd = workspaceFolder !== undefined && workspaceFolder.length > root.length ? workspaceFolder : root;
    // A stray file's folder may be a whole home folder.
    const watches = workspaceFolder !== undefined || gitDirectoryOf(root) !== undefined;
    const tree = this.trees.get(cwd) ?? new OpenTree(root, cwd, this.listener, watches);
    this.trees.set(cwd, tree);
    return tree;
  }
}
