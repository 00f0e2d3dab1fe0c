import type { NameKey } from "../declared-names.js";

/** What a piece of work has read. Traces form a graph, so that reading a remembered answer costs one edge. */
export class Trace {
  sources: Trace[] | undefined = undefined;
  private lastReader: Trace | undefined = undefined;
  private lastVisit = 0;

  constructor(readonly key: NameKey | undefined) {}

  /** Notes that the running work depends on this. */
  read(): void {
    if (this.lastReader === running || running === undefined || running === this) return;
    this.lastReader = running;
    (running.sources ??= []).push(this);
  }

  /** Every key that can be reached from here. */
  keys(): Set<NameKey> {
    const keys = new Set<NameKey>();
    const visit = ++visitCount;
    const pending: Trace[] = [this];
    for (let trace = pending.pop(); trace; trace = pending.pop()) {
      if (trace.key !== undefined) keys.add(trace.key);
      for (const source of trace.sources ?? []) {
        if (source.lastVisit !== visit) pending.push(source);
        source.lastVisit = visit;
      }
    }
    return keys;
  }
}

let running: Trace | undefined;
let visitCount = 0;

/** Sends reads to this trace from now on. The caller must switch back to the one that is returned. */
export function switchTrace(trace: Trace | undefined): Trace | undefined {
  const previous = running;
  running = trace;
  return previous;
}
