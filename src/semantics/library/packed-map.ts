// A read-only map from strings to plain data that is used in place: opening it decodes nothing.
//
// The bytes are a signature, the number of slots, the slots of a hash table, and the values. A slot holds the offset
// of a key and value pair. A value is a number whose low bits are its tag, then what the tag calls for. Equal values
// are stored once, and a list or record refers to each of its parts by offset, or by distance if that is shorter.
import { ByteReader, CorruptDataError } from "./byte-reader.js";

export const SIGNATURE = 0x01_47_53_43;
export const HEADER_SIZE = 8;
export const TAG_COUNT = 8;
export const TAG = { literal: 0, count: 1, number: 2, text: 3, wideText: 4, list: 5, record: 6 };
export const LITERALS = [null, false, true];
/** A list of named records that is decoded on first use, and the property that gives them one by one. */
const LAZY_PROPERTY = "members";
const LIST_PROPERTY = "memberList";

/** FNV-1a. */
export function hashOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

export class PackedMap {
  private readonly bytes: Buffer;
  private readonly slotCount: number;
  private readonly valuesStart: number;
  /** Strings and the key lists of records. Other values are made anew, as their identity may matter to a reader. */
  private readonly strings = new Map<number, string>();
  private readonly shapes = new Map<number, string[]>();
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const header = new ByteReader(bytes);
    if (header.uint32() !== SIGNATURE) throw new CorruptDataError("This is not a packed map.");
    this.slotCount = header.uint32();
    header.take(this.slotCount * 4);
    this.valuesStart = header.at;
  }

  get(key: string): unknown {
    for (let slot = hashOf(key) % this.slotCount; ; slot = (slot + 1) % this.slotCount) {
      const entry = this.bytes.readUInt32LE(HEADER_SIZE + slot * 4);
      if (entry === 0) return undefined;
      this.start(entry);
      const [storedKey = 0, value = 0] = this.parts(entry, 2);
      if (this.valueAt(storedKey) === key) return this.valueAt(value);
    }
  }

  private number(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++] ?? 0;
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  private start(offset: number): number {
    this.at = this.valuesStart + offset;
    return this.number();
  }

  private parts(offset: number, count: number): number[] {
    const parts: number[] = [];
    while (parts.length < count) {
      const reference = this.number();
      parts.push(reference & 1 ? offset - (reference >> 1) : reference >> 1);
    }
    return parts;
  }

  private valueAt(offset: number): unknown {
    const head = this.start(offset);
    const size = head >> 3;
    switch (head % TAG_COUNT) {
      case TAG.literal:
        return LITERALS[size];
      case TAG.count:
        return size;
      case TAG.number:
        return this.bytes.readDoubleLE(this.at);
      case TAG.text:
        return this.stringAt(offset, size, "latin1");
      case TAG.wideText:
        return this.stringAt(offset, size, "utf16le");
      case TAG.list:
        return this.parts(offset, size).map((part) => this.valueAt(part));
      default:
        return this.recordOf(this.parts(offset, size));
    }
  }

  private stringAt(offset: number, size: number, encoding: BufferEncoding): string {
    let text = this.strings.get(offset);
    if (text === undefined) this.strings.set(offset, (text = this.bytes.toString(encoding, this.at, this.at + size)));
    return text;
  }

  /** The first part lists the keys. */
  private recordOf(parts: readonly number[]): object {
    const keys = this.keysAt(parts[0] ?? 0);
    const record: Record<string, unknown> = {};
    for (let index = 1; index < parts.length; index++) {
      const key = keys[index - 1] ?? "";
      const part = parts[index] ?? 0;
      if (key === LAZY_PROPERTY && this.start(part) % TAG_COUNT === TAG.list) this.defineLazily(record, part);
      else record[key] = this.valueAt(part);
    }
    return record;
  }

  private keysAt(shape: number): string[] {
    let keys = this.shapes.get(shape);
    if (!keys) this.shapes.set(shape, (keys = String(this.valueAt(shape)).split(",")));
    return keys;
  }

  private partsAt(offset: number): number[] {
    return this.parts(offset, this.start(offset) >> 3);
  }

  private nameAt(record: number): unknown {
    const parts = this.partsAt(record);
    return this.valueAt(parts[this.keysAt(parts[0] ?? 0).indexOf("name") + 1] ?? 0);
  }

  private defineLazily(record: object, offset: number): void {
    const items: unknown[] = [];
    let places: number[] | undefined;
    let all: unknown[] | undefined;
    const placesOf = (): number[] => (places ??= this.partsAt(offset));
    const at = (position: number): unknown => {
      const place = placesOf()[position];
      return place === undefined ? undefined : (items[position] ??= this.valueAt(place));
    };
    Object.defineProperties(record, {
      [LAZY_PROPERTY]: { enumerable: true, get: () => (all ??= placesOf().map((_, position) => at(position))) },
      [LIST_PROPERTY]: { get: () => ({ names: placesOf().map((place) => this.nameAt(place)), at }) },
    });
  }
}
