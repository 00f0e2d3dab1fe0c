// Everything that takes arguments: calls, creations, initialisers, attributes and indexers.
import { isConditionalAccess, TYPE_DECLARATION_KINDS } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { NO_CANDIDATES, typeOfArgument, writtenArgumentsOf, type Candidate } from "../calls/arguments.js";
import { resolveAmong, resolveGroup } from "../calls/overloads.js";
import { DYNAMIC, UNKNOWN } from "../types/definition.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { SPAN, withoutNullable } from "../types/well-known.js";
import { isAccessible } from "./accessibility.js";
import type { Binder } from "./binder.js";
import { UNKNOWN_VALUE, valueOf, type Meaning } from "./meaning.js";
import { indexedTypeOf, inlineArrayElementOf, resultOf, slicedTypeOf } from "./protocols.js";
import { isNameof } from "./syntax-roles.js";

/** The overloads that a node with arguments may mean. */
export function resolveCall(binder: Binder, node: SyntaxNode): readonly Candidate[] {
  const { file } = binder;
  switch (node.kind) {
    case "invocation_expression": {
      const callee = binder.meaningOf(node.field("function") ?? node);
      if (callee.group) return resolveGroup(binder, callee.group, writtenArgumentsOf(node));
      return callee.type.kind === "delegate"
        ? resolveAmong(binder, callee.type.declaredMembers("Invoke"), writtenArgumentsOf(node), false)
        : NO_CANDIDATES;
    }
    case "object_creation_expression":
    case "implicit_object_creation_expression":
    case "attribute":
      return resolveConstructor(binder, binder.convertedTypeOf(node), node);
    case "constructor_initializer":
    case "primary_constructor_base_type":
    case "base_list": {
      const type = file.scopeAt(node).enclosingType;
      if (!node.child("argument_list")) return NO_CANDIDATES;
      return resolveConstructor(binder, (node.child("this") ? type : type?.baseType) ?? UNKNOWN, node);
    }
    case "element_access_expression":
    case "element_binding_expression": {
      const type = indexedReceiverOf(binder, node);
      const indexers = type
        .findMembers("this[]")
        .filter((indexer) => isAccessible(indexer, file.scopeAt(node), undefined));
      const values = writtenArgumentsOf(node);
      // An `Index` or `Range` may be turned into an `int` or a call of `Slice`, so the only indexer need not be the one.
      return resolveAmong(
        binder,
        indexers,
        values,
        indexers[0]?.parameters[0]?.type.keyword === "int" || !type.isFullyKnown,
      );
    }
    default:
      return NO_CANDIDATES;
  }
}

function resolveConstructor(binder: Binder, type: TypeSymbol, node: SyntaxNode): readonly Candidate[] {
  if (type.kind === "delegate") return NO_CANDIDATES;
  const scope = binder.file.scopeAt(node);
  const through = node.kind.endsWith("creation_expression") ? type : undefined;
  const constructors = type.declaredMembers(".ctor").filter((constructor) => isAccessible(constructor, scope, through));
  return resolveAmong(binder, constructors, writtenArgumentsOf(node), false);
}

export function bindInvocation(binder: Binder, node: SyntaxNode): Meaning {
  const callee = binder.meaningOf(node.field("function") ?? node);
  if (!callee.group && isNameof(node)) return valueOf(binder.file.universe.keyword("string"));
  const meaning = callee.type.kind === "dynamic" ? valueOf(DYNAMIC) : meaningOfCall(binder, node);
  return callee.isSkippable ? { ...meaning, isSkippable: true } : meaning;
}

function meaningOfCall(binder: Binder, node: SyntaxNode): Meaning {
  const candidates = binder.candidatesOf(node);
  const [first, second] = candidates;
  if (!first) return UNKNOWN_VALUE;
  // A `dynamic` argument makes the whole call dynamic. The arguments of a plain call are looked at only if that is likely.
  const mayBeDynamic =
    binder.file.mentionsDynamic || second !== undefined || first.method.typeArguments.includes(DYNAMIC);
  const isDynamic =
    mayBeDynamic &&
    first.method.kind !== "local-function" &&
    first.arguments.some((argument) => typeOfArgument(binder, argument) === DYNAMIC);
  return valueOf(isDynamic ? DYNAMIC : resultOf(candidates), second ? undefined : first.method);
}

/** The type of the object whose members or items an initialiser list sets. */
export function initializedTypeOf(binder: Binder, owner: SyntaxNode | undefined): TypeSymbol {
  if (!owner || TYPE_DECLARATION_KINDS.includes(owner.kind)) return UNKNOWN;
  return withoutNullable(
    binder.convertedTypeOf((owner.kind === "assignment_expression" && owner.field("left")) || owner),
  );
}

function indexedReceiverOf(binder: Binder, access: SyntaxNode): TypeSymbol {
  if (access.kind === "element_binding_expression") return initializedTypeOf(binder, access.parent?.parent?.parent);
  const { type } = binder.meaningOf(access.field("expression") ?? access);
  return isConditionalAccess(access) ? withoutNullable(type) : type;
}

export function bindElementAccess(binder: Binder, access: SyntaxNode): Meaning {
  const meaning = meaningOfElement(binder, access, indexedReceiverOf(binder, access));
  const receiver = access.field("expression");
  const isSkippable = receiver !== undefined && (isConditionalAccess(access) || binder.meaningOf(receiver).isSkippable);
  return isSkippable ? { ...meaning, isSkippable } : meaning;
}

function meaningOfElement(binder: Binder, access: SyntaxNode, type: TypeSymbol): Meaning {
  if (!type.isKnown || type.kind === "dynamic") return valueOf(type.isKnown ? type : UNKNOWN);
  if (!type.elementType && binder.candidatesOf(access).length > 0) return meaningOfCall(binder, access);
  const [argument] = writtenArgumentsOf(access);
  const index = argument ? typeOfArgument(binder, argument) : UNKNOWN;
  const inline = inlineArrayElementOf(type);
  if (index.is("System.Range"))
    return valueOf(inline ? binder.file.universe.generic(SPAN, inline) : (slicedTypeOf(type) ?? UNKNOWN));
  return valueOf(type.elementType ?? inline ?? (index.is("System.Index") ? indexedTypeOf(type) : undefined) ?? UNKNOWN);
}
