import { setImmediate as nextTurn } from "node:timers/promises";
import { compiledGrammar } from "../config/load-parser.js";
import { StaleSnapshot } from "./contents.js";
import { failedResult, type FileAnalyzer, type Job, type JobResult } from "./file-analyzer.js";
import { JobBoard } from "./job-board.js";
import { JobWorker } from "./job-worker.js";
import type { SnapshotView } from "./snapshot-view.js";
import type { Assignment, SharedDeclarations } from "./worker-protocol.js";

/** A worker takes a few tenths of a second to start and warm up, which pays only for this many files. */
const JOBS_PER_THREAD = 120;

export interface JobRun {
  readonly view: SnapshotView;
  readonly analyzer: FileAnalyzer;
  readonly shared: Pick<Assignment, "root" | "configuration" | "settingsFiles" | "options">;
  readonly onResults: (results: readonly JobResult[]) => void;
}

/** The workers that so many jobs are worth, besides this thread. */
export function startWorkers(jobCount: number, maxThreads: number): JobWorker[] {
  const threadCount = Math.min(maxThreads, Math.floor(jobCount / JOBS_PER_THREAD));
  return Array.from({ length: Math.max(0, threadCount - 1) }, () => new JobWorker());
}

/** Runs every job, in this thread and in the workers. */
export async function runJobs(jobs: readonly Job[], workers: readonly JobWorker[], run: JobRun): Promise<void> {
  const pending = new Set(jobs.keys());
  const collect = (results: readonly JobResult[]): void => {
    for (const { index } of results) pending.delete(index);
    run.onResults(results);
  };
  const share = (declarations: SharedDeclarations, from?: JobWorker): void => {
    for (const worker of workers) if (worker !== from) worker.share(declarations);
  };
  const threadCount = workers.length + 1;
  const board = JobBoard.create(jobs.length);
  const ends = workers.map((worker, index) =>
    runWorker(worker, run, { jobs, board: board.memory, thread: index + 2, threadCount }, (results, declarations) => {
      collect(results);
      share(declarations, worker);
    }),
  );
  const claim = board.claimer(1, threadCount);
  for (let results; (results = run.analyzer.runSlice(jobs, claim)).length > 0;) {
    collect(results);
    share(run.view.takeNewDeclarations());
    if (pending.size > 0) await nextTurn();
  }
  await Promise.all(ends);
  await runLeftovers(jobs, pending, run);
}

/** What a dead worker or a lost parser left undone goes to a fresh worker. If that dies too, its next job is to blame. */
async function runLeftovers(jobs: readonly Job[], pending: Set<number>, run: JobRun): Promise<void> {
  let batchSize = Infinity;
  while (pending.size > 0) {
    const indexes = [...pending].slice(0, batchSize);
    const part = { jobs: indexes.flatMap((index) => jobs[index] ?? []), board: JobBoard.create(indexes.length).memory };
    const failure = await runWorker(new JobWorker(), run, { ...part, thread: 1, threadCount: 1 }, (results) => {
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
  worker: JobWorker,
  { view, analyzer, shared }: JobRun,
  part: Pick<Assignment, "jobs" | "board" | "thread" | "threadCount">,
  collect: (results: readonly JobResult[], declarations: SharedDeclarations) => void,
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
  return worker.run(assignment, ({ results, declarations, summaries, stalePath, totals }) => {
    view.addDeclarations(declarations);
    for (const [key, value] of summaries) analyzer.summaries.computed.set(key, value);
    if (stalePath !== undefined) contents.stale = new StaleSnapshot(stalePath);
    collect(results, declarations);
    view.parseCount += totals?.parseCount ?? 0;
    for (const [id, time] of Object.entries(totals?.ruleMilliseconds ?? {})) {
      analyzer.ruleMilliseconds[id] = (analyzer.ruleMilliseconds[id] ?? 0) + time;
    }
  });
}
