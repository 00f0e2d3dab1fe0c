import { Worker } from "node:worker_threads";
import { builtPath } from "../config/package-files.js";
import { messageOf } from "../source/user-error.js";
import type { Assignment, Delivery, SharedDeclarations } from "./worker-protocol.js";

const WORKER_LIMITS = { stackSizeMb: 4, maxYoungGenerationSizeMb: 192 };

/** A thread for one assignment. It can be started early, so that it loads while the assignment is prepared. */
export class JobWorker {
  private readonly worker = new Worker(builtPath("worker.cjs"), { resourceLimits: WORKER_LIMITS, execArgv: [] });
  private readonly failure = new Promise<string>((resolve) => {
    let cause = "it ended early";
    this.worker.on("error", (error) => (cause = messageOf(error)));
    this.worker.on("exit", () => resolve(cause));
  });

  /** Resolves when the worker is done, with the cause if it did not finish. */
  run(assignment: Assignment, onDelivery: (delivery: Delivery) => void): Promise<string | undefined> {
    this.worker.postMessage(assignment);
    const finished = new Promise<undefined>((resolve) => {
      this.worker.on("message", (delivery: Delivery) => {
        onDelivery(delivery);
        if (delivery.totals) resolve(undefined);
      });
    });
    return Promise.race([finished, this.failure]).finally(() => this.stop());
  }

  /** Passes on what other threads have worked out. */
  share(declarations: SharedDeclarations): void {
    if (declarations.length > 0) this.worker.postMessage(declarations);
  }

  stop(): void {
    void this.worker.terminate();
  }
}
