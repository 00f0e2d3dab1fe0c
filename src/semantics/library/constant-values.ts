import type { ConstantDeclaration } from "../declarations.js";
import { CorruptDataError, type ByteReader } from "./byte-reader.js";
import type { Metadata, RowReference } from "./metadata.js";
import { PRIMITIVES } from "./signatures.js";

/** A `bool`, `char` or number, as constants and attribute arguments both store it. */
export function readPrimitive(blob: ByteReader, fullName: string): ConstantDeclaration {
  switch (fullName) {
    case "System.Boolean":
      return { value: blob.byte() !== 0 };
    case "System.Char":
      return { value: String.fromCharCode(blob.uint16()) };
    case "System.SByte":
      return { value: blob.view(1).getInt8(0) };
    case "System.Byte":
      return { value: blob.byte() };
    case "System.Int16":
      return { value: blob.view(2).getInt16(0, true) };
    case "System.UInt16":
      return { value: blob.uint16() };
    case "System.Int32":
      return { value: blob.uint32() | 0 };
    case "System.UInt32":
      return { value: blob.uint32() };
    case "System.Int64":
      return { digits: String(blob.view(8).getBigInt64(0, true)) };
    case "System.UInt64":
      return { digits: String(blob.view(8).getBigUint64(0, true)) };
    case "System.Single":
      return { value: blob.view(4).getFloat32(0, true) };
    case "System.Double":
      return { value: blob.view(8).getFloat64(0, true) };
    default:
      throw new CorruptDataError("A constant has no primitive type.");
  }
}

export function readConstantOf(metadata: Metadata, field: RowReference): ConstantDeclaration | undefined {
  const [row] = metadata.rowsWith("Constant", "owner", field);
  if (row === undefined) return undefined;
  const type = PRIMITIVES[metadata.number("Constant", row, "type") & 0xff];
  const blob = metadata.blob("Constant", row, "value");
  if (!type) return { value: null };
  if (type !== "System.String") return readPrimitive(blob, type);
  return { value: blob.list(blob.remaining >> 1, () => String.fromCharCode(blob.uint16())).join("") };
}

/** From the arguments of `[DecimalConstant]`: scale, sign, and three 32-bit words. */
export function decimalConstantFrom(parts: readonly unknown[]): ConstantDeclaration {
  const [scale = 0, sign, ...words] = parts.map((part) => Number(part) >>> 0);
  const digits = words.reduce((sum, word) => (sum << 32n) + BigInt(word), 0n);
  return { value: Number(`${sign ? "-" : ""}${digits}e-${scale}`) };
}
