import { posix } from "node:path";
import type { Libraries } from "../config/libraries.js";
import { isSettingsFile } from "../config/settings-files.js";
import type { Configuration, Settings } from "../config/settings-model.js";
import { compareFindings, type Finding, type Problem } from "../engine/finding.js";
import { describeRule, type FileView } from "../engine/rule.js";
import type { Listing } from "../git/listing.js";
import { contentHash } from "../source/content-hash.js";
import type { Source } from "../source/source.js";
import type { Caches, FileResult } from "./caches.js";
import { checkSnapshot, hasDeferredFix } from "./check-snapshot.js";
import { withoutCarriageReturns, type Contents } from "./contents.js";
import type { Job } from "./file-analyzer.js";
import type { NameIndex } from "./name-index.js";
import { withoutCounterparts } from "./new-findings.js";
import type { RecentSymbols } from "./recent-symbols.js";
import { DEFAULT_LIMITS, type CheckRequest, type CheckResult, type Limits, type Progress } from "./request.js";
import { revisionOf, type History, type Revision } from "./revision.js";
import { isCSharpPath, isUnread, type Snapshot } from "./snapshot.js";
import { SnapshotView } from "./snapshot-view.js";
import { suppressionWarnings } from "./suppression-warnings.js";
import { Tally } from "./tally.js";
import { targetFilter } from "./targets.js";
import type { WorkingTree } from "./working-tree.js";

export interface ChosenConfiguration {
  readonly configuration: Configuration;
  /** Set when this is the last good one, standing in for one that is broken. */
  readonly fault?: string;
}

/** What outlives a check. */
export interface WorkspaceState {
  readonly root: string;
  readonly maxThreads: number;
  readonly caches: Caches;
  readonly contents: Contents;
  readonly names: NameIndex;
  /** Only where more checks will follow. */
  readonly recentSymbols: RecentSymbols | undefined;
  readonly libraries: Libraries;
  readonly history: History;
  readonly workingTree: WorkingTree;
  configurationFor(request: CheckRequest): Promise<ChosenConfiguration>;
  settingsFor(configuration: Configuration, files: Snapshot): Promise<Settings>;
}

/** Content laid over the working tree, by path: an editor's buffers, or fixes that are not yet written. */
export type Overlay = ReadonlyMap<string, Uint8Array>;

export interface Inspection {
  readonly result: CheckResult;
  readonly snapshot: Snapshot;
  /** The content that was analysed, for a file that the request covers. */
  sourceOf(path: string): Source | undefined;
  /** A file's tree and types, for each of its `#if` variants. */
  viewsOf(path: string): readonly FileView[];
}

interface Subject {
  readonly revision: Revision;
  /** When set, only these files are checked. */
  readonly changed?: readonly string[];
  /** Findings that any of these commits has are left out. */
  readonly bases: readonly Listing[];
}

interface Setting {
  readonly configuration: Configuration;
  readonly settingsFiles: Snapshot;
  readonly settings: Settings;
}

/** One run of the one function that every mode is: findings of a snapshot, less those of its bases. */
export class Check {
  private readonly tally = new Tally();
  private readonly problems: Problem[] = [];
  private readonly limits: Limits;

  constructor(
    private readonly state: WorkspaceState,
    private readonly request: CheckRequest,
    private readonly overlay: Overlay,
    private readonly onProgress: ((progress: Progress) => void) | undefined,
  ) {
    this.limits = { ...DEFAULT_LIMITS, ...request.limits };
  }

