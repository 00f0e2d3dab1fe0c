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
  const homes = new Map<string, Set<string>>();
  for (const assembly of assemblies) {
    for (const name of assembly.namespaces) entries.set(`N${name}`, true);
    for (const name of assembly.typeNames) {
      const type = firstTypeIn(assemblies, (each) => each.findType(name));
      const dot = name.lastIndexOf(".");
      homes.set(
        name.slice(dot + 1),
        (homes.get(name.slice(dot + 1)) ?? new Set<string>()).add(name.slice(0, Math.max(dot, 0))),
      );
      if (type) entries.set(`T${name}`, type.bases ? { ...type, bases: type.bases.filter(isVisible) } : type);
    }
    for (const [name, containers] of assembly.extensions) {
      extensions.set(name, new Set([...(extensions.get(name) ?? []), ...containers]));
    }
  }
  for (const [name, containers] of extensions) entries.set(`E${name}`, [...containers].sort());
  for (const [name, namespaces] of homes) entries.set(`H${name}`, [...namespaces].sort());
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
  private readonly homes = new Map<string, readonly string[]>();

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

  namespacesOf(name: string, among: ReadonlySet<string>): readonly string[] {
    let homes = this.homes.get(name);
    if (!homes) this.homes.set(name, (homes = this.listAt(`H${name}`)));
    return homes.every((home) => among.has(home)) ? homes : homes.filter((home) => among.has(home));
  }

  hasNamespace(name: string): boolean {
    return this.entries.get(`N${name}`) === true;
  }

  extensionContainersOf(memberName: string): readonly string[] {
    return this.listAt(`E${memberName}`);
  }

  private listAt(key: string): readonly string[] {
    const list = this.entries.get(key);
    return Array.isArray(list) ? list.map(String) : [];
  }
}
