// Where the new type goes, and what callers must call it.
import { identifiersNamed } from "../../../semantics/flow/index.js";
import type { Type } from "../../../semantics/symbols.js";
import { parametersOf } from "../../../syntax/shapes.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import type { ProjectSearch } from "../../rule.js";
import type { CallSite } from "../method-uses.js";
import { isOutsideIf } from "../rewriting.js";
import type { ParameterObject } from "./plan.js";

export interface Placement {
  /** The declaration that the type follows. */
  readonly after: SyntaxNode;
  readonly isNested: boolean;
  readonly accessibility: string;
}

/** After the method's type where that is sure to compile, and otherwise inside it, after the method. */
export function placementOf(object: ParameterObject, search: ProjectSearch): Placement | undefined {
  const { name, method, declaration, file, limit } = object;
  const owner = declaration.parent?.parent;
  const type = method.containingType;
  if (!owner || !type || type.name === name || type.findMembers(name).length > 0) return undefined;
  if (identifiersNamed(name, owner).length > 0) return undefined;

  const rivals = search.filesMentioning(method.name).flatMap(({ source, tree }) =>
    identifiersNamed(method.name, tree.root)
      .flatMap(({ parent }) =>
        parent?.kind === "method_declaration" && parametersOf(parent).length > limit ? parent : [],
      )
      .filter(({ start }) => source.path !== file.source.path || start !== declaration.start)
      .map((node) => ({ node, path: source.path })),
  );
  // An overload, or the same method under another `#if`, would want the same name in the same type.
  const isInSameType = ({ node, path }: (typeof rivals)[number]): boolean =>
    type.paths.includes(path) && node.parent?.parent?.field("name")?.text === type.name;
  // A derived class may implement an interface with the method that it inherits.
  const isInInterface = ({ node }: (typeof rivals)[number]): boolean =>
    method.accessibility === "public" && node.parent?.parent?.kind === "interface_declaration";
  if (rivals.some(isInSameType) || rivals.some(isInInterface)) return undefined;

  const mentions = search.filesMentioning(name);
  if (mentions.some(({ source }) => source.path !== file.source.path && type.paths.includes(source.path)))
    return undefined;
  const isNameFree = rivals.length === 0 && mentions.length === 0 && !file.types.lookup(name, declaration);
  if (isNameFree && !type.containingType && isOutsideIf(declaration) && !needsItsType(object)) {
    return { after: owner, isNested: false, accessibility: method.visibility === "public" ? "public" : "internal" };
  }
  return { after: declaration, isNested: true, accessibility: method.accessibility };
}

/** Whether the parameters name something that only the method's type can name. */
function needsItsType({ slots, file, method }: ParameterObject): boolean {
  const names = slots.flatMap(({ node }) =>
    node.descendants("identifier").filter((name) => name !== node.field("name")),
  );
  return names.some((name) => {
    const symbol = file.types.symbolOf(name.parent?.kind === "generic_name" ? name.parent : name);
    if (!symbol) return method.containingType?.isFullyKnown === false;
    if (symbol.symbolKind !== "type" && symbol.symbolKind !== "member") return false;
    if (symbol.kind === "type-parameter" || symbol.has("file")) return true;
    return symbol.containingType !== undefined && (name.role !== "name" || symbol.accessibility !== "public");
  });
}

/** The shortest name that means the new type at a call. Undefined if it would take type arguments. */
export function nameAt(
  { file, node }: CallSite,
  { name, method }: ParameterObject,
  { isNested }: Placement,
): string | undefined {
  const owner = method.containingType;
  if (!owner) return undefined;
  const { types } = file;
  const calledOn = types.callOf(node)?.method.containingType;
  if (isNested && calledOn !== undefined && types.enclosingType(node)?.equals(calledOn)) return name;
  const chain: Type[] = [];
  for (let type = isNested ? owner : undefined; type; type = type.containingType) chain.unshift(type);
  if (chain.some(({ typeArguments }) => typeArguments.length > 0)) return undefined;

  const path = [...chain.map((type) => type.name), name].join(".");
  const [outermost] = chain;
  const meaning = outermost && types.lookup(outermost.name, node);
  const isInScope = outermost
    ? meaning?.symbolKind === "type" && meaning.fullName === outermost.fullName
    : owner.namespace === "" || types.isImported(owner.namespace, node);
  if (isInScope) return path;
  const namespace = (outermost ?? owner).namespace;
  const [root = ""] = namespace.split(".");
  const rootMeaning = types.lookup(root, node);
  const isHidden = rootMeaning?.symbolKind !== "namespace" || rootMeaning.name !== root;
  return `${isHidden ? "global::" : ""}${namespace && `${namespace}.`}${path}`;
}
