// Constant propagation: the compiler's constants, and variables that only ever hold one.
import { assignmentAt, assignmentsReaching, identifiersNamed } from "../../semantics/flow/index.js";
import type { SemanticModel } from "../../semantics/model.js";
import { interpolationPartsOf, stringValueOf } from "../../syntax/literals.js";
import { argumentsOf, hasModifier, initializerOf, nameOf, operatorOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { TreeIndex } from "./tree-index.js";

export type Constant =
  | { readonly kind: "string"; readonly value: string | undefined }
  | { readonly kind: "char"; readonly value: string }
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "null"; readonly value: null };

/** A string that is constant, though which one depends on the path taken. */
const SOME_STRING: Constant = { kind: "string", value: undefined };
const MAX_DEPTH = 200;
const MAX_STRING_LENGTH = 100_000;

export function numberIn(literal: string): number {
  const digits = literal.replaceAll("_", "");
  return Number(digits.replace(/^0[xb]/i.test(digits) ? /[ul]+$/i : /[ulfdm]+$/i, ""));
}

export function constantOfLiteral(node: SyntaxNode): Constant | undefined {
  switch (node.kind) {
    case "string_literal":
      return { kind: "string", value: stringValueOf(node) };
    case "character_literal":
      return { kind: "char", value: stringValueOf(node) ?? "" };
    case "integer_literal":
    case "real_literal":
      return { kind: "number", value: numberIn(node.text) };
    case "boolean_literal":
      return { kind: "boolean", value: node.text === "true" };
    case "null_literal":
      return { kind: "null", value: null };
    case "prefix_unary_expression": {
      const operand = operatorOf(node) === "-" && node.children[0] ? constantOfLiteral(node.children[0]) : undefined;
      return operand?.kind === "number" ? { kind: "number", value: -operand.value } : undefined;
    }
    default:
      return undefined;
  }
}

const constantsByModel = new WeakMap<SemanticModel, Constants>();

export class Constants {
  private readonly known = new Map<SyntaxNode, Constant | undefined>();
  private depth = 0;

  private constructor(private readonly types: SemanticModel) {}

  static of(types: SemanticModel): Constants {
    let constants = constantsByModel.get(types);
    if (!constants) constantsByModel.set(types, (constants = new Constants(types)));
    return constants;
  }

  valueOf(expression: SyntaxNode | undefined): Constant | undefined {
    if (!expression || this.depth > MAX_DEPTH) return undefined;
    const node = unwrap(expression);
    if (this.known.has(node)) return this.known.get(node);
    // A value that depends on itself, as in a loop, is not constant.
    this.known.set(node, undefined);
    this.depth++;
    const constant = constantOfLiteral(node) ?? this.compute(node);
    this.depth--;
    this.known.set(node, constant);
    return constant;
  }

  private compute(node: SyntaxNode): Constant | undefined {
    switch (node.kind) {
      case "identifier":
      case "member_access_expression":
        return assignmentAt(node) ? undefined : this.valueOfName(node);
      case "binary_expression":
        return fold(operatorOf(node), this.valueOf(node.field("left")), () => this.valueOf(node.field("right")));
      case "conditional_expression":
        return join([this.valueOf(node.field("consequence")), this.valueOf(node.field("alternative"))]);
      case "interpolated_string_expression":
        return interpolationPartsOf(node).reduce<Constant | undefined>(
          (text, part) =>
            fold("+", text, () =>
              part.kind === "text" ? { kind: "string", value: part.value } : this.valueOf(part.expression),
            ),
          { kind: "string", value: "" },
        );
      case "invocation_expression":
        return node.field("function")?.text === "nameof"
          ? { kind: "string", value: nameOf(argumentsOf(node)[0]?.value) }
          : undefined;
      case "cast_expression":
      case "prefix_unary_expression":
        return this.compilerConstantOf(node);
      default:
        return undefined;
    }
  }

