import { isUtf8 } from "node:buffer";
import { decodeLegacy, encodeLegacy, guessCodePage } from "./code-pages.js";

export interface Encoding {
  /** A WHATWG label, such as `utf-8`, `utf-16le` or `windows-1252`. */
  readonly name: string;
  readonly bomLength: number;
}

export function detectEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return { name: "utf-8", bomLength: 3 };
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { name: "utf-16le", bomLength: 2 };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { name: "utf-16be", bomLength: 2 };
  return { name: unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : guessCodePage(bytes)), bomLength: 0 };
}

/** Code is mostly ASCII, so UTF-16 without a mark has a zero in most high bytes and almost no low byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length >> 1, 128);
  let even = 0;
  let odd = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[pair * 2] === 0) even++;
    if (bytes[pair * 2 + 1] === 0) odd++;
  }
  if (odd * 3 > pairs && even * 8 < odd) return "utf-16le";
  if (even * 3 > pairs && odd * 8 < even) return "utf-16be";
  return undefined;
}

/** The text of any file a person saved, without its byte-order mark. */
export function decodeText(bytes: Uint8Array, encoding: Encoding = detectEncoding(bytes)): string {
  const body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).subarray(encoding.bomLength);
  switch (encoding.name) {
    case "utf-8":
      return body.toString("utf8");
    case "utf-16le":
      return body.toString("utf16le");
    case "utf-16be":
      return Buffer.from(body.subarray(0, body.length & ~1))
        .swap16()
        .toString("utf16le");
    default:
      return decodeLegacy(body, encoding.name);
  }
}

/** Encodes text as `original` is encoded, mark included. Undefined when its code page lacks a character. */
export function encodeLike(original: Uint8Array, encoding: Encoding, text: string): Uint8Array | undefined {
  const body = encodeBody(original, encoding.name, text);
  return body && Buffer.concat([original.subarray(0, encoding.bomLength), body]);
}

function encodeBody(original: Uint8Array, name: string, text: string): Uint8Array | undefined {
  if (name === "utf-8") return Buffer.from(text, "utf8");
  if (name === "utf-16le") return Buffer.from(text, "utf16le");
  if (name === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  return encodeLegacy(text, name, original);
}
