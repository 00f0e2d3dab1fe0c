import { readFileSync, statSync } from "node:fs";
import { decodeText } from "../source/encoding.js";
import { messageOf, UserError } from "../source/user-error.js";

/** For a configuration file or a rule file, on disk or at a URL. The largest public rule packs are near 2 MB. */
export const MAX_CONFIGURATION_BYTES = 10_000_000;

export function tooLargeMessage(name: string): string {
  return `${name} is over the limit of ${MAX_CONFIGURATION_BYTES / 1e6} MB for a rule or configuration file. Split it.`;
}

/** Reads a file that a person saved, in whatever encoding. `name` is what messages call it. */
export function readTextFile(path: string, name: string): string {
  try {
    if (statSync(path).size <= MAX_CONFIGURATION_BYTES) return decodeText(readFileSync(path));
  } catch (error) {
    throw new UserError(`Cannot read ${name}: ${messageOf(error)}`);
  }
  throw new UserError(tooLargeMessage(name));
}
