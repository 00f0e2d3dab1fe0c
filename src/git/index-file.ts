// Reads git's index without git, as gitformat-index(5) describes it. A large process takes longer to start git than
// a hook may take in all. Whatever is not understood is left to git.
import { readFileSync } from "node:fs";
import type { Listing } from "./listing.js";

const HEADER_BYTES = 12;
const MODE_AT = 24;
const ID_AT = 40;
const REGULAR_FILE = 0o10;
const FLAGS = { extended: 0x4000, stage: 0x3000 };
const INTENT_TO_ADD = 0x2000;

/** Remembers the last index that it read. */
export class IndexReader {
  private last: { readonly bytes: Buffer; readonly listing: Listing | undefined } | undefined;

  /** The regular files that a commit of this index would hold. `idBytes` is 20, or 32 with SHA-256. */
  read(path: string, idBytes: number): Listing | undefined {
    try {
      const bytes = readFileSync(path);
      if (!this.last?.bytes.equals(bytes)) this.last = { bytes, listing: parseIndex(bytes, idBytes) };
      return this.last.listing;
    } catch {
      return undefined;
    }
  }
}

function parseIndex(bytes: Buffer, idBytes: number): Listing | undefined {
  const version = bytes.readUInt32BE(4);
  if (bytes.toString("latin1", 0, 4) !== "DIRC" || version < 2 || version > 4) return undefined;
  const listing = new Map<string, string>();
  let at = HEADER_BYTES;
  let previous = "";
  for (let count = bytes.readUInt32BE(8); count > 0; count--) {
    const start = at;
    const flags = bytes.readUInt16BE(start + ID_AT + idBytes);
    at += ID_AT + idBytes + 2;
    const moreFlags = flags & FLAGS.extended ? bytes.readUInt16BE((at += 2) - 2) : 0;
    // Version 4 gives how many bytes to drop from the end of the previous path, and then what follows them.
    let dropped = version === 4 ? bytes.readUInt8(at) & 127 : previous.length;
    while (version === 4 && bytes.readUInt8(at++) & 128) dropped = ((dropped + 1) << 7) | (bytes.readUInt8(at) & 127);
    const end = bytes.indexOf(0, at);
    if (end < 0) return undefined;
    previous = previous.slice(0, previous.length - dropped) + bytes.toString("latin1", at, end);
    at = version === 4 ? end + 1 : start + ((end - start + 8) & ~7);
    const isRegular = bytes.readUInt32BE(start + MODE_AT) >> 12 === REGULAR_FILE;
    if (!isRegular || flags & FLAGS.stage || moreFlags & INTENT_TO_ADD) continue;
    const path = /[\x80-\xff]/.test(previous) ? Buffer.from(previous, "latin1").toString() : previous;
    listing.set(path, bytes.toString("hex", start + ID_AT, start + ID_AT + idBytes));
  }
  return hasOnlyOptionalExtensions(bytes, at, bytes.length - idBytes) ? listing : undefined;
}

/** A split index and a sparse one each have an extension that must be understood, whose name is in lower case. */
function hasOnlyOptionalExtensions(bytes: Buffer, start: number, end: number): boolean {
  let at = start;
  while (at < end && /^[A-Z]/.test(bytes.toString("latin1", at, at + 1))) at += 8 + bytes.readUInt32BE(at + 4);
  return at === end;
}
