import type { Library, TypeDeclaration } from "../declarations.js";
import { firstTypeIn } from "./merge-types.js";

/**
 * Several libraries as one, each opened when a lookup first reaches it. The first to declare a type wins, so that a
 * package which brings a newer type to an older framework does not make it ambiguous.
 */
export class LayeredLibrary implements Library {
  private readonly layers: readonly (() => Library)[];
  private readonly types = new Map<string, TypeDeclaration>();

  constructor(openers: readonly (() => Library)[]) {
    this.layers = openers.map((open) => {
      let opened: Library | undefined;
      return () => (opened ??= open());
    });
  }

  findType(fullName: string): TypeDeclaration | undefined {
    const type = this.types.get(fullName) ?? firstTypeIn(this.layers, (layer) => layer().findType(fullName));
    if (type) this.types.set(fullName, type);
    return type;
  }

  namespacesOf(name: string, among: ReadonlySet<string>): readonly string[] {
    let all: readonly string[] = [];
    for (const layer of this.layers) {
      const more = layer().namespacesOf(name, among);
      if (more.length > 0) all = all.length > 0 ? [...new Set([...all, ...more])] : more;
    }
    return all;
  }

  hasNamespace(name: string): boolean {
    return this.layers.some((layer) => layer().hasNamespace(name));
  }

  extensionContainersOf(memberName: string): readonly string[] {
    const all = this.layers.flatMap((layer) => layer().extensionContainersOf(memberName));
    return all.length > 1 ? [...new Set(all)] : all;
  }
}
