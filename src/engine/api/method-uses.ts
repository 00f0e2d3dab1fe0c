// Where a method is used, for fixes that change its signature.
import { identifiersNamed } from "../../semantics/flow/index.js";
import type { SemanticModel } from "../../semantics/model.js";
import type { CodeSymbol, Member } from "../../semantics/symbols.js";
import { argumentsOf, nameOf, receiverOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { FileView, ProjectSearch } from "../rule.js";

export interface CallSite {
  readonly file: FileView;
  readonly node: SyntaxNode;
}

/** Each project has its own symbols, so those of two files are compared by where they are declared. */
export function isSameMember(symbol: CodeSymbol | undefined, member: Member): boolean {
  if (symbol?.symbolKind !== "member") return false;
  const [a, b] = [symbol.definition, member.definition];
  return (
    a === b || (a.kind !== "local-function" && a.documentationId === b.documentationId && a.paths[0] === b.paths[0])
  );
}

/** The expression that ends in this identifier: `a.B<T>` for `B`. */
function expressionEndingIn(name: SyntaxNode): SyntaxNode {
  const simple = name.parent?.kind === "generic_name" ? name.parent : name;
  return simple.role === "name" && simple.parent?.kind === "member_access_expression" ? simple.parent : simple;
}

/** Whether this identifier turns the method into a delegate, or may do so for all that is known. */
export function isMethodGroup(name: SyntaxNode, method: Member, types: SemanticModel): boolean {
  const expression = expressionEndingIn(name);
  const { role, parent } = expression;
  if (["function", "name", "type", "returns", "left", "qualifier"].includes(role)) return false;
  if (role === "expression" && parent?.kind === "member_access_expression") return false;
  if (parent?.kind === "argument" && nameOf(parent.parent?.parent) === "nameof") return false;
  const symbol = types.symbolOf(expression);
  if (!symbol) return !isOtherReceiver(receiverOf(expression), method, types);
  // Which overload a delegate picks depends on its type, so any of them counts.
  const overloads = method.containingType?.findMembers(method.name) ?? [];
  return [method, ...overloads].some((overload) => isSameMember(symbol, overload));
}

/** Whether a receiver is known to have a type that cannot have the method. */
function isOtherReceiver(receiver: SyntaxNode | undefined, method: Member, types: SemanticModel): boolean {
  const type = types.of(receiver);
  if (method.isExtension || !type.isKnown || type.kind === "dynamic") return false;
  return !type.findMembers(method.name).some((member) => isSameMember(member, method));
}

/** Every call of a method. Undefined if it is used in another way too, or if some call may or may not be of it. */
export function callSitesOf(method: Member, search: ProjectSearch): CallSite[] | undefined {
  const sites: CallSite[] = [];
  for (const file of search.filesMentioning(method.name)) {
    if (method.accessibility === "private" && !method.containingType?.paths.includes(file.source.path)) continue;
    if (file.tree.root.hasError) return undefined;
    for (const name of identifiersNamed(method.name, file.tree.root)) {
      const { role, parent: node } = expressionEndingIn(name);
      const isCall = role === "function" && node !== undefined;
      const verdict = isCall
        ? callsMethod(node, method, file.types)
        : isMethodGroup(name, method, file.types) && "maybe";
      if (verdict === "maybe") return undefined;
      if (verdict && node) sites.push({ file, node });
    }
  }
  return sites;
}

function callsMethod(node: SyntaxNode, method: Member, types: SemanticModel): boolean | "maybe" {
  const call = types.callOf(node);
  if (call) return isSameMember(call.method, method);
  const count = argumentsOf(node).length;
  const required = method.parameters.filter(({ isOptional, isParams }) => !isOptional && !isParams).length;
  const isTooMany = count > method.parameters.length && !method.parameters.at(-1)?.isParams;
  if (isTooMany || count < required - Number(method.isExtension)) return false;
  return isOtherReceiver(receiverOf(node), method, types) ? false : "maybe";
}
