import type { Library, TypeDeclaration } from "../declarations.js";
import { AssemblyReader, TYPE_FLAGS } from "./assembly-reader.js";
import { unlessCorrupt } from "./byte-reader.js";
import { readExtensionNames } from "./read-extensions.js";
import { readType } from "./read-types.js";

/** "A.B" gives "A" and "A.B". */
function namespacesUpTo(name: string): string[] {
  return name ? name.split(".").map((_, index, parts) => parts.slice(0, index + 1).join(".")) : [];
}

/** The visible types in the bytes of a .NET assembly. What is corrupt is left out. */
export class Assembly implements Library {
  readonly namespaces = new Set<string>();
  private readonly reader: AssemblyReader | undefined;
  private readonly rows = new Map<string, number>();
  private readonly types = new Map<string, TypeDeclaration | undefined>();
  private knownExtensions: Map<string, string[]> | undefined;

  constructor(bytes: Uint8Array) {
    this.reader = unlessCorrupt(() => this.listTypes(new AssemblyReader(bytes)), undefined);
  }

  /** The full names of the types that are not nested. */
  get typeNames(): Iterable<string> {
    return this.rows.keys();
  }

  /** For the name of each extension member, the full names of the classes that have one. */
  get extensions(): ReadonlyMap<string, readonly string[]> {
    if (this.knownExtensions) return this.knownExtensions;
    const extensions = new Map<string, string[]>();
    for (const [fullName, row] of this.rows) {
      for (const name of unlessCorrupt(() => this.extensionNamesOf(row), [])) {
        extensions.set(name, [...(extensions.get(name) ?? []), fullName]);
      }
    }
    return (this.knownExtensions = extensions);
  }

  findType(fullName: string): TypeDeclaration | undefined {
    const { reader, types } = this;
    const row = this.rows.get(fullName);
    if (!reader || row === undefined) return undefined;
    if (!types.has(fullName))
      types.set(
        fullName,
        unlessCorrupt(() => readType(reader, row), undefined),
      );
    return types.get(fullName);
  }

  namespacesOf(name: string, among: ReadonlySet<string>): readonly string[] {
    return [...among].filter((namespace) => this.rows.has(namespace ? `${namespace}.${name}` : name));
  }

  hasNamespace(name: string): boolean {
    return this.namespaces.has(name);
  }

  extensionContainersOf(memberName: string): readonly string[] {
    return this.extensions.get(memberName) ?? [];
  }

  hidesInterface(fullName: string): boolean {
    return unlessCorrupt(() => this.reader?.isHiddenInterface(fullName) === true, false);
  }

  private listTypes(reader: AssemblyReader): AssemblyReader {
    const { metadata } = reader;
    for (let row = 1; row <= metadata.rowCount("TypeDef"); row++) {
      if ((metadata.number("TypeDef", row, "flags") & TYPE_FLAGS.visibility) !== TYPE_FLAGS.public) continue;
      const [namespace, name] = [metadata.string("TypeDef", row, "namespace"), metadata.string("TypeDef", row, "name")];
      this.rows.set(namespace ? `${namespace}.${name}` : name, row);
      if (!this.namespaces.has(namespace)) for (const each of namespacesUpTo(namespace)) this.namespaces.add(each);
    }
    return reader;
  }

  private extensionNamesOf(row: number): Iterable<string> {
    const { reader } = this;
    // Visual Basic's modules are sealed but not static.
    if (!reader || !(reader.metadata.number("TypeDef", row, "flags") & TYPE_FLAGS.sealed)) return [];
    return reader.attributes.on({ table: "TypeDef", row }).has("Extension") ? readExtensionNames(reader, row) : [];
  }
}
