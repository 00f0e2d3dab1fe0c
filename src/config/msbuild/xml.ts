// Project files are read in every cold hook, where warming up an XML library cost more than all the other settings.

export interface XmlElement {
  readonly name: string;
  /** By name, in lower case. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
}

interface OpenElement extends XmlElement {
  readonly children: XmlElement[];
  text: string;
}

const MAX_DEPTH = 100;
const PIECE =
  /([^<]+)|<!--[^]*?-->|<!\[CDATA\[([^]*?)\]\]>|<[?!][^<>]*>|<\/([^\s<>]+)\s*>|<([^\s<>/]+)((?:\s+[^\s<>=]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/y;
const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ENTITY = /&(?:lt|gt|amp|quot|apos|#(\d{1,6})|#x([\da-fA-F]{1,5}));/g;
const ENTITIES: Readonly<Record<string, string>> = {
  "&lt;": "<",
  "&gt;": ">",
  "&amp;": "&",
  "&quot;": '"',
  "&apos;": "'",
};

/** The root element. Throws if the text is not well formed. */
export function parseXml(text: string): XmlElement | undefined {
  const document: OpenElement = { name: "", attributes: {}, children: [], text: "" };
  const outer: OpenElement[] = [];
  let current = document;
  for (let at = 0; at < text.length; at = PIECE.lastIndex) {
    PIECE.lastIndex = at;
    const piece = PIECE.exec(text);
    if (!piece || (piece[3] !== undefined && piece[3] !== current.name)) {
      throw new Error(`the XML is broken at line ${text.slice(0, at).split("\n").length}`);
    }
    if (piece[4] !== undefined) {
      const element = { name: piece[4], attributes: attributesIn(piece[5] ?? ""), children: [], text: "" };
      current.children.push(element);
      if (piece[6]) continue;
      if (outer.push(current) > MAX_DEPTH) throw new Error(`its elements are nested deeper than ${MAX_DEPTH}`);
      current = element;
    } else if (piece[3] !== undefined) {
      current.text = current.text.trim();
      current = outer.pop() ?? document;
    } else current.text += piece[2] ?? unescaped(piece[1] ?? "");
  }
  if (current !== document) throw new Error(`<${current.name}> is never closed`);
  return document.children[0];
}

function attributesIn(text: string): XmlElement["attributes"] {
  const attributes: Record<string, string> = {};
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text)) {
    attributes[(match[1] ?? "").toLowerCase()] = unescaped(match[2] ?? match[3] ?? "").trim();
  }
  return attributes;
}

function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(
    ENTITY,
    (entity, decimal?: string, hex?: string) => ENTITIES[entity] ?? String.fromCodePoint(Number(decimal ?? `0x${hex}`)),
  );
}
