import { extensionKeyOf, type Marker, type NameKey } from "../declared-names.js";
import { FILE_BLOCK, outerBlockOf, type BlockPath } from "../extraction/namespace-blocks.js";
import { extensionNamesOf, referenceToDotted, type UsingDeclaration } from "../file-declarations.js";
import { Memo, MemoTable } from "../memory/memo.js";
import type { Project } from "../project.js";
import type { Attribute } from "../symbols.js";
import { attributesFrom } from "../types/attributes.js";
import { DeclaredDefinition, type TypePart } from "../types/declared-definition.js";
import { nameWithArity, UNKNOWN } from "../types/definition.js";

import type { TypeSymbol } from "../types/type-symbol.js";
import type { Universe } from "../types/universe.js";
import { Imports } from "./imports.js";
import { qualify } from "./namespace-symbol.js";
import { Scope } from "./scope.js";

/** Internal types of other projects count only as a last resort, since only `InternalsVisibleTo` makes them visible. */
export type Reach = "library" | "visible" | "internal too";

/** What the files of one project can see: its own types, those of its references, and the library's. */
export class ProjectView {
  private readonly references: ReadonlySet<string> | undefined;
  private readonly scopes = new Map<string, Scope>();
  private readonly ownTypes = new MemoTable((name: string) => this.createOwnTypes(name), []);
  private readonly visibleTypes = new MemoTable((name: string) => this.collectVisibleTypes(name), []);
  private readonly namespaces = new MemoTable((name: string) => this.isDeclared(`namespace:${name}`), false);
  private readonly namespaceParts = new MemoTable((name: string) => this.isDeclared(`namespace:.${name}`), false);
  private readonly markers = new MemoTable(
    (marker: Marker | `${Marker}.${string}`) => this.isDeclared(`marker:${marker}`),
    false,
  );
  private readonly extensions = new MemoTable((name: string) => this.collectExtensions(name), []);
  private readonly usings = new Memo(
    (self: ProjectView): readonly UsingDeclaration[] => self.collectGlobalUsings(),
    this,
    [],
  );

  constructor(
    readonly project: Project,
    readonly universe: Universe,
    private readonly viewOf: (project: Project) => ProjectView,
  ) {
    this.references = project.references === "all" ? undefined : new Set(project.references);
  }

  /** The scope at the top of a file, or of a namespace declaration in it. */
  scopeOf(path: string, block: BlockPath): Scope {
    const key = `${path}\0${block}`;
    let scope = this.scopes.get(key);
    if (scope) return scope;
    const outer = outerBlockOf(block);
    const imports = new Imports(this, path, block, outer === undefined ? undefined : this.scopeOf(path, outer).imports);
    this.scopes.set(key, (scope = new Scope(this.universe, imports, undefined, undefined, [])));
    return scope;
  }

  /** The outermost types of this simple name that the project itself declares. */
  declaredTypes(name: string): readonly DeclaredDefinition[] {
    return this.ownTypes.get(name);
  }

  /** The outermost types of this simple name in source, in any namespace. */
  sourceTypes(name: string): readonly DeclaredDefinition[] {
    return this.visibleTypes.get(name);
  }

  /** The type of a namespace that a file would mean; unknown when several have an equal claim. */
  findType(namespace: string, name: string, arity: number, path: string, reach: Reach): TypeSymbol | undefined {
    const fromLibrary = this.universe.findIn(namespace, nameWithArity(name, arity));
    const all = this.sourceTypes(name);
    if (all.length === 0 || reach === "library") return fromLibrary;
    let found = all.filter(
      (type) =>
        type.namespace === namespace &&
        type.arity === arity &&
        (!type.has("file") || type.paths.includes(path)) &&
        (reach === "internal too" || type.accessibility === "public" || this.owns(type)),
    );
    if (found.length === 0 || (fromLibrary && found.every(isPolyfill))) return fromLibrary;
    if (found.length > 1) found = preferring(found, (type) => type.paths.includes(path));
    if (found.length > 1) found = preferring(found, (type) => this.owns(type));
    return found.length === 1 ? found[0]?.type : UNKNOWN;
  }

  /** A type by a name such as "N.Outer`1+Inner". */
  findByFullName(fullName: string, path: string): TypeSymbol | undefined {
    const [outermost = "", ...nested] = fullName.split("+");
    const dot = outermost.lastIndexOf(".");
    const [name = "", arity = "0"] = outermost.slice(dot + 1).split("`");
    let type = this.findType(outermost.slice(0, Math.max(dot, 0)), name, Number(arity), path, "internal too");
    for (const inner of nested) type = type?.origin.nestedTypes?.get(inner)?.type;
    return type;
  }

