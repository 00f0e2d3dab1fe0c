// Code can chain thousands of expressions, variables or constants, each needing the one before it. Instead of
// overflowing the stack, work that lies too deep is done first, from the top, and the rest is then tried again.

const MAX_DEPTH = 80;

/** Thrown to unwind the stack. It is no `Error`, since it needs no stack trace. */
class DeferredWork {
  constructor(
    readonly subject: object,
    readonly run: () => unknown,
  ) {}
}

let depth = 0;
const waiting: DeferredWork[] = [];

/**
 * Runs `work`, which must remember its result and leave nothing half done when it is unwound.
 * Undefined when the subject is waiting for itself, through a cycle too long for the stack.
 */
export function descend<Owner, Subject extends object, Result>(
  work: (owner: Owner, subject: Subject) => Result,
  owner: Owner,
  subject: Subject,
): Result | undefined {
  if (depth >= MAX_DEPTH) return defer(work, owner, subject);
  if (depth === 0) return drive(work, owner, subject);
  depth++;
  const result = work(owner, subject);
  depth--;
  return result;
}

function defer<Owner, Subject extends object>(
  work: (owner: Owner, subject: Subject) => unknown,
  owner: Owner,
  subject: Subject,
): undefined {
  if (waiting.some((deferred) => deferred.subject === subject)) return undefined;
  throw new DeferredWork(subject, () => work(owner, subject));
}

function drive<Owner, Subject, Result>(
  work: (owner: Owner, subject: Subject) => Result,
  owner: Owner,
  subject: Subject,
): Result {
  for (;;) {
    depth = 1;
    try {
      const deferred = waiting.at(-1);
      if (!deferred) return work(owner, subject);
      deferred.run();
      waiting.pop();
    } catch (thrown) {
      if (!(thrown instanceof DeferredWork)) {
        waiting.length = 0;
        throw thrown;
      }
      waiting.push(thrown);
    } finally {
      depth = 0;
    }
  }
}

/** A time limit ends work without running its `finally` blocks, so the next work must start afresh. */
export function abandonDescent(): void {
  depth = 0;
  waiting.length = 0;
}