  async run(): Promise<Inspection> {
    const { request, state, tally } = this;
    const [subject, { configuration, fault }] = await Promise.all([
      this.readSubject(),
      state.configurationFor(request),
    ]);
    tally.endPhase("list files");
    const settingsFiles = snapshotOf(subject.revision, isSettingsFile);
    const settings = await state.settingsFor(configuration, settingsFiles);
    const setting = { configuration, settingsFiles, settings };
    const view = this.viewOf(subject.revision, settings);
    const isTarget = await targetFilter(request, settings);
    const bases = request.mode === "hook" && configuration.hookScope === "files" ? [] : subject.bases;
    const jobs = (subject.changed ?? [...view.snapshot.keys()])
      .filter(
        (path) => view.snapshot.has(path) && isTarget(path) && bases.every((base) => this.differs(path, view, base)),
      )
      .sort()
      .map((path) => ({ path, settingsPath: path }));
    tally.endPhase("read settings and hash");

    const results = await this.resultsOf(jobs, view, setting);
    const scanned = jobs.filter((_, index) => !results[index]?.isGenerated).map(({ path }) => path);
    const all = results.flatMap((result) => result.findings).sort(compareFindings);
    const findings = await this.withoutOld(all, scanned, view, bases, setting);
    if (request.mode === "hook")
      this.problems.push(...(await suppressionWarnings(scanned, view, bases, configuration)));
    const ids = new Set(findings.map(({ ruleId }) => ruleId));
    const { analyzed, reused, parsed, timings } = tally;
    const result: CheckResult = {
      root: state.root,
      findings,
      problems: [
        ...configuration.problems,
        ...settings.problems,
        ...this.problems,
        ...results.flatMap(({ problems }) => problems),
      ],
      scanned,
      rules: settings.rules.filter(({ id }) => ids.has(id)).map(describeRule),
      failOn: configuration.failOn,
      stats: { daemon: false, analyzed, reused, parsed, preexisting: all.length - findings.length },
      ...(request.isTimed && { timings }),
      ...(fault !== undefined && { configurationFault: fault }),
    };
    const covered = new Set(scanned);
    const sourceOf = (path: string): Source | undefined =>
      covered.has(path) && !isUnread(view.hashOf(path)) ? view.sourceOf(path) : undefined;
    const viewsOf = (path: string): FileView[] => {
      // The index may have been moved to an older snapshot, or not have been needed.
      state.names.moveTo(view.snapshot, state.contents, state.caches.names);
      return view.viewsOf(path);
    };
    return { result, snapshot: view.snapshot, sourceOf, viewsOf };
  }

  private async readSubject(): Promise<Subject> {
    const { request, state, overlay } = this;
    const baseline = request.baseline === undefined ? [] : [await state.history.baseline(request.baseline)];
    if (request.mode !== "working-tree") {
      const { index, parents, changed } = await state.history.staged(request.indexFile);
      return { revision: revisionOf(index), changed, bases: request.mode === "hook" ? parents : baseline };
    }
    const maxBytes = this.limits.maxFileBytes || Infinity;
    const paths = request.isIsolated
      ? []
      : await state.workingTree.list(request, maxBytes, (problem) => this.problems.push(problem));
    const hashOf = (path: string): string | undefined => {
      const bytes = overlay.get(path);
      if (!bytes) return state.workingTree.hashOf(path, maxBytes);
      const hash = contentHash(bytes);
      state.contents.pinned.set(hash, bytes);
      return hash;
    };
    return {
      revision: { paths: overlay.size > 0 ? new Set([...paths, ...overlay.keys()]) : paths, hashOf },
      bases: baseline,
    };
  }

  private viewOf(revision: Revision, settings: Settings): SnapshotView {
    const hasTextRules = settings.rules.some((rule) => "onText" in rule);
    const snapshot = snapshotOf(
      revision,
      (path) =>
        (isCSharpPath(path) || (hasTextRules && settings.forFile(path).rules.length > 0)) &&
        !settings.isBuildOutput(path),
    );
    const { contents, names, caches, libraries } = this.state;
    return new SnapshotView({ snapshot, settings, contents, names, caches, libraries, limits: this.limits });
  }

