// A store on the disk: batches that runs append, so that they can share the file. A batch lists its keys first, so a
// hook reads those and only the few values that it needs. Whatever is torn or corrupt is only a miss.
import { appendFileSync, closeSync, fstatSync, openSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { crc32 } from "node:zlib";

/** A batch begins with the size of its list of keys, and that list's checksum. */
const HEAD_BYTES = 8;
/** After this many reads, one read of the whole file is quicker. */
const MAX_SINGLE_READS = 300;

export interface Place {
  readonly offset: number;
  readonly length: number;
  readonly checksum: number;
}

export type Entry = readonly [key: string, json: Buffer];

export class StoreFile {
  /** Those that were later replaced count too. */
  entryCount = 0;
  /** What was appended after the damage could not be found, so the file must be written anew. */
  isDamaged = false;
  private descriptor: number | undefined;
  private size = 0;
  private whole: Buffer | undefined;
  private readCount = 0;

  constructor(private readonly path: string) {}

  /** Gives each entry's key and place, the oldest first. */
  open(add: (key: string, place: Place) => void): void {
    try {
      this.descriptor = openSync(this.path, "r");
      this.size = fstatSync(this.descriptor).size;
    } catch {
      return;
    }
    let offset = 0;
    while (offset < this.size) {
      const head = this.bytesAt(offset, HEAD_BYTES);
      const list = head && this.bytesAt(offset + HEAD_BYTES, head.readUInt32LE(0));
      if (!head || !list?.length || crc32(list) !== head.readUInt32LE(4)) break;
      offset += HEAD_BYTES + list.length;
      const fields = JSON.parse(list.toString()) as (string | number)[];
      for (let at = 0; at < fields.length; at += 3, this.entryCount++) {
        const length = Number(fields[at + 1]);
        add(String(fields[at]), { offset, length, checksum: Number(fields[at + 2]) });
        offset += length;
      }
    }
    this.isDamaged = offset !== this.size;
  }

  read({ offset, length, checksum }: Place): Buffer | undefined {
    const bytes = this.bytesAt(offset, length);
    return bytes && crc32(bytes) === checksum ? bytes : undefined;
  }

  /** Places stay good after this, whatever other runs do to the file. */
  readWhole(): void {
    this.whole ??= this.readFromDisk(0, this.size);
    this.close();
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  append(entries: readonly Entry[]): void {
    quietly(() => appendFileSync(this.path, batchOf(entries)));
    this.entryCount += entries.length;
  }

  replace(entries: readonly Entry[]): void {
    const temporary = `${this.path}.${process.pid}-${threadId}`;
    quietly(() => {
      writeFileSync(temporary, batchOf(entries));
      renameSync(temporary, this.path);
    });
    quietly(() => rmSync(temporary, { force: true }));
    this.entryCount = entries.length;
    this.isDamaged = false;
  }

  private bytesAt(offset: number, length: number): Buffer | undefined {
    if (offset + length > this.size) return undefined;
    if (++this.readCount === MAX_SINGLE_READS) this.readWhole();
    return this.whole?.subarray(offset, offset + length) ?? this.readFromDisk(offset, length);
  }

  private readFromDisk(offset: number, length: number): Buffer | undefined {
    const { descriptor } = this;
    if (descriptor === undefined) return undefined;
    const bytes = Buffer.allocUnsafe(length);
    return quietly(() => readSync(descriptor, bytes, 0, length, offset)) === length ? bytes : undefined;
  }
}

function batchOf(entries: readonly Entry[]): Buffer {
  const list = Buffer.from(JSON.stringify(entries.flatMap(([key, json]) => [key, json.length, crc32(json)])));
  const head = Buffer.alloc(HEAD_BYTES);
  head.writeUInt32LE(list.length, 0);
  head.writeUInt32LE(crc32(list), 4);
  return Buffer.concat([head, list, ...entries.map(([, json]) => json)]);
}

/** A disk that is read-only, full or failing only costs time. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
