// What the tests that make real commits have in common.
import * as assert from "uvu/assert";
import { createRepository, type Files, type Repository, type Run } from "./repository.js";

export const BUG = 'new FormatException("x");';

/** A class whose one method has these statements, one a line, from line 6. */
export function classWith(name: string, ...statements: string[]): string {
  const body = statements.map((statement) => `        ${statement}\n`).join("");
  return `using System;\nclass ${name}\n{\n    void Run()\n    {\n${body}    }\n}\n`;
}

export const GOOD = classWith("A", "Console.WriteLine();");
export const BAD = classWith("A", BUG);

export function init(repository: Repository, options = {}): Run {
  const run = repository.csgrepWith(options, "init");
  assert.is(run.status, 0, run.output);
  return run;
}

/** A repository with the hook installed, and one commit that holds these files. */
export function guardedRepository(files: Files = {}, name?: string): Repository {
  const repository = createRepository(files, name);
  init(repository);
  repository.commit();
  return repository;
}

function headOf(repository: Repository): string {
  return repository.tryGit("rev-parse", "--quiet", "--verify", "HEAD").stdout;
}

export function tryCommit(repository: Repository, args: string[] = [], options = {}): Run {
  return repository.run("git", ["commit", "--message", "Try", ...args], options);
}

/** Each error as `path:line`. */
export function errorsIn({ output }: Run): string[] {
  return [...output.matchAll(/^(.+:\d+):\d+: error /gm)].map(([, place]) => place);
}

export function assertBlocked(repository: Repository, places: string[], args: string[] = [], options = {}): Run {
  const before = headOf(repository);
  const run = tryCommit(repository, args, options);
  assert.equal(errorsIn(run), places, run.output);
  assert.is.not(run.status, 0, run.output);
  assert.is(headOf(repository), before);
  return run;
}

export function assertCommits(repository: Repository, args: string[] = [], options = {}): Run {
  const before = headOf(repository);
  const run = tryCommit(repository, args, options);
  assert.is(run.status, 0, run.output);
  assert.equal(errorsIn(run), []);
  assert.not.match(run.output, /Not analysed|Rule \w+ failed/);
  assert.is.not(headOf(repository), before);
  return run;
}
