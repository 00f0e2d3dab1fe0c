// Turns signature blobs (ECMA-335 II.23.2) into type references.
import type { TypeReference } from "../declarations.js";
import { CorruptDataError, type ByteReader } from "./byte-reader.js";
import type { Metadata, RowReference } from "./metadata.js";

/** The `System` types that have an element type code of their own. */
export const PRIMITIVES: readonly string[] = (
  "- Void Boolean Char SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Single Double String " +
  "- - - - - - - TypedReference - IntPtr UIntPtr - - Object"
)
  .split(" ")
  .map((name) => (name === "-" ? "" : `System.${name}`));

const POINTER = 0x0f;
const BY_REFERENCE = 0x10;
const VALUE_TYPE = 0x11;
const CLASS = 0x12;
const TYPE_PARAMETER = 0x13;
const ARRAY = 0x14;
const GENERIC_INSTANCE = 0x15;
const FUNCTION_POINTER = 0x1b;
export const VECTOR = 0x1d;
const METHOD_TYPE_PARAMETER = 0x1e;
const REQUIRED_MODIFIER = 0x1f;
const OPTIONAL_MODIFIER = 0x20;
const IS_GENERIC = 0x10;
const TYPE_TABLES = ["TypeDef", "TypeRef", "TypeSpec"];
const MAX_DEPTH = 64;
const MAX_RANK = 32;

/** The type of a field, a parameter or a result. */
export interface Slot {
  readonly type: TypeReference;
  readonly isByReference: boolean;
  /** The full names of its `modreq` and `modopt` types. */
  readonly modifiers: readonly string[];
}

export interface MethodSignature {
  readonly result: Slot;
  readonly parameters: readonly Slot[];
}

export class SignatureReader {
  constructor(private readonly metadata: Metadata) {}

  /** The row of the type that a type definition is nested in. */
  containerOf(row: number): number | undefined {
    const [nesting] = this.metadata.rowsWith("NestedClass", "type", { table: "TypeDef", row });
    return nesting === undefined ? undefined : this.metadata.number("NestedClass", nesting, "owner");
  }

  /** Of a definition or reference, as in "N.Outer`1+Inner". Empty for anything else. */
  fullNameOf({ table, row }: RowReference, depth = 0): string {
    if (row === 0 || (table !== "TypeDef" && table !== "TypeRef")) return "";
    if (depth > MAX_DEPTH) throw new CorruptDataError("A type contains itself.");
    const { metadata } = this;
    const name = metadata.string(table, row, "name");
    const outer =
      table === "TypeRef" ? metadata.reference(table, row, "scope") : { table, row: this.containerOf(row) ?? 0 };
    if (outer.table === table && outer.row !== 0) return `${this.fullNameOf(outer, depth + 1)}+${name}`;
    const namespace = metadata.string(table, row, "namespace");
    return namespace ? `${namespace}.${name}` : name;
  }

  typeAt(reference: RowReference): TypeReference {
    // The `unmanaged` constraint is a type with a modifier.
    if (reference.table === "TypeSpec")
      return this.slot(this.metadata.blob("TypeSpec", reference.row, "signature"), 0).type;
    return { kind: "named", fullName: this.fullNameOf(reference) };
  }

  field(blob: ByteReader): Slot {
    blob.byte();
    return this.slot(blob, 0);
  }

  /** A property's signature has the same form. */
  method(blob: ByteReader, depth = 0): MethodSignature {
    if (blob.byte() & IS_GENERIC) blob.compressed();
    const count = blob.compressed();
    return { result: this.slot(blob, depth), parameters: blob.list(count, () => this.slot(blob, depth)) };
  }

  private slot(blob: ByteReader, depth: number): Slot {
    const modifiers: string[] = [];
    let isByReference = false;
    for (;;) {
      const code = blob.peek();
      if (code !== BY_REFERENCE && code !== REQUIRED_MODIFIER && code !== OPTIONAL_MODIFIER) break;
      blob.byte();
      if (code === BY_REFERENCE) isByReference = true;
      else modifiers.push(this.namedBy(blob));
    }
    return { type: this.type(blob, depth), isByReference, modifiers };
  }

  private namedBy(blob: ByteReader): string {
    const token = blob.compressed();
    return this.fullNameOf({ table: TYPE_TABLES[token & 3] ?? "", row: token >> 2 });
  }

  private type(blob: ByteReader, depth: number): TypeReference {
    if (depth > MAX_DEPTH) throw new CorruptDataError("A signature is nested too deeply.");
    const inner = (): TypeReference => this.slot(blob, depth + 1).type;
    const code = blob.byte();
    switch (code) {
      case CLASS:
      case VALUE_TYPE:
        return { kind: "named", fullName: this.namedBy(blob) };
      case GENERIC_INSTANCE:
        blob.byte();
        return { kind: "named", fullName: this.namedBy(blob), typeArguments: blob.list(blob.compressed(), inner) };
      case TYPE_PARAMETER:
      case METHOD_TYPE_PARAMETER:
        return {
          kind: "type-parameter",
          owner: code === TYPE_PARAMETER ? "type" : "method",
          position: blob.compressed(),
        };
      case POINTER:
        return { kind: "pointer", element: inner() };
      case VECTOR:
        return { kind: "array", element: inner(), rank: 1 };
      case ARRAY: {
        const [element, rank] = [inner(), blob.compressed()];
        // Sizes, then lower bounds.
        for (let list = 0; list < 2; list++) blob.list(blob.compressed(), () => blob.compressed());
        return rank >= 1 && rank <= MAX_RANK ? { kind: "array", element, rank } : { kind: "unknown" };
      }
      case FUNCTION_POINTER:
        this.method(blob, depth + 1);
        return { kind: "unknown" };
    }
    const fullName = PRIMITIVES[code];
    if (!fullName) throw new CorruptDataError("A signature has an unknown element type.");
    return { kind: "named", fullName };
  }
}
