import type { JobQueue, Ticket } from "./job-queue.js";
import type { Job } from "./jobs.js";
import { HEARTBEAT_MILLISECONDS } from "./protocol.js";
import type { Caller } from "./server.js";

/** When a client is told to do the work itself, in milliseconds. */
const HOOK_LIMITS = { inQueue: 1000, withoutProgress: 5000 };
const SCAN_LIMITS = { inQueue: Infinity, withoutProgress: 30_000 };

/**
 * Runs a client's job. A scan waits behind the daemon's own first scan, which is the same work. A hook never waits
 * behind a long job. A fix always waits, since its client cannot do it alone.
 */
export function serveJob(queue: JobQueue, job: Extract<Job, { type: "check" | "fix" }>, caller: Caller): void {
  const isHook = job.request.mode === "hook";
  if (isHook && queue.isInLongJob) return caller.refuse("The daemon is busy.");
  const limits = isHook ? HOOK_LIMITS : SCAN_LIMITS;
  const asked = performance.now();
  const ticket: Ticket = {
    job,
    isUrgent: true,
    onProgress: ({ done, total }) => isHook || caller.send({ type: "progress", done, total }),
    onOutcome: ({ lines }) => caller.end(lines),
  };
  caller.onGone = () => queue.withdraw(ticket);
  caller.keepWaiting(HEARTBEAT_MILLISECONDS, () => {
    if (job.type === "fix") return;
    const isHeldUp = (isHook && queue.isInLongJob) || performance.now() - asked > limits.inQueue;
    if ((queue.isWaiting(ticket) && isHeldUp) || queue.quietMilliseconds > limits.withoutProgress)
      caller.refuse("The daemon is busy.");
  });
  queue.add(ticket);
}
