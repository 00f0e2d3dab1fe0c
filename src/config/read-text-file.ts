import { readFileSync, statSync } from "node:fs";
import { decodeText, detectEncoding } from "../source/encoding.js";
import { messageOf, UserError } from "../source/user-error.js";

/** For a configuration file or a rule file, on disk or at a URL. The largest public rule packs are near 2 MB. */
export const MAX_CONFIGURATION_BYTES = 10_000_000;

export function tooLargeMessage(name: string): string {
  return `${name} is over the limit of ${MAX_CONFIGURATION_BYTES / 1e6} MB for a rule or configuration file. Split it.`;
}

/** In whatever encoding, with every line break made `\n`: the YAML reader does not take a lone CR. */
export function plainTextOf(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  const utf8 = encoding.name.startsWith("utf") ? "" : Buffer.from(bytes).toString();
  return (isMostlyValid(utf8) ? utf8 : decodeText(bytes, encoding)).replace(/\r\n?/g, "\n");
}

/** A byte pasted in from a legacy editor should not garble the rest of a UTF-8 file. */
function isMostlyValid(utf8: string): boolean {
  const wide = utf8.match(/[^\0-\x7f]/g) ?? [];
  return wide.filter((character) => character === "\ufffd").length * 4 < wide.length;
}

/** Reads a file that a person saved. `name` is what messages call it. */
export function readTextFile(path: string, name: string): string {
  try {
    if (statSync(path).size <= MAX_CONFIGURATION_BYTES) return plainTextOf(readFileSync(path));
  } catch (error) {
    throw new UserError(`Cannot read ${name}: ${messageOf(error)}`);
  }
  throw new UserError(tooLargeMessage(name));
}
