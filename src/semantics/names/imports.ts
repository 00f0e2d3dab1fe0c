import type { TypeReference } from "../declarations.js";
import { namespaceOfBlock, type BlockPath } from "../extraction/namespace-blocks.js";
import { dottedNameOf } from "../extraction/type-references.js";
import type { UsingDeclaration } from "../file-declarations.js";
import { Memo, MemoTable } from "../memory/memo.js";
import { nameWithArity, UNKNOWN } from "../types/definition.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import { NO_TYPES, type TypeSymbol } from "../types/type-symbol.js";
import { namespaceNamed, qualify, type NamespaceOrType } from "./namespace-symbol.js";
import { findDeclaredNestedType } from "./nested-types.js";
import type { ProjectView, Reach } from "./project-view.js";
import { Scope } from "./scope.js";

interface Usings {
  readonly namespaces: ReadonlySet<string>;
  readonly aliases: ReadonlyMap<string, readonly TypeReference[]>;
  readonly staticTypes: readonly TypeReference[];
  /** Every namespace whose types have simple names here, with those of the declarations around. */
  readonly reachable: ReadonlySet<string>;
}

const NO_USINGS: Usings = { namespaces: new Set(), aliases: new Map(), staticTypes: [], reachable: new Set() };

/** One search for a simple name. */
interface Search {
  readonly name: string;
  readonly arity: number;
  /** The few reachable namespaces that may have a type of this name. */
  readonly homes: readonly string[];
  readonly mayBeNamespace: boolean;
  readonly reach: Reach;
}

/** The names that a file, or a namespace declaration in it, brings into scope. */
export class Imports {
  /** The namespaces that the declaration opens, innermost first: A.B and A for `namespace A.B`. */
  readonly namespaces: readonly string[];
  private readonly knownUsings: Memo<Imports, Usings> = new Memo((self) => self.readUsings(), this, NO_USINGS);
  private knownStaticTypes: Memo<Imports, readonly TypeSymbol[]> | undefined = undefined;
  private extensionLevels: MemoTable<string, readonly (readonly MemberSymbol[])[]> | undefined = undefined;
  private knownBareScope: Scope | undefined = undefined;

  constructor(
    readonly view: ProjectView,
    readonly path: string,
    private readonly block: BlockPath,
    readonly outer: Imports | undefined,
    private readonly hasUsings = true,
  ) {
    const outermost = outer?.namespaces[0] ?? "";
    const namespaces = [namespaceOfBlock(block)];
    for (let name = namespaces[0] ?? ""; name.lastIndexOf(".") > outermost.length; namespaces.push(name)) {
      name = name.slice(0, name.lastIndexOf("."));
    }
    this.namespaces = namespaces;
  }

  /** What a simple name means outside any type. Where only a type will do, namespaces are not looked up. */
  lookup(name: string, arity: number, mayBeNamespace: boolean): NamespaceOrType | undefined {
    const { view } = this;
    const homes = view.homesOf(name, arity, this.usings.reachable);
    const search: Search = { name, arity, homes, mayBeNamespace: mayBeNamespace && arity === 0, reach: "visible" };
    const found = this.searchOutwards(search);
    if (!found) return homes.length > 0 ? this.searchOutwards({ ...search, reach: "internal too" }) : undefined;
    if (found.symbolKind !== "type" || !found.origin.isConditional) return found;
    const original = this.searchOutwards({ ...search, reach: "library" });
    return original?.symbolKind === "type" && standsInFor(found, original) ? original : found;
  }

  lookupAlias(name: string): NamespaceOrType | undefined {
    return this.ownAlias(name) ?? this.outer?.lookupAlias(name);
  }

  /** The types of `using static`. */
  get staticTypes(): readonly TypeSymbol[] {
    if (this.usings.staticTypes.length === 0) return NO_TYPES;
    this.knownStaticTypes ??= new Memo<Imports, readonly TypeSymbol[]>(
      ({ usings, bareScope }) => usings.staticTypes.map((each) => bareScope.resolve(each)),
      this,
      NO_TYPES,
    );
    return this.knownStaticTypes.get();
  }

  /** The members that `using static` brings into scope under this name. */
  staticMembersNamed(name: string): readonly MemberSymbol[] {
    const own = this.staticTypes.flatMap((type) => type.declaredMembers(name));
    const usable = own.filter(
      (member) => member.has("static") && !member.isExtension && member.accessibility !== "private",
    );
    return usable.length > 0 ? usable : (this.outer?.staticMembersNamed(name) ?? usable);
  }

  /** The extension members of this name that are in scope, in the groups in which they are tried. */
  extensionsNamed(name: string): readonly (readonly MemberSymbol[])[] {
    if (this.view.extensionContainersOf(name).length === 0) return [];
    return (this.extensionLevels ??= new MemoTable((key) => this.collectExtensions(key), [])).get(name);
  }

  includes(namespace: string): boolean {
    return this.usings.reachable.has(namespace);
  }

  private get usings(): Usings {
    return this.knownUsings.get();
  }

