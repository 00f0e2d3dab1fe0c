export interface Row {
  readonly job: string;
  readonly ours: string;
  readonly peer: string;
  readonly ratio: string;
}

/** `prepare` is not timed. */
export interface Side {
  readonly name: string;
  prepare?(): void;
  run(): void;
}

export function percentile(values: readonly number[], share: number): number {
  return [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export function timeOf(side: Side): number {
  side.prepare?.();
  const start = performance.now();
  side.run();
  return performance.now() - start;
}

export function duration(milliseconds: number): string {
  return milliseconds < 2000 ? `${milliseconds.toFixed(0)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function rowOf(job: string, ours: number, peerName: string, peer: number): Row {
  const ratio = ours / peer;
  return {
    job,
    ours: duration(ours),
    peer: `${peerName}, ${duration(peer)}`,
    ratio: `${ratio.toFixed(ratio < 3 ? 2 : 1)}×`,
  };
}

/** Runs the two in turn, so that a busy moment slows both, after one round that is not counted. */
export function timePair(job: string, ours: Side, peer: Side, runs: number): Row {
  const pairs = Array.from({ length: runs + 1 }, () => [timeOf(ours), timeOf(peer)]).slice(1);
  const median = (side: number) =>
    percentile(
      pairs.map((pair) => pair[side]),
      0.5,
    );
  return rowOf(job, median(0), peer.name, median(1));
}
