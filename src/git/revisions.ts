import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { UserError } from "../source/user-error.js";
import { gitDirectoryOf } from "./locate.js";
import { runGit } from "./run.js";

const COMMIT_ID = /^(?:[\da-f]{40}|[\da-f]{64})$/;

function readLine(path: string): string {
  try {
    return readFileSync(path, "utf8").trim();
  } catch {
    return "";
  }
}

/** Undefined before the first commit. */
export async function headCommit(root: string): Promise<string | undefined> {
  // A branch that was committed to since the last `git gc` is a plain file, and reading that saves starting git.
  const directory = gitDirectoryOf(root) ?? root;
  const head = readLine(join(directory, "HEAD"));
  const branch = /^ref: (refs\/heads\/.+)$/.exec(head)?.[1];
  const id = branch ? readLine(join(resolve(directory, readLine(join(directory, "commondir"))), branch)) : head;
  return COMMIT_ID.test(id) ? id : commitOf(root, "HEAD");
}

/** The branch's name or, when HEAD is detached, the start of its commit's id. */
export async function currentBranch(root: string): Promise<string> {
  const head = readLine(join(gitDirectoryOf(root) ?? root, "HEAD"));
  if (COMMIT_ID.test(head)) return head.slice(0, 8);
  // With reftable, the file holds only a placeholder.
  if (head === "ref: refs/heads/.invalid") return (await runGit(root, ["branch", "--show-current"])).trim();
  return head.replace(/^ref: (?:refs\/heads\/)?/, "");
}

/** The commits that are being merged in. */
export function mergeHeads(root: string): string[] {
  return readLine(join(gitDirectoryOf(root) ?? root, "MERGE_HEAD"))
    .split(/\s+/)
    .filter((id) => COMMIT_ID.test(id));
}

async function commitOf(root: string, revision: string): Promise<string | undefined> {
  const id = (await runGit(root, ["rev-parse", "--verify", "--quiet", `${revision}^{commit}`])).trim();
  return COMMIT_ID.test(id) ? id : undefined;
}

export async function mergeBase(root: string, revision: string): Promise<string> {
  // git would take it for an option.
  if (revision.startsWith("-")) throw new UserError(`'${revision}' is not a revision.`);
  const head = await headCommit(root);
  if (head === undefined) throw new UserError("There is no commit yet, so there is no baseline to compare with.");
  if (revision === "HEAD") return head;
  const commit = await commitOf(root, revision);
  const base = commit && (await runGit(root, ["merge-base", commit, head])).trim();
  if (base) return base;

  const problem = commit ? `HEAD and '${revision}' have no commit in common` : `There is no commit '${revision}'`;
  if ((await runGit(root, ["rev-parse", "--is-shallow-repository"])).trim() !== "true") {
    throw new UserError(
      `${problem}. ${commit ? "Name a revision that HEAD grew from." : "Check the name, or run: git fetch"}`,
    );
  }
  const branch = /^origin\/([\w./-]+)$/.exec(revision)?.[1];
  const wanted = branch && !commit ? ` origin ${branch}:refs/remotes/origin/${branch}` : "";
  throw new UserError(
    `${problem} in this shallow clone. Fetch the history first: git fetch --unshallow${wanted} ` +
      "(or set fetch-depth: 0 in GitHub Actions, GIT_DEPTH: 0 in GitLab CI).",
  );
}
