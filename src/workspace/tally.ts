import type { Timings } from "./request.js";

/** Counts the work of one check. */
export class Tally {
  analyzed = 0;
  reused = 0;
  parsed = 0;
  readonly timings = { phases: {}, rules: {}, files: {} } as { [Kind in keyof Timings]: Record<string, number> };
  private phaseStart = performance.now();

  add(kind: keyof Timings, name: string, milliseconds: number): void {
    this.timings[kind][name] = (this.timings[kind][name] ?? 0) + milliseconds;
  }

  /** Books the time since the last phase ended. */
  endPhase(name: string): void {
    const now = performance.now();
    this.add("phases", name, now - this.phaseStart);
    this.phaseStart = now;
  }
}
