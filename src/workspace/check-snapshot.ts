import { loadParser } from "../config/load-parser.js";
import type { Problem } from "../engine/finding.js";
import { digestOf } from "../source/content-hash.js";
import { isBrief, unoptimized } from "./brief-work.js";
import type { FileResult, Stamped } from "./caches.js";
import { FileAnalyzer, tooLarge, type Job, type JobResult } from "./file-analyzer.js";
import type { RecentSymbols } from "./recent-symbols.js";
import type { Progress } from "./request.js";
import type { JobWorker } from "./job-worker.js";
import { runJobs, startWorkers, type JobRun } from "./run-jobs.js";
import { isUnread, TOO_LARGE } from "./snapshot.js";
import type { SnapshotView } from "./snapshot-view.js";
import type { Tally } from "./tally.js";
import { Validity } from "./validity.js";
import { wholeCheckOf } from "./whole-check.js";

export interface SnapshotCheck extends Pick<JobRun, "view" | "shared"> {
  readonly maxThreads: number;
  readonly tally: Tally;
  readonly recentSymbols: RecentSymbols | undefined;
  readonly isLive?: boolean | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** Problems that may not happen again, so that a verdict never rests on a cached result with one. */
const PASSING_PROBLEMS: readonly Problem["type"][] = ["Timeout", "RuleFailure", "InternalError"];

/** The result of each job, in order: from the cache where that still holds, and otherwise by analysis. */
export async function checkSnapshot(jobs: readonly Job[], check: SnapshotCheck): Promise<FileResult[]> {
  const { view, tally, shared } = check;
  const { limits } = view.parts;
  const { disablesNosem, isExhaustive, resolvesFixes } = shared.options;
  if (jobs.length === 0) return [];
  const projectsDigest = projectsDigestOf(view);
  const variant = `${disablesNosem}:${limits.maxDepth}:${limits.maxFileBytes}`;
  const variantOf = (job: Job): string => `${variant}:${view.settings.forFile(job.settingsPath).digest}`;
  const whole = isExhaustive || resolvesFixes ? undefined : wholeCheckOf(jobs, view, projectsDigest, variantOf);
  const recalled = whole?.recall();
  if (recalled) {
    tally.reused += recalled.filter(({ isGenerated }) => !isGenerated).length;
    tally.endPhase("read cache");
    return recalled;
  }
  const workers: JobWorker[] = [];
  try {
    const results = await checkEach(jobs, check, { projectsDigest, variantOf, workers });
    if (!results.some(hasFailed)) whole?.keep(results);
    return results;
  } finally {
    for (const worker of workers) worker.stop();
  }
}

interface Preparation {
  readonly projectsDigest: string;
  readonly variantOf: (job: Job) => string;
  /** Those that are started are put here, for the caller to stop. */
  readonly workers: JobWorker[];
}

async function checkEach(jobs: readonly Job[], check: SnapshotCheck, preparation: Preparation): Promise<FileResult[]> {
  const { view, tally, shared, maxThreads } = check;
  const { projectsDigest, variantOf, workers } = preparation;
  const { caches, contents, names } = view.parts;
  // Files that have never been seen will need workers, which can load while this thread indexes the names.
  const unseen = maxThreads > 1 ? jobs.filter(({ path }) => caches.names.get(view.hashOf(path)) === undefined) : [];
  workers.push(...startWorkers(unseen.length, maxThreads));
  names.moveTo(view.snapshot, contents, caches.names);
  tally.endPhase("index names");

  if (!shared.options.isExhaustive) await check.recentSymbols?.share(view, projectsDigest);
  const analyzer = new FileAnalyzer(view, shared.options);
  const validity = new Validity(view, analyzer.summaries, projectsDigest);
  // For a few files, it is quicker to look only at the summaries that they use.
  const isBroad = check.recentSymbols !== undefined && jobs.length * 2 > view.snapshot.size;
  if (isBroad) {
    await loadParser();
    validity.inheritSummaries();
  }
  const keys = jobs.map((job) => validity.keyFor(job.path, variantOf(job)));
  const cachedKeys = shared.options.isExhaustive ? [] : keys;
  const results = jobs.map((job) => unreadResult(job.path, view));
  const find = (key: string): Stamped<FileResult> | undefined =>
    validity.find(caches.findings, key) ?? (check.isLive ? validity.find(caches.failures, key) : undefined);
  const reuse = (key: string, index: number): void => {
    const value = results[index] ? undefined : find(key)?.value;
    if (!value || (shared.options.resolvesFixes && hasDeferredFix(value))) return;
    results[index] = value;
    if (!value.isGenerated) tally.reused++;
  };
  // A file with no entry has changed, and its declarations may be needed. Otherwise the parser is tried without.
  if (cachedKeys.every((key) => caches.findings.get(key))) cachedKeys.forEach(reuse);
  if (!results.every(Boolean)) {
    await loadParser();
    validity.forgetFailures();
    cachedKeys.forEach(reuse);
  }
  tally.endPhase("read cache");

  const missing = [...jobs.keys()].filter((index) => !results[index]);
  const todo = missing.flatMap((index) => jobs[index] ?? []);
  const fresh: JobResult[] = [];
  view.symbols.analysedCount += todo.length;
  contents.prefetch(todo.map(({ path }) => [path, view.hashOf(path)]));
  if (todo.length > 0) {
    const onResults = (batch: readonly JobResult[]): void => {
      fresh.push(...batch);
      check.onProgress?.({ done: fresh.length, total: todo.length });
    };
    if (workers.length === 0) workers.push(...startWorkers(todo.length, maxThreads));
    const run = (): Promise<void> => runJobs(todo, workers, { ...check, analyzer, onResults });
    const isOneOff = !check.recentSymbols && workers.length === 0;
    await (isOneOff && isBrief(todo, ({ path }) => view.sourceOf(path).bytes.length) ? unoptimized(run) : run());
  }
  if (contents.stale) throw contents.stale;
  tally.endPhase("analyse");

  for (const result of fresh) {
    const { value, milliseconds } = result;
    const index = missing[result.index] ?? 0;
    results[index] = value;
    if (!value.isGenerated) tally.analyzed++;
    if (shared.options.isTimed) tally.add("files", jobs[index]?.path ?? "", milliseconds);
    const store = hasFailed(value) ? caches.failures : caches.findings;
    if (shared.options.resolvesFixes) continue;
    validity.keep(store, keys[index] ?? "", result);
    caches.findings.assign(keys[index] ?? "", jobs[index]?.path ?? "");
  }
  validity.saveSummaries();
  if (isBroad) validity.bequeathSummaries();
  for (const [id, milliseconds] of Object.entries(analyzer.ruleMilliseconds)) tally.add("rules", id, milliseconds);
  tally.parsed += view.parseCount;
  view.parseCount = 0;
  tally.endPhase("write cache");
  return results.flatMap((result) => result ?? []);
}

function hasFailed({ problems }: FileResult): boolean {
  return problems.some(({ type }) => PASSING_PROBLEMS.includes(type));
}

export function hasDeferredFix({ findings }: FileResult): boolean {
  return findings.some(({ fixes }) => fixes.some((fix) => fix.isDeferred));
}

function projectsDigestOf({ settings, parts }: SnapshotView): string {
  return digestOf(JSON.stringify(settings.projects.map((project) => [project, parts.libraries.digestOf(project)])));
}

function unreadResult(path: string, view: SnapshotView): FileResult | undefined {
  const hash = view.hashOf(path);
  if (!isUnread(hash)) return undefined;
  const unreadable: Problem = {
    type: "UnreadableFile",
    path,
    message: `Not analysed: the file cannot be read (${hash.slice(1)}).`,
  };
  return { findings: [], problems: [hash === TOO_LARGE ? tooLarge(path, view.parts.limits.maxFileBytes) : unreadable] };
}
