const FREE = 0;

/**
 * Hands out jobs to threads through shared memory, with no messages. Each thread works through a stretch
 * of its own before it helps with others, because neighbouring files need the same declarations.
 */
export class JobBoard {
  /** For each job, the thread that took it. */
  private readonly owners: Int32Array;

  constructor(readonly memory: SharedArrayBuffer) {
    this.owners = new Int32Array(memory);
  }

  static create(jobCount: number): JobBoard {
    return new JobBoard(new SharedArrayBuffer(jobCount * 4));
  }

  /** Thread numbers start at 1. Even ones work backwards, so that two threads meet only at the end. */
  claimer(thread: number, threadCount: number): () => number | undefined {
    const { owners } = this;
    const count = owners.length;
    const step = thread % 2 === 1 ? 1 : -1;
    const start = Math.floor((count * (step === 1 ? thread - 1 : thread)) / threadCount) + (step === 1 ? 0 : -1);
    let tried = 0;
    return () => {
      while (tried < count) {
        const index = (((start + step * tried++) % count) + count) % count;
        if (Atomics.compareExchange(owners, index, FREE, thread) === FREE) return index;
      }
      return undefined;
    };
  }
}
