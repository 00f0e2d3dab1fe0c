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
      const isQuickDue = this.changedPaths.size > 0 && this.changedPaths.size <= BURST_FILES;
      if (this.isFullDue || isQuickDue) await this.refresh();
      else if (this.isReviewDue && this.changedPaths.size === 0) await this.review();
      else break;
    }
    this.isRunning = false;
  }

  private async refresh(): Promise<void> {
    const changedPaths = this.isFullDue ? undefined : [...this.changedPaths];
    this.changedPaths.clear();
    this.isFullDue = false;
    for (const audience of this.audiencesOrNobody()) {
      const request = audience?.request ?? this.wholeTree;
      const job = { type: "refresh", feed: audience?.feed, request, changedPaths } as const;
      const outcome = await this.queue.run(job, audience?.onProgress);
      audience?.send(outcome.lines);
      this.onRefreshed(outcome);
      if (outcome.hasNews) this.isReviewDue = true;
    }
    if (changedPaths) this.putOffFullRefresh(DELAYS.quiet);
    else this.isReviewDue = true;
  }

  private async review(): Promise<void> {
    this.isReviewDue = false;
    for (const audience of this.audiencesOrNobody()) {
      const job = { type: "review", feed: audience?.feed, request: audience?.request ?? this.wholeTree } as const;
      const { lines } = await this.queue.run(job);
      audience?.send(lines);
    }
  }

  /** It reads the set as it goes, so one who has left meanwhile is not served. */
  private audiencesOrNobody(): Iterable<Audience | undefined> {
    return this.audiences.size > 0 ? this.audiences : [undefined];
  }
}
