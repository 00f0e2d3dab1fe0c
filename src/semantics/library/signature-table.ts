import type { Library, TypeDeclaration, TypeReference } from "../declarations.js";
import type { Assembly } from "./assembly.js";
import { firstTypeIn } from "./merge-types.js";
import { packMap } from "./pack-map.js";
import { PackedMap } from "./packed-map.js";

/** Packs the types of several assemblies, of which the first to declare a type wins. */
export function writeSignatureTable(assemblies: readonly Assembly[]): Uint8Array {
  const entries = new Map<string, unknown>();
  // An assembly may implement the internal interfaces of its friends.
  const isVisible = (base: TypeReference): boolean =>
    base.kind !== "named" ||
    !assemblies.some((each) => each.hidesInterface(base.fullName)) ||
    assemblies.some((each) => each.findType(base.fullName));
  const extensions = new Map<string, Set<string>>();
  for (const assembly of assemblies) {
    for (const name of assembly.namespaces) entries.set(`N${name}`, true);
    for (const name of assembly.typeNames) {
      const type = firstTypeIn(assemblies, (each) => each.findType(name));
      if (type) entries.set(`T${name}`, type.bases ? { ...type, bases: type.bases.filter(isVisible) } : type);
    }
    for (const [name, containers] of assembly.extensions) {
      extensions.set(name, new Set([...(extensions.get(name) ?? []), ...containers]));
    }
  }
  for (const [name, containers] of extensions) entries.set(`E${name}`, [...containers].sort());
  return packMap(entries);
}

/** Only `writeSignatureTable` makes tables, so a record under a type's name needs no further check. */
function isDeclaration(entry: unknown): entry is TypeDeclaration {
  return typeof entry === "object" && entry !== null;
}

/** A library over the bytes from `writeSignatureTable`. Types and their members are decoded on first use. */
export class SignatureTable implements Library {
  private readonly entries: PackedMap;
  private readonly types = new Map<string, TypeDeclaration>();

  constructor(bytes: Uint8Array) {
    this.entries = new PackedMap(bytes);
  }

  findType(fullName: string): TypeDeclaration | undefined {
    const known = this.types.get(fullName);
    if (known) return known;
    const type = this.entries.get(`T${fullName}`);
    if (!isDeclaration(type)) return undefined;
    this.types.set(fullName, type);
    return type;
  }

  hasNamespace(name: string): boolean {
    return this.entries.get(`N${name}`) === true;
  }

  extensionContainersOf(memberName: string): readonly string[] {
    const containers = this.entries.get(`E${memberName}`);
    return Array.isArray(containers) ? containers.map(String) : [];
  }
}
