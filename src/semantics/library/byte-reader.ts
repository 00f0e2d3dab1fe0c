const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** Bytes that are not what their format says. */
export class CorruptDataError extends Error {}

/** What `read` gives, or `fallback` if it meets corrupt data. */
export function unlessCorrupt<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof CorruptDataError) return fallback;
    throw error;
  }
}

/** A little-endian cursor that never leaves its range. */
export class ByteReader {
  private readonly end: number;

  constructor(
    private readonly bytes: Uint8Array,
    public at = 0,
    end = bytes.length,
  ) {
    this.end = Math.min(end, bytes.length);
  }

  get remaining(): number {
    return this.end - this.at;
  }

  peek(): number {
    const byte = this.at < this.end ? this.bytes[this.at] : undefined;
    if (byte === undefined) throw new CorruptDataError("The data ends too early.");
    return byte;
  }

  byte(): number {
    const byte = this.peek();
    this.at++;
    return byte;
  }

  uint16(): number {
    return this.byte() | (this.byte() << 8);
  }

  uint32(): number {
    return this.uint16() + this.uint16() * 0x10000;
  }

  /** An unsigned integer as ECMA-335 II.23.2 packs it. */
  compressed(): number {
    const first = this.byte();
    if (first < 0x80) return first;
    if (first < 0xc0) return ((first & 0x3f) << 8) | this.byte();
    return ((first & 0x1f) << 24) | (this.byte() << 16) | (this.byte() << 8) | this.byte();
  }

  /** Reads `count` items of at least one byte each. */
  list<T>(count: number, read: (index: number) => T): T[] {
    if (count > this.remaining) throw new CorruptDataError("A list is longer than the data.");
    const items: T[] = [];
    for (let index = 0; index < count; index++) items.push(read(index));
    return items;
  }

  take(length: number): Uint8Array {
    if (length < 0 || length > this.remaining) throw new CorruptDataError("The data ends too early.");
    return this.bytes.subarray(this.at, (this.at += length));
  }

  view(length: number): DataView {
    const taken = this.take(length);
    return new DataView(taken.buffer, taken.byteOffset, length);
  }

  utf8(length: number): string {
    return UTF8.decode(this.take(length));
  }

  zeroEndedUtf8(): string {
    const text = this.utf8(this.bytes.indexOf(0, this.at) - this.at);
    this.at++;
    return text;
  }
}
