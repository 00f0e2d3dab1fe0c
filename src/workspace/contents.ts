import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LRUCache } from "lru-cache";
import { readBlobs } from "../git/blobs.js";
import { gitDirectoryOf } from "../git/locate.js";
import { contentHash } from "../source/content-hash.js";
import { UserError } from "../source/user-error.js";

/** A file changed between being hashed and being read. The check starts again on a new snapshot. */
export class StaleSnapshot extends UserError {
  constructor(readonly path: string) {
    super(`${path} keeps changing while it is being checked. Run csgrep again when it is saved.`);
  }
}

const MAX_REMEMBERED_BYTES = 48_000_000;

export function withoutCarriageReturns(bytes: Uint8Array): Uint8Array {
  return Buffer.from(Buffer.from(bytes).toString("latin1").replaceAll("\r\n", "\n"), "latin1");
}

/** Gives the bytes that have a hash, from memory, from the disk when the file there matches, or from git. */
export class Contents {
  /** Content that is not on the disk: an editor's buffers, fixes not yet written, and blobs read in bulk. */
  readonly pinned = new Map<string, Uint8Array>();
  /** Set when a read failed, even if the error was caught on its way up. */
  stale: StaleSnapshot | undefined;
  private readonly recent = new LRUCache<string, Uint8Array>({
    maxSize: MAX_REMEMBERED_BYTES,
    sizeCalculation: (bytes) => bytes.length + 100,
  });

  constructor(private readonly root: string) {}

  remember(hash: string, bytes: Uint8Array): void {
    this.recent.set(hash, bytes);
  }

  /** Lets go of everything, between checks. */
  clear(): void {
    this.pinned.clear();
    this.recent.clear();
    this.stale = undefined;
  }

  read(path: string, hash: string): Uint8Array {
    if (!this.find(path, hash)) this.fetch([hash]);
    const bytes = this.find(path, hash);
    if (bytes) return bytes;
    this.stale = new StaleSnapshot(path);
    throw this.stale;
  }

  /** Readies many files with one call to git instead of one each. */
  prefetch(files: readonly (readonly [path: string, hash: string])[]): void {
    this.fetch(files.flatMap(([path, hash]) => (this.find(path, hash) ? [] : hash)));
  }

  private fetch(hashes: readonly string[]): void {
    if (hashes.length === 0 || gitDirectoryOf(this.root) === undefined) return;
    for (const [hash, bytes] of readBlobs(this.root, hashes)) this.pinned.set(hash, bytes);
  }

  private find(path: string, hash: string): Uint8Array | undefined {
    const known = this.pinned.get(hash) ?? this.recent.get(hash);
    if (known) return known;
    const bytes = this.readMatching(path, hash);
    if (bytes) this.remember(hash, bytes);
    return bytes;
  }

  private readMatching(path: string, hash: string): Uint8Array | undefined {
    const algorithm = hash.length > 40 ? "sha256" : "sha1";
    try {
      const bytes = readFileSync(join(this.root, path));
      if (contentHash(bytes, algorithm) === hash) return bytes;
      // With core.autocrlf, the blob is the file without its carriage returns.
      const normalized = withoutCarriageReturns(bytes);
      return contentHash(normalized, algorithm) === hash ? normalized : undefined;
    } catch {
      return undefined;
    }
  }
}
