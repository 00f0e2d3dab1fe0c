// Turns a request into the content to check and the commits to compare it with.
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

  constructor(private readonly root: string) {}

  async staged(indexFile: string | undefined): Promise<StagedState> {
    const { root, last } = this;
    this.requireRepository("Checking staged files");
    const head = await headCommit(root);
    if (head === undefined) {
      const index = await listIndex(root, indexFile);
      return { index, parents: [], changed: [...index.keys()] };
    }
    const known = last && last.commit === head ? last.listing : undefined;
    const [changes, listed, ...others] = await Promise.all([
      stagedChanges(root, head, indexFile),
      known ?? listIndex(root, indexFile),
      ...mergeHeads(root).map((commit) => listCommit(root, commit)),
    ]);
    const index = withChanges(listed, changes, "after");
    const parent = known ?? withChanges(listed, changes, "before");
    this.last = { commit: head, listing: parent };
    const changed = changes.filter(
      ({ path, before, after }) => after && after !== before && others.every((other) => other.get(path) !== after),
    );
    return { index, parents: [parent, ...others], changed: changed.map(({ path }) => path) };
  }

  async baseline(revision: string): Promise<Listing> {
    this.requireRepository("--baseline-commit");
    if (revision === "HEAD" && (await headCommit(this.root)) === undefined) return new Map();
    const commit = await mergeBase(this.root, revision);
    return this.last?.commit === commit ? this.last.listing : listCommit(this.root, commit);
  }

  private requireRepository(purpose: string): void {
    if (gitDirectoryOf(this.root) === undefined)
      throw new UserError(`${purpose} needs a git repository, and ${this.root} is not in one.`);
  }
}
