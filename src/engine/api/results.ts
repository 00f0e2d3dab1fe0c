// What becomes of an expression's value.
import type { SemanticModel } from "../../semantics/model.js";
import type { Type } from "../../semantics/symbols.js";
import {
  attributesOf,
  enclosingFunction,
  hasModifier,
  LAMBDA_KINDS,
  nameOf,
  operatorOf,
  outermost,
  unwrap,
} from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

export interface EqualityTest {
  readonly node: SyntaxNode;
  /** The operand that the expression is compared with, without parentheses. */
  readonly other: SyntaxNode;
  readonly isNegated: boolean;
}

/** The `==` or `!=` that has this expression for an operand. */
export function equalityTestOf(expression: SyntaxNode): EqualityTest | undefined {
  const { parent: node, role } = outermost(expression);
  if (node?.kind !== "binary_expression" || !["==", "!="].includes(operatorOf(node))) return undefined;
  const other = node.field(role === "left" ? "right" : "left");
  return other && { node, other: unwrap(other), isNegated: operatorOf(node) === "!=" };
}

/** The `!` that has this expression for its operand. */
export function negationOf(expression: SyntaxNode): SyntaxNode | undefined {
  const { parent } = outermost(expression);
  return parent?.kind === "prefix_unary_expression" && operatorOf(parent) === "!" ? parent : undefined;
}

/** The call, creation or the like that has this expression for an argument. */
export function callTaking(expression: SyntaxNode): SyntaxNode | undefined {
  const argument = outermost(expression).parent;
  return argument?.kind === "argument" && argument.parent?.kind === "argument_list"
    ? argument.parent.parent
    : undefined;
}

/** `a.B()` for the `a` in it. */
export function callMadeOn(expression: SyntaxNode): SyntaxNode | undefined {
  const { parent: access, role } = outermost(expression);
  const isCalled = access?.kind === "member_access_expression" && role === "expression" && access.role === "function";
  return isCalled ? access.parent : undefined;
}

/** Whether nothing takes the value: it is a statement, a `for` step, or the body of a function that returns none. */
export function isResultDropped(expression: SyntaxNode, types: SemanticModel): boolean {
  const { parent, role } = outermost(expression);
  switch (parent?.kind) {
    case "expression_statement":
      return true;
    case "for_statement":
      return role === "initializer" || role === "update";
    case "arrow_expression_clause":
      return parent.parent !== undefined && returnsNothing(parent.parent);
    case "lambda_expression": {
      const returned = types.expectedOf(parent).findMembers("Invoke")[0]?.type;
      return (
        returned !== undefined &&
        (returned.is("System.Void") || (hasModifier(parent, "async") && isPlainTask(returned)))
      );
    }
    default:
      return false;
  }
}

function isPlainTask(type: Type): boolean {
  return type.is("System.Threading.Tasks.Task", "System.Threading.Tasks.ValueTask");
}

function returnsNothing(declaration: SyntaxNode): boolean {
  if (declaration.kind === "constructor_declaration" || declaration.kind === "destructor_declaration") return true;
  if (declaration.kind === "accessor_declaration") return !declaration.token("get");
  const returned = (declaration.field("returns") ?? declaration.field("type"))?.text ?? "";
  return returned === "void" || (hasModifier(declaration, "async") && /(?:^|\.)(?:Value)?Task$/.test(returned));
}

const EXPECTS_EXCEPTION = /Throw|Exception|^Catch|^Invoking$|^Awaiting$|^Enumerating$|Fails/;

/** Whether a test runs this code to see it throw: under `Assert.Throws` and its kin, or `[ExpectedException]`. */
export function isExpectedToThrow(node: SyntaxNode): boolean {
  for (let owner = enclosingFunction(node); owner; owner = enclosingFunction(owner)) {
    const isTested = LAMBDA_KINDS.includes(owner.kind) || owner.kind === "local_function_statement";
    if (isTested && isAssertedOn(owner)) return true;
    if (attributesOf(owner).some((attribute) => nameOf(attribute).startsWith("ExpectedException"))) return true;
  }
  return false;
}

/** A function is given to the assertion as it stands, or by its name or that of its variable. */
function isAssertedOn(code: SyntaxNode): boolean {
  const holder = code.kind === "local_function_statement" ? code : code.parent;
  const hasName = holder === code || holder?.kind === "variable_declarator";
  const uses = hasName
    ? (code.ancestor("block")?.descendants("identifier") ?? []).filter((use) => use.text === nameOf(holder))
    : [code];
  return uses.some((use) => {
    const statement = use.ancestor("expression_statement", "local_declaration_statement", "arrow_expression_clause");
    const names = statement?.descendants("identifier").filter((name) => !code.contains(name) && isMemberName(name));
    return names?.some((name) => EXPECTS_EXCEPTION.test(name.text));
  });
}

function isMemberName(name: SyntaxNode): boolean {
  const { parent, role } = name.parent?.kind === "generic_name" ? name.parent : name;
  return parent?.kind === "member_access_expression" || role === "function";
}
