// File events are only hints that it is worth looking: they get dropped, and come early. No verdict rests on one.
import { readdirSync, statSync, type Stats } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { watch, type ChokidarOptions, type FSWatcher } from "chokidar";
import { isSettingsFile } from "../config/settings-files.js";
import { listIgnoredFolders } from "../git/listing.js";
import { gitDirectoryOf } from "../git/locate.js";
import { codeOf, messageOf } from "../source/user-error.js";
import { isCSharpPath } from "../workspace/snapshot.js";

export interface Hints {
  /** A C# file, relative to the root. */
  sourceChanged(path: string): void;
  /** A folder, a setting or the checked-out commit. */
  layoutChanged(): void;
  otherFileChanged(): void;
  indexChanged(): void;
}

const POLL_MILLISECONDS = 1000;
const TOOL_FOLDERS = new Set([".git", ".hg", ".svn", ".vs", ".idea", "node_modules"]);
const OUT_OF_WATCHES = new Set(["ENOSPC", "EMFILE", "ENFILE"]);
/** In the git folder. The log of HEAD grows with each commit, reset and pull. */
const GIT_STATE = new Set(["", "index", "HEAD", "MERGE_HEAD", "logs", "logs/HEAD", "info", "info/exclude"]);

function isConfiguration(path: string): boolean {
  return isSettingsFile(path) || /(?:^|\/)(?:\.gitignore|\.csgreprc[.\w]*|csgrep\.config\.\w+)$|\.ya?ml$/i.test(path);
}

function isBuildOutput(folder: string): boolean {
  try {
    return (
      /^(?:bin|obj)$/i.test(basename(folder)) && readdirSync(dirname(folder)).some((name) => /\.csproj$/i.test(name))
    );
  } catch {
    return false;
  }
}

function stampOf(path: string): string {
  try {
    const { size, mtimeMs, ino } = statSync(path);
    return `${size}:${mtimeMs}:${ino}`;
  } catch {
    return "";
  }
}

function within(folder: string, path: string): string {
  return relative(folder, path).replaceAll("\\", "/");
}

/** Watches a working tree, its git folder and its configuration. */
export class TreeWatcher {
  isReady = false;
  /** Why it polls though it was not asked to. */
  notice: string | undefined;
  private watchers: FSWatcher[] = [];
  private generation = 0;
  private followed = new Map<string, string>();
  private readonly timer = setInterval(() => this.pollFollowed(), POLL_MILLISECONDS).unref();

  constructor(
    private readonly root: string,
    public isPolling: boolean,
    private readonly hints: Hints,
    private readonly onNotice: (message: string) => void,
  ) {}

  /** Starts anew if it already runs. */
  async start(): Promise<void> {
    const generation = ++this.generation;
    const { root } = this;
    const gitFolder = gitDirectoryOf(root);
    const ignoredFolders = new Set(gitFolder ? await listIgnoredFolders(root).catch(() => []) : []);
    await Promise.all(this.watchers.splice(0).map((watcher) => watcher.close()));
    if (generation !== this.generation) return;
    const isSkipped = (path: string, stats: Stats | undefined): boolean => {
      const name = within(root, path);
      if (name === "" || name.startsWith("..")) return false;
      if (TOOL_FOLDERS.has(basename(path)) || ignoredFolders.has(name)) return true;
      if (stats?.isDirectory()) return isBuildOutput(path);
      // Polling pays for each file, so it leaves those that seldom matter to the routine look at everything.
      return this.isPolling && stats !== undefined && !isCSharpPath(name) && !isConfiguration(name);
    };
    this.open(root, isSkipped, (event, path) => this.onTreeEvent(event, path));
    if (gitFolder)
      this.open(
        gitFolder,
        (path) => !GIT_STATE.has(within(gitFolder, path)),
        (_, path) => this.onGitEvent(path),
      );
    await Promise.all(this.watchers.map((watcher) => new Promise<void>((resolve) => watcher.once("ready", resolve))));
    this.isReady = true;
    // For whatever changed while the watches were being set.
    this.hints.layoutChanged();
  }

  /** The configuration's own files, which may lie outside the working tree or in a folder that is not watched. */
  follow(paths: readonly string[]): void {
    this.followed = new Map(paths.map((path) => [path, this.followed.get(path) ?? stampOf(path)]));
  }

  async close(): Promise<void> {
    this.generation++;
    clearInterval(this.timer);
    await Promise.all(this.watchers.splice(0).map((watcher) => watcher.close()));
  }

  private open(
    folder: string,
    ignored: ChokidarOptions["ignored"],
    onEvent: (event: string, path: string) => void,
  ): void {
    const watcher = watch(folder, {
      ignored,
      ignoreInitial: true,
      followSymlinks: false,
      ignorePermissionErrors: true,
      backend: this.isPolling ? "polling" : "auto",
      pollingInterval: POLL_MILLISECONDS,
      pollingBinaryInterval: POLL_MILLISECONDS,
    });
    watcher.on("all", (event, path) => onEvent(event, within(folder, path)));
    watcher.on("error", (error) => this.onError(error));
    this.watchers.push(watcher);
  }

  private onTreeEvent(event: string, path: string): void {
    if (path === ".gitignore" || path.endsWith("/.gitignore")) void this.start();
    if (event.endsWith("Dir") || isConfiguration(path) || this.followed.has(join(this.root, path)))
      this.hints.layoutChanged();
    else if (isCSharpPath(path)) this.hints.sourceChanged(path);
    else this.hints.otherFileChanged();
  }

  private onGitEvent(path: string): void {
    if (path === "index") this.hints.indexChanged();
    else this.hints.layoutChanged();
  }

  private onError(error: unknown): void {
    if (!OUT_OF_WATCHES.has(codeOf(error) ?? ""))
      return this.onNotice(`Some changes may be seen late: ${messageOf(error)}`);
    if (this.isPolling) return;
    this.isPolling = true;
    const setting = codeOf(error) === "ENOSPC" ? "fs.inotify.max_user_watches" : "the limit on open files";
    this.notice = `Out of file watches, so polling once a second. Raise ${setting}.`;
    this.onNotice(this.notice);
    void this.start();
  }

  private pollFollowed(): void {
    for (const [path, stamp] of this.followed) {
      this.followed.set(path, stampOf(path));
      if (this.followed.get(path) !== stamp) this.hints.layoutChanged();
    }
  }
}
