import type { CheckRequest, Progress } from "../workspace/request.js";
import type { JobQueue } from "./job-queue.js";
import type { Outcome } from "./jobs.js";
import type { Hints } from "./watcher.js";

/** More changes at once than this are a checkout or the like, which is left to finish first. */
const BURST_FILES = 20;

/** In milliseconds. */
const DELAYS = {
  /** From the last event of a burst to the look at everything. */
  burst: 60,
  /** From the last quick update to the look at everything that makes up for dropped events. */
  quiet: 500,
  /** The same while nobody watches, when that look only keeps the next scan quick. */
  unwatched: 3000,
  /** From a change to a file that probably does not matter. */
  doubtful: 3000,
  /** While someone watches, with no event at all. */
  routine: 60_000,
  /** However many events keep coming. */
  longest: 5000,
};

/** Someone who is told of each change. */
export interface Audience {
  readonly feed: number;
  readonly request: CheckRequest;
  send(lines: string): void;
  onProgress(progress: Progress): void;
}

/** Turns hints that something changed into jobs: a quick update at once, and a look at everything when all is quiet. */
export class Refresher implements Hints {
  readonly audiences = new Set<Audience>();
  private readonly changedPaths = new Set<string>();
  private isFullDue = false;
  private isReviewDue = false;
  private isRunning = false;
  private timer: NodeJS.Timeout | undefined;
  private firstPutOff: number | undefined;
  private delay = 0;

  constructor(
    private readonly queue: Pick<JobQueue, "run">,
    /** What is kept warm while nobody watches. */
    private readonly wholeTree: CheckRequest,
    private readonly onRefreshed: (outcome: Outcome) => void,
  ) {}

  sourceChanged(path: string): void {
    this.changedPaths.add(path);
    if (this.changedPaths.size > BURST_FILES) this.layoutChanged();
    else this.wake();
  }

  layoutChanged(): void {
    this.putOffFullRefresh(DELAYS.burst);
  }

  otherFileChanged(): void {
    if (this.audiences.size > 0 && this.firstPutOff === undefined) this.putOffFullRefresh(DELAYS.doubtful);
  }

  indexChanged(): void {
    this.isReviewDue = true;
    this.wake();
  }

  refreshNow(): void {
    clearTimeout(this.timer);
    this.firstPutOff = undefined;
    this.isFullDue = true;
    this.wake();
    this.timer = setTimeout(() => this.audiences.size > 0 && this.refreshNow(), DELAYS.routine).unref();
  }

  /** Restarts the wait, though never with a longer delay than the one already chosen. */
  private putOffFullRefresh(delay: number): void {
    const now = performance.now();
    this.delay = this.firstPutOff === undefined ? delay : Math.min(delay, this.delay);
    this.firstPutOff ??= now;
    const dueAt = Math.min(now + this.delay, this.firstPutOff + DELAYS.longest);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refreshNow(), dueAt - now).unref();
  }

  private wake(): void {
    if (this.isRunning) return;
    this.isRunning = true;
    // The only debounce: events that arrive together are taken together.
    setImmediate(() => void this.work());
  }

  private async work(): Promise<void> {
    for (;;) {
      const changedPaths = [...this.changedPaths];
      if (this.isFullDue) await this.refreshAll();
      else if (changedPaths.length > BURST_FILES) break;
      else if (changedPaths.length > 0) await this.refreshAfterSave(changedPaths);
      else if (this.isReviewDue) await this.review();
      else break;
    }
    this.isRunning = false;
  }

  private async refreshAll(): Promise<void> {
    this.changedPaths.clear();
    this.isFullDue = false;
    if (this.audiences.size > 0) await this.refreshAudiences(undefined);
    else this.onRefreshed(await this.queue.run({ type: "refresh", feed: undefined, request: this.wholeTree }));
    this.isReviewDue = true;
  }

  private async refreshAfterSave(changedPaths: readonly string[]): Promise<void> {
    this.changedPaths.clear();
    const isWatched = this.audiences.size > 0;
    // A commit may follow at once. It needs these files and their versions in HEAD, and must not wait for the rest.
    const forHook = { ...this.wholeTree, paths: changedPaths, changedPaths, baseline: "HEAD", isLive: true };
    await (isWatched ? this.refreshAudiences(changedPaths) : this.queue.run({ type: "prepare", request: forHook }));
    this.putOffFullRefresh(isWatched ? DELAYS.quiet : DELAYS.unwatched);
  }

  private async refreshAudiences(changedPaths: readonly string[] | undefined): Promise<void> {
    for (const { feed, request, send, onProgress } of this.audiences) {
      const outcome = await this.queue.run(
        { type: "refresh", feed, request: { ...request, changedPaths } },
        onProgress,
      );
      send(outcome.lines);
      this.onRefreshed(outcome);
      if (outcome.hasNews) this.isReviewDue = true;
    }
  }

  private async review(): Promise<void> {
    this.isReviewDue = false;
    if (this.audiences.size === 0)
      await this.queue.run({ type: "prepare", request: { ...this.wholeTree, mode: "hook" } });
    for (const { feed, request, send } of this.audiences)
      send((await this.queue.run({ type: "review", feed, request })).lines);
  }
}
