import { XMLParser } from "fast-xml-parser";

export interface XmlElement {
  readonly name: string;
  /** By name, in lower case. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
}

let parser: XMLParser | undefined;

/** The root element. Throws if the text is too broken to have one. */
export function parseXml(text: string): XmlElement | undefined {
  parser ??= new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "",
    parseTagValue: false,
    ignoreDeclaration: true,
    ignorePiTags: true,
  });
  return elementsOf(parser.parse(text))[0];
}

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === "object" && value !== null ? Object.entries(value) : [];
}

function elementsOf(nodes: unknown): XmlElement[] {
  return entriesOf(nodes).flatMap(([, node]) => {
    const entries = entriesOf(node);
    const [name, content] = entries.find(([key]) => key !== ":@") ?? [];
    if (name === undefined || name === "#text") return [];
    const attributes = entriesOf(entries.find(([key]) => key === ":@")?.[1]);
    const texts = entriesOf(content).flatMap(([, child]) => entriesOf(child).filter(([key]) => key === "#text"));
    return {
      name,
      attributes: Object.fromEntries(attributes.map(([key, value]) => [key.toLowerCase(), String(value)])),
      children: elementsOf(content),
      text: texts.map(([, value]) => String(value)).join(""),
    };
  });
}
