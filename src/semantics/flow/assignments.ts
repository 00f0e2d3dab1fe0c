import { argumentsOf, initializerOf, operatorOf, outermost, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

/** One place where a variable gets a value. */
export interface Assignment {
  /**
   * - `value`: `x = v`, an initialiser, or one part of `(x, y) = (v, w)`.
   * - `compound`: `x += v`, `x ??= v` and the like, and `x++`, which has no value.
   * - `element`: a `foreach` or query variable; the value is the collection.
   * - `part`: a deconstruction or pattern; the value is what is taken apart or tested.
   * - `out`, `ref`: the variable is handed to a call, or a reference to it is taken.
   * - `parameter`, `catch`: it comes from outside. `none`: it is declared without a value.
   */
  readonly kind: "value" | "compound" | "element" | "part" | "out" | "ref" | "parameter" | "catch" | "none";
  /** The name, or other expression, that is written to. */
  readonly target: SyntaxNode;
  /** The node whose evaluation does the writing: an assignment, declarator, call, pattern or parameter. */
  readonly node: SyntaxNode;
  readonly value: SyntaxNode | undefined;
}

/** How this name, member access or element access is written to. Undefined where it is only read. */
export function assignmentAt(target: SyntaxNode): Assignment | undefined {
  const found = writeTo(outermost(target));
  return found && { target, value: undefined, ...found };
}

type Write = Pick<Assignment, "kind" | "node"> & { readonly value?: SyntaxNode | undefined };

function writeTo(place: SyntaxNode): Write | undefined {
  const { parent: node, role } = place;
  if (place.kind === "implicit_parameter") return { kind: "parameter", node: place };
  switch (node?.kind) {
    case "parameter":
      return role === "name" ? { kind: "parameter", node } : undefined;
    case "catch_declaration":
      return role === "name" ? { kind: "catch", node } : undefined;
    case "variable_declarator": {
      const value = initializerOf(node);
      return place === node.children[0] ? { kind: value ? "value" : "none", node, value } : undefined;
    }
    case "assignment_expression":
      if (role !== "left") return undefined;
      return { kind: operatorOf(node) === "=" ? "value" : "compound", node, value: node.field("right") };
    case "prefix_unary_expression":
    case "postfix_unary_expression":
      if (operatorOf(node) === "&") return { kind: "ref", node };
      return ["++", "--"].includes(operatorOf(node)) ? { kind: "compound", node } : undefined;
    case "ref_expression":
      return { kind: "ref", node };
    case "foreach_statement":
      return role === "left" ? { kind: "element", node: place, value: node.field("right") } : undefined;
    case "declaration_expression":
      return role === "type" ? undefined : writeTo(node);
    case "argument":
      return role === "name" ? undefined : writeToArgument(node);
    case "tuple_pattern":
    case "parenthesized_variable_designation":
      return partOf(writeTo(node), node.children.indexOf(place));
    case "declaration_pattern":
    case "recursive_pattern":
    case "list_pattern":
    case "var_pattern":
      return role === "name" || place.kind === "parenthesized_variable_designation"
        ? { kind: "part", node, value: testedBy(node) }
        : undefined;
    case "from_clause":
      return role === "name" ? { kind: "element", node, value: node.children.at(-1) } : undefined;
    case "let_clause":
      return place === node.children[0] ? { kind: "value", node, value: node.children[1] } : undefined;
    case "join_clause": {
      const [name, value] = node.children.filter((child) => child.role !== "type");
      return place === name ? { kind: "element", node, value } : undefined;
    }
    default:
      return undefined;
  }
}

function writeToArgument(argument: SyntaxNode): Write | undefined {
  const list = argument.parent;
  if (list?.kind === "tuple_expression") return partOf(writeTo(list), list.children.indexOf(argument));
  const kind = argument.token("out") ? "out" : argument.token("ref") && "ref";
  return kind && list?.parent ? { kind, node: list.parent } : undefined;
}

function partOf(whole: Write | undefined, position: number): Write | undefined {
  if (!whole) return undefined;
  const tuple = whole.kind === "value" && whole.value ? unwrap(whole.value) : undefined;
  if (tuple?.kind === "tuple_expression") return { ...whole, value: argumentsOf(tuple)[position]?.value };
  return { ...whole, kind: "part" };
}

/** The expression that a pattern, or the pattern around it, is matched against. */
export function testedBy(pattern: SyntaxNode): SyntaxNode | undefined {
  return pattern.ancestor("is_pattern_expression", "switch_expression", "switch_statement")?.children[0];
}
