// The results of unary and binary operators, declared or built in.
import { operatorOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { NO_CANDIDATES, suppliedArgument, type Candidate } from "../calls/arguments.js";
import { resolveAmong } from "../calls/overloads.js";
import { constantConversion, expressionConversion } from "../conversions/expression-conversions.js";
import { MAYBE, NO, YES } from "../conversions/fit.js";
import { isNumeric, widens } from "../conversions/numeric.js";
import { implicitConversion } from "../conversions/type-conversions.js";
import { DYNAMIC, TYPELESS, UNKNOWN } from "../types/definition.js";
import type { Keyword } from "../types/keywords.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import { BINARY_OPERATOR_NAMES, UNARY_OPERATOR_NAMES } from "../types/operator-names.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { withoutNullable } from "../types/well-known.js";
import type { Binder } from "./binder.js";
import { UNKNOWN_VALUE, valueOf, type Meaning } from "./meaning.js";
import { resultOf } from "./protocols.js";

/** The types that have arithmetic of their own, in the order in which they are preferred. */
const ARITHMETIC_TYPES: readonly Keyword[] = ["int", "uint", "long", "ulong", "float", "double", "decimal"];
const NATIVE_ARITHMETIC_TYPES: readonly Keyword[] = ["nint", "nuint", ...ARITHMETIC_TYPES.slice(2)];
const COMPARISONS = new Set(["==", "!=", "<", ">", "<=", ">="]);
const SHIFTS = new Set(["<<", ">>", ">>>"]);

export function bindUnary(binder: Binder, node: SyntaxNode): Meaning {
  const { universe } = binder.file;
  const operator = operatorOf(node);
  const operand = node.children[0] ?? node;
  if (operator === "^") return valueOf(universe.named("System.Index"));
  const type = binder.typeOf(operand);
  if (operator === "&") return valueOf(type === TYPELESS ? UNKNOWN : universe.pointerTo(type));
  if (operator === "*") return valueOf(type.elementType ?? UNKNOWN);
  if (operator === "++" || operator === "--" || type.kind === "dynamic") return valueOf(type);
  const declared = bindDeclaredOperator(binder, UNARY_OPERATOR_NAMES.get(operator), [operand]);
  if (declared) return declared;
  const plain = withoutNullable(type);
  const result =
    operator === "!" ? universe.keyword("bool") : plain.kind === "enum" ? plain : promote(binder, [operand]);
  if (result === UNKNOWN) return bindExtensionOperator(binder, UNARY_OPERATOR_NAMES.get(operator), [operand]);
  if (operator === "-" && result.keyword === "uint") {
    return valueOf(
      lifted(
        binder,
        universe.keyword(binder.constantOf(operand) === 2 ** 31 && operand.kind === "integer_literal" ? "int" : "long"),
        [type],
      ),
    );
  }
  return valueOf(
    operator === "-" && result.keyword === "ulong" ? universe.keyword("long") : lifted(binder, result, [type]),
  );
}

export function bindBinary(binder: Binder, node: SyntaxNode): Meaning {
  const [left, right] = [node.field("left"), node.field("right")];
  if (!left || !right) return valueOf(UNKNOWN);
  const operator = operatorOf(node);
  if (operator === "??") return valueOf(coalescedType(binder, left, right));
  const types = [binder.typeOf(left), binder.typeOf(right)];
  if (types.includes(DYNAMIC)) return valueOf(DYNAMIC);
  const isLogical = operator === "&&" || operator === "||";
  const declared = bindDeclaredOperator(binder, BINARY_OPERATOR_NAMES.get(isLogical ? operator.charAt(0) : operator), [
    left,
    right,
  ]);
  if (declared) return declared;
  if (isLogical || COMPARISONS.has(operator)) return valueOf(binder.file.universe.keyword("bool"));
  const result = builtInResult(binder, operator, left, right);
  return result === UNKNOWN
    ? bindExtensionOperator(binder, BINARY_OPERATOR_NAMES.get(operator), [left, right])
    : valueOf(lifted(binder, result, types));
}

function lifted({ file }: Binder, result: TypeSymbol, operands: readonly TypeSymbol[]): TypeSymbol {
  return operands.some((type) => type.origin.isNullable || type.kind === "null")
    ? file.universe.nullable(result)
    : result;
}

function bindDeclaredOperator(
  binder: Binder,
  name: string | undefined,
  operands: readonly SyntaxNode[],
): Meaning | undefined {
  const types = operands.map((operand) => binder.typeOf(operand));
  const methods = new Set<MemberSymbol>();
  for (const type of types.map(withoutNullable)) {
    if (name && type.keyword === "" && type.kind !== "enum" && type.kind !== "delegate")
      for (const method of type.findMembers(name)) methods.add(method);
  }
  if (methods.size === 0) return undefined;
  let candidates: readonly Candidate[] = resolveAmong(
    binder,
    [...methods],
    operands.map((node) => suppliedArgument({ node })),
    true,
  );
  const isLifted = candidates.length === 0 && types.some((type) => type.origin.isNullable);
  if (isLifted) {
    const values = operands.map((node, index) => suppliedArgument({ node, type: types[index]?.nullableOf }));
    candidates = types.some((type) => type.kind === "null")
      ? NO_CANDIDATES
      : resolveAmong(binder, [...methods], values, true);
  }
  if (candidates.length === 0) return undefined;
  const result = resultOf(candidates);
  const [only, rival] = candidates;
  // With an unknown operand, the operator may as well be one of that operand's type.
  const symbol = rival || only?.doubts.length ? undefined : only?.method;
  if (result.keyword === "bool") return valueOf(result, symbol);
  return valueOf(isLifted ? binder.file.universe.nullable(result) : result, symbol);
}

function bindExtensionOperator(
  binder: Binder,
  name: string | undefined,
  operands: readonly [SyntaxNode, ...SyntaxNode[]],
): Meaning {
  if (!name || operands.some((operand) => !binder.typeOf(operand).isKnown)) return UNKNOWN_VALUE;
  for (const level of binder.file.scopeAt(operands[0]).imports?.extensionsNamed(name) ?? []) {
    const [only, rival] = resolveAmong(
      binder,
      level,
      operands.map((node) => suppliedArgument({ node })),
      true,
    );
    if (only) return rival ? UNKNOWN_VALUE : valueOf(only.method.type, only.method);
  }
  return UNKNOWN_VALUE;
}

function builtInResult(binder: Binder, operator: string, left: SyntaxNode, right: SyntaxNode): TypeSymbol {
  const [first, second] = [withoutNullable(binder.typeOf(left)), withoutNullable(binder.typeOf(right))];
  if (operator === "+" && (first.keyword === "string" || second.keyword === "string"))
    return binder.file.universe.keyword("string");
  if (first.kind === "delegate" || second.kind === "delegate") return first.kind === "delegate" ? first : second;
  if (SHIFTS.has(operator)) return promote(binder, [left]);
  if (!first.isKnown || !second.isKnown) return UNKNOWN;
  if (first.keyword === "bool" || second.keyword === "bool") return binder.file.universe.keyword("bool");
  if (first.kind === "pointer") return second.kind === "pointer" ? binder.file.universe.keyword("long") : first;
  if (first.kind === "enum")
    return operator === "-" && second.kind === "enum" ? (first.underlyingType ?? UNKNOWN) : first;
  return second.kind === "enum" || second.kind === "pointer" ? second : promote(binder, [left, right]);
}

/** The type in which the built-in arithmetic on these operands is done. */
function promote(binder: Binder, operands: readonly SyntaxNode[]): TypeSymbol {
  const { universe } = binder.file;
  const isNative = operands.some((operand) => /^nu?int$/.test(withoutNullable(binder.typeOf(operand)).keyword));
  for (const keyword of isNative ? NATIVE_ARITHMETIC_TYPES : ARITHMETIC_TYPES) {
    const target = universe.keyword(keyword);
    const fits = operands.map((operand) => {
      const written = withoutNullable(binder.typeOf(operand));
      // Inside its own declaration, the members of an enum are numbers.
      const type =
        written.kind === "enum" && binder.file.scopeAt(operand).enclosingType === written
          ? (written.underlyingType ?? written)
          : written;
      if (!isNumeric(type.keyword)) return type.kind === "null" ? YES : implicitConversion(type, target);
      return type === target || widens(type.keyword, keyword) ? YES : constantConversion(binder, operand, type, target);
    });
    if (!fits.includes(NO)) return fits.includes(MAYBE) ? UNKNOWN : target;
  }
  return UNKNOWN;
}

function coalescedType(binder: Binder, left: SyntaxNode, right: SyntaxNode): TypeSymbol {
  const [first, second] = [binder.typeOf(left), binder.typeOf(right)];
  if (first.kind === "null" || second.kind === "dynamic") return second;
  // An unknown type may be a nullable value type, which `??` would unwrap.
  if (!first.isKnown)
    return first.origin.spelling.endsWith("?") || first === UNKNOWN
      ? UNKNOWN
      : first === second || second === TYPELESS
        ? first
        : UNKNOWN;
  for (const target of new Set([withoutNullable(first), first])) {
    const fit = unwrap(right).kind === "throw_expression" ? YES : expressionConversion(binder, right, target);
    if (fit !== NO) return fit === YES ? target : UNKNOWN;
  }
  return second === TYPELESS ? UNKNOWN : second;
}
