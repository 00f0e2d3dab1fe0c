import { decodeText, detectEncoding, encodeLike, type Encoding } from "./encoding.js";
import { LineMap } from "./line-map.js";

/** One file's content: its bytes, and the text that every offset refers to. */
export class Source {
  readonly encoding: Encoding;
  readonly text: string;
  private lineMap: LineMap | undefined;
  private lastMeasured = { offset: 0, bytes: 0 };

  constructor(
    /** Relative to the root of the snapshot, with `/`. */
    readonly path: string,
    readonly bytes: Uint8Array,
  ) {
    this.encoding = detectEncoding(bytes);
    this.text = decodeText(bytes, this.encoding);
  }

  static fromText(path: string, text: string): Source {
    return new Source(path, Buffer.from(text, "utf8"));
  }

  get lines(): LineMap {
    return (this.lineMap ??= new LineMap(this.text));
  }

  get isBinary(): boolean {
    const head = this.text.slice(0, 8000);
    // eslint-disable-next-line no-control-regex -- control characters are what tells binary from text
    return head.includes("\0") && head.replace(/[^\0-\x08\x0e-\x19]/g, "").length * 50 > head.length;
  }

  /** The file's own line break, for text that a fix inserts. */
  get lineBreak(): string {
    return /\r\n?|\n/.exec(this.text)?.[0] ?? "\n";
  }

  /** Where an offset lies in the stored bytes. Cheapest when asked in rising order. */
  byteOffsetOf(offset: number): number {
    const { name, bomLength } = this.encoding;
    if (this.bytes.length - bomLength === this.text.length) return bomLength + offset;
    if (name.startsWith("utf-16")) return bomLength + offset * 2;
    const from = this.lastMeasured;
    const between = this.text.slice(Math.min(from.offset, offset), Math.max(from.offset, offset));
    const length = name === "utf-8" ? Buffer.byteLength(between) : between.replace(/[^\0-\x7f｡-ﾟ]/g, "..").length;
    this.lastMeasured = { offset, bytes: from.bytes + (offset < from.offset ? -length : length) };
    return bomLength + this.lastMeasured.bytes;
  }

  /** The same file with other text. Undefined when writing it would change a byte that was not edited. */
  withText(text: string): Source | undefined {
    const unchanged = encodeLike(this.bytes, this.encoding, this.text);
    if (!unchanged || Buffer.compare(unchanged, this.bytes) !== 0) return undefined;
    const bytes = encodeLike(this.bytes, this.encoding, text);
    return bytes && new Source(this.path, bytes);
  }
}
