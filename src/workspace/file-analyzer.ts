import { analyzeFile } from "../engine/analyze.js";
import type { Problem } from "../engine/finding.js";
import { isGeneratedFile } from "../engine/generated-code.js";
import type { Rule } from "../engine/rule.js";
import { TriggerIndex } from "../engine/triggers.js";
import { messageOf } from "../source/user-error.js";
import { isParserLost } from "../syntax/parser.js";
import type { Derived, FileResult } from "./caches.js";
import type { CheckRequest } from "./request.js";
import { isCSharpPath } from "./snapshot.js";
import type { SnapshotView } from "./snapshot-view.js";
import { Summaries } from "./summaries.js";
import { runWithin } from "./time-limit.js";

export interface Job {
  readonly path: string;
  /** Where the settings come from: the same path, except for the old version of a renamed file. */
  readonly settingsPath: string;
}

export type AnalyzerOptions = Pick<CheckRequest, "disablesNosem" | "resolvesFixes" | "isExhaustive" | "isTimed">;

export interface JobResult extends Derived<FileResult> {
  readonly index: number;
  readonly milliseconds: number;
}

/** Jobs run in slices of this length, so that one timer serves many files and the event loop still turns. */
const SLICE_MS = 100;
/** After this many rules have timed out on a file, it is given up. */
const MAX_TIMEOUTS = 3;
/** A process that ran for less than this share of the time was kept waiting by a busy or sleeping machine. */
const STARVED_SHARE = 0.25;

const triggerIndexes = new WeakMap<readonly Rule[], TriggerIndex>();

export function failedResult(index: number, problem: Problem): JobResult {
  return { index, value: { findings: [], problems: [problem] }, lookups: "", milliseconds: 0 };
}

/** Analyses files of one snapshot in this thread. A failure or a time-out spoils one file's result. */
export class FileAnalyzer {
  readonly summaries: Summaries;
  readonly ruleMilliseconds: Record<string, number> = {};
  private running: Rule | undefined;
  private runningSince = 0;

  constructor(
    private readonly view: SnapshotView,
    private readonly options: AnalyzerOptions,
  ) {
    this.summaries = new Summaries(view);
  }

  /** Runs the jobs that `claim` hands out for a short while. No results means that none is left for this thread. */
  runSlice(jobs: readonly Job[], claim: () => number | undefined): JobResult[] {
    const results: JobResult[] = [];
    const deadline = performance.now() + SLICE_MS;
    let current: number | undefined;
    const usageBefore = process.cpuUsage();
    const isFinished = runWithin(this.timeLimit + SLICE_MS, () => {
      while (performance.now() < deadline || results.length === 0) {
        const job = jobs[(current = isParserLost() ? undefined : claim()) ?? -1];
        if (current === undefined || !job) return;
        results.push(this.run(current, job, new Set()));
      }
    });
    const job = jobs[current ?? -1];
    if (isFinished || current === undefined || !job) return results;
    const { user, system } = process.cpuUsage(usageBefore);
    return [...results, this.retry(current, job, (user + system) / 1000 < this.timeLimit * STARVED_SHARE)];
  }

  private get timeLimit(): number {
    return this.view.parts.limits.timeoutSeconds * 1000 || Infinity;
  }

