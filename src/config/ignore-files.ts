import { posix } from "node:path";
import ignore, { type Ignore } from "ignore";
import type { Configuration } from "./settings-model.js";
import { folderOf, fullPathOf, type SettingsReader } from "./settings-reader.js";

interface Layer {
  /** The full path of the folder that its patterns start from. */
  readonly folder: string;
  readonly patterns: Ignore;
}

/** The layers that apply inside a folder, innermost first, or "ignored" if all of it is. */
type FolderState = readonly Layer[] | "ignored";

/** What `ignore` in the configuration, and `.csgrepignore` and `.semgrepignore` in any folder, leave out. */
export class IgnoreFiles {
  private readonly folders = new Map<string, FolderState>();
  private readonly configured: { readonly folder: string; readonly lines: readonly string[] };

  constructor(
    private readonly reader: SettingsReader,
    { path, ignore: lines }: Configuration,
  ) {
    const folder = path === undefined ? reader.root : folderOf(fullPathOf(path));
    const isRelated = `${folder}/`.startsWith(`${reader.root}/`) || reader.root.startsWith(`${folder}/`);
    this.configured = { folder: isRelated ? folder : reader.root, lines };
  }

  isIgnored(path: string): boolean {
    const state = this.stateOf(folderOf(path));
    return state === "ignored" || (state.length > 0 && isMatched(state, this.reader.fullPath(path)));
  }

  private stateOf(folder: string): FolderState {
    let state = this.folders.get(folder);
    if (!state) this.folders.set(folder, (state = this.readFolder(folder)));
    return state;
  }

  private readFolder(path: string): FolderState {
    const folder = this.reader.fullPath(path);
    const { configured } = this;
    const above = configured.folder.length < folder.length ? layersOf(configured.folder, configured.lines) : [];
    const outer = path === "" ? above : this.stateOf(folderOf(path));
    if (outer === "ignored" || isMatched(outer, `${folder}/`)) return "ignored";
    const lines = [
      ...this.linesOf(`${folder}/.semgrepignore`),
      ...this.linesOf(`${folder}/.csgrepignore`),
      ...(configured.folder === folder ? configured.lines : []),
    ];
    return lines.length === 0 ? outer : [...layersOf(folder, lines), ...outer];
  }

  /** Semgrep's `:include FILE` stands for that file's lines. */
  private linesOf(file: string, isIncluded = false): string[] {
    return (this.reader.textOf(file)?.split("\n") ?? []).flatMap((line) => {
      const included = /^\s*:include\s+(.*\S)/.exec(line)?.[1]?.replaceAll("\\", "/");
      if (included === undefined) return [line];
      return isIncluded ? [] : this.linesOf(posix.join(folderOf(file), included), true);
    });
  }
}

function layersOf(folder: string, lines: readonly string[]): Layer[] {
  if (lines.length === 0) return [];
  // A backslash before anything that needs no escape is a Windows user's folder separator.
  const patterns = lines.map((line) => line.replace(/\\+(?![\\ #![\]])/g, "/").replace(/^(!?)\.\//, "$1/"));
  return [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns) }];
}

function isMatched(layers: readonly Layer[], fullPath: string): boolean {
  for (const { folder, patterns } of layers) {
    const { ignored, unignored } = patterns.test(fullPath.slice(folder.length + 1));
    if (ignored || unignored) return ignored;
  }
  return false;
}
