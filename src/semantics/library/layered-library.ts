import type { Library, TypeDeclaration } from "../declarations.js";

/**
 * Several libraries as one, each opened when a lookup first reaches it. The first to declare a type wins, so that a
 * package which brings a newer type to an older framework does not make it ambiguous.
 */
export class LayeredLibrary implements Library {
  private readonly opened: Library[] = [];
  private readonly types = new Map<string, TypeDeclaration>();

  constructor(private readonly openers: readonly (() => Library)[]) {}

  findType(fullName: string): TypeDeclaration | undefined {
    const known = this.types.get(fullName);
    if (known) return known;
    for (const [index, open] of this.openers.entries()) {
      const type = (this.opened[index] ??= open()).findType(fullName);
      if (!type) continue;
      this.types.set(fullName, type);
      return type;
    }
    return undefined;
  }

  hasNamespace(name: string): boolean {
    return this.openers.some((open, index) => (this.opened[index] ??= open()).hasNamespace(name));
  }

  extensionContainersOf(memberName: string): readonly string[] {
    const all = this.openers.flatMap((open, index) =>
      (this.opened[index] ??= open()).extensionContainersOf(memberName),
    );
    return all.length > 1 ? [...new Set(all)] : all;
  }
}
