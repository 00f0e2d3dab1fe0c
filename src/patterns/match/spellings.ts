// The other ways to write a name, given the file's `using` directives and the type model.
import type { SemanticModel } from "../../semantics/model.js";
import type { Type } from "../../semantics/symbols.js";
import { identifierText, nameOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { TreeIndex } from "./tree-index.js";

// prettier-ignore
const FRAMEWORK_NAMES: Readonly<Record<string, string>> = {
  bool: "Boolean", byte: "Byte", char: "Char", decimal: "Decimal", double: "Double", float: "Single", int: "Int32",
  long: "Int64", nint: "IntPtr", nuint: "UIntPtr", object: "Object", sbyte: "SByte", short: "Int16", string: "String",
  uint: "UInt32", ulong: "UInt64", ushort: "UInt16", void: "Void",
};

const KEYWORDS = new Map(Object.entries(FRAMEWORK_NAMES).map(([keyword, name]) => [name, keyword]));

/** `String` for `string`. */
export function frameworkNameOf(keyword: string): string {
  return FRAMEWORK_NAMES[keyword] ?? keyword;
}

/** `string` for `String`. */
export function keywordFor(name: string): string | undefined {
  return KEYWORDS.get(name);
}

export function qualifierOf(name: SyntaxNode): SyntaxNode | undefined {
  if (name.kind === "member_access_expression") return name.field("expression");
  return name.kind === "qualified_name" ? name.field("qualifier") : undefined;
}

/** The part after the last dot, with its type arguments. */
export function lastPartOf(name: SyntaxNode): SyntaxNode {
  const isDotted = qualifierOf(name) !== undefined || name.kind === "alias_qualified_name";
  return (isDotted ? name.field("name") : undefined) ?? name;
}

/** The text of a name without dots, with `string` as `String`. */
export function simpleTextOf(part: SyntaxNode): string | undefined {
  if (part.kind === "predefined_type") return frameworkNameOf(part.text);
  if (part.kind === "generic_name") return nameOf(part);
  return part.kind === "identifier" || part.kind === "implicit_parameter" ? identifierText(part.text) : undefined;
}

/** `A.B.C` without type arguments or layout; undefined for what is not a plain dotted name. */
export function dottedTextOf(name: SyntaxNode): string | undefined {
  const last = simpleTextOf(lastPartOf(name));
  const qualifier = qualifierOf(name);
  if (!qualifier || last === undefined) return last;
  const before = dottedTextOf(qualifier);
  return before === undefined ? undefined : `${before}.${last}`;
}

export function dottedNameOfType(type: Type): string {
  return type.fullName.replace(/`\d+/g, "").replaceAll("+", ".");
}

/** Whether a dotted name is `suffix`, or ends in it after a dot. */
export function endsInName(name: string, suffix: string): boolean {
  return name === suffix || name.endsWith(`.${suffix}`);
}

/**
 * The full names that a name may stand for, each dotted. With no type model's answer, any `using` in the file
 * may supply the name, as in Semgrep.
 */
export function fullNamesOf(name: SyntaxNode, types: SemanticModel | undefined): string[] {
  if (name.kind === "predefined_type") return [`System.${frameworkNameOf(name.text)}`];
  const written = dottedTextOf(name);
  if (written === undefined) return [];
  const symbol = types?.symbolOf(name);
  if (symbol?.symbolKind === "local" || symbol?.symbolKind === "parameter") return [];
  if (symbol?.symbolKind === "namespace") return [symbol.name];
  if (symbol?.symbolKind === "type" && symbol.fullName) return [dottedNameOfType(symbol)];
  if (symbol?.symbolKind === "member") {
    const owner = symbol.containingType;
    const isThroughValue = qualifierOf(name) !== undefined;
    return owner && symbol.has("static") && !isThroughValue ? [`${dottedNameOfType(owner)}.${symbol.name}`] : [];
  }
  return importedNamesOf(written, name, false);
}

/** Whether a name that nothing declares gets this full name from a `using` in another file or in the project. */
export function isImportedAs(fullName: string, name: SyntaxNode, types: SemanticModel | undefined): boolean {
  const written = dottedTextOf(name);
  if (!types || written === undefined || !fullName.endsWith(`.${written}`) || types.symbolOf(name)) return false;
  return types.isImported(fullName.slice(0, -written.length - 1), name);
}

/** What the file's directives make of a name. `isType` leaves out `using static`, which supplies members. */
export function importedNamesOf(written: string, at: SyntaxNode, isType: boolean): string[] {
  const [first] = written.split(".");
  const names: string[] = [];
  for (const directive of TreeIndex.of(at.tree).ofKind("using_directive")) {
    const imported = directive.children.at(-1);
    const target = imported && dottedTextOf(imported);
    const alias = directive.token("=") && nameOf(directive);
    if (target === undefined || directive.contains(at)) continue;
    if (alias !== undefined && alias === first) return [target + written.slice(alias.length)];
    const isCallee = at.role === "function" && written === first;
    const supplies = directive.token("static") ? !isType : !isCallee;
    if (alias === undefined && supplies) names.push(`${target}.${written}`);
  }
  return names;
}
