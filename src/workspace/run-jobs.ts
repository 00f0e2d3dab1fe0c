import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { compiledGrammar } from "../config/load-parser.js";
import { builtPath } from "../config/package-files.js";
import { messageOf } from "../source/user-error.js";
import { StaleSnapshot } from "./contents.js";
import { failedResult, type FileAnalyzer, type Job, type JobResult } from "./file-analyzer.js";
import { JobBoard } from "./job-board.js";
import type { SnapshotView } from "./snapshot-view.js";
import type { Assignment, Delivery } from "./worker-protocol.js";

/** A worker takes a few tenths of a second to start and warm up, which pays only for this many files. */
const JOBS_PER_THREAD = 120;
const WORKER_LIMITS = { stackSizeMb: 4, maxYoungGenerationSizeMb: 96 };

export interface JobRun {
  readonly view: SnapshotView;
  readonly analyzer: FileAnalyzer;
  readonly shared: Pick<Assignment, "root" | "configuration" | "settingsFiles" | "options">;
  readonly maxThreads: number;
  readonly onResults: (results: readonly JobResult[]) => void;
}

/** Runs every job, in this thread and, for many jobs, in workers too. */
export async function runJobs(jobs: readonly Job[], run: JobRun): Promise<void> {
  const pending = new Set(jobs.keys());
  const collect = (results: readonly JobResult[]): void => {
    for (const { index } of results) pending.delete(index);
    run.onResults(results);
  };
  const threadCount = Math.max(1, Math.min(run.maxThreads, Math.floor(jobs.length / JOBS_PER_THREAD)));
  const board = JobBoard.create(jobs.length);
  const workers = Array.from({ length: threadCount - 1 }, (_, index) =>
    runWorker(run, { jobs, board: board.memory, thread: index + 2, threadCount }, collect),
  );
  const claim = board.claimer(1, threadCount);
  for (let results; (results = run.analyzer.runSlice(jobs, claim)).length > 0;) {
    collect(results);
    if (pending.size > 0) await nextTurn();
  }
  await Promise.all(workers);
  await runLeftovers(jobs, pending, run);
}

/** What a dead worker or a lost parser left undone goes to a fresh worker. If that dies too, its next job is to blame. */
async function runLeftovers(jobs: readonly Job[], pending: Set<number>, run: JobRun): Promise<void> {
  let batchSize = Infinity;
  while (pending.size > 0) {
    const indexes = [...pending].slice(0, batchSize);
    const part = { jobs: indexes.flatMap((index) => jobs[index] ?? []), board: JobBoard.create(indexes.length).memory };
    const failure = await runWorker(run, { ...part, thread: 1, threadCount: 1 }, (results) => {
      const renumbered = results.map((result) => ({ ...result, index: indexes[result.index] ?? 0 }));
      for (const { index } of renumbered) pending.delete(index);
      run.onResults(renumbered);
    });
    const [first = 0] = indexes;
    if (failure !== undefined && indexes.length === 1 && pending.delete(first)) {
      const message = `Not analysed: the thread that worked on it died (${failure}).`;
      run.onResults([failedResult(first, { type: "InternalError", path: jobs[first]?.path, message })]);
    }
    batchSize = failure !== undefined && indexes.length > 1 ? 1 : batchSize * 2;
  }
}

/** Resolves when the worker has ended, with the cause if it did not finish. */
function runWorker(
  { view, analyzer, shared }: JobRun,
  part: Pick<Assignment, "jobs" | "board" | "thread" | "threadCount">,
  collect: (results: readonly JobResult[]) => void,
): Promise<string | undefined> {
  const { snapshot, names, contents, caches, limits } = view.parts;
  const assignment: Assignment = {
    ...shared,
    ...part,
    grammar: compiledGrammar(),
    snapshot,
    limits,
    cacheDirectory: caches.directory,
    names: names.declaredNames,
    pinned: contents.pinned,
  };
  const worker = new Worker(builtPath("worker.cjs"), { resourceLimits: WORKER_LIMITS, execArgv: [] });
  worker.postMessage(assignment);
  return new Promise((resolve) => {
    let failure = "it ended early";
    worker.on("error", (error) => (failure = messageOf(error)));
    worker.on("exit", () => resolve(failure));
    worker.on("message", ({ results, declarations, summaries, stalePath, totals }: Delivery) => {
      for (const [hash, value] of declarations) if (!caches.digests.get(hash)) view.addDeclarations(hash, value);
      for (const [key, value] of summaries) analyzer.summaries.computed.set(key, value);
      if (stalePath !== undefined) contents.stale = new StaleSnapshot(stalePath);
      collect(results);
      if (!totals) return;
      view.parseCount += totals.parseCount;
      for (const [id, time] of Object.entries(totals.ruleMilliseconds))
        analyzer.ruleMilliseconds[id] = (analyzer.ruleMilliseconds[id] ?? 0) + time;
      resolve(undefined);
      void worker.terminate();
    });
  });
}
