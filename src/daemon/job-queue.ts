import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { messageOf } from "../source/user-error.js";
import type { Progress } from "../workspace/request.js";
import type { Job, Outcome, ThreadMessage } from "./jobs.js";
import { encode } from "./protocol.js";

/** With more files than this still to do, a hook is quicker on its own. */
const LONG_JOB_FILES = 100;
/** A thread that has shown no progress for this long is taken to be stuck, and is replaced. */
const STUCK_MILLISECONDS = 300_000;
const RETIREMENT_MILLISECONDS = 600_000;
const CLOSE_MILLISECONDS = 1000;

export interface Ticket {
  readonly job: Job;
  /** A client waits for it, so it goes before the daemon's own jobs. */
  readonly isUrgent: boolean;
  onProgress?(progress: Progress): void;
  onOutcome(outcome: Outcome): void;
}

/** Owns the analysis thread, and gives it one job at a time. A thread that dies fails one job, and another is started. */
export class JobQueue {
  /** From one thread's last job until the next thread has done its first. */
  isChangingThreads = false;
  private readonly waiting: Ticket[] = [];
  private running: Ticket | undefined;
  private thread: Worker | undefined;
  private filesLeft = 0;
  private lastSignOfLife = 0;
  private lastRetirement = -Infinity;

  constructor(
    private readonly script: string,
    private readonly root: string,
    private readonly onRetired: () => void,
  ) {}

  add(ticket: Ticket): void {
    const firstRelaxed = ticket.isUrgent ? this.waiting.findIndex(({ isUrgent }) => !isUrgent) : -1;
    this.waiting.splice(firstRelaxed < 0 ? this.waiting.length : firstRelaxed, 0, ticket);
    this.startNext();
  }

  run(job: Job, onProgress?: (progress: Progress) => void): Promise<Outcome> {
    return new Promise((onOutcome) => this.add({ job, isUrgent: false, onProgress, onOutcome }));
  }

  /** A job that has begun runs to its end. */
  withdraw(ticket: Ticket): void {
    if (this.isWaiting(ticket)) this.waiting.splice(this.waiting.indexOf(ticket), 1);
  }

  isWaiting(ticket: Ticket): boolean {
    return this.waiting.includes(ticket);
  }

  get isInLongJob(): boolean {
    return this.running !== undefined && this.filesLeft > LONG_JOB_FILES;
  }

  /** How long the running job has shown no progress. */
  get quietMilliseconds(): number {
    return this.running ? performance.now() - this.lastSignOfLife : 0;
  }

  replaceThreadIfStuck(): void {
    if (this.quietMilliseconds > STUCK_MILLISECONDS) void this.thread?.terminate();
  }

  /** Resolves once the process can end: no fix is being written, and the cache is saved if that takes no long wait. */
  async close(): Promise<void> {
    this.waiting.length = 0;
    if (!this.thread || this.isInLongJob) return;
    const closed = this.run({ type: "close" });
    await (this.running?.job.type === "fix" ? closed : Promise.race([closed, sleep(CLOSE_MILLISECONDS)]));
  }

  private startNext(): void {
    if (this.running) return;
    this.running = this.waiting.shift();
    if (!this.running) return;
    this.filesLeft = 0;
    this.lastSignOfLife = performance.now();
    this.thread ??= this.startThread();
    this.thread.postMessage(this.running.job);
  }

  private startThread(): Worker {
    const thread = new Worker(this.script, { workerData: this.root, resourceLimits: { maxYoungGenerationSizeMb: 24 } });
    let cause = "it made no progress";
    thread.on("message", (message: ThreadMessage) => {
      if (message.type === "outcome") {
        if (this.running?.job.type !== "close") this.isChangingThreads = false;
        // A new thread would not know the last good configuration.
        if (message.isSpent && message.fault === undefined) this.retireThread();
        return this.finish(message);
      }
      this.filesLeft = message.total - message.done;
      this.lastSignOfLife = performance.now();
      this.running?.onProgress?.(message);
    });
    thread.on("error", (error) => {
      cause = messageOf(error);
      console.error(error);
    });
    thread.on("exit", () => {
      if (this.thread !== thread) return;
      this.thread = undefined;
      this.isChangingThreads = false;
      const fault = `The daemon's analysis stopped: ${cause}`;
      const isOwn = this.running?.job.type === "refresh" || this.running?.job.type === "review";
      this.finish({ lines: encode({ type: isOwn ? "fault" : "refused", message: fault }), fault });
    });
    return thread;
  }

  /** Its successor may be spent at once too, as when the disk cache cannot be written, hence the pause. */
  private retireThread(): void {
    if (performance.now() < this.lastRetirement + RETIREMENT_MILLISECONDS) return;
    this.lastRetirement = performance.now();
    this.isChangingThreads = true;
    const onOutcome = (): void => {
      void this.thread?.terminate();
      this.thread = undefined;
      this.onRetired();
    };
    this.waiting.unshift({ job: { type: "close" }, isUrgent: true, onOutcome });
  }

  private finish(outcome: Outcome): void {
    const ticket = this.running;
    this.running = undefined;
    ticket?.onOutcome(outcome);
    this.startNext();
  }
}