  private valueOfName(name: SyntaxNode): Constant | undefined {
    const assignments = assignmentsReaching(name, this.types);
    if (!assignments) return this.compilerConstantOf(name) ?? this.valueOfField(name);
    return join(
      assignments.map(({ kind, node, target, value }) => {
        if (kind === "value") return this.valueOf(value);
        if (kind !== "compound" || !value) return undefined;
        if (this.known.has(node)) return this.known.get(node);
        this.known.set(node, undefined);
        const result = fold(operatorOf(node).slice(0, -1), this.valueOfName(target), () => this.valueOf(value));
        this.known.set(node, result);
        return result;
      }),
    );
  }

  private compilerConstantOf(node: SyntaxNode): Constant | undefined {
    const value = this.types.constantOf(node);
    if (value === undefined) return undefined;
    if (value === null) return { kind: "null", value };
    if (typeof value === "boolean") return { kind: "boolean", value };
    const type = this.types.of(node);
    if (typeof value === "string") return { kind: type.is("System.Char") ? "char" : "string", value };
    // An enum member is a name to a rule's author, not a number.
    return type.kind === "enum" ? undefined : { kind: "number", value: Number(value) };
  }

  /** A private or read-only field of this file that is assigned in one place only. */
  private valueOfField(name: SyntaxNode): Constant | undefined {
    const declarators = TreeIndex.of(name.tree).named("variable_declarator", nameOf(name));
    const symbol = declarators.length > 0 ? this.types.symbolOf(name) : undefined;
    if (symbol?.symbolKind !== "member" || symbol.kind !== "field") return undefined;
    const declarator = declarators.find((node) => this.types.declaredBy(node) === symbol.definition);
    const field = declarator?.parent?.parent;
    const owner = field?.parent?.parent;
    if (!declarator || !field || !owner || hasModifier(owner, "partial")) return undefined;
    if (symbol.accessibility !== "private" && !hasModifier(field, "readonly")) return undefined;
    const writes = identifiersNamed(symbol.name, owner).flatMap((identifier) => {
      const use = identifier.role === "name" && identifier.parent ? identifier.parent : identifier;
      const write = use === declarator ? undefined : assignmentAt(use);
      return write && this.types.symbolOf(use)?.symbolKind === "member" ? [write] : [];
    });
    const [write, another] = writes;
    const initializer = initializerOf(declarator);
    if (!write) return this.valueOf(initializer);
    const isSetOnce = !initializer && !another && write.kind === "value";
    return isSetOnce && write.node.ancestor("constructor_declaration") ? this.valueOf(write.value) : undefined;
  }
}

function join(constants: readonly (Constant | undefined)[]): Constant | undefined {
  const [first] = constants;
  if (!first || constants.some((constant) => constant?.kind !== first.kind)) return undefined;
  if (constants.every((constant) => constant?.value === first.value)) return first;
  return first.kind === "string" ? SOME_STRING : undefined;
}

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (Number.isInteger(a) && Number.isInteger(b) ? Math.trunc(a / b) : a / b),
  "%": (a, b) => a % b,
  "<<": (a, b) => a * 2 ** b,
  "|": (a, b) => a | b,
  "&": (a, b) => a & b,
};

function fold(operator: string, left: Constant | undefined, rightOf: () => Constant | undefined): Constant | undefined {
  const right = left && rightOf();
  if (!left || !right) return undefined;
  if (left.kind === "number" && right.kind === "number") {
    const value = ARITHMETIC[operator]?.(left.value, right.value);
    return value === undefined || !Number.isFinite(value) ? undefined : { kind: "number", value };
  }
  if (left.kind === "boolean" && right.kind === "boolean" && (operator === "&&" || operator === "||")) {
    return { kind: "boolean", value: operator === "&&" ? left.value && right.value : left.value || right.value };
  }
  if (operator !== "+" || (left.kind !== "string" && right.kind !== "string")) return undefined;
  if (left.value === undefined || right.value === undefined) return SOME_STRING;
  const value = `${left.value ?? ""}${right.value ?? ""}`;
  return value.length > MAX_STRING_LENGTH ? SOME_STRING : { kind: "string", value };
}
