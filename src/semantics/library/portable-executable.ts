// Finds the metadata streams in a .NET assembly (ECMA-335 II.24.2 and II.25).
import { ByteReader, CorruptDataError } from "./byte-reader.js";

const DOS_SIGNATURE = 0x5a4d;
const PE_SIGNATURE = 0x4550;
const METADATA_SIGNATURE = 0x424a5342;
const PE32_PLUS = 0x20b;
const CLI_DIRECTORY = 14;
const SECTION_HEADER_SIZE = 40;

function expect(actual: number, signature: number): void {
  if (actual !== signature) throw new CorruptDataError("This is not a .NET assembly.");
}

function metadataOffsetIn(bytes: Uint8Array): number {
  const at = (offset: number): ByteReader => new ByteReader(bytes, offset);
  expect(at(0).uint16(), DOS_SIGNATURE);
  const header = at(0x3c).uint32();
  expect(at(header).uint32(), PE_SIGNATURE);
  const optionalHeader = header + 24;
  const directories = optionalHeader + (at(optionalHeader).uint16() === PE32_PLUS ? 112 : 96);
  const sections = optionalHeader + at(header + 20).uint16();

  const offsetOf = (address: number): number => {
    for (let index = 0, count = at(header + 6).uint16(); index < count; index++) {
      const section = at(sections + index * SECTION_HEADER_SIZE + 12);
      const [start, size, offset] = [section.uint32(), section.uint32(), section.uint32()];
      if (address >= start && address < start + size) return offset + address - start;
    }
    throw new CorruptDataError("An address lies in no section.");
  };
  const cliHeader = offsetOf(at(directories + CLI_DIRECTORY * 8).uint32());
  return offsetOf(at(cliHeader + 8).uint32());
}

/** The streams by name, such as `#~` and `#Strings`. */
export function metadataStreamsIn(bytes: Uint8Array): Map<string, Uint8Array> {
  const root = metadataOffsetIn(bytes);
  const reader = new ByteReader(bytes, root);
  expect(reader.uint32(), METADATA_SIGNATURE);
  reader.take(8);
  reader.take(reader.uint32() + 2);
  return new Map(
    reader.list(reader.uint16(), () => {
      const stream = new ByteReader(bytes, root + reader.uint32()).take(reader.uint32());
      const name = reader.zeroEndedUtf8();
      reader.at += (root - reader.at) & 3;
      return [name, stream];
    }),
  );
}
