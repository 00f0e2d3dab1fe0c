import { gitDirectoryOf } from "../git/locate.js";
import { currentBranch } from "../git/revisions.js";
import { messageOf } from "../source/user-error.js";
import { planFix } from "../workspace/fix.js";
import type { CheckRequest, CheckResult, Progress } from "../workspace/request.js";
import type { Workspace } from "../workspace/workspace.js";
import { writeSources } from "../workspace/write-sources.js";
import { Feed } from "./feed.js";
import type { Job, Outcome } from "./jobs.js";
import { encode, type GitUpdate, type Verdict } from "./protocol.js";

type OnProgress = (progress: Progress) => void;

/** Does the daemon's jobs by asking one warm workspace. */
export class Analyst {
  private readonly feeds = new Map<number, Feed>();

  constructor(private readonly workspace: Workspace) {}

  async run(job: Job, onProgress: OnProgress): Promise<Outcome> {
    try {
      switch (job.type) {
        case "check":
          return { lines: encode({ type: "result", result: await this.workspace.check(job.request, onProgress) }) };
        case "fix": {
          const request = { ...job.request, isLive: true };
          writeSources(this.workspace.root, await planFix(this.workspace, request, job.choice));
          return { lines: encode({ type: "done" }) };
        }
        case "refresh":
          return await this.refresh(job, onProgress);
        case "review":
          return await this.review(job, onProgress);
        case "prepare":
          await this.workspace.check(job.request, onProgress);
          return { lines: "" };
        case "forget":
          this.feeds.delete(job.feed);
          return { lines: "" };
        case "close":
          await this.workspace.close();
          return { lines: "" };
      }
    } catch (error) {
      // A client that is refused does the work itself, and so fails in its own words.
      return { lines: encode({ type: "refused", message: messageOf(error) }) };
    }
  }

  private feedFor(number: number): Feed {
    const feed = this.feeds.get(number) ?? new Feed();
    this.feeds.set(number, feed);
    return feed;
  }

  private async refresh(job: Extract<Job, { type: "refresh" }>, onProgress: OnProgress): Promise<Outcome> {
    const { workspace } = this;
    const feed = job.feed === undefined ? undefined : this.feedFor(job.feed);
    const start = performance.now();
    const request = { ...job.request, isLive: true };
    try {
      const result = await workspace.check(request, onProgress);
      const fault = result.configurationFault;
      const update = feed?.treeUpdate(result, performance.now() - start);
      return {
        lines: feed && update ? [update, ...feed.faultUpdates(fault)].map(encode).join("") : "",
        tree: { fileCount: result.scanned.length, watchedPaths: workspace.watchedPaths() },
        hasNews: update !== undefined && update.files.length > 0,
        fault,
      };
    } catch (error) {
      const fault = messageOf(error);
      return { lines: feed?.faultUpdates(fault).map(encode).join("") ?? "", fault };
    }
  }

  private async review(job: Extract<Job, { type: "review" }>, onProgress: OnProgress): Promise<Outcome> {
    const { root } = this.workspace;
    const feed = this.feedFor(job.feed);
    const isRepository = gitDirectoryOf(root) !== undefined;
    const hook = isRepository ? await this.attempt({ cwd: root, mode: "hook", paths: [""] }, onProgress) : undefined;
    const sinceHead = { ...job.request, baseline: "HEAD", changedPaths: [], isLive: true };
    const changed = isRepository ? await this.attempt(sinceHead, onProgress) : undefined;
    const update: GitUpdate = {
      type: "git",
      branch: isRepository ? await currentBranch(root) : undefined,
      newSinceHead: typeof changed === "object" ? changed.findings.map(({ fingerprint }) => fingerprint) : [],
      verdict: hook === undefined ? undefined : verdictOf(hook),
      rules: typeof hook === "object" ? feed.unsent(hook.rules) : [],
    };
    return { lines: encode(update) };
  }

  /** The result, or why there is none. */
  private attempt(request: CheckRequest, onProgress: OnProgress): Promise<CheckResult | string> {
    return this.workspace.check(request, onProgress).catch(messageOf);
  }
}

function verdictOf(hook: CheckResult | string): Verdict {
  if (typeof hook === "string") return { stagedFileCount: 0, findings: [], failOn: "error", fault: hook };
  return { stagedFileCount: hook.scanned.length, findings: hook.findings, failOn: hook.failOn };
}
