import { StoreFile, type Entry, type Place } from "./store-file.js";

/** Without this, a day's saves of one large file would fill a daemon's memory and push the other files out. */
const MAX_ENTRIES_PER_OWNER = 32;

interface Slot<Value> {
  /** The value's JSON, or where the file has it. It is decoded when it is asked for. */
  encoded: Place | Buffer | string | undefined;
  value: Value | undefined;
  lastUse: number;
}

/** A map of plain data, kept in memory and, given a path, in a file. */
export class Store<Value> {
  private slots: Map<string, Slot<Value>> | undefined;
  private readonly unsaved = new Map<string, Slot<Value>>();
  private readonly keysByOwner = new Map<string, Set<string>>();
  private readonly file: StoreFile | undefined;
  private clock = 0;

  /** A short-lived store reads values only on demand, and none after it was saved. */
  constructor(
    path: string | undefined,
    private readonly isLongLived: boolean,
  ) {
    this.file = path === undefined ? undefined : new StoreFile(path);
  }

  get(key: string): Value | undefined {
    const slot = this.loaded().get(key);
    if (!slot) return undefined;
    slot.lastUse = this.clock++;
    if (slot.value !== undefined) return slot.value;
    const json = typeof slot.encoded === "string" ? slot.encoded : this.bytesOf(slot)?.toString();
    return json === undefined ? undefined : (slot.value = JSON.parse(json) as Value);
  }

  set(key: string, value: Value): void {
    this.put(key, { encoded: undefined, value, lastUse: this.clock++ });
  }

  /** The value is parsed only if it is asked for. */
  setJson(key: string, json: string): void {
    this.put(key, { encoded: json, value: undefined, lastUse: this.clock++ });
  }

  /** Marks an entry as one of the versions of a file, of which only the most recently used are kept. */
  assign(key: string, owner: string): void {
    if (this.isLongLived) this.keysByOwner.set(owner, (this.keysByOwner.get(owner) ?? new Set<string>()).add(key));
  }

  /** Writes what is new, and drops the least recently used entries beyond `capacity`. */
  save(capacity: number): void {
    const { slots, file, unsaved } = this;
    if (!slots) return;
    this.dropOldVersions(slots);
    const byAge = (): [string, Slot<Value>][] => [...slots].sort(([, a], [, b]) => a.lastUse - b.lastUse);
    if (slots.size > capacity) for (const [key] of byAge().slice(0, slots.size - capacity)) slots.delete(key);
    if (file && unsaved.size > 0) {
      const isWorn = file.isDamaged || file.entryCount + unsaved.size > capacity * 1.5;
      if (isWorn) {
        file.readWhole();
        file.replace(this.entriesOf(byAge()));
      } else file.append(this.entriesOf([...unsaved]));
    }
    unsaved.clear();
    file?.close();
  }

  /** Turns values back into bytes, which take a fraction of the memory. */
  pack(): void {
    for (const slot of this.slots?.values() ?? []) {
      if (typeof slot.encoded !== "object") slot.encoded = this.bytesOf(slot);
      slot.value = undefined;
    }
  }

  private dropOldVersions(slots: Map<string, Slot<Value>>): void {
    const lastUseOf = (key: string): number => slots.get(key)?.lastUse ?? -1;
    for (const keys of this.keysByOwner.values()) {
      if (keys.size <= MAX_ENTRIES_PER_OWNER) continue;
      for (const key of [...keys].sort((a, b) => lastUseOf(b) - lastUseOf(a)).slice(MAX_ENTRIES_PER_OWNER)) {
        keys.delete(key);
        slots.delete(key);
      }
    }
  }

  private put(key: string, slot: Slot<Value>): void {
    this.loaded().set(key, slot);
    if (this.file) this.unsaved.set(key, slot);
  }

  private bytesOf({ encoded, value }: Slot<Value>): Buffer | undefined {
    if (typeof encoded !== "object") return Buffer.from(encoded ?? JSON.stringify(value));
    return "checksum" in encoded ? this.file?.read(encoded) : encoded;
  }

  private entriesOf(slots: readonly [string, Slot<Value>][]): Entry[] {
    return slots.flatMap(([key, slot]): Entry[] => {
      const json = this.bytesOf(slot);
      return json ? [[key, json]] : [];
    });
  }

  private loaded(): Map<string, Slot<Value>> {
    if (this.slots) return this.slots;
    const slots = (this.slots = new Map<string, Slot<Value>>());
    this.file?.open((key, encoded) => slots.set(key, { encoded, value: undefined, lastUse: this.clock++ }));
    if (this.isLongLived) this.file?.readWhole();
    return slots;
  }
}
