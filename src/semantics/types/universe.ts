import type { Library } from "../declarations.js";
import { qualify } from "../names/namespace-symbol.js";
import { Scope } from "../names/scope.js";
import type { Snapshot } from "../names/snapshot.js";
import { DeclaredDefinition } from "./declared-definition.js";
import { Definition, UNKNOWN } from "./definition.js";
import { FULL_NAME_OF_KEYWORD, type Keyword } from "./keywords.js";
import { AnonymousDefinition, ArrayDefinition, createPointerDefinition } from "./structural-definitions.js";
import type { TupleNames, TypeSymbol } from "./type-symbol.js";

/** What has been sought in one of the library's namespaces, by simple name, which spares joining names. */
interface NamespaceContents {
  readonly types: Map<string, TypeSymbol | null>;
  readonly namespaces: Map<string, boolean>;
}

/** The types of one library, and all that is built from them. Projects with the same library share one. */
export class Universe {
  readonly libraryScope: Scope = new Scope(this, undefined, undefined, undefined, []);
  private readonly libraryTypes = new Map<string, TypeSymbol | null>();
  private readonly namespaces = new Map<string, NamespaceContents | null>();
  private readonly keywords = new Map<string, TypeSymbol>();
  private readonly unknownTypes = new Map<string, TypeSymbol>();
  private readonly anonymousTypes = new Map<string, Definition>();
  private readonly arrays: Definition[] = [];
  private readonly pointer = createPointerDefinition();

  constructor(
    readonly snapshot: Snapshot,
    readonly library: Library,
  ) {}

  /** A library's type by its full name, which may be that of a nested type. */
  find(fullName: string): TypeSymbol | undefined {
    let type = this.libraryTypes.get(fullName);
    if (type === undefined) this.libraryTypes.set(fullName, (type = this.load(fullName) ?? null));
    return type ?? undefined;
  }

  findIn(namespace: string, name: string): TypeSymbol | undefined {
    const types = this.contentsOf(namespace)?.types;
    let type = types?.get(name);
    if (types && type === undefined) types.set(name, (type = this.find(qualify(namespace, name)) ?? null));
    return type ?? undefined;
  }

  hasNamespace(outer: string, name: string): boolean {
    const namespaces = this.contentsOf(outer)?.namespaces;
    let isThere = namespaces?.get(name);
    if (namespaces && isThere === undefined)
      namespaces.set(name, (isThere = this.library.hasNamespace(qualify(outer, name))));
    return isThere ?? false;
  }

  named(fullName: string): TypeSymbol {
    return this.find(fullName) ?? this.unknown(fullName.replace(/^.*[.+]|`\d+$/g, ""), fullName);
  }

  keyword(keyword: Keyword): TypeSymbol {
    return this.ofKeyword(keyword);
  }

  /** Unknown for a word that names no type. */
  ofKeyword(word: string): TypeSymbol {
    let type = this.keywords.get(word);
    if (type) return type;
    const fullName = FULL_NAME_OF_KEYWORD.get(word);
    this.keywords.set(word, (type = fullName ? this.named(fullName) : UNKNOWN));
    return type;
  }

  generic(fullName: string, ...values: TypeSymbol[]): TypeSymbol {
    const type = this.named(fullName);
    return type.allArguments.length === values.length ? type.origin.construct(values) : type;
  }

  /** A type that was written out but cannot be found. */
  unknown(name: string, spelling: string): TypeSymbol {
    let type = this.unknownTypes.get(spelling);
    if (type) return type;
    const definition = new Definition("unknown", name);
    definition.spelling = spelling;
    this.unknownTypes.set(spelling, (type = definition.type));
    return type;
  }

  arrayOf(element: TypeSymbol, rank = 1): TypeSymbol {
    return (this.arrays[rank] ??= new ArrayDefinition(rank, this)).construct([element]);
  }

  pointerTo(element: TypeSymbol): TypeSymbol {
    return this.pointer.construct([element]);
  }

  /** `T?` for a value type; any other type can hold null as it is. */
  nullable(type: TypeSymbol): TypeSymbol {
    const isLifted = type.isValueType && !type.origin.isNullable && type.keyword !== "void";
    return isLifted ? this.generic("System.Nullable`1", type) : type;
  }

  tupleOf(elements: readonly TypeSymbol[], names?: TupleNames): TypeSymbol {
    const values = elements.length > 7 ? [...elements.slice(0, 7), this.tupleOf(elements.slice(7))] : elements;
    const definition = this.find(`System.ValueTuple\`${values.length}`)?.origin;
    return definition?.construct(values, names?.some(Boolean) ? names : undefined) ?? UNKNOWN;
  }

  anonymous(names: readonly string[], types: readonly TypeSymbol[]): TypeSymbol {
    const key = names.join(",");
    let definition = this.anonymousTypes.get(key);
    if (!definition) this.anonymousTypes.set(key, (definition = new AnonymousDefinition(names, this)));
    return definition.construct(types);
  }

  private contentsOf(namespace: string): NamespaceContents | null {
    let contents = this.namespaces.get(namespace);
    if (contents !== undefined) return contents;
    contents =
      namespace === "" || this.library.hasNamespace(namespace) ? { types: new Map(), namespaces: new Map() } : null;
    this.namespaces.set(namespace, contents);
    return contents;
  }

  private load(fullName: string): TypeSymbol | undefined {
    const plus = fullName.lastIndexOf("+");
    if (plus >= 0) return this.find(fullName.slice(0, plus))?.origin.nestedTypes?.get(fullName.slice(plus + 1))?.type;
    const declaration = this.library.findType(fullName);
    return declaration && new DeclaredDefinition([{ declaration, outerScope: this.libraryScope }], undefined).type;
  }
}
