// The daemon's analysis thread.
import { getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { isParserLost } from "../syntax/parser.js";
import { Workspace } from "../workspace/workspace.js";
import { Analyst } from "./analyst.js";
import type { Job, ThreadMessage } from "./jobs.js";

/** A scan of this many files leaves more in memory than a new thread needs to load its results from the disk. */
const LARGE_SCAN_FILES = 1000;
/** By then the workspace has saved and packed its caches. */
const REST_MILLISECONDS = 1500;
const GROWTH_BYTES = 24_000_000;

const analyst = new Analyst(new Workspace({ root: String(workerData), usesDiskCache: true, isLongLived: true }));
let restTimer: NodeJS.Timeout | undefined;
let restingBytes = 0;

function post(message: ThreadMessage): void {
  parentPort?.postMessage(message);
}

/** V8 would keep a heap of several times what is in use for as long as the daemon sits idle. */
function rest(): void {
  if (getHeapStatistics().total_physical_size < restingBytes + GROWTH_BYTES) return;
  // The first collection leaves half-empty pages, which the second one merges.
  for (let round = 0; round < 2; round++) globalThis.gc?.();
  restingBytes = getHeapStatistics().total_physical_size;
}

async function work(job: Job): Promise<void> {
  clearTimeout(restTimer);
  let fileCount = 0;
  const outcome = await analyst.run(job, (progress) => {
    fileCount = progress.total;
    post({ type: "progress", ...progress });
  });
  // With no parser, it would have to start a worker for each check.
  post({ type: "outcome", isSpent: isParserLost() || fileCount > LARGE_SCAN_FILES, ...outcome });
  restTimer = setTimeout(rest, REST_MILLISECONDS);
}

parentPort?.on("message", (job: Job) => void work(job));
