import { ByteReader, CorruptDataError } from "./byte-reader.js";
import { CODED_INDEXES, TABLES, type ColumnName, type TableName } from "./metadata-schema.js";
import { metadataStreamsIn } from "./portable-executable.js";

/** A row of a table. Rows count from 1, and 0 is none. */
export interface RowReference {
  readonly table: string;
  readonly row: number;
}

interface Column {
  /** Where its value in the first row lies. */
  readonly offset: number;
  readonly width: number;
  readonly rowSize: number;
  readonly rowCount: number;
  /** The tables that it may point into, by tag. */
  readonly targets: readonly string[];
  readonly tagBits: number;
}

const WIDE_HEAP_FLAGS: Readonly<Record<string, number>> = { string: 1, guid: 2, blob: 4 };
const HAS_EXTRA_DATA = 0x40;
const NOTHING = new Uint8Array();

/** The tables and heaps of one assembly, read in place. Anything out of range throws `CorruptDataError`. */
export class Metadata {
  private readonly tables: Uint8Array;
  private readonly strings: Uint8Array;
  private readonly blobs: Uint8Array;
  private readonly rowCounts = new Map<string, number>();
  private readonly columns: Record<string, Record<string, Column>> = {};
  private readonly knownStrings = new Map<number, string>();

  constructor(assembly: Uint8Array) {
    const streams = metadataStreamsIn(assembly);
    this.tables = streams.get("#~") ?? streams.get("#-") ?? NOTHING;
    this.strings = streams.get("#Strings") ?? NOTHING;
    this.blobs = streams.get("#Blob") ?? NOTHING;

    const reader = new ByteReader(this.tables, 6);
    const heapFlags = reader.uint16();
    const present = reader.take(16);
    const names = Object.keys(TABLES);
    for (let number = 0; number < 64; number++) {
      if ((present[number >> 3] ?? 0) & (1 << (number & 7))) this.rowCounts.set(names[number] ?? "", reader.uint32());
    }
    if (heapFlags & HAS_EXTRA_DATA) reader.take(4);
    for (const [table, schema] of Object.entries(TABLES)) this.layOut(table, schema, heapFlags, reader);
  }

  rowCount(table: string): number {
    return this.rowCounts.get(table) ?? 0;
  }

  number<T extends TableName>(table: T, row: number, column: ColumnName<T>): number {
    return this.read(this.column(table, column), row);
  }

  string<T extends TableName>(table: T, row: number, column: ColumnName<T>): string {
    const offset = this.number(table, row, column);
    let text = this.knownStrings.get(offset);
    if (text === undefined)
      this.knownStrings.set(offset, (text = new ByteReader(this.strings, offset).zeroEndedUtf8()));
    return text;
  }

  blob<T extends TableName>(table: T, row: number, column: ColumnName<T>): ByteReader {
    const reader = new ByteReader(this.blobs, this.number(table, row, column));
    const length = reader.compressed();
    return new ByteReader(this.blobs, reader.at, reader.at + length);
  }

  reference<T extends TableName>(table: T, row: number, name: ColumnName<T>): RowReference {
    const column = this.column(table, name);
    const value = this.read(column, row);
    return { table: column.targets[value & ((1 << column.tagBits) - 1)] ?? "", row: value >>> column.tagBits };
  }

  /** The rows that a row owns: from the one it names up to the one that the next row names. */
  run<T extends TableName>(table: T, row: number, name: ColumnName<T>): number[] {
    const column = this.column(table, name);
    const limit = this.rowCount(column.targets[0] ?? "") + 1;
    const end = row < column.rowCount ? Math.min(this.read(column, row + 1), limit) : limit;
    const rows: number[] = [];
    for (let owned = this.read(column, row); owned < end; owned++) rows.push(owned);
    return rows;
  }

  /** The rows that point at `owner`, in a table that is sorted by this column. */
  rowsWith<T extends TableName>(table: T, name: ColumnName<T>, owner: RowReference): number[] {
    const column = this.column(table, name);
    const value = (owner.row << column.tagBits) | column.targets.indexOf(owner.table);
    const rows: number[] = [];
    let row = this.firstAtLeast(column, value);
    while (row <= column.rowCount && this.read(column, row) === value) rows.push(row++);
    return rows;
  }

  /** The row of the type that declares a method. */
  typeOfMethod(method: number): number {
    return this.firstAtLeast(this.column("TypeDef", "methods"), method + 1) - 1;
  }

  private firstAtLeast(column: Column, value: number): number {
    let [low, high] = [1, column.rowCount + 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.read(column, middle) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private column(table: string, name: string): Column {
    const column = this.columns[table]?.[name];
    if (!column) throw new Error(`The table ${table} has no column ${name}.`);
    return column;
  }

  private read({ offset, width, rowSize, rowCount }: Column, row: number): number {
    if (row < 1 || row > rowCount) throw new CorruptDataError("A row lies outside its table.");
    const { tables } = this;
    const at = offset + (row - 1) * rowSize;
    const low = (tables[at] ?? 0) | ((tables[at + 1] ?? 0) << 8);
    return width === 2 ? low : low + ((tables[at + 2] ?? 0) | ((tables[at + 3] ?? 0) << 8)) * 0x10000;
  }

  private layOut(table: string, schema: Record<string, string | number>, heapFlags: number, reader: ByteReader): void {
    let rowSize = 0;
    const placed = Object.entries(schema).map(([name, kind]) => {
      const targets = typeof kind === "string" ? (CODED_INDEXES[kind] ?? kind).split(" ") : [""];
      const tagBits = Math.ceil(Math.log2(targets.length));
      const isWide =
        heapFlags & (WIDE_HEAP_FLAGS[kind] ?? 0) || targets.some((target) => this.rowCount(target) >> (16 - tagBits));
      const width = typeof kind === "number" ? kind : isWide ? 4 : 2;
      rowSize += width;
      return { name, offset: reader.at + rowSize - width, width, targets, tagBits };
    });
    const rowCount = this.rowCount(table);
    reader.take(rowCount * rowSize);
    this.columns[table] = Object.fromEntries(
      placed.map(({ name, ...column }) => [name, { ...column, rowSize, rowCount }]),
    );
  }
}
