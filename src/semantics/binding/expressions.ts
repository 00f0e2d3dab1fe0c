// What each kind of expression means on its own, before its place converts it.
import { isUtf8Literal } from "../../syntax/literals.js";
import { argumentsOf, nameOf, operatorOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { numericKeywordOf } from "../constants/literals.js";
import { commonTypeOf, expressionConversion } from "../conversions/expression-conversions.js";
import { MAYBE, NO, YES } from "../conversions/fit.js";
import { bestCommonType } from "../conversions/type-conversions.js";
import { commasIn, typeReferenceOf } from "../extraction/type-references.js";
import { NULL_TYPE, TYPELESS, UNKNOWN } from "../types/definition.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { READ_ONLY_SPAN, SPAN, withoutNullable } from "../types/well-known.js";
import type { Binder } from "./binder.js";
import { bindName, bindTypeSyntax } from "./identifiers.js";
import { bindElementAccess, bindInvocation } from "./invocations.js";
import { UNKNOWN_VALUE, valueOf, type Meaning } from "./meaning.js";
import { bindMemberAccess } from "./member-access.js";
import { bindBinary, bindUnary } from "./operators.js";
import { awaitedTypeOf } from "./protocols.js";
import { sequenceAfter } from "./queries.js";
import { branchesOf, inferredNameOf, isChainContinued, isFollowedBy, isImplicitType } from "./syntax-roles.js";

export function bindExpression(binder: Binder, node: SyntaxNode): Meaning {
  const meaning = bindLink(binder, node);
  if (!meaning.isSkippable || isChainContinued(node)) return meaning;
  // The end of a chain with `?.` can be null. An unknown type may be a value type, which would become nullable.
  const type = meaning.type.isKnown ? binder.file.universe.nullable(meaning.type) : UNKNOWN;
  return { ...meaning, type, isSkippable: meaning.kind === "value" && node.kind === "member_access_expression" };
}

function bindLink(binder: Binder, node: SyntaxNode): Meaning {
  switch (node.kind) {
    case "identifier":
    case "generic_name":
    case "implicit_parameter":
      return bindName(binder, node);
    case "member_access_expression":
      return bindMemberAccess(binder, node);
    case "invocation_expression":
      return bindInvocation(binder, node);
    case "element_access_expression":
    case "element_binding_expression":
      return bindElementAccess(binder, node);
    case "binary_expression":
      return bindBinary(binder, node);
    case "prefix_unary_expression":
      return bindUnary(binder, node);
    case "postfix_unary_expression":
      return operatorOf(node) === "!" ? binder.meaningOf(node.children[0] ?? node) : bindUnary(binder, node);
    case "parenthesized_expression":
    case "checked_expression":
    case "ref_expression": {
      const inner = node.children[0] ? binder.meaningOf(node.children[0]) : UNKNOWN_VALUE;
      return inner.isSkippable ? { ...inner, isSkippable: false } : inner;
    }
    case "predefined_type":
    case "qualified_name":
    case "alias_qualified_name":
    case "nullable_type":
    case "array_type":
    case "pointer_type":
    case "tuple_type":
    case "ref_type":
    case "scoped_type":
    case "implicit_type":
    case "primary_constructor_base_type":
      return bindTypeSyntax(binder, node);
    default:
      return valueOf(typeOfValue(binder, node));
  }
}

function typeOfValue(binder: Binder, node: SyntaxNode): TypeSymbol {
  const { file } = binder;
  const { universe } = file;
  switch (node.kind) {
    case "string_literal":
      return isUtf8Literal(node)
        ? universe.generic(READ_ONLY_SPAN, universe.keyword("byte"))
        : universe.keyword("string");
    case "interpolated_string_expression":
      return universe.keyword("string");
    case "integer_literal":
    case "real_literal":
      return universe.keyword(numericKeywordOf(node));
    case "character_literal":
      return universe.keyword("char");
    case "boolean_literal":
    case "is_expression":
    case "is_pattern_expression":
      return universe.keyword("bool");
    case "null_literal":
      return NULL_TYPE;
    case "this":
      return file.scopeAt(node).enclosingType ?? UNKNOWN;
    case "base":
      return file.scopeAt(node).enclosingType?.baseType ?? UNKNOWN;
    case "object_creation_expression":
    case "array_creation_expression":
    case "cast_expression":
    case "refvalue_expression":
      return file.resolve(node.field("type"));
    case "as_expression":
      return file.resolve(node.field("right"));
    case "attribute":
      return file.scopeAt(node).resolveAttribute(typeReferenceOf(node.field("name")));
    case "default_expression":
    case "declaration_expression":
      return node.field("type") && !isImplicitType(node.field("type")) ? file.resolve(node.field("type")) : TYPELESS;
    case "typeof_expression":
      return universe.named("System.Type");
    case "sizeof_expression":
      return universe.keyword("int");
    case "range_expression":
      return universe.named("System.Range");
    case "await_expression":
      return awaitedTypeOf(binder, binder.typeOf(node.children[0] ?? node), node);
    case "assignment_expression":
      return typeOfAssignment(binder, node);
    case "with_expression":
      return binder.typeOf(node.children[0] ?? node);
    case "conditional_expression":
      return typeOfConditional(binder, node);
    case "switch_expression":
      return typeOfSwitch(binder, node);
    case "tuple_expression":
      return typeOfTuple(binder, node, (part) => binder.typeOf(part));
    case "anonymous_object_creation_expression":
      return typeOfAnonymousObject(binder, node);
    case "implicit_array_creation_expression":
      return universe.arrayOf(commonItemType(binder, node, commasIn(node) + 1), commasIn(node) + 1);
    case "stackalloc_expression":
    case "implicit_stackalloc_expression":
      return typeOfStackalloc(binder, node);
    case "query_expression":
      return binder.typeOf(node.children.at(-1) ?? node);
    case "lambda_expression":
    case "anonymous_method_expression":
    case "implicit_object_creation_expression":
    case "collection_expression":
    case "initializer_expression":
    case "throw_expression":
      return TYPELESS;
    default:
      return node.parent?.kind === "query_expression" ? sequenceAfter(binder, node) : UNKNOWN;
  }
}

function typeOfAssignment(binder: Binder, node: SyntaxNode): TypeSymbol {
  const [left = node, right = node] = [node.field("left"), node.field("right")];
  const type = binder.typeOf(left);
  if (type === TYPELESS) return binder.typeOf(right);
  if (!type.nullableOf || operatorOf(node) !== "??=") return type;
  const fit = expressionConversion(binder, right, type.nullableOf);
  return fit === MAYBE ? UNKNOWN : fit === YES ? type.nullableOf : type;
}

function typeOfConditional(binder: Binder, node: SyntaxNode): TypeSymbol {
  const branches = branchesOf(node) ?? [];
  const types = branches.map((branch) => binder.typeOf(branch));
  if (types[0] === types[1] && types[0] !== NULL_TYPE) return types[0] ?? UNKNOWN;
  if (types.some((type) => type === UNKNOWN)) return UNKNOWN;
  const fits = types.map((type, index) =>
    type === TYPELESS || type === NULL_TYPE ? NO : expressionConversion(binder, branches[1 - index] ?? node, type),
  );
  const possible = types.filter((_, index) => fits[index] === YES);
  return possible.length === 0 && fits.includes(MAYBE) ? UNKNOWN : (bestCommonType(possible) ?? TYPELESS);
}

function typeOfSwitch(binder: Binder, node: SyntaxNode): TypeSymbol {
  const results = branchesOf(node) ?? [];
  const type = commonTypeOf(binder, results);
  return type.isKnown && results.some((result) => expressionConversion(binder, result, type) === NO) ? TYPELESS : type;
}

export function typeOfTuple(
  binder: Binder,
  tuple: SyntaxNode,
  typeOfPart: (part: SyntaxNode) => TypeSymbol,
): TypeSymbol {
  const parts = argumentsOf(tuple);
  const types = parts.map(({ value }) => typeOfPart(value));
  if (types.some((type) => type === TYPELESS || type === NULL_TYPE)) return TYPELESS;
  const all = parts.map(({ name, value }) => name ?? inferredNameOf(value) ?? null);
  const isUsable = (name: string | null, index: number): boolean =>
    parts[index]?.name !== undefined ||
    (all.indexOf(name) === all.lastIndexOf(name) && !/^(?:Item\d+|Rest|ToString|_)$/.test(name ?? ""));
  return binder.file.universe.tupleOf(
    types,
    all.map((name, index) => (isUsable(name, index) ? name : null)),
  );
}

function typeOfAnonymousObject(binder: Binder, node: SyntaxNode): TypeSymbol {
  const names: string[] = [];
  const types: TypeSymbol[] = [];
  for (const child of node.children) {
    if (isFollowedBy(child, "=")) names.push(nameOf(child));
    else {
      if (names.length === types.length) names.push(inferredNameOf(child) ?? "");
      const type = binder.typeOf(child);
      types.push(type === TYPELESS ? UNKNOWN : type);
    }
  }
  return names.length === types.length ? binder.file.universe.anonymous(names, types) : UNKNOWN;
}

function commonItemType(binder: Binder, creation: SyntaxNode, rank: number): TypeSymbol {
  let items = creation.child("initializer_expression")?.children ?? [];
  for (let level = 1; level < rank; level++) items = items.flatMap((item) => item.children);
  const type = commonTypeOf(binder, items);
  return type === TYPELESS ? UNKNOWN : type;
}

function typeOfStackalloc(binder: Binder, node: SyntaxNode): TypeSymbol {
  const { file } = binder;
  const element = node.field("type")
    ? (file.resolve(node.field("type")).elementType ?? UNKNOWN)
    : commonItemType(binder, node, 1);
  const declared = node.parent?.kind === "variable_declarator" ? node.parent.parent?.field("type") : undefined;
  const isPointer = declared?.kind === "pointer_type" || isImplicitType(declared);
  return isPointer ? file.universe.pointerTo(element) : file.universe.generic(SPAN, element);
}

/** The type of a typeless expression in its place. A `new()` for a `T?` makes a `T`. */
export function typeInPlace(node: SyntaxNode, target: TypeSymbol): TypeSymbol {
  return node.kind === "implicit_object_creation_expression" || node.kind === "tuple_expression"
    ? withoutNullable(target)
    : target;
}
