const DOUBLE_BYTE_PAGES = new Set(["shift_jis", "euc-kr", "gbk", "big5"]);

/**
 * Nothing in a file names its code page, and the choice matters in two ways: a double-byte page
 * changes columns, and its second bytes can look like backslashes. So a double-byte page is chosen
 * only when the whole file decodes in it and reads like its language.
 */
export function guessCodePage(bytes: Uint8Array): string {
  const high = bytes.filter((byte) => byte >= 0x80);
  const japanese = decodeStrictly(bytes, "shift_jis");
  if (japanese !== undefined && readsAsJapanese(japanese, high)) return "shift_jis";
  // Cyrillic, Greek and accented Latin letters all lie above 0xBF; East Asian text does not.
  if (high.some((byte) => byte >= 0xa1 && byte <= 0xbf && byte !== 0xa8 && byte !== 0xb8) && comesInRuns(bytes)) {
    const korean = decodeStrictly(bytes, "euc-kr");
    if (korean !== undefined && /[가-힣]{2}/.test(korean) && !/[一-鿿]/.test(korean)) return "euc-kr";
    for (const name of hasAsciiSecondByte(bytes) ? ["big5", "gbk"] : ["gbk"]) {
      if (/[一-鿿]{2}/.test(decodeStrictly(bytes, name) ?? "")) return name;
    }
  }
  return comesInRuns(bytes) && high.length > 3 ? "windows-1251" : "windows-1252";
}

function readsAsJapanese(text: string, high: Uint8Array): boolean {
  if (/[ぁ-ヺー]{2}/.test(text)) return true;
  // Western text uses few bytes below 0xA0, and those are quotes and dashes.
  const hasKanjiLead = high.some((byte) => byte < 0xa0 && (byte < 0x91 || byte > 0x94));
  return hasKanjiLead && !/[｡-ﾟ]/.test(text) && /[一-鿿]{2}|"[一-鿿]"/.test(text);
}

/** Whether most bytes outside ASCII stand beside another, as in a script other than Latin. */
function comesInRuns(bytes: Uint8Array): boolean {
  let balance = 0;
  bytes.forEach((byte, index) => {
    if (byte >= 0x80) balance += (bytes[index - 1] ?? 0) >= 0x80 || (bytes[index + 1] ?? 0) >= 0x80 ? 1 : -2;
  });
  return balance > 0;
}

function hasAsciiSecondByte(bytes: Uint8Array): boolean {
  for (let index = 0; index < bytes.length; index++) {
    if ((bytes[index] ?? 0) >= 0x80 && (bytes[++index] ?? 0) < 0x80) return true;
  }
  return false;
}

function decodeStrictly(bytes: Uint8Array, name: string): string | undefined {
  try {
    return new TextDecoder(name, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function decodeLegacy(bytes: Uint8Array, name: string): string {
  // Streaming avoids a shortcut in some Node versions that reads windows-1252 as Latin-1.
  const decoder = new TextDecoder(name);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Node has no encoder for code pages, so the bytes of each character are learnt from the file itself. */
export function encodeLegacy(text: string, name: string, original: Uint8Array): Uint8Array | undefined {
  const table = learnCharacters(original, name);
  const bytes: number[] = [];
  for (const character of text) {
    const code = character.charCodeAt(0);
    const encoded = code < 0x80 ? [code] : table.get(character);
    if (!encoded) return undefined;
    bytes.push(...encoded);
  }
  return Uint8Array.from(bytes);
}

function learnCharacters(bytes: Uint8Array, name: string): Map<string, Uint8Array> {
  const table = new Map<string, Uint8Array>();
  const seen = new Set<number>();
  for (let index = 0; index < bytes.length; index++) {
    const lead = bytes[index] ?? 0;
    if (lead < 0x80) continue;
    const isPair = DOUBLE_BYTE_PAGES.has(name) && !(name === "shift_jis" && lead >= 0xa1 && lead <= 0xdf);
    const sequence = bytes.subarray(index, index + (isPair ? 2 : 1));
    const key = lead * 256 + (sequence[1] ?? 0);
    if (!seen.has(key)) table.set(decodeLegacy(sequence, name), sequence);
    seen.add(key);
    if (isPair) index++;
  }
  return table;
}