  /** A `using` is resolved as if its neighbours were not there. */
  private get bareScope(): Scope {
    if (this.knownBareScope) return this.knownBareScope;
    const imports = new Imports(this.view, this.path, this.block, this.outer, false);
    return (this.knownBareScope = new Scope(this.view.universe, imports, undefined, undefined, []));
  }

  private readUsings(): Usings {
    const namespaces = new Set<string>();
    const aliases = new Map<string, TypeReference[]>();
    const staticTypes: TypeReference[] = [];
    for (const { alias, isStatic, target } of this.hasUsings ? this.directives() : []) {
      if (alias !== undefined) aliases.set(alias, [...(aliases.get(alias) ?? []), target]);
      else if (isStatic) staticTypes.push(target);
      else namespaces.add((this.outer && this.bareScope.resolveName(target, true)?.name) ?? dottedNameOf(target));
    }
    const reachable = new Set([...this.namespaces, ...namespaces, ...(this.outer?.usings.reachable ?? [])]);
    return { namespaces, aliases, staticTypes, reachable };
  }

  private directives(): readonly UsingDeclaration[] {
    const own = this.view.universe.snapshot
      .declarationsOf(this.path)
      .usings.filter((each) => each.block === this.block && !(each.isAssumed && this.view.project.path));
    return this.outer ? own : [...own, ...this.view.globalUsings];
  }

  private ownAlias(name: string): NamespaceOrType | undefined {
    const meanings = this.usings.aliases
      .get(name)
      ?.map((target) => this.bareScope.resolveName(target, true) ?? this.bareScope.resolve(target));
    if (!meanings) return undefined;
    // Two `#if` branches may give an alias two meanings.
    const [first = UNKNOWN] = meanings;
    const isSame = (other: NamespaceOrType): boolean =>
      other === first || (other.symbolKind === "namespace" && other.name === first.name);
    return meanings.every(isSame) ? first : UNKNOWN;
  }

  private searchOutwards(search: Search): NamespaceOrType | undefined {
    const { view, path } = this;
    const { name, arity, homes, mayBeNamespace, reach } = search;
    for (const namespace of this.namespaces) {
      const type = homes.includes(namespace) ? view.findType(namespace, name, arity, path, reach) : undefined;
      if (type) return type;
      if (mayBeNamespace && view.hasNamespace(namespace, name)) return namespaceNamed(qualify(namespace, name));
      if (namespace !== this.namespaces[0]) continue;
      const imported =
        (arity === 0 && reach !== "library" ? this.ownAlias(name) : undefined) ?? this.importedType(search);
      if (imported) return imported;
    }
    return this.outer?.searchOutwards(search);
  }

  private importedType({ name, arity, homes, reach }: Search): TypeSymbol | undefined {
    const { namespaces } = this.usings;
    const found: TypeSymbol[] = [];
    for (const home of homes) {
      const type = namespaces.has(home) ? this.view.findType(home, name, arity, this.path, reach) : undefined;
      if (type) found.push(type);
    }
    for (const container of this.staticTypes) {
      const type = findDeclaredNestedType(container, nameWithArity(name, arity));
      if (type && !found.includes(type)) found.push(type);
    }
    return found.length > 1 ? settleClash(found) : found[0];
  }

  private collectExtensions(name: string): readonly (readonly MemberSymbol[])[] {
    const containers = this.view
      .extensionContainersOf(name)
      .filter((type) => !type.has("file") || type.paths.includes(this.path));
    const membersOf = (isWanted: (container: TypeSymbol) => boolean): MemberSymbol[] =>
      containers.filter(isWanted).flatMap((type) => type.declaredMembers(name).filter((member) => member.isExtension));
    const imported = membersOf((type) => this.usings.namespaces.has(type.namespace) || this.staticTypes.includes(type));
    const [innermost = [], ...others] = this.namespaces.map((namespace) =>
      membersOf((type) => type.namespace === namespace),
    );
    const levels = [innermost, imported, ...others].filter((level) => level.length > 0);
    return [...levels, ...(this.outer?.collectExtensions(name) ?? [])];
  }
}

/**
 * Code that compiles has no clash, so one of the types is not there in the real build: a stand-in inside `#if`,
 * or else a library type that is newer than the project's framework.
 */
function settleClash(types: readonly TypeSymbol[]): TypeSymbol {
  const certain = types.filter((type) => !type.origin.isConditional);
  const fromSource = certain.filter((type) => type.paths.length > 0);
  const [only, second] = certain.length === 1 ? certain : fromSource;
  return only && !second ? only : UNKNOWN;
}

/** Whether a type inside `#if` only copies a library's for older frameworks: it has no public member that the other lacks. */
function standsInFor(copy: TypeSymbol, original: TypeSymbol): boolean {
  const isShared = ({ name, accessibility }: MemberSymbol): boolean =>
    accessibility !== "public" || original.findMembers(name).length > 0;
  return copy.kind === original.kind && copy.members.every(isShared);
}
