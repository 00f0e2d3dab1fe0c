import type { NamePart, TypeReference } from "../declarations.js";
import { dottedNameOf } from "../extraction/type-references.js";
import { Memo } from "../memory/memo.js";
import type { ConstantValue } from "../symbols.js";
import { DYNAMIC, nameWithArity, UNKNOWN } from "../types/definition.js";
import { spellingOf } from "../types/display-names.js";
import { NO_TYPES, type TypeSymbol } from "../types/type-symbol.js";
import type { Universe } from "../types/universe.js";
import type { Imports } from "./imports.js";
import { namespaceNamed, qualify, type NamespaceOrType } from "./namespace-symbol.js";
import { findNestedType } from "./nested-types.js";

/** A place where the names of types and namespaces have a meaning. One in a library has no imports. */
export class Scope {
  /** The innermost type around this place. */
  readonly enclosingType: TypeSymbol | undefined;
  private constants: Map<string, Memo<undefined, ConstantValue | undefined>> | undefined = undefined;

  constructor(
    readonly universe: Universe,
    readonly imports: Imports | undefined,
    readonly outer: Scope | undefined,
    /** The type whose members this scope adds. */
    readonly type: TypeSymbol | undefined,
    readonly typeParameters: readonly TypeSymbol[],
  ) {
    this.enclosingType = type ?? outer?.enclosingType;
  }

  insideType(type: TypeSymbol): Scope {
    return new Scope(this.universe, this.imports, this, type, type.typeArguments);
  }

  withTypeParameters(typeParameters: readonly TypeSymbol[]): Scope {
    return typeParameters.length === 0 ? this : new Scope(this.universe, this.imports, this, undefined, typeParameters);
  }

  resolve(reference: TypeReference): TypeSymbol {
    const { universe } = this;
    switch (reference.kind) {
      case "named": {
        const type = universe.named(reference.fullName);
        const values = reference.typeArguments;
        if (values?.length !== type.allArguments.length) return type;
        const names = reference.tupleNames?.some(Boolean) ? reference.tupleNames : undefined;
        return type.origin.construct(this.resolveAll(values), names);
      }
      case "type-parameter":
        return (
          (reference.owner === "type" ? this.enclosingType?.allArguments : this.typeParameters)?.[reference.position] ??
          UNKNOWN
        );
      case "written": {
        const found = this.resolveName(reference, false);
        if (found?.symbolKind === "type" && found !== UNKNOWN) return found;
        const { name = "", typeArguments } = reference.parts.at(-1) ?? {};
        if (name === "dynamic" && !found) return DYNAMIC;
        if ((name === "nint" || name === "nuint") && !found) return universe.keyword(name);
        return universe.unknown(name, spellingOf(dottedNameOf(reference), this.resolveAll(typeArguments)));
      }
      case "array":
        return universe.arrayOf(this.resolve(reference.element), reference.rank);
      case "pointer":
        return universe.pointerTo(this.resolve(reference.element));
      case "nullable": {
        const element = this.resolve(reference.element);
        return element.isKnown
          ? universe.nullable(element)
          : universe.unknown(element.name, `${element.origin.spelling}?`);
      }
      case "tuple":
        return universe.tupleOf(
          reference.elements.map(({ type }) => this.resolve(type)),
          reference.elements.map(({ name }) => name ?? null),
        );
      default:
        return reference.kind === "dynamic" ? DYNAMIC : UNKNOWN;
    }
  }

  /** `[Name]` means `NameAttribute` if there is one. */
  resolveAttribute(reference: TypeReference): TypeSymbol {
    const last = reference.kind === "written" ? reference.parts.at(-1) : undefined;
    if (reference.kind !== "written" || !last) return this.resolve(reference);
    const parts = [...reference.parts.slice(0, -1), { ...last, name: `${last.name}Attribute` }];
    const suffixed = this.resolve({ ...reference, parts });
    if (suffixed.isKnown) return suffixed;
    const plain = this.resolve(reference);
    const mayBeAttribute = plain.derivesFrom("System.Attribute") || !plain.isFullyKnown;
    return mayBeAttribute ? plain : suffixed;
  }

  /** Undefined when a written name cannot be found, and for any other reference. */
  resolveName(reference: TypeReference, mayBeNamespace: boolean): NamespaceOrType | undefined {
    if (reference.kind !== "written") return undefined;
    const { alias, parts } = reference;
    let found: NamespaceOrType | undefined;
    // An alias that no `using` declares is an `extern alias`, which starts from the top as `global` does.
    if (alias !== undefined)
      found = (alias === "global" ? undefined : this.imports?.lookupAlias(alias)) ?? namespaceNamed("");
    for (let index = 0; index < parts.length; index++) {
      const { name, typeArguments }: NamePart = parts[index] ?? { name: "" };
      const values = this.resolveAll(typeArguments);
      const allowsNamespace = mayBeNamespace || index < parts.length - 1;
      found = found ? this.lookupIn(found, name, values, allowsNamespace) : this.lookup(name, values, allowsNamespace);
      if (!found) return undefined;
    }
    return found;
  }

  lookup(name: string, values: readonly TypeSymbol[], mayBeNamespace: boolean): NamespaceOrType | undefined {
    return withArguments(
      this.lookupInTypes(name, values.length) ?? this.imports?.lookup(name, values.length, mayBeNamespace),
      values,
    );
  }

  /** A type parameter or nested type that this scope itself adds. */
  lookupOwn(name: string, arity: number): TypeSymbol | undefined {
    if (arity === 0) for (const parameter of this.typeParameters) if (parameter.name === name) return parameter;
    return this.type && findNestedType(this.type, nameWithArity(name, arity));
  }

  lookupIn(
    container: NamespaceOrType,
    name: string,
    values: readonly TypeSymbol[],
    mayBeNamespace: boolean,
  ): NamespaceOrType | undefined {
    if (container.symbolKind === "type")
      return withArguments(findNestedType(container, nameWithArity(name, values.length)), values);
    if (!this.imports) return undefined;
    const { view, path } = this.imports;
    const type = view.findType(container.name, name, values.length, path, "visible");
    if (type) return withArguments(type, values);
    if (mayBeNamespace && values.length === 0 && view.hasNamespace(container.name, name))
      return namespaceNamed(qualify(container.name, name));
    return withArguments(view.findType(container.name, name, values.length, path, "internal too"), values);
  }

  fold(expression: string): ConstantValue | undefined {
    let memo = this.constants?.get(expression);
    if (!memo) {
      memo = new Memo(this.universe.snapshot.prepareFolding(expression, this), undefined, undefined);
      (this.constants ??= new Map()).set(expression, memo);
    }
    return memo.get();
  }

  private lookupInTypes(name: string, arity: number): TypeSymbol | undefined {
    return this.lookupOwn(name, arity) ?? this.outer?.lookupInTypes(name, arity);
  }

  private resolveAll(references: readonly TypeReference[] | undefined): readonly TypeSymbol[] {
    return references ? references.map((reference) => this.resolve(reference)) : NO_TYPES;
  }
}

/** Gives a generic type that was found by name its own type arguments. */
export function withArguments(
  found: NamespaceOrType | undefined,
  values: readonly TypeSymbol[],
): NamespaceOrType | undefined {
  if (values.length === 0 || found?.symbolKind !== "type" || !found.isKnown) return found;
  const outer = found.allArguments.length - values.length;
  return found.origin.construct(outer === 0 ? values : [...found.allArguments.slice(0, outer), ...values]);
}
