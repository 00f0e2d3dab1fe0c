import { parentPort, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { Libraries } from "../config/libraries.js";
import { loadParser } from "../config/load-parser.js";
import { Caches } from "./caches.js";
import { Contents } from "./contents.js";
import { FileAnalyzer } from "./file-analyzer.js";
import { JobBoard } from "./job-board.js";
import { NameIndex } from "./name-index.js";
import { readSettings } from "./read-settings.js";
import { SnapshotView } from "./snapshot-view.js";
import type { Assignment, Delivery, SharedDeclarations } from "./worker-protocol.js";

async function work(assignment: Assignment, port: MessagePort): Promise<void> {
  const { root, cacheDirectory, configuration, settingsFiles, snapshot, pinned, limits, jobs } = assignment;
  const settings = await readSettings(root, configuration, settingsFiles, pinned);
  const contents = new Contents(root);
  for (const [hash, bytes] of pinned) contents.pinned.set(hash, bytes);
  // A worker reads the disk cache, but only the main thread saves to it.
  const caches = new Caches(cacheDirectory);
  const libraries = new Libraries(root, cacheDirectory);
  const view = new SnapshotView({
    snapshot,
    settings,
    contents,
    names: NameIndex.from(assignment.names),
    caches,
    libraries,
    limits,
  });
  const analyzer = new FileAnalyzer(view, assignment.options);
  const claim = new JobBoard(assignment.board).claimer(assignment.thread, assignment.threadCount);
  let deliveredSummaries = 0;
  for (let isDone = false; !isDone;) {
    for (let shared; (shared = receiveMessageOnPort(port));) view.addDeclarations(shared.message as SharedDeclarations);
    const results = analyzer.runSlice(jobs, claim);
    isDone = results.length === 0;
    const { computed } = analyzer.summaries;
    const summaries = computed.size > deliveredSummaries ? [...computed].slice(deliveredSummaries) : [];
    const totals = isDone ? { parseCount: view.parseCount, ruleMilliseconds: analyzer.ruleMilliseconds } : undefined;
    const declarations = view.takeNewDeclarations();
    port.postMessage({ results, declarations, summaries, stalePath: contents.stale?.path, totals } satisfies Delivery);
    deliveredSummaries = computed.size;
  }
}

/** Takes one assignment from the thread that started this one, and works until no job is left. */
export function serveAssignment(): void {
  const port = parentPort;
  port?.once("message", (assignment: Assignment) => {
    void loadParser(assignment.grammar).then(() => work(assignment, port));
  });
}
