// Writes what `PackedMap` reads.
import { hashOf, HEADER_SIZE, LITERALS, SIGNATURE, TAG, TAG_COUNT } from "./packed-map.js";

const MAX_COUNT = 2 ** 24;
const SLOTS_PER_ENTRY = 1.5;

class ValueWriter {
  /** The first byte is unused, as offset 0 marks an empty slot. */
  readonly bytes = [0];
  private readonly offsets = new Map<string, number>();

  /** Gives the value's offset. */
  write(value: unknown): number {
    if (typeof value === "string") {
      const isNarrow = !/[\u0100-\uffff]/.test(value);
      return this.writeOnce(`"${value}`, () => {
        const text = Buffer.from(value, isNarrow ? "latin1" : "utf16le");
        this.writeHead(isNarrow ? TAG.text : TAG.wideText, text.length, text);
      });
    }
    if (typeof value === "number")
      return this.writeOnce(Object.is(value, -0) ? "-0" : `${value}`, () => this.writeNumber(value));
    if (Array.isArray(value)) return this.writeParts(TAG.list, value);
    if (typeof value === "object" && value !== null) {
      return this.writeParts(TAG.record, [Object.keys(value).join(","), ...Object.values<unknown>({ ...value })]);
    }
    const literal = LITERALS.findIndex((each) => each === value);
    if (literal < 0) throw new TypeError(`A packed map cannot hold ${String(value)}.`);
    return this.writeOnce(String(value), () => this.writeHead(TAG.literal, literal));
  }

  private writeOnce(identity: string, write: (offset: number) => void): number {
    let offset = this.offsets.get(identity);
    if (offset === undefined) {
      this.offsets.set(identity, (offset = this.bytes.length));
      write(offset);
    }
    return offset;
  }

  private writeNumber(value: number): void {
    if (Object.is(value >>> 0, value) && value < MAX_COUNT) return this.writeHead(TAG.count, value);
    const bytes = Buffer.alloc(8);
    // Not-a-number has many bit patterns.
    bytes.writeDoubleLE(Number.isNaN(value) ? NaN : value);
    this.writeHead(TAG.number, 0, bytes);
  }

  private writeParts(tag: number, values: readonly unknown[]): number {
    const parts = values.map((value) => this.write(value));
    return this.writeOnce(`${tag}:${parts.join()}`, (offset) => {
      this.writeHead(tag, parts.length);
      for (const part of parts) this.writeCount(Math.min(part * 2, (offset - part) * 2 + 1));
    });
  }

  private writeHead(tag: number, size: number, content: Iterable<number> = []): void {
    this.writeCount(size * TAG_COUNT + tag);
    for (const byte of content) this.bytes.push(byte);
  }

  private writeCount(count: number): void {
    let rest = count;
    for (; rest >= 0x80; rest >>>= 7) this.bytes.push((rest & 0x7f) | 0x80);
    this.bytes.push(rest);
  }
}

/** The same entries in the same order give the same bytes. */
export function packMap(entries: ReadonlyMap<string, unknown>): Uint8Array {
  const slotCount = Math.ceil(entries.size * SLOTS_PER_ENTRY) + 1;
  const head = Buffer.alloc(HEADER_SIZE + slotCount * 4);
  head.writeUInt32LE(SIGNATURE, 0);
  head.writeUInt32LE(slotCount, 4);
  const values = new ValueWriter();
  for (const entry of entries) {
    let slot = hashOf(entry[0]) % slotCount;
    while (head.readUInt32LE(HEADER_SIZE + slot * 4) !== 0) slot = (slot + 1) % slotCount;
    head.writeUInt32LE(values.write(entry), HEADER_SIZE + slot * 4);
  }
  return Buffer.concat([head, Buffer.from(values.bytes)]);
}
