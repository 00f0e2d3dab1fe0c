import { abandonDescent, descend } from "./depth.js";
import { switchTrace, Trace } from "./trace.js";

const EMPTY = -1;
const FILLED = -2;
const NO_CYCLE = 0x3fffffff;

/** How many memos are being filled, one inside another. */
let nesting = 0;
/** The nesting of the outermost memo that the running one has found to be waiting for it. */
let cycleStart = NO_CYCLE;

/**
 * A value that is worked out once, and that replays its lookups to each later reader.
 * Every memo on a cycle keeps its fallback, so the result does not depend on which was asked first.
 */
export class Memo<Subject, T> extends Trace {
  /** While it is being filled, its nesting. */
  private state = EMPTY;

  /** The subject is passed apart so that the many memos need no closures. */
  constructor(
    private readonly compute: (subject: Subject) => T,
    private readonly subject: NoInfer<Subject>,
    private value: T,
  ) {
    super(undefined);
  }

  get(): T {
    if (this.state !== FILLED) {
      if (this.state === EMPTY) descend(Memo.fill, undefined, this);
      else cycleStart = Math.min(cycleStart, this.state);
      this.read();
    } else if (this.sources !== undefined) this.read();
    return this.value;
  }

  private static fill<Subject, T>(_: undefined, memo: Memo<Subject, T>): void {
    if (memo.state !== EMPTY) return;
    const outerTrace = switchTrace(memo);
    const outerCycleStart = cycleStart;
    const level = nesting++;
    cycleStart = NO_CYCLE;
    memo.state = level;
    try {
      const value = memo.compute(memo.subject);
      if (cycleStart > level) memo.value = value;
      memo.state = FILLED;
    } finally {
      if (memo.state !== FILLED) memo.state = EMPTY;
      cycleStart = cycleStart < level ? Math.min(cycleStart, outerCycleStart) : outerCycleStart;
      nesting--;
      switchTrace(outerTrace);
    }
  }
}

/** Forgets the work that was under way when a time limit cut it off. */
export function abandonWork(): void {
  nesting = 0;
  cycleStart = NO_CYCLE;
  switchTrace(undefined);
  abandonDescent();
}

/** Memos by key. */
export class MemoTable<Key, T> {
  private readonly memos = new Map<Key, Memo<Key, T>>();

  constructor(
    private readonly compute: (key: Key) => T,
    private readonly fallback: T,
  ) {}

  get(key: Key): T {
    return (this.memos.get(key) ?? this.add(key)).get();
  }

  private add(key: Key): Memo<Key, T> {
    const memo = new Memo(this.compute, key, this.fallback);
    this.memos.set(key, memo);
    return memo;
  }
}
