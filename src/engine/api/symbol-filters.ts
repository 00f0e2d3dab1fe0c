// The compiler's options that narrow a rule to some symbols. A rule that honours them lists them in its `options`.
import type { SemanticModel } from "../../semantics/model.js";
import type { Declared, Member, Type } from "../../semantics/symbols.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { documentationKeyOf } from "../documentation-ids.js";
import type { OptionDescription } from "../rule.js";

export type Exclusions = Readonly<Record<keyof typeof EXCLUSION_OPTIONS, readonly string[]>>;
type ApiSurface = Readonly<Record<"api_surface", readonly string[]>>;
type ListOption = OptionDescription<readonly string[]>;

function listOption(description: string): ListOption {
  return { default: [], description };
}

export const EXCLUSION_OPTIONS = {
  excluded_symbol_names: listOption("Names or documentation ids of members, types and namespaces to skip."),
  excluded_type_names_with_derived_types: listOption("Types to skip, with every type that derives from them."),
};

export function apiSurfaceOption(surface: "public" | "all" = "public"): { api_surface: ListOption } {
  const choices = ["public", "internal", "friend", "private", "all", "none"];
  return { api_surface: { default: [surface], separator: ",", choices, description: "The visibilities to check." } };
}

export const SYMBOL_OPTIONS = { ...apiSurfaceOption(), ...EXCLUSION_OPTIONS };

/** For a rule with `SYMBOL_OPTIONS`: whether they leave this symbol to be checked. */
export function isSelected(symbol: Member | Type, options: ApiSurface & Exclusions): boolean {
  return isInApiSurface(symbol, options) && !isExcluded(symbol, options);
}

export function isInApiSurface({ visibility }: Declared, { api_surface: surface }: ApiSurface): boolean {
  return surface.some((word) => word === "all" || (word === "friend" ? "internal" : word) === visibility);
}

/** Whether the member or type that holds this code is excluded. */
export function isInExcludedSymbol(node: SyntaxNode, types: SemanticModel, options: Exclusions): boolean {
  if (!hasExclusions(options)) return false;
  const symbol = types.enclosingMember(node) ?? types.enclosingType(node);
  return symbol !== undefined && isExcluded(symbol, options);
}

/** Whether the options name the symbol, something that contains it, or a base class of one of those. */
export function isExcluded(symbol: Member | Type, options: Exclusions): boolean {
  if (!hasExclusions(options)) return false;
  const { excluded_symbol_names: names, excluded_type_names_with_derived_types: baseNames } = options;
  const owners = [symbol];
  for (let type = symbol.containingType; type; type = type.containingType) owners.push(type);
  const types = owners.filter((owner) => owner.symbolKind === "type");
  const named = [...owners.map((owner) => owner.definition), ...namespacesOf(types.at(-1)?.namespace ?? "")];
  return (
    names.some((entry) => named.some((one) => isNamedBy(entry, one))) ||
    baseNames.some((entry) => {
      const id = entry.includes(".") && entry[1] !== ":" ? `T:${entry}` : entry;
      return types.flatMap(withBaseClasses).some((base) => isNamedBy(id, base.definition));
    })
  );
}

function hasExclusions(options: Exclusions): boolean {
  return options.excluded_symbol_names.length + options.excluded_type_names_with_derived_types.length > 0;
}

type Named = Pick<Declared, "name" | "documentationId">;

function namespacesOf(dotted: string): Named[] {
  const parts = dotted === "" ? [] : dotted.split(".");
  return parts.map((name, index) => ({ name, documentationId: `N:${parts.slice(0, index + 1).join(".")}` }));
}

function withBaseClasses(type: Type): Type[] {
  const chain = new Set([type]);
  for (const { baseType } of chain) if (baseType) chain.add(baseType.definition);
  return [...chain];
}

function isNamedBy(entry: string, symbol: Named): boolean {
  const hasKind = entry[1] === ":";
  if (entry.length > 1 && entry.endsWith("*")) {
    const start = entry.slice(0, -1);
    if (hasKind) return symbol.documentationId.startsWith(start);
    return symbol.name.startsWith(start) || symbol.documentationId.startsWith(start, 2);
  }
  return hasKind ? documentationKeyOf(entry) === documentationKeyOf(symbol.documentationId) : entry === symbol.name;
}
