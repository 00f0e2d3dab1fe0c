import type { SemanticModel } from "../semantics/model.js";
import type { Attribute, Member, Type } from "../semantics/symbols.js";
import { stringValueOf } from "../syntax/literals.js";
import { argumentsOf, attributesOf, hasModifier, nameOf } from "../syntax/shapes.js";
import type { SyntaxNode } from "../syntax/tree.js";
import { documentationKeyOf, keyOfFxCopTarget } from "./documentation-ids.js";

const SUPPRESS_MESSAGE = /^(?:Unconditional)?SuppressMessage(?:Attribute)?$/;
const TARGET_SCOPES = ["member", "type", "namespaceanddescendants"];

interface GlobalSuppression {
  readonly id: string;
  /** In lower case. */
  readonly scope: string;
  readonly target: string | undefined;
}

/** The `[SuppressMessage]` attributes that bear on one tree. */
export class SuppressionAttributes {
  private readonly idsByNode = new Map<SyntaxNode, readonly string[]>();
  private readonly targetsByRule = new Map<readonly string[], ReadonlySet<string> | "all">();
  private globals: readonly GlobalSuppression[] | undefined;

  constructor(private readonly types: SemanticModel) {}

  /** `spellings` are those of one rule. */
  suppress(spellings: readonly string[], innermost: SyntaxNode): boolean {
    const targets = this.targetsFor(spellings);
    if (targets === "all") return true;
    for (let node: SyntaxNode | undefined = innermost; node; node = node.parent) {
      if (this.idsOn(node).some((id) => spellings.includes(id))) return true;
      // A key with no prefix is from a target in FxCop's form.
      const keys = targets.size > 0 ? this.documentationIdsOf(node).map(documentationKeyOf) : [];
      if (keys.some((key) => targets.has(key) || targets.has(key.slice(2)))) return true;
    }
    return false;
  }

  private idsOn(node: SyntaxNode): readonly string[] {
    let ids = this.idsByNode.get(node);
    if (!ids) {
      const own = attributesOf(node).map((attribute) => this.read(attribute));
      // The attribute may stand on a part in another file.
      const ofAllParts = hasModifier(node, "partial") ? (this.symbolAt(node)?.attributes ?? []) : [];
      this.idsByNode.set(node, (ids = [...own, ...ofAllParts].flatMap((attribute) => checkIdOf(attribute) ?? [])));
    }
    return ids;
  }

  /** From the syntax, because accessors and lambdas have attributes but no symbol. */
  private read(attribute: SyntaxNode): Pick<Attribute, "name" | "arguments"> {
    const name = nameOf(attribute);
    const given = SUPPRESS_MESSAGE.test(name) ? argumentsOf(attribute) : [];
    return {
      name,
      arguments: given.map(({ name, value }) => ({
        name,
        value: stringValueOf(value) ?? this.types.constantOf(value),
      })),
    };
  }

  private targetsFor(spellings: readonly string[]): ReadonlySet<string> | "all" {
    let targets = this.targetsByRule.get(spellings);
    if (!targets) {
      this.globals ??= this.types.assemblyAttributes().flatMap(globalSuppressionOf);
      const own = this.globals.filter(({ id }) => spellings.includes(id));
      const isEverywhere = own.some(
        ({ scope, target }) => target === undefined && (scope === "" || scope === "module"),
      );
      this.targetsByRule.set(spellings, (targets = isEverywhere ? "all" : new Set(own.flatMap(keyOfTarget))));
    }
    return targets;
  }

  private symbolAt(node: SyntaxNode): Member | Type | undefined {
    const isDeclaration = node.kind.endsWith("_declaration") || node.kind === "variable_declarator";
    const symbol = isDeclaration ? this.types.declaredBy(node) : undefined;
    return symbol?.symbolKind === "member" || symbol?.symbolKind === "type" ? symbol : undefined;
  }

  private documentationIdsOf(node: SyntaxNode): string[] {
    if (node.kind === "accessor_declaration" || node.kind === "arrow_expression_clause")
      return this.accessorIdsOf(node);
    const symbol = this.symbolAt(node) ?? this.primaryMemberAt(node);
    if (!symbol) return [];
    const parts = symbol.symbolKind === "type" && !symbol.containingType ? symbol.namespace.split(".") : [];
    return [symbol.documentationId, ...parts.map((_, index) => `N:${parts.slice(0, index + 1).join(".")}`)];
  }

  /** A primary constructor's parameter belongs to that constructor and, in a record, declares a property. */
  private primaryMemberAt(node: SyntaxNode): Member | undefined {
    const owner =
      node.kind === "parameter" ? node.parent?.parent : node.kind === "parameter_list" ? node.parent : undefined;
    const type = owner && this.symbolAt(owner);
    if (type?.symbolKind !== "type") return undefined;
    if (node.kind === "parameter") return type.findMembers(nameOf(node))[0];
    return type.findMembers(".ctor").find(({ parameters }) => parameters[0]?.declaration?.parent === node);
  }

  private accessorIdsOf(accessor: SyntaxNode): string[] {
    const isArrow = accessor.kind === "arrow_expression_clause";
    const declaration = isArrow ? accessor.parent : accessor.parent?.parent;
    const owner = declaration && this.symbolAt(declaration);
    const [, type, name, indexes] = /^[PE]:([^(]*)\.([^.(]+)(?:\((.*)\))?$/.exec(owner?.documentationId ?? "") ?? [];
    if (name === undefined || owner?.symbolKind !== "member") return [];
    const kind = isArrow ? "get" : (["get", "add", "remove"].find((word) => accessor.token(word)) ?? "set");
    const parameters = [indexes ?? [], kind === "get" ? [] : parameterIdOf(owner.type)].flat();
    return [`M:${type}.${kind}_${name}(${parameters.join(",")})`];
  }
}

/** Without namespaces, which a key drops anyway. */
function parameterIdOf({ kind, name, typeArguments, elementType }: Type): string {
  if (kind === "array" && elementType) return `${parameterIdOf(elementType)}[]`;
  return typeArguments.length > 0 ? `${name}{${typeArguments.map(parameterIdOf).join(",")}}` : name;
}

/** `CA1056` from `"CA1056:UriPropertiesShouldNotBeStrings"`. The compiler ignores the category too. */
function checkIdOf(attribute: Pick<Attribute, "name" | "arguments">): string | undefined {
  if (!SUPPRESS_MESSAGE.test(attribute.name)) return undefined;
  const given = attribute.arguments;
  const { value } = given.find(({ name }) => name === "checkId") ?? given[1] ?? {};
  return typeof value === "string" ? value.replace(/:[^]*/, "") : undefined;
}

function globalSuppressionOf(attribute: Attribute): GlobalSuppression[] {
  const id = checkIdOf(attribute);
  if (id === undefined) return [];
  const [scope, target] = ["Scope", "Target"].map((property) =>
    attribute.arguments.find(({ name }) => name === property),
  );
  return [{ id, scope: String(scope?.value ?? "").toLowerCase(), target: target && String(target.value) }];
}

/** The scope `namespace` covers the namespace's name and none of its code. */
function keyOfTarget({ scope, target }: GlobalSuppression): string[] {
  if (target === undefined || !TARGET_SCOPES.includes(scope)) return [];
  return [/^~?\w:/.test(target) ? documentationKeyOf(target) : keyOfFxCopTarget(target)];
}
