// The values of constant expressions.
import { interpolationPartsOf } from "../../syntax/literals.js";
import { argumentsOf, nameOf, operatorOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Binder } from "../binding/binder.js";
import { isNameof } from "../binding/syntax-roles.js";
import type { ConstantValue } from "../symbols.js";
import { convertConstant, foldBinary, foldUnary, sizeInBytesOf, storageKeywordOf } from "./arithmetic.js";
import { literalValueOf } from "./literals.js";

/** Boxed, since `null` is a value. */
export type Folded = { readonly value: ConstantValue } | undefined;

export function foldExpression(binder: Binder, node: SyntaxNode): Folded {
  const value = valueOfExpression(binder, node);
  return value === undefined ? undefined : { value };
}

function valueOfExpression(binder: Binder, node: SyntaxNode): ConstantValue | undefined {
  const valueOf = (part: SyntaxNode | undefined): ConstantValue | undefined => part && binder.constantOf(part);
  switch (node.kind) {
    case "identifier":
    case "member_access_expression": {
      const symbol = isDottedName(node) ? binder.symbolOf(node) : undefined;
      return symbol?.symbolKind === "member" || symbol?.symbolKind === "local" ? symbol.constantValue : undefined;
    }
    case "parenthesized_expression":
    case "checked_expression":
      return valueOf(node.children[0]);
    case "postfix_unary_expression":
      return operatorOf(node) === "!" ? valueOf(node.children[0]) : undefined;
    case "prefix_unary_expression": {
      const operand = valueOf(node.children[0]);
      return operand === undefined ? undefined : foldUnary(operatorOf(node), operand, binder.typeOf(node));
    }
    case "binary_expression":
      return valueOfBinary(binder, node);
    case "cast_expression": {
      const operand = valueOf(node.field("value"));
      return operand === undefined ? undefined : convertConstant(operand, binder.typeOf(node));
    }
    case "conditional_expression": {
      const condition = valueOf(node.field("condition"));
      const values =
        condition === undefined ? [] : [valueOf(node.field("consequence")), valueOf(node.field("alternative"))];
      return values.length === 0 || values.includes(undefined)
        ? undefined
        : convertConstant(values[condition ? 0 : 1], binder.typeOf(node));
    }
    case "default_expression": {
      const type = binder.convertedTypeOf(node);
      return convertConstant(type.isReferenceType ? null : storageKeywordOf(type) === "bool" ? false : 0, type);
    }
    case "sizeof_expression":
      return sizeInBytesOf(binder.file.resolve(node.field("type")));
    case "invocation_expression":
      return isNameof(node) ? nameOf(argumentsOf(node)[0]?.value) : undefined;
    case "interpolated_string_expression":
      return valueOfInterpolation(binder, node);
    default:
      return literalValueOf(node);
  }
}

/** Only a name can be a constant, so the receiver of `F().Length` need not be looked at. */
function isDottedName(node: SyntaxNode): boolean {
  let start: SyntaxNode | undefined = node;
  while (start?.kind === "member_access_expression") start = start.field("expression");
  return /^(?:identifier|generic_name|predefined_type|alias_qualified_name)$/.test(start?.kind ?? "");
}

function valueOfBinary(binder: Binder, node: SyntaxNode): ConstantValue | undefined {
  const operator = operatorOf(node);
  const [left = node, right = node] = [node.field("left"), node.field("right")];
  const first = operator === "??" ? undefined : binder.constantOf(left);
  const second = first === undefined ? undefined : binder.constantOf(right);
  if (second === undefined) return undefined;
  const type = binder.typeOf(node);
  const isText = (part: SyntaxNode): boolean =>
    binder.typeOf(part).keyword === "string" || part.kind === "null_literal";
  // Joining a string with a number or a character calls `ToString`, which is not constant.
  return type.keyword === "string" && !(isText(left) && isText(right))
    ? undefined
    : foldBinary(operator, first, second, type);
}

function valueOfInterpolation(binder: Binder, node: SyntaxNode): string | undefined {
  let text = "";
  for (const part of interpolationPartsOf(node)) {
    const value =
      part.kind === "text"
        ? part.value
        : part.node.children.length === 1
          ? binder.constantOf(part.expression)
          : undefined;
    if (typeof value !== "string" || (part.kind === "hole" && binder.typeOf(part.expression).keyword !== "string"))
      return undefined;
    text += value;
  }
  return text;
}
