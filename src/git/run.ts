import { messageOf, UserError } from "../source/user-error.js";
import { gitEnvironment } from "./environment.js";

/** Gives git's output. An exit status of 1 with no message, git's way of saying no, gives the empty string. */
export async function runGit(root: string, args: readonly string[], indexFile?: string): Promise<string> {
  const { simpleGit } = await import("simple-git");
  const env = gitEnvironment(root, indexFile);
  try {
    // Without `allowEnvironment`, simple-git refuses GIT_INDEX_FILE, and `git commit -a` could not be checked.
    const options = { allowEnvironment: Object.keys(env), completion: { onClose: true, onExit: false } };
    return await simpleGit(root, options)
      .env(env)
      .raw([...args]);
  } catch (error) {
    throw gitFailure(args, messageOf(error));
  }
}

export function gitFailure(args: readonly string[], message: string): UserError {
  if (/\bspawn(?:Sync)? git ENOENT/.test(message)) {
    return new UserError("git was not found. Install it, or add it to the PATH.");
  }
  return new UserError(`git ${args[0]} failed: ${message.trim().replace(/^(?:fatal|error): /, "")}`);
}
