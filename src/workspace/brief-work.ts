import { setFlagsFromString } from "node:v8";

/** About five thousand lines. */
const MAX_BRIEF_BYTES = 200_000;
const MAX_BRIEF_FILES = 50;

export function isBrief<File>(files: readonly File[], sizeOf: (file: File) => number): boolean {
  return files.length <= MAX_BRIEF_FILES && files.reduce((sum, file) => sum + sizeOf(file), 0) <= MAX_BRIEF_BYTES;
}

/** A process that checks a few files ends before optimised code pays for its compiling, which costs it a fifth. */
export async function unoptimized(work: () => Promise<void>): Promise<void> {
  setFlagsFromString("--no-turbofan");
  try {
    await work();
  } finally {
    setFlagsFromString("--turbofan");
  }
}