  /** With core.autocrlf, a file that git holds unchanged has other bytes on the disk. */
  private differs(path: string, view: SnapshotView, base: Listing): boolean {
    const hash = view.hashOf(path);
    const old = base.get(path);
    if (old === undefined || old === hash || isUnread(hash) || this.request.mode !== "working-tree")
      return old !== hash;
    const bytes = this.state.contents.read(path, hash);
    const algorithm = old.length > 40 ? "sha256" : "sha1";
    return contentHash(withoutCarriageReturns(bytes), algorithm) !== old && contentHash(bytes, algorithm) !== old;
  }

  private check(
    jobs: readonly Job[],
    view: SnapshotView,
    setting: Setting,
    resolvesFixes = false,
  ): Promise<FileResult[]> {
    const { disablesNosem, isExhaustive, isTimed } = this.request;
    const { root, maxThreads } = this.state;
    const options = { disablesNosem, isExhaustive, isTimed, resolvesFixes };
    const shared = { root, configuration: setting.configuration, settingsFiles: setting.settingsFiles, options };
    return checkSnapshot(jobs, {
      view,
      shared,
      maxThreads: resolvesFixes ? 1 : maxThreads,
      tally: this.tally,
      recentSymbols: this.state.recentSymbols,
      isLive: this.request.isLive,
      onProgress: this.onProgress,
    });
  }

  private async resultsOf(jobs: readonly Job[], view: SnapshotView, setting: Setting): Promise<FileResult[]> {
    const results = await this.check(jobs, view, setting);
    if (!this.request.resolvesFixes) return results;
    const resolved = await this.check(
      jobs.filter((_, index) => results[index] && hasDeferredFix(results[index])),
      view,
      setting,
      true,
    );
    return results.map((result) => (hasDeferredFix(result) ? (resolved.shift() ?? result) : result));
  }

  /** Old code is judged by today's settings, so that turning a rule on does not make its old findings new. */
  private async withoutOld(
    findings: Finding[],
    scanned: readonly string[],
    view: SnapshotView,
    bases: readonly Listing[],
    setting: Setting,
  ): Promise<Finding[]> {
    const { analyzed, reused } = this.tally;
    let added = findings;
    for (const base of bases) {
      if (added.length === 0) break;
      const oldView = this.viewOf(revisionOf(base), setting.settings);
      const withFindings = [...new Set(findings.map(({ path }) => path))];
      const namesakes = new Map(
        withFindings.filter((path) => !base.has(path)).map((path) => [posix.basename(path), path]),
      );
      const oldFindingsIn = async (paths: readonly string[]): Promise<Finding[]> => {
        const jobs = paths
          .filter((path) => oldView.snapshot.has(path))
          .map((path) => ({
            path,
            settingsPath: (view.snapshot.has(path) ? undefined : namesakes.get(posix.basename(path))) ?? path,
          }));
        return (await this.check(jobs, oldView, setting)).flatMap((result) => result.findings);
      };
      // Most findings were in the same file before. Only for the others are the files read that code may have left.
      const near = await oldFindingsIn(withFindings);
      let unmatched = withoutCounterparts(findings, near);
      if (unmatched.length > 0) {
        const deleted = [...oldView.snapshot.keys()].filter((path) => !view.snapshot.has(path));
        const far = await oldFindingsIn([...scanned.filter((path) => !withFindings.includes(path)), ...deleted]);
        unmatched = withoutCounterparts(findings, [...near, ...far]);
      }
      const isUnmatched = new Set(unmatched);
      added = added.filter((finding) => isUnmatched.has(finding));
    }
    // The counts speak of the files that were asked for, not of their old versions.
    Object.assign(this.tally, { analyzed, reused });
    return added;
  }
}

function snapshotOf(revision: Revision, isWanted: (path: string) => boolean): Snapshot {
  const snapshot = new Map<string, string>();
  for (const path of revision.paths) {
    const hash = isWanted(path) ? revision.hashOf(path) : undefined;
    if (hash !== undefined) snapshot.set(path, hash);
  }
  return snapshot;
}
