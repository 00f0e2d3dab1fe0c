import type { Progress } from "../workspace/request.js";

const DELAY_MS = 400;
const TERMINAL_INTERVAL_MS = 80;
const LOG_INTERVAL_MS = 10_000;
const BAR_WIDTH = 24;

/** Shows how far a long run is: one line that a terminal rewrites, or a line now and then in a log. */
export async function withProgress<T>(
  isQuiet: boolean,
  work: (onProgress: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  let isShown = false;
  let lastAt = performance.now();
  const onProgress = ({ done, total }: Progress): void => {
    if (isQuiet || performance.now() - lastAt < (isShown ? TERMINAL_INTERVAL_MS : DELAY_MS)) return;
    const { isTTY, columns } = process.stderr;
    const canRewrite = isTTY && process.env.TERM !== "dumb";
    if (!canRewrite && performance.now() - lastAt < LOG_INTERVAL_MS) return;
    const text = `Checking ${done} of ${total} files`;
    const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
    process.stderr.write(canRewrite ? `\r${`[${bar}] ${text}`.slice(0, (columns || 80) - 1)}\x1b[K` : `${text}\n`);
    isShown = canRewrite;
    lastAt = performance.now();
  };
  try {
    return await work(onProgress);
  } finally {
    if (isShown) process.stderr.write("\r\x1b[K");
  }
}
