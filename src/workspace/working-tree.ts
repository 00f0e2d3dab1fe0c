import { lstatSync, readFileSync, statSync, type Stats } from "node:fs";
import { join } from "node:path";
import type { Problem } from "../engine/finding.js";
import { listWorkingTree } from "../git/listing.js";
import { gitDirectoryOf } from "../git/locate.js";
import { contentHash } from "../source/content-hash.js";
import { codeOf } from "../source/user-error.js";
import type { Contents } from "./contents.js";
import type { CheckRequest } from "./request.js";
import { isWithin, TOO_LARGE } from "./snapshot.js";
import type { Store } from "./store.js";

/** A file's times can stay the same across writes this close together, on the coarsest file systems. */
const RACY_MS = 2500;
/** Outside git the root may be a home folder, so what lies around the named paths is walked only this far. */
const MAX_SURROUNDING_ENTRIES = 30_000;

export interface Stamp {
  readonly stat: string;
  readonly hash: string;
}

/** Lists and hashes the files on the disk. A file whose size, times and inode are unchanged is not read again. */
export class WorkingTree {
  private last: { key: string; paths: Set<string>; hashes: Map<string, string | undefined> } | undefined;

  constructor(
    private readonly root: string,
    private readonly contents: Contents,
    private readonly stamps: Store<Stamp>,
  ) {}

  /** Starts a new snapshot. With `changedPaths`, the last one is trusted for all other files. */
  async list(
    request: CheckRequest,
    maxBytes: number,
    onProblem: (problem: Problem) => void,
  ): Promise<ReadonlySet<string>> {
    const { last } = this;
    const key = `${request.ignoresGitIgnore}:${maxBytes}`;
    const isKnown = (path: string): boolean => last?.paths.has(path) === true && !path.endsWith(".gitignore");
    if (last?.key === key && request.changedPaths?.every(isKnown)) {
      for (const path of request.changedPaths) last.hashes.delete(path);
      return last.paths;
    }
    this.last = { key, paths: await this.listPaths(request, onProblem), hashes: new Map() };
    return this.last.paths;
  }

  /** Undefined when there is no such regular file. */
  hashOf(path: string, maxBytes: number): string | undefined {
    const hashes = this.last?.hashes;
    if (!hashes?.has(path)) hashes?.set(path, this.readHash(path, maxBytes));
    return hashes?.get(path);
  }

  private async listPaths(request: CheckRequest, onProblem: (problem: Problem) => void): Promise<Set<string>> {
    const { root } = this;
    const honoursGitIgnore = !request.ignoresGitIgnore;
    // Without git on the PATH, or in a repository that it refuses, a walk gives much the same list.
    const listed =
      honoursGitIgnore && gitDirectoryOf(root) ? await listWorkingTree(root).catch(() => undefined) : undefined;
    const paths = new Set(listed);
    const walk = async (
      folder: string,
      options: { maxEntries?: number; onProblem?: typeof onProblem },
    ): Promise<void> => {
      const { walkFolder } = await import("./walk.js");
      for (const path of walkFolder(root, folder, { honoursGitIgnore, ...options })) paths.add(path);
    };
    if (!listed) await walk("", request.paths.includes("") ? { onProblem } : { maxEntries: MAX_SURROUNDING_ENTRIES });
    for (const named of request.paths) {
      if (named === "" || paths.has(named)) continue;
      // What the user names is checked even where git ignores it.
      if (!statSync(join(root, named), { throwIfNoEntry: false })?.isDirectory()) paths.add(named);
      else if (!listed?.some((path) => isWithin(path, new Set([named])))) await walk(named, { onProblem });
    }
    return paths;
  }

  private readHash(path: string, maxBytes: number): string | undefined {
    const absolute = `${this.root}/${path}`;
    try {
      const stats = lstatSync(absolute, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      if (stats.size > maxBytes) return TOO_LARGE;
      const stat = describe(stats);
      const stamp = this.stamps.get(path);
      if (stamp?.stat === stat) return stamp.hash;
      const isSettled = Date.now() - Math.max(stats.mtimeMs, stats.ctimeMs) > RACY_MS;
      const bytes = readFileSync(absolute);
      const hash = contentHash(bytes);
      this.contents.remember(hash, bytes);
      if (isSettled) this.stamps.set(path, { stat, hash });
      return hash;
    } catch (error) {
      const code = codeOf(error);
      return code === "ENOENT" || code === "ENOTDIR" ? undefined : `!${code ?? "unknown error"}`;
    }
  }
}

function describe({ size, mtimeMs, ctimeMs, ino }: Stats): string {
  return `${size}:${mtimeMs}:${ctimeMs}:${ino}`;
}