  /** Those of the namespaces that may have an outermost type of this name. */
  homesOf(name: string, arity: number, among: ReadonlySet<string>): readonly string[] {
    let homes = this.universe.library.namespacesOf(nameWithArity(name, arity), among);
    for (const { namespace } of this.sourceTypes(name)) {
      if (among.has(namespace) && !homes.includes(namespace)) homes = [...homes, namespace];
    }
    return homes;
  }

  /** Asking by the last part first keeps every type's name from being recorded once for each namespace around it. */
  hasNamespace(outer: string, name: string): boolean {
    return (
      this.universe.hasNamespace(outer, name) ||
      (this.namespaceParts.get(name) && this.namespaces.get(qualify(outer, name)))
    );
  }

  /** The classes, in any namespace, that have an extension member of this name. */
  extensionContainersOf(name: string): readonly TypeSymbol[] {
    return this.extensions.get(name);
  }

  get globalUsings(): readonly UsingDeclaration[] {
    return this.usings.get();
  }

  assemblyAttributes(): readonly Attribute[] {
    return this.ownPaths("global:").flatMap((path) =>
      attributesFrom(this.universe.snapshot.declarationsOf(path).attributes, this.scopeOf(path, FILE_BLOCK)),
    );
  }

  mentions(marker: Marker | `${Marker}.${string}`): boolean {
    return this.markers.get(marker);
  }

  private owns(type: DeclaredDefinition): boolean {
    return this.references === undefined || type.parts[0].outerScope.imports?.view === this;
  }

  private projectOf(path: string): Project {
    return this.universe.snapshot.host.projectOf(path);
  }

  private sees(path: string): boolean {
    if (this.references === undefined) return true;
    const project = this.projectOf(path);
    return project.path === this.project.path || this.references.has(project.path);
  }

  private ownPaths(key: NameKey): string[] {
    return this.universe.snapshot.pathsDeclaring(key).filter((path) => this.projectOf(path).path === this.project.path);
  }

  private isDeclared(key: NameKey): boolean {
    return this.universe.snapshot.pathsDeclaring(key).some((path) => this.sees(path));
  }

  private visiblePaths(key: NameKey): string[] {
    return this.universe.snapshot.pathsDeclaring(key).filter((path) => this.sees(path));
  }

  private createOwnTypes(name: string): readonly DeclaredDefinition[] {
    const groups = new Map<string, [TypePart, ...TypePart[]]>();
    for (const path of this.ownPaths(`type:${name}`)) {
      for (const declaration of this.universe.snapshot.declarationsOf(path).types) {
        if (declaration.name !== name) continue;
        const { namespace, typeParameters, modifiers = [] } = declaration;
        const spansFiles = modifiers.includes("partial") && !modifiers.includes("file");
        const key = `${namespace} ${typeParameters?.length ?? 0} ${spansFiles ? "" : path}`;
        const part = { declaration, outerScope: this.scopeOf(path, declaration.block) };
        if (!groups.get(key)?.push(part)) groups.set(key, [part]);
      }
    }
    return [...groups.values()].map((parts) => new DeclaredDefinition(parts, undefined));
  }

  private collectVisibleTypes(name: string): readonly DeclaredDefinition[] {
    const views = new Set(this.visiblePaths(`type:${name}`).map((path) => this.viewOf(this.projectOf(path))));
    return [...views].flatMap((view) => view.declaredTypes(name));
  }

  private collectExtensions(name: string): readonly TypeSymbol[] {
    const { snapshot, library } = this.universe;
    const containers = new Set(library.extensionContainersOf(name).flatMap((each) => this.universe.find(each) ?? []));
    for (const path of this.visiblePaths(extensionKeyOf(name))) {
      for (const declaration of snapshot.declarationsOf(path).types) {
        if (!extensionNamesOf(declaration).includes(name)) continue;
        const types = this.viewOf(this.projectOf(path)).declaredTypes(declaration.name);
        const container = types.find(({ parts }) => parts.some((part) => part.declaration === declaration));
        if (container) containers.add(container.type);
      }
    }
    return [...containers];
  }

  private collectGlobalUsings(): readonly UsingDeclaration[] {
    const implied = this.project.usings.map(({ name, alias, isStatic }): UsingDeclaration => {
      return { block: FILE_BLOCK, target: referenceToDotted(name.replace(/^global::/, "")), alias, isStatic };
    });
    const written = this.ownPaths("global:").flatMap((path) => this.universe.snapshot.declarationsOf(path).usings);
    return [...implied, ...written.filter((using) => using.isGlobal)];
  }
}

/** A copy of a library's type for older frameworks. The real one says more, and is what rules know by name. */
function isPolyfill({ isConditional, namespace }: DeclaredDefinition): boolean {
  return isConditional || /^System(?:\.|$)/.test(namespace);
}

function preferring<T>(items: T[], isPreferred: (item: T) => boolean): T[] {
  const preferred = items.filter(isPreferred);
  return preferred.length > 0 ? preferred : items;
}
