// The daemon's analysis thread.
import { parentPort, workerData } from "node:worker_threads";
import { Workspace } from "../workspace/workspace.js";
import { Analyst } from "./analyst.js";
import type { Job, ThreadMessage } from "./jobs.js";

const analyst = new Analyst(new Workspace({ root: String(workerData), usesDiskCache: true, isLongLived: true }));

function post(message: ThreadMessage): void {
  parentPort?.postMessage(message);
}

parentPort?.on("message", (job: Job) => {
  void analyst
    .run(job, (progress) => post({ type: "progress", ...progress }))
    .then((outcome) => post({ type: "outcome", ...outcome }));
});
