// Temporary real git repositories, cut off from the user's git configuration and csgrep cache.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const PACKAGE_ROOT = join(import.meta.dirname, "..", "..");
export const CSGREP = join(PACKAGE_ROOT, "dist", "csgrep.cjs");

export type Files = Record<string, string | Uint8Array>;

export interface RunOptions {
  /** Relative to the folder. */
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  input?: string;
}

export interface Run {
  status: number | null;
  stdout: string;
  stderr: string;
  /** Both streams. */
  output: string;
}

const GIT_CONFIG = `[user]
name = Test
email = test@example.invalid
[init]
defaultBranch = main
[protocol "file"]
allow = always
[gc]
auto = 0
`;

let scratch: string | undefined;

/** A new empty folder, removed when the process ends. */
export function temporaryFolder(): string {
  if (scratch === undefined) {
    const folder = (scratch = realpathSync(mkdtempSync(join(tmpdir(), "csgrep-"))));
    process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  }
  return mkdtempSync(join(scratch, "t"));
}

function isolatedEnvironment(home: string): NodeJS.ProcessEnv {
  const personal = /^(?:GIT_|CSGREP_|HUSKY|XDG_|npm_|FORCE_COLOR$|NO_COLOR$|NODE_EXTRA_CA_CERTS$)/;
  writeFileSync(join(home, ".gitconfig"), GIT_CONFIG);
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !personal.test(name))),
    HOME: home,
    USERPROFILE: home,
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_CEILING_DIRECTORIES: dirname(home),
    GIT_EDITOR: "true",
    CSGREP_CACHE_DIR: join(home, "cache"),
  };
}

/** A folder to run git and the built csgrep in. It is a repository when `createRepository` made it. */
export class Repository {
  constructor(
    readonly root: string,
    readonly env: NodeJS.ProcessEnv,
  ) {}

  path(path: string): string {
    return join(this.root, path);
  }

  write(files: Files): this;
  write(path: string, content: string | Uint8Array): this;
  write(files: Files | string, content: string | Uint8Array = ""): this {
    for (const [path, data] of Object.entries(typeof files === "string" ? { [files]: content } : files)) {
      mkdirSync(dirname(this.path(path)), { recursive: true });
      writeFileSync(this.path(path), data);
    }
    return this;
  }

  read(path: string): string {
    return readFileSync(this.path(path), "utf8");
  }

  remove(path: string): this {
    rmSync(this.path(path), { recursive: true });
    return this;
  }

  /** Another folder, such as a linked worktree or a clone, with the same home and cache. */
  at(root: string): Repository {
    return new Repository(root, this.env);
  }

  run(program: string, args: readonly string[], { cwd = ".", env, input }: RunOptions = {}): Run {
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd: this.path(cwd),
      env: { ...this.env, ...env },
      input,
      encoding: "utf8",
      timeout: 300_000,
      maxBuffer: 1 << 28,
    });
    if (error) throw error;
    return { status, stdout, stderr, output: stdout + stderr };
  }

  /** Gives git's output, trimmed, and throws if it fails. `tryGit` is for commands that may. */
  git(...args: string[]): string {
    const { status, stdout, output } = this.tryGit(...args);
    if (status !== 0) throw new Error(`git ${args.join(" ")} failed:\n${output}`);
    return stdout.trim();
  }

  tryGit(...args: string[]): Run {
    return this.run("git", args);
  }

  /** Writes the files, commits the whole working tree without running hooks, and gives the commit's id. */
  commit(files: Files = {}, message = "Change"): string {
    this.write(files).git("add", "--all");
    this.git("commit", "--quiet", "--no-verify", "--allow-empty", "--message", message);
    return this.git("rev-parse", "HEAD");
  }

  /** Writes the files and stages them. */
  stage(files: Files): this {
    this.write(files).git("--literal-pathspecs", "add", "--", ...Object.keys(files));
    return this;
  }

  csgrep(...args: string[]): Run {
    return this.csgrepWith({}, ...args);
  }

  csgrepWith(options: RunOptions, ...args: string[]): Run {
    return this.run(process.execPath, [CSGREP, ...args], options);
  }

  /** Runs csgrep with `--json`, and gives each finding as `path:line:column id`. */
  findings(...args: string[]): string[] {
    const { status, stdout, output } = this.csgrep(...args, "--json");
    if (status !== 0 && status !== 1) throw new Error(`csgrep ${args.join(" ")} failed:\n${output}`);
    return JSON.parse(stdout).results.map(
      ({ path, start, check_id }) => `${path}:${start.line}:${start.col} ${check_id}`,
    );
  }
}

/** A folder with these files and no git repository. */
export function createFolder(files: Files = {}, name = "project"): Repository {
  const root = join(temporaryFolder(), name);
  mkdirSync(root);
  return new Repository(root, isolatedEnvironment(temporaryFolder())).write(files);
}

/** A repository on branch `main` with these files written, but nothing staged or committed. */
export function createRepository(files: Files = {}, name = "project"): Repository {
  const repository = createFolder(files, name);
  repository.git("init", "--quiet");
  return repository;
}
