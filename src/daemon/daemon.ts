import { randomBytes } from "node:crypto";
import { statSync } from "node:fs";
import type { Server } from "node:net";
import { buildId, builtPath, readBuiltFile } from "../config/package-files.js";
import { addressFor, prepareFolder, type DaemonFiles, type DaemonRecord } from "./address.js";
import { claim, holdsClaim, release } from "./claim.js";
import type { DaemonOptions } from "./control.js";
import { JobQueue } from "./job-queue.js";
import type { Outcome } from "./jobs.js";
import { WATCH_HEARTBEAT_MILLISECONDS, type DaemonStatus, type Request } from "./protocol.js";
import { Refresher, type Audience } from "./refresher.js";
import { serveJob } from "./serve-job.js";
import { listen, type Caller } from "./server.js";
import { TreeWatcher } from "./watcher.js";

const PATROL_MILLISECONDS = 1000;
/** For the dashboard that started a temporary daemon to attach. */
const TEMPORARY_IDLE_SECONDS = 30;

/** Threads started from now on would run other code than this process does. */
function isReplacedBuild(): boolean {
  try {
    return readBuiltFile("build-id").toString() !== buildId();
  } catch {
    // A build is under way.
    return false;
  }
}

/** One working tree's daemon, from its claim on that tree to its stop. */
export class Daemon {
  private readonly record: DaemonRecord;
  private readonly queue: JobQueue;
  private readonly refresher: Refresher;
  private readonly watcher: TreeWatcher;
  private readonly watchers = new Set<Caller>();
  private server: Server | undefined;
  private isTemporary: boolean;
  private isStopping = false;
  private tree: Pick<DaemonStatus, "ready" | "files" | "fault"> = { ready: false, files: 0 };
  private lastAsked = performance.now();
  private lastFeed = 0;

  constructor(
    private readonly files: DaemonFiles,
    private readonly options: DaemonOptions,
    private readonly onStopped: () => void,
  ) {
    const { root, folder } = files;
    const address = addressFor(folder, randomBytes(8).toString("hex"));
    this.record = { pid: process.pid, build: buildId(), root, address };
    this.isTemporary = options.isTemporary;
    this.queue = new JobQueue(builtPath("daemon-thread.cjs"), root, () => this.refresher.refreshNow());
    const wholeTree = { cwd: root, mode: "working-tree", paths: [""] } as const;
    this.refresher = new Refresher(this.queue, wholeTree, (outcome) => this.noteRefresh(outcome));
    this.watcher = new TreeWatcher(root, options.isPolling, this.refresher, (message) => {
      console.error(message);
      for (const caller of this.watchers) caller.send({ type: "notice", message });
    });
  }

  /** Stops at once if the working tree already has a daemon. */
  async start(): Promise<void> {
    prepareFolder(this.files.folder);
    this.server = await listen(this.record.address, (request, caller) => this.serve(request, caller));
    if (!(await claim(this.files, this.record))) return this.stop("Another daemon is running.");
    const { ino } = statSync(this.files.root);
    setInterval(() => this.patrol(ino), PATROL_MILLISECONDS);
    // A temporary daemon's first scan is its watcher's, so that the watcher sees it progress.
    if (!this.isTemporary) this.refresher.refreshNow();
    await this.watcher.start();
  }

  stop(message: string): void {
    if (this.isStopping) return;
    this.isStopping = true;
    release(this.files, this.record);
    this.server?.close();
    for (const caller of this.watchers) caller.end({ type: "closing", message });
    void this.queue.close().then(() => setImmediate(this.onStopped));
  }

  private patrol(rootInode: number): void {
    const { idleSeconds } = this.options;
    const limit = this.isTemporary ? TEMPORARY_IDLE_SECONDS : idleSeconds || Infinity;
    if (this.watchers.size > 0) this.lastAsked = performance.now();
    this.queue.replaceThreadIfStuck();
    if (statSync(this.files.root, { throwIfNoEntry: false })?.ino !== rootInode) this.stop("The working tree is gone.");
    else if (isReplacedBuild()) this.stop("csgrep was updated. Start it again.");
    else if (!holdsClaim(this.files, this.record)) this.stop("The daemon's record was removed or replaced.");
    else if (performance.now() - this.lastAsked > limit * 1000) this.stop("The daemon was idle.");
  }

  private noteRefresh({ tree, fault }: Outcome): void {
    this.tree = { ready: true, files: tree?.fileCount ?? this.tree.files, fault };
    if (tree) this.watcher.follow(tree.watchedPaths);
  }

  private serve(request: Request, caller: Caller): void {
    // A prompt or a status bar that polls must not keep an unused daemon alive.
    if (request.type !== "status") this.lastAsked = performance.now();
    if ("build" in request && (request.build !== this.record.build || request.root !== this.record.root))
      return caller.refuse("The daemon is of another build of csgrep, or serves another working tree.");
    switch (request.type) {
      case "status":
        return caller.end({ type: "status", status: this.status() });
      case "stop":
        caller.end({ type: "done" });
        return this.stop("The daemon was stopped.");
      case "keep":
        this.isTemporary = false;
        return caller.end({ type: "done" });
      case "rescan":
        this.refresher.refreshNow();
        return caller.end({ type: "done" });
      case "check":
      case "fix":
        return serveJob(this.queue, request, caller);
      case "watch":
        return this.addWatcher(request, caller);
    }
  }

  private addWatcher({ request }: Extract<Request, { type: "watch" }>, caller: Caller): void {
    const audience: Audience = {
      feed: ++this.lastFeed,
      request,
      send: (lines) => caller.send(lines),
      onProgress: ({ done, total }) => caller.send({ type: "progress", done, total }),
    };
    this.watchers.add(caller);
    this.refresher.audiences.add(audience);
    caller.onGone = () => {
      this.watchers.delete(caller);
      this.refresher.audiences.delete(audience);
      if (this.isTemporary && this.watchers.size === 0) this.stop("The last watcher left.");
      else void this.queue.run({ type: "forget", feed: audience.feed });
    };
    caller.keepWaiting(WATCH_HEARTBEAT_MILLISECONDS);
    if (this.watcher.notice) caller.send({ type: "notice", message: this.watcher.notice });
    this.refresher.refreshNow();
  }

  private status(): DaemonStatus {
    const { pid, build, root, address } = this.record;
    return {
      pid,
      build,
      root,
      socket: address,
      ...this.tree,
      ready: this.tree.ready && this.watcher.isReady && !this.queue.isChangingThreads,
      rssBytes: process.memoryUsage.rss(),
      uptimeSeconds: Math.round(process.uptime()),
      watchers: this.watchers.size,
      isPolling: this.watcher.isPolling,
      isTemporary: this.isTemporary,
    };
  }
}
