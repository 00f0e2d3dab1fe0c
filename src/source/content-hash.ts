import { createHash } from "node:crypto";

export type HashAlgorithm = "sha1" | "sha256";

/** Git's blob id, so that files in the index and in commits need no hashing. */
export function contentHash(bytes: Uint8Array, algorithm: HashAlgorithm = "sha1"): string {
  return createHash(algorithm).update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}

/** A short digest for cache keys and fingerprints. */
export function digestOf(text: string): string {
  return createHash("sha1").update(text).digest("hex").slice(0, 24);
}
