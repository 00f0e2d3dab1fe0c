// The type that the place of an expression asks for.
import { enclosingFunction, hasModifier, LAMBDA_KINDS, operatorOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { suppliedArgument, targetAt, type Candidate } from "../calls/arguments.js";
import { TYPELESS, UNKNOWN } from "../types/definition.js";
import { NO_TYPES, type TypeSymbol } from "../types/type-symbol.js";
import { collectionElementOf, invokeMethodOf, withoutNullable } from "../types/well-known.js";
import type { Binder } from "./binder.js";
import { initializedTypeOf } from "./invocations.js";
import { resolveImplicitCall } from "./member-access.js";
import { inputTypeOf } from "./patterns.js";
import { isImplicitType } from "./syntax-roles.js";

type Targets = readonly TypeSymbol[];

/** One type for each overload that is still possible; none where the place takes any type, as `var` does. */
export function findTargets(binder: Binder, node: SyntaxNode): Targets {
  const { file } = binder;
  const { parent, role } = node;
  const typeOf = (other: SyntaxNode | undefined): Targets => {
    const type = other && other !== node ? binder.typeOf(other) : TYPELESS;
    return type === TYPELESS || type.kind === "null" ? NO_TYPES : [type];
  };
  if (role === "condition") return [file.universe.keyword("bool")];
  switch (parent?.kind) {
    case "parenthesized_expression":
    case "checked_expression":
    case "ref_expression":
      return binder.targetsOf(parent);
    case "postfix_unary_expression":
      return operatorOf(parent) === "!" ? binder.targetsOf(parent) : NO_TYPES;
    case "argument":
    case "attribute_argument":
      return targetsOfArgument(binder, node, parent);
    case "variable_declarator": {
      const written = parent.parent?.field("type");
      return isImplicitType(written) ? NO_TYPES : [file.resolve(written)];
    }
    case "parameter":
    case "property_declaration":
    case "cast_expression":
      return [file.resolve(parent.field("type"))];
    case "assignment_expression":
      return typeOf(parent.field("left"));
    case "with_initializer":
      return typeOf(parent.children[0]);
    case "binary_expression":
      return typeOf(parent.field(role === "left" ? "right" : "left")).map(
        operatorOf(parent) === "??" ? withoutNullable : (type) => type,
      );
    case "conditional_expression":
      return targetsOfBranch(binder, parent);
    case "switch_expression_arm":
      return parent.parent ? targetsOfBranch(binder, parent.parent) : NO_TYPES;
    case "return_statement":
    case "arrow_expression_clause":
    case "lambda_expression":
      return resultTargetsOf(binder, enclosingFunction(node));
    case "yield_statement":
      return declaredResultOf(binder, enclosingFunction(node)).map(
        (type) => type.allArguments[0] ?? (type.isKnown ? file.universe.keyword("object") : UNKNOWN),
      );
    case "throw_statement":
    case "throw_expression":
      return [file.universe.named("System.Exception")];
    case "initializer_expression":
      return targetsOfItem(binder, node, parent);
    case "expression_element":
      return binder
        .targetsOf(parent.parent?.parent ?? parent)
        .map((type) => collectionElementOf(withoutNullable(type)) ?? UNKNOWN);
    case "constant_pattern":
    case "relational_pattern":
      return [inputTypeOf(binder, parent)];
    default:
      return NO_TYPES;
  }
}

function targetsOfBranch(binder: Binder, whole: SyntaxNode): Targets {
  const type = binder.typeOf(whole);
  return type === TYPELESS ? binder.targetsOf(whole) : [type];
}

function targetsAmong(candidates: readonly Candidate[], value: SyntaxNode): Targets {
  if (candidates.length === 0) return [UNKNOWN];
  return candidates.map((candidate) =>
    targetAt(
      candidate,
      candidate.arguments.findLastIndex(({ node }) => node === value),
    ),
  );
}

function targetsOfArgument(binder: Binder, value: SyntaxNode, argument: SyntaxNode): Targets {
  const list = argument.parent ?? argument;
  if (list.kind === "tuple_expression") {
    const position = list.children.indexOf(argument);
    return binder.targetsOf(list).map((type) => withoutNullable(type).tupleElements?.[position] ?? UNKNOWN);
  }
  if (argument.kind === "attribute_argument" && argument.token("="))
    return [binder.typeOf(argument.field("name") ?? argument)];
  const call = list.kind === "element_binding_expression" ? list : (list.parent ?? list);
  const candidates = binder.candidatesOf(call);
  if (candidates.length > 0) return targetsAmong(candidates, value);
  const created = call.kind.endsWith("creation_expression") ? binder.convertedTypeOf(call) : UNKNOWN;
  return [created.kind === "delegate" ? created : UNKNOWN];
}

function declaredResultOf(binder: Binder, owner: SyntaxNode | undefined): Targets {
  const declaration =
    owner?.kind === "accessor_declaration" && owner.field("name")?.text === "get" ? owner.parent?.parent : owner;
  const written = declaration?.field("returns") ?? declaration?.field("type");
  if (written) return [binder.file.resolve(written)];
  if (!owner || !LAMBDA_KINDS.includes(owner.kind)) return NO_TYPES;
  return binder.targetsOf(owner).map((target) => invokeMethodOf(target)?.type ?? UNKNOWN);
}

function resultTargetsOf(binder: Binder, owner: SyntaxNode | undefined): Targets {
  const results = declaredResultOf(binder, owner).filter((type) => type.keyword !== "void");
  if (!owner || !hasModifier(owner, "async")) return results;
  return results.flatMap((type) => (type.isKnown ? type.allArguments : [UNKNOWN]));
}

/** For an item of an array or collection initialiser, or one of the values in `{ key, value }`. */
function targetsOfItem(binder: Binder, item: SyntaxNode, list: SyntaxNode): Targets {
  let outermost = list;
  while (outermost.parent?.kind === "initializer_expression") outermost = outermost.parent;
  const owner = outermost.parent ?? outermost;
  const isDeclared = owner.kind === "variable_declarator" || owner.kind === "property_declaration";
  const type = isDeclared ? (binder.targetsOf(outermost)[0] ?? UNKNOWN) : initializedTypeOf(binder, owner);
  if (type.elementType || owner.kind.endsWith("stackalloc_expression")) return type.allArguments;
  if (item.kind === "assignment_expression" || item.kind === "initializer_expression") return NO_TYPES;
  const values = (list === outermost ? [item] : list.children).map((node) => suppliedArgument({ node }));
  return targetsAmong(resolveImplicitCall(binder, type, "Add", values, item), item);
}
