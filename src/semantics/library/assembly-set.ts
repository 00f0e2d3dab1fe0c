import type { Library, TypeDeclaration } from "../declarations.js";
import type { Assembly } from "./assembly.js";
import { firstTypeIn } from "./merge-types.js";

/** Enough of an assembly to tell, without reading it, whether it can answer a lookup. Plain data. */
export interface AssemblyOutline {
  readonly path: string;
  /** Those that hold a type. The global namespace is the empty string. */
  readonly namespaces: readonly string[];
  /** The name of each extension member, with the full names of the classes that have one. */
  readonly extensions: readonly (readonly [string, readonly string[]])[];
}

export function outlineOf(path: string, assembly: Assembly): AssemblyOutline {
  return {
    path,
    namespaces: [...new Set([...assembly.typeNames].map(containerOf))],
    extensions: [...assembly.extensions],
  };
}

function containerOf(dottedName: string): string {
  return dottedName.slice(0, Math.max(0, dottedName.lastIndexOf(".")));
}

/** Many assemblies as one library. One is opened only when a type is sought in a namespace that it has. */
export class AssemblySet implements Library {
  private readonly pathsByNamespace = new Map<string, string[]>();
  private readonly namespaces = new Set<string>();
  private readonly types = new Map<string, TypeDeclaration>();
  private extensions: Map<string, readonly string[]> | undefined;

  constructor(
    private readonly outlines: readonly AssemblyOutline[],
    private readonly open: (path: string) => Library | undefined,
  ) {
    for (const { path, namespaces } of outlines) {
      for (const namespace of namespaces) {
        if (!this.pathsByNamespace.get(namespace)?.push(path)) this.pathsByNamespace.set(namespace, [path]);
        for (let name = namespace; name && !this.namespaces.has(name); name = containerOf(name))
          this.namespaces.add(name);
      }
    }
  }

  findType(fullName: string): TypeDeclaration | undefined {
    const paths = this.pathsByNamespace.get(containerOf(fullName)) ?? [];
    const type = this.types.get(fullName) ?? firstTypeIn(paths, (path) => this.open(path)?.findType(fullName));
    if (type) this.types.set(fullName, type);
    return type;
  }

  namespacesOf(_name: string, among: ReadonlySet<string>): readonly string[] {
    return [...among].filter((namespace) => this.pathsByNamespace.has(namespace));
  }

  hasNamespace(name: string): boolean {
    return this.namespaces.has(name);
  }

  extensionContainersOf(memberName: string): readonly string[] {
    if (!this.extensions) {
      this.extensions = new Map();
      for (const [name, containers] of this.outlines.flatMap(({ extensions }) => extensions)) {
        const earlier = this.extensions.get(name);
        this.extensions.set(name, earlier ? [...new Set([...earlier, ...containers])] : containers);
      }
    }
    return this.extensions.get(memberName) ?? [];
  }
}
