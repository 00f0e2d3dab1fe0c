import { messageOf } from "../../source/user-error.js";
import type { SettingsReader } from "../settings-reader.js";
import { parseXml, type XmlElement } from "./xml.js";

/** Project files and what they import, each parsed once however many projects use it. */
export class BuildFiles {
  private readonly texts = new Map<string, string | undefined>();
  private readonly roots = new Map<string, XmlElement | undefined>();

  constructor(readonly reader: SettingsReader) {}

  exists(fullPath: string): boolean {
    return this.textOf(fullPath) !== undefined;
  }

  /** The `<Project>` element. Undefined if the file is missing or broken. */
  rootOf(fullPath: string): XmlElement | undefined {
    if (!this.roots.has(fullPath)) this.roots.set(fullPath, this.parse(fullPath));
    return this.roots.get(fullPath);
  }

  private textOf(fullPath: string): string | undefined {
    if (!this.texts.has(fullPath)) this.texts.set(fullPath, this.reader.textOf(fullPath));
    return this.texts.get(fullPath);
  }

  private parse(fullPath: string): XmlElement | undefined {
    const text = this.textOf(fullPath);
    if (text === undefined) return undefined;
    try {
      const root = parseXml(text);
      if (root?.name !== "Project") throw new Error("it has no <Project> element");
      return root;
    } catch (error) {
      this.reader.report(fullPath, undefined, `Its settings are ignored, because ${messageOf(error)}.`);
      return undefined;
    }
  }
}
