import { runGit } from "./run.js";

/** Paths mapped to blob ids. Symbolic links and submodules are left out. */
export type Listing = ReadonlyMap<string, string>;

/** A side is undefined where the path is not a regular file. */
export interface Change {
  readonly path: string;
  readonly before: string | undefined;
  readonly after: string | undefined;
}

function isRegularFile(mode: string): boolean {
  return mode.startsWith("100");
}

/** `-z` keeps git from quoting paths. */
async function recordsOf(root: string, [command = "", ...args]: string[], indexFile?: string): Promise<string[]> {
  return (await runGit(root, [command, "-z", ...args], indexFile)).split("\0").slice(0, -1);
}

/** Each record is `mode id stage`, a tab and the path. A file in conflict has no stage 0. */
export async function listIndex(root: string, indexFile: string | undefined): Promise<Listing> {
  const listing = new Map<string, string>();
  for (const record of await recordsOf(root, ["ls-files", "--stage"], indexFile)) {
    const tab = record.indexOf("\t");
    if (isRegularFile(record) && record[tab - 1] === "0") listing.set(record.slice(tab + 1), record.slice(7, tab - 2));
  }
  return listing;
}

/** Each record is `mode blob id`, a tab and the path. */
export async function listCommit(root: string, commit: string): Promise<Listing> {
  const listing = new Map<string, string>();
  for (const record of await recordsOf(root, ["ls-tree", "-r", "--full-tree", commit])) {
    const tab = record.indexOf("\t");
    if (isRegularFile(record)) listing.set(record.slice(tab + 1), record.slice(12, tab));
  }
  return listing;
}

/** The files that git tracks or does not ignore. Some may have been deleted. */
export function listWorkingTree(root: string): Promise<string[]> {
  return recordsOf(root, ["ls-files", "--cached", "--others", "--exclude-standard"]);
}

/** The outermost folders that git ignores and that hold no tracked file. */
export async function listIgnoredFolders(root: string): Promise<string[]> {
  const records = await recordsOf(root, ["ls-files", "--others", "--ignored", "--exclude-standard", "--directory"]);
  // git also lists a folder that is not ignored itself, when all that it now holds is. Its content then follows it.
  return records
    .filter((record, index) => record.endsWith("/") && !records[index + 1]?.startsWith(record))
    .map((folder) => folder.slice(0, -1));
}

/** What a commit would change. A file of `git add -N` is in the index but would not be committed. */
export async function stagedChanges(root: string, commit: string, indexFile: string | undefined): Promise<Change[]> {
  const options = ["--cached", "--raw", "--no-renames", "--no-abbrev", "--ita-invisible-in-index"];
  const records = await recordsOf(
    root,
    ["diff-index", ...options, "--ignore-submodules=dirty", commit, "--"],
    indexFile,
  );
  const changes: Change[] = [];
  for (let at = 0; at < records.length; at += 2) {
    const [oldMode = "", newMode = "", before, after] = (records[at] ?? "").slice(1).split(" ");
    changes.push({
      path: records[at + 1] ?? "",
      before: isRegularFile(oldMode) ? before : undefined,
      after: isRegularFile(newMode) ? after : undefined,
    });
  }
  return changes;
}

export function withChanges(listing: Listing, changes: readonly Change[]): Listing {
  const changed = new Map(listing);
  for (const { path, after } of changes) {
    if (after === undefined) changed.delete(path);
    else changed.set(path, after);
  }
  return changed;
}

/** The tracked files that differ from what is staged, as git sees it: line ends that it converts do not count. */
export async function unstagedPaths(root: string, indexFile: string | undefined): Promise<Set<string>> {
  // With --numstat git compares content, where --name-only would trust stale file times.
  const records = await recordsOf(root, ["diff-files", "--numstat", "--no-renames", "--no-textconv"], indexFile);
  return new Set(records.map((record) => record.replace(/^[^\t]*\t[^\t]*\t/, "")));
}
