import { appendFileSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { crc32 } from "node:zlib";

const TAB = 9;
const NEWLINE = 10;

interface Slot<Value> {
  /** The stored line, which is decoded when it is asked for. */
  line: Buffer | undefined;
  json: string | undefined;
  value: Value | undefined;
}

/**
 * A map kept in memory and, given a path, in one file of lines: key, JSON and checksum. Runs add lines
 * at the end, so they can share the file, and a line that is torn or corrupt is only a miss.
 */
export class Store<Value> {
  /** The most recently used entry is last. */
  private slots: Map<string, Slot<Value>> | undefined;
  private readonly unsaved = new Map<string, Slot<Value>>();
  private linesOnDisk = 0;

  constructor(private readonly path: string | undefined) {}

  /** A key holds no tab or line break. */
  get(key: string): Value | undefined {
    const slots = this.loaded();
    const slot = slots.get(key);
    if (!slot) return undefined;
    if (slot.line) slot.value ??= decodeLine(slot.line) as Value | undefined;
    else if (slot.json) slot.value ??= JSON.parse(slot.json) as Value;
    slots.delete(key);
    slots.set(key, slot);
    return slot.value;
  }

  set(key: string, value: Value): void {
    this.put(key, { line: undefined, json: undefined, value });
  }

  /** The value is parsed only if it is asked for. */
  setJson(key: string, json: string): void {
    this.put(key, { line: undefined, json, value: undefined });
  }

  private put(key: string, slot: Slot<Value>): void {
    const slots = this.loaded();
    slots.delete(key);
    slots.set(key, slot);
    if (this.path !== undefined) this.unsaved.set(key, slot);
  }

  /** Writes what is new, and drops the least recently used entries beyond `capacity`. */
  save(capacity: number): void {
    const { slots, path, unsaved } = this;
    if (!slots) return;
    for (const key of slots.keys()) {
      if (slots.size <= capacity) break;
      slots.delete(key);
    }
    if (path === undefined || unsaved.size === 0) return;
    const temporary = `${path}.${process.pid}-${threadId}`;
    try {
      if (this.linesOnDisk + unsaved.size <= capacity * 1.5) {
        // The leading line break ends any line that an interrupted run left open.
        appendFileSync(path, `\n${[...unsaved].map(([key, slot]) => encodeLine(key, slot)).join("\n")}\n`);
        this.linesOnDisk += unsaved.size;
      } else {
        const lines = [...slots].map(([key, slot]) => encodeLine(key, slot));
        writeFileSync(temporary, `${lines.join("\n")}\n`);
        renameSync(temporary, path);
        this.linesOnDisk = lines.length;
      }
    } catch {
      // A read-only or full disk only costs time.
      removeQuietly(temporary);
    }
    unsaved.clear();
  }

  /** Turns values back into lines, which take a fraction of the memory. */
  pack(): void {
    for (const [key, slot] of this.slots ?? []) {
      slot.line ??= Buffer.from(encodeLine(key, slot));
      slot.value = slot.json = undefined;
    }
  }

  private loaded(): Map<string, Slot<Value>> {
    if (this.slots) return this.slots;
    this.slots = new Map();
    const bytes = readQuietly(this.path);
    for (let at = 0, end = bytes.indexOf(NEWLINE); end >= 0; at = end + 1, end = bytes.indexOf(NEWLINE, at)) {
      if (end === at) continue;
      this.linesOnDisk++;
      const tab = bytes.indexOf(TAB, at);
      if (tab >= 0 && tab < end)
        this.slots.set(bytes.toString("utf8", at, tab), {
          line: bytes.subarray(at, end),
          json: undefined,
          value: undefined,
        });
    }
    return this.slots;
  }
}

function encodeLine(key: string, { line, json, value }: Slot<unknown>): string {
  if (line) return line.toString();
  const content = `${key}\t${json ?? JSON.stringify(value)}`;
  return `${content}\t${crc32(content)}`;
}

function decodeLine(line: Buffer): unknown {
  const end = line.lastIndexOf(TAB);
  if (String(crc32(line.subarray(0, end))) !== line.toString("latin1", end + 1)) return undefined;
  try {
    return JSON.parse(line.toString("utf8", line.indexOf(TAB) + 1, end));
  } catch {
    return undefined;
  }
}

function readQuietly(path: string | undefined): Buffer {
  try {
    return path === undefined ? Buffer.alloc(0) : readFileSync(path);
  } catch {
    return Buffer.alloc(0);
  }
}

function removeQuietly(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // It goes when its folder is pushed out of the cache.
  }
}
