// Turns a request into the content to check and the commits to compare it with.
import { join } from "node:path";
import type { IndexReader } from "../git/index-file.js";
import { listCommit, listIndex, stagedChanges, withChanges, type Listing } from "../git/listing.js";
import { gitDirectoryOf } from "../git/locate.js";
import { headCommit, mergeBase, mergeHeads } from "../git/revisions.js";
import { UserError } from "../source/user-error.js";

/** All the files of the working tree, the index or a commit, before settings decide which ones matter. */
export interface Revision {
  readonly paths: Iterable<string>;
  hashOf(path: string): string | undefined;
}

export function revisionOf(listing: Listing): Revision {
  return { paths: [...listing.keys()], hashOf: (path) => listing.get(path) };
}

export interface StagedState {
  readonly index: Listing;
  /** HEAD, and the other side of a merge. Empty before the first commit. */
  readonly parents: readonly Listing[];
  /** The files that differ from every parent. */
  readonly changed: readonly string[];
}

/** Reads git's index and commits. It keeps the last commit's listing, so that a daemon needs only the difference. */
export class History {
  private last: { commit: string; listing: Listing } | undefined;

  constructor(
    private readonly root: string,
    /** For a long-lived process, where starting git costs more than reading the index does. */
    private readonly indexReader: IndexReader | undefined,
  ) {}

  async staged(indexFile: string | undefined): Promise<StagedState> {
    const { root } = this;
    this.requireRepository("Checking staged files");
    const head = await headCommit(root);
    if (head === undefined) {
      const index = await listIndex(root, indexFile);
      return { index, parents: [], changed: [...index.keys()] };
    }
    // The index may change at any moment, so it is read once, and nothing that is kept comes from it.
    const read = this.indexReader?.read(indexFile ?? join(gitDirectoryOf(root) ?? root, "index"), head.length / 2);
    const [changes, parent, ...others] = await Promise.all([
      read ? [] : stagedChanges(root, head, indexFile),
      this.listingOf(head),
      ...mergeHeads(root).map((commit) => listCommit(root, commit)),
    ]);
    const index = read ?? withChanges(parent, changes);
    const parents = [parent, ...others];
    const candidates = read ? [...read.keys()] : changes.map(({ path }) => path);
    const isChanged = (path: string): boolean =>
      index.has(path) && parents.every((other) => other.get(path) !== index.get(path));
    return { index, parents, changed: candidates.filter(isChanged) };
  }

  async baseline(revision: string): Promise<Listing> {
    this.requireRepository("--baseline-commit");
    if (revision === "HEAD" && (await headCommit(this.root)) === undefined) return new Map();
    return this.listingOf(await mergeBase(this.root, revision));
  }

  private async listingOf(commit: string): Promise<Listing> {
    if (this.last?.commit !== commit) this.last = { commit, listing: await listCommit(this.root, commit) };
    return this.last.listing;
  }

  private requireRepository(purpose: string): void {
    if (gitDirectoryOf(this.root) === undefined)
      throw new UserError(`${purpose} needs a git repository, and ${this.root} is not in one.`);
  }
}
