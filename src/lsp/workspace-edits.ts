import { diffLines } from "diff";
import type { TextEdit, WorkspaceEdit } from "vscode-languageserver/node";
import type { Edit } from "../engine/finding.js";
import { rangeOf } from "../engine/locate.js";
import type { Source } from "../source/source.js";
import type { Rewrite } from "../workspace/write-sources.js";
import { editorRangeOf } from "./diagnostics.js";
import type { OpenTree } from "./open-tree.js";
import { uriOf } from "./open-trees.js";

export type EditsByPath = ReadonlyMap<string, readonly TextEdit[]>;

export function textEditOf(edit: Edit, source: Source): TextEdit {
  return { range: editorRangeOf(rangeOf(source, edit)), newText: edit.text };
}

/** Only the lines that differ are replaced, so that the editor keeps its cursor and marks. */
function differingLines({ before, after }: Rewrite): Edit[] {
  const edits: Edit[] = [];
  let at = 0;
  for (const { value, added, removed } of diffLines(before.text, after.text)) {
    const end = added ? at : at + value.length;
    if (added || removed) {
      const previous = edits.at(-1)?.end === at ? edits.pop() : undefined;
      edits.push({ start: previous?.start ?? at, end, text: (previous?.text ?? "") + (added ? value : "") });
    }
    at = end;
  }
  return edits;
}

export function editsOfRewrites(rewrites: readonly Rewrite[]): EditsByPath {
  return new Map(
    rewrites.map((rewrite) => [
      rewrite.before.path,
      differingLines(rewrite).map((edit) => textEditOf(edit, rewrite.before)),
    ]),
  );
}

/** With `versions`, an editor refuses the edit if a buffer has changed since. */
export function workspaceEditOf(
  edits: EditsByPath,
  tree: OpenTree,
  versions: ReadonlyMap<string, number> | undefined,
): WorkspaceEdit {
  const files = [...edits].map(([path, list]) => ({
    uri: uriOf(tree, path),
    version: versions?.get(path) ?? null,
    list: [...list],
  }));
  if (!versions) return { changes: Object.fromEntries(files.map(({ uri, list }) => [uri, list])) };
  return { documentChanges: files.map(({ uri, version, list }) => ({ textDocument: { uri, version }, edits: list })) };
}
