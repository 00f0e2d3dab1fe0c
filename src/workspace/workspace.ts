import { availableParallelism } from "node:os";
import { LRUCache } from "lru-cache";
import { Libraries } from "../config/libraries.js";
import { loadConfiguration } from "../config/load-configuration.js";
import type { Configuration, Settings } from "../config/settings-model.js";
import { IndexReader } from "../git/index-file.js";
import { digestOf } from "../source/content-hash.js";
import { messageOf } from "../source/user-error.js";
import { cacheDirectoryOf, cacheHome } from "./cache-directory.js";
import { Caches } from "./caches.js";
import { Check, type ChosenConfiguration, type Inspection, type Overlay, type WorkspaceState } from "./check.js";
import { Contents, StaleSnapshot } from "./contents.js";
import { NameIndex } from "./name-index.js";
import { readSettings } from "./read-settings.js";
import { RecentSymbols } from "./recent-symbols.js";
import type { CheckRequest, CheckResult, Progress } from "./request.js";
import { History } from "./revision.js";
import type { Snapshot } from "./snapshot.js";
import { WorkingTree } from "./working-tree.js";

export interface WorkspaceOptions {
  /** An absolute path. */
  readonly root: string;
  readonly usesDiskCache: boolean;
  /** The most threads to use. */
  readonly jobs?: number | undefined;
  /** The disk cache is then written after the answer rather than before it. */
  readonly isLongLived?: boolean;
}

/** Each thread repeats some parsing of declarations and holds its own symbols, so more than this gains little. */
const DEFAULT_MAX_THREADS = 8;
const MAX_ATTEMPTS = 4;
const SAVE_DELAY_MS = 1000;
const NO_OVERLAY: Overlay = new Map();

/** V8's compiler and collector keep a core busy by themselves. */
function defaultThreadCount(): number {
  return Math.max(1, Math.min(availableParallelism() - 1, DEFAULT_MAX_THREADS));
}

/** One working tree with its caches. A command makes one for a single check; a daemon keeps one warm. */
export class Workspace {
  private readonly state: WorkspaceState;
  private readonly settings = new LRUCache<string, Settings>({ max: 4 });
  private readonly goodConfigurations = new LRUCache<string, Configuration>({ max: 8 });
  private queue: Promise<unknown> = Promise.resolve();
  private watched: readonly string[] = [];
  private fileCount = 0;
  private saveTimer: NodeJS.Timeout | undefined;

  constructor(private readonly options: WorkspaceOptions) {
    const { root, usesDiskCache, jobs } = options;
    const caches = new Caches(usesDiskCache ? cacheDirectoryOf(root) : undefined, options.isLongLived);
    const contents = new Contents(root);
    this.state = {
      root,
      caches,
      contents,
      maxThreads: jobs ?? defaultThreadCount(),
      names: new NameIndex(),
      recentSymbols: options.isLongLived ? new RecentSymbols() : undefined,
      libraries: new Libraries(root, caches.directory),
      history: new History(root, options.isLongLived ? new IndexReader() : undefined),
      workingTree: new WorkingTree(root, contents, caches.stamps),
      configurationFor: (request) => this.configurationFor(request),
      settingsFor: (configuration, files) => this.settingsFor(configuration, files),
    };
  }

  get root(): string {
    return this.options.root;
  }

  /** Takes a fresh snapshot and gives its findings. Checks run one at a time. */
  async check(
    request: CheckRequest,
    onProgress?: (progress: Progress) => void,
    overlay?: Overlay,
  ): Promise<CheckResult> {
    return this.inspect(request, ({ result }) => result, overlay, onProgress);
  }

  /** As `check`, for a caller that also needs the content that was analysed. That is at hand only during `use`. */
  inspect<T>(
    request: CheckRequest,
    use: (inspection: Inspection) => T,
    overlay = NO_OVERLAY,
    onProgress?: (progress: Progress) => void,
  ): Promise<T> {
    const run = async (): Promise<T> => {
      for (let attempt = 1; ; attempt++) {
        try {
          this.state.libraries.refresh();
          const current = attempt === 1 ? request : { ...request, changedPaths: undefined };
          const inspection = await new Check(this.state, current, overlay, onProgress).run();
          this.fileCount = Math.max(this.fileCount, inspection.snapshot.size);
          return use(inspection);
        } catch (error) {
          if (!(error instanceof StaleSnapshot) || attempt === MAX_ATTEMPTS) throw error;
        } finally {
          this.state.contents.clear();
          this.state.recentSymbols?.endCheck();
          if (this.options.isLongLived) this.saveTimer ??= setTimeout(() => this.save(), SAVE_DELAY_MS).unref();
        }
      }
    };
    const result = this.queue.then(run);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** The configuration and rule files that the last check used. */
  watchedPaths(): readonly string[] {
    return this.watched;
  }

  /** Waits for running checks, and writes the disk cache. */
  async close(): Promise<void> {
    await this.queue;
    this.save();
  }

  private save(): void {
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    if (this.fileCount > 0) this.state.caches.save(this.fileCount);
    if (this.options.isLongLived) this.state.caches.pack();
  }

  private async configurationFor(request: CheckRequest): Promise<ChosenConfiguration> {
    const { cwd, selection = {}, isLive } = request;
    const key = JSON.stringify([cwd, selection]);
    const cacheDirectory = this.options.usesDiskCache ? cacheHome() : undefined;
    try {
      const configuration = await loadConfiguration(cwd, this.root, selection, cacheDirectory);
      this.watched = configuration.watched;
      if (isLive) this.goodConfigurations.set(key, configuration);
      return { configuration };
    } catch (error) {
      const configuration = isLive ? this.goodConfigurations.get(key) : undefined;
      if (!configuration) throw error;
      this.watched = configuration.watched;
      return { configuration, fault: messageOf(error) };
    }
  }

  private async settingsFor(configuration: Configuration, files: Snapshot): Promise<Settings> {
    const key = digestOf(`${configuration.digest}\0${[...files].sort().join("\0")}`);
    const settings =
      this.settings.get(key) ?? (await readSettings(this.root, configuration, files, this.state.contents.pinned));
    this.settings.set(key, settings);
    return settings;
  }
}
