/**
 * Paths, relative to the root and with `/`, mapped to content hashes. The working tree, the index and a
 * commit are all snapshots. One holds only C# files, settings files and the files that text rules name.
 */
export type Snapshot = ReadonlyMap<string, string>;

export function isCSharpPath(path: string): boolean {
  return /\.cs$/i.test(path);
}

/** A file that is not read has a note in place of a hash: `!large`, or `!` and a system error code. */
export const TOO_LARGE = "!large";

export function isUnread(hash: string): boolean {
  return hash.startsWith("!");
}

/** Whether a path is, or lies under, one of these. The empty string is the root. */
export function isWithin(path: string, scopes: ReadonlySet<string>): boolean {
  if (scopes.has("")) return true;
  for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1))
    if (scopes.has(path.slice(0, end))) return true;
  return false;
}
