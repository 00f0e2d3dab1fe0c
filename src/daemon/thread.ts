// The daemon's analysis thread.
import { getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { isParserLost } from "../syntax/parser.js";
import { Workspace } from "../workspace/workspace.js";
import { Analyst } from "./analyst.js";
import type { Job, ThreadMessage } from "./jobs.js";

const analyst = new Analyst(new Workspace({ root: String(workerData), usesDiskCache: true, isLongLived: true }));

/** After the workspace has saved and packed its caches. */
const REST_MILLISECONDS = 1500;
const GROWTH_BYTES = 24_000_000;
let restingBytes = 0;

/** V8 would keep a heap of several times what is in use for as long as the daemon sits idle. */
const rest = setTimeout(() => {
  if (getHeapStatistics().total_physical_size < restingBytes + GROWTH_BYTES) return;
  // The first collection leaves half-empty pages, which the second one merges.
  for (let round = 0; round < 2; round++) globalThis.gc?.();
  restingBytes = getHeapStatistics().total_physical_size;
}, REST_MILLISECONDS);

function post(message: ThreadMessage): void {
  rest.refresh();
  parentPort?.postMessage(message);
}

parentPort?.on("message", (job: Job) => {
  void analyst
    .run(job, (progress) => post({ type: "progress", ...progress }))
    .then((outcome) => post({ type: "outcome", isParserLost: isParserLost(), ...outcome }));
});