  /** Runs a job that timed out again, without the rule that was running, unless the machine was to blame. */
  private retry(index: number, job: Job, wasStarved: boolean): JobResult {
    const slow = new Set<Rule>();
    const problems: Problem[] = [];
    const limit = `the limit of ${this.view.parts.limits.timeoutSeconds} s. Raise it with --timeout.`;
    let result: JobResult | undefined;
    if (wasStarved && !isParserLost()) {
      this.view.forgetSymbols();
      runWithin(this.timeLimit / STARVED_SHARE, () => (result = this.run(index, job, slow)));
    }
    while (!result) {
      this.view.forgetSymbols();
      const rule = this.running;
      this.running = undefined;
      if (!rule || slow.size + 1 >= MAX_TIMEOUTS || isParserLost()) {
        const blamed = rule ? `, in rule ${rule.id}` : "";
        problems.push({
          type: "Timeout",
          path: job.path,
          message: `Not analysed${blamed}: it took longer than ${limit}`,
        });
        return { index, value: { findings: [], problems }, lookups: "", milliseconds: this.timeLimit };
      }
      slow.add(rule);
      problems.push({
        type: "Timeout",
        path: job.path,
        message: `Rule ${rule.id} was skipped here: it took longer than ${limit}`,
      });
      runWithin(this.timeLimit, () => (result = this.run(index, job, slow)));
    }
    return { ...result, value: { ...result.value, problems: [...problems, ...result.value.problems] } };
  }

  private run(index: number, job: Job, skipped: ReadonlySet<Rule>): JobResult {
    const start = performance.now();
    try {
      return { index, ...this.analyze(job, skipped), milliseconds: performance.now() - start };
    } catch (error) {
      this.view.forgetSymbols();
      return failedResult(index, {
        type: "InternalError",
        path: job.path,
        message: `Not analysed: ${messageOf(error)}`,
      });
    }
  }

  private analyze({ path, settingsPath }: Job, skipped: ReadonlySet<Rule>): Derived<FileResult> {
    const { view, options } = this;
    const { rules, generatedCode } = view.settings.forFile(settingsPath);
    const source = view.sourceOf(path);
    const isCSharp = isCSharpPath(path);
    if (isCSharp && isGeneratedFile(source, generatedCode))
      return { value: { findings: [], problems: [], isGenerated: true }, lookups: "" };
    const problem = this.obstacleIn(path, source.bytes.length, source.isBinary && isCSharp);
    if (problem || source.isBinary) return { value: { findings: [], problems: problem ? [problem] : [] }, lookups: "" };
    return this.summaries.track((summaryOf) =>
      analyzeFile({
        source,
        isCSharp,
        project: view.projectOf(path),
        rules: skipped.size === 0 ? rules : rules.filter(({ rule }) => !skipped.has(rule)),
        suppression: { honoursComments: !options.disablesNosem, generatedCode },
        triggers: options.isExhaustive ? undefined : this.triggers,
        maxDepth: view.parts.limits.maxDepth,
        scan: () => view.scan(path),
        parse: (keepBody) => view.parse(path, keepBody),
        modelOf: (tree) => view.compilation.modelOf(path, tree),
        summaryOf,
        search: options.resolvesFixes ? view : undefined,
        onRule: this.onRule,
      }),
    );
  }

  private obstacleIn(path: string, size: number, isBinary: boolean): Problem | undefined {
    const { maxFileBytes } = this.view.parts.limits;
    if (maxFileBytes > 0 && size > maxFileBytes) return tooLarge(path, maxFileBytes);
    return isBinary
      ? { type: "UnreadableFile", path, message: "Not analysed: this is a binary file, not C#." }
      : undefined;
  }

  private get triggers(): TriggerIndex {
    const { rules } = this.view.settings;
    let index = triggerIndexes.get(rules);
    if (!index) triggerIndexes.set(rules, (index = new TriggerIndex(rules)));
    return index;
  }

  private readonly onRule = (rule: Rule | undefined): void => {
    if (this.options.isTimed) {
      const now = performance.now();
      if (this.running)
        this.ruleMilliseconds[this.running.id] =
          (this.ruleMilliseconds[this.running.id] ?? 0) + now - this.runningSince;
      this.runningSince = now;
    }
    this.running = rule;
  };
}

export function tooLarge(path: string, maxFileBytes: number): Problem {
  const message = `Not analysed: the file is larger than the limit of ${maxFileBytes} bytes. Raise it with --max-target-bytes, or ignore the file.`;
  return { type: "LimitExceeded", path, message };
}
