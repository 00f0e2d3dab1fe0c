import type { TypeReference } from "../declarations.js";
import { namespaceOfBlock, type BlockPath } from "../extraction/namespace-blocks.js";
import { dottedNameOf } from "../extraction/type-references.js";
import type { UsingDeclaration } from "../file-declarations.js";
import { Memo, MemoTable } from "../memory/memo.js";
import { nameWithArity, UNKNOWN } from "../types/definition.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { namespaceNamed, qualify, type NamespaceOrType } from "./namespace-symbol.js";
import { findDeclaredNestedType } from "./nested-types.js";
import type { ProjectView, Reach } from "./project-view.js";
import { Scope } from "./scope.js";

interface Usings {
  readonly namespaces: readonly string[];
  readonly aliases: ReadonlyMap<string, readonly TypeReference[]>;
  readonly staticTypes: readonly TypeReference[];
}

const NO_USINGS: Usings = { namespaces: [], aliases: new Map(), staticTypes: [] };

/** The names that a file, or a namespace declaration in it, brings into scope. */
export class Imports {
  /** The namespaces that the declaration opens, innermost first: A.B and A for `namespace A.B`. */
  readonly namespaces: readonly string[];
  private readonly knownUsings = new Memo(() => this.readUsings(), NO_USINGS);
  private readonly knownStaticTypes = new Memo(
    () => this.usings.staticTypes.map((each) => this.bareScope.resolve(each)),
    [],
  );
  private readonly types = new MemoTable((key: string) => this.search(key, false), undefined);
  private readonly typesAndNamespaces = new MemoTable((key: string) => this.search(key, true), undefined);
  private readonly extensionLevels = new MemoTable((name: string) => this.collectExtensions(name), []);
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
    return (mayBeNamespace && arity === 0 ? this.typesAndNamespaces : this.types).get(nameWithArity(name, arity));
  }

  lookupAlias(name: string): NamespaceOrType | undefined {
    return this.ownAlias(name) ?? this.outer?.lookupAlias(name);
  }

  /** The types of `using static`. */
  get staticTypes(): readonly TypeSymbol[] {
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
    return this.extensionLevels.get(name);
  }

  includes(namespace: string): boolean {
    const isHere = this.namespaces.includes(namespace) || this.usings.namespaces.includes(namespace);
    return isHere || (this.outer?.includes(namespace) ?? false);
  }

  private get usings(): Usings {
    return this.hasUsings ? this.knownUsings.get() : NO_USINGS;
  }

  /** A `using` is resolved as if its neighbours were not there. */
  private get bareScope(): Scope {
    if (this.knownBareScope) return this.knownBareScope;
    const imports = new Imports(this.view, this.path, this.block, this.outer, false);
    return (this.knownBareScope = new Scope(this.view.universe, imports, undefined, undefined, []));
  }

  private readUsings(): Usings {
    const own = this.view.universe.snapshot
      .declarationsOf(this.path)
      .usings.filter((each) => each.block === this.block);
    const all: readonly UsingDeclaration[] = this.outer ? own : [...own, ...this.view.globalUsings];
    const namespaces = new Set<string>();
    const aliases = new Map<string, TypeReference[]>();
    const staticTypes: TypeReference[] = [];
    for (const { alias, isStatic, target } of all) {
      if (alias !== undefined) aliases.set(alias, [...(aliases.get(alias) ?? []), target]);
      else if (isStatic) staticTypes.push(target);
      else namespaces.add((this.outer && this.bareScope.resolveName(target, true)?.name) ?? dottedNameOf(target));
    }
    return { namespaces: [...namespaces], aliases, staticTypes };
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

  private search(key: string, mayBeNamespace: boolean): NamespaceOrType | undefined {
    const tick = key.indexOf("`");
    const name = tick < 0 ? key : key.slice(0, tick);
    const arity = tick < 0 ? 0 : Number(key.slice(tick + 1));
    const found = this.searchOutwards(name, arity, mayBeNamespace, "visible");
    if (!found)
      return this.view.sourceTypes(name).length > 0
        ? this.searchOutwards(name, arity, false, "internal too")
        : undefined;
    if (found.symbolKind !== "type" || !found.origin.isConditional) return found;
    const original = this.searchOutwards(name, arity, false, "library");
    return original?.symbolKind === "type" && standsInFor(found, original) ? original : found;
  }

  private searchOutwards(
    name: string,
    arity: number,
    mayBeNamespace: boolean,
    reach: Reach,
  ): NamespaceOrType | undefined {
    for (const namespace of this.namespaces) {
      const type = this.view.findType(namespace, name, arity, this.path, reach);
      if (type) return type;
      if (mayBeNamespace && this.view.hasNamespace(qualify(namespace, name)))
        return namespaceNamed(qualify(namespace, name));
      if (namespace !== this.namespaces[0]) continue;
      const imported = (arity === 0 ? this.ownAlias(name) : undefined) ?? this.importedType(name, arity, reach);
      if (imported) return imported;
    }
    return this.outer?.searchOutwards(name, arity, mayBeNamespace, reach);
  }

  private importedType(name: string, arity: number, reach: Reach): TypeSymbol | undefined {
    const { namespaces, staticTypes } = this.usings;
    const found: TypeSymbol[] = [];
    for (const namespace of namespaces) {
      const type = this.view.findType(namespace, name, arity, this.path, reach);
      if (type) found.push(type);
    }
    for (const container of staticTypes.length > 0 ? this.staticTypes : []) {
      const type = findDeclaredNestedType(container, nameWithArity(name, arity));
      if (type && !found.includes(type)) found.push(type);
    }
    return found.length > 1 ? settleClash(found) : found[0];
  }

  private collectExtensions(name: string): readonly (readonly MemberSymbol[])[] {
    const all = this.view.extensionsNamed(name);
    if (all.length === 0) return [];
    const isUsable = ({ containingType: type }: MemberSymbol): boolean =>
      !type?.has("file") || type.paths.includes(this.path);
    const declaredIn = (namespace: string): MemberSymbol[] =>
      all.filter((member) => member.containingType?.namespace === namespace && isUsable(member));
    const imported = all.filter(
      ({ containingType: type }) =>
        type && (this.usings.namespaces.includes(type.namespace) || this.staticTypes.includes(type)),
    );
    const [innermost = [], ...others] = this.namespaces.map(declaredIn);
    const levels = [innermost, imported.filter(isUsable), ...others].filter((level) => level.length > 0);
    return [...levels, ...(this.outer?.extensionsNamed(name) ?? [])];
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
