// A membership test that only guards a call which makes the same test itself.
import type { SemanticModel } from "../../semantics/model.js";
import type { Source } from "../../source/source.js";
import {
  argumentsOf,
  initializerOf,
  isInConditionalChain,
  isWholeStatement,
  nameOf,
  outermost,
  receiverOf,
  unwrap,
} from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { replace, safeFix } from "../edits.js";
import type { Fix } from "../finding.js";
import { isSamePlace } from "./places.js";
import { removeWithLine } from "./removal.js";
import { negationOf } from "./results.js";
import { indentOf, losesComments } from "./rewriting.js";

export interface GuardedChange {
  readonly test: SyntaxNode;
  readonly change: SyntaxNode;
  /** The `if` or `?:` whose whole condition is the test or its negation. */
  readonly choice: SyntaxNode;
  /** Whether the change is in the branch that runs when the condition holds. */
  readonly isInFirstBranch: boolean;
}

/** The call of `name` on the same collection and item that begins the branch taken when the test gives `outcome`. */
export function changeGuardedBy(
  test: SyntaxNode,
  outcome: boolean,
  name: string,
  types: SemanticModel,
): GuardedChange | undefined {
  const negation = negationOf(test);
  const { parent: choice, role } = outermost(negation ?? test);
  const isChoice = choice?.kind === "if_statement" || choice?.kind === "conditional_expression";
  if (!isChoice || role !== "condition" || argumentsOf(test).length !== 1 || isInConditionalChain(test))
    return undefined;
  const isInFirstBranch = outcome !== (negation !== undefined);
  const change = firstValueIn(choice.field(isInFirstBranch ? "consequence" : "alternative"));
  if (change?.kind !== "invocation_expression" || nameOf(change) !== name) return undefined;
  const isSame =
    isSamePlace(receiverOf(test), receiverOf(change), types) &&
    isSamePlace(argumentsOf(test)[0]?.value, argumentsOf(change)[0]?.value, types);
  return isSame ? { test, change, choice, isInFirstBranch } : undefined;
}

function firstValueIn(code: SyntaxNode | undefined): SyntaxNode | undefined {
  switch (code?.kind) {
    case undefined:
      return undefined;
    case "block":
    case "expression_statement":
      return firstValueIn(code.children[0]);
    case "local_declaration_statement": {
      const declarator = code.child("variable_declaration")?.child("variable_declarator");
      return firstValueIn(declarator && initializerOf(declarator));
    }
    case "assignment_expression":
      return firstValueIn(code.field("right"));
    default:
      return code && unwrap(code);
  }
}

/** Lets the change make the test. The change must be a statement, and give true when it changed the collection. */
export function dropGuard({ test, change, choice, isInFirstBranch }: GuardedChange, source: Source): Fix | undefined {
  const statement = outermost(change).parent;
  const condition = choice.field("condition");
  // An `out` argument would be set on a miss too, or be declared in another scope.
  if (!statement || !condition || !isWholeStatement(change) || argumentsOf(change).length !== 1) return undefined;
  const title = `Drop the ${nameOf(test)} test`;
  const branch = statement.parent?.kind === "block" ? statement.parent : statement;
  const isAlone = branch === statement || branch.children.length === 1;
  const otherBranch = choice.field(isInFirstBranch ? "alternative" : "consequence");
  const commentary = { start: statement.start - leadingCommentLength(branch, statement), end: statement.end };
  if (isAlone && !otherBranch) {
    if (losesComments(choice, commentary)) return undefined;
    const lines = choice.tree.text.slice(commentary.start, commentary.end).split(/\r\n?|\n/);
    return safeFix(title, replace(choice, lines.map((line) => line.trim()).join(`\n${indentOf(choice)}`)));
  }
  if (!isAlone) {
    if (losesComments(condition) || losesComments(statement)) return undefined;
    return safeFix(
      title,
      replace(condition, (isInFirstBranch ? "" : "!") + change.text),
      removeWithLine(statement, source),
    );
  }
  // Without its `else`, an inner `if` would take that of an outer one.
  if (!otherBranch || choice.role === "consequence" || losesComments(choice, otherBranch)) return undefined;
  const gap = otherBranch.kind === "block" ? `\n${indentOf(choice)}` : `\n${indentOf(choice)}    `;
  const isOnOwnLine = /[\r\n]/.test(choice.tree.text.slice(condition.end, choice.field("consequence")?.start));
  return safeFix(title, replace(choice, `if (!${change.text})${isOnOwnLine ? gap : " "}${otherBranch.text}`));
}

/** How far before a block's first statement the comments above it begin. */
function leadingCommentLength(branch: SyntaxNode, statement: SyntaxNode): number {
  return branch.tree.text.slice(branch.start + 1, statement.start).trimStart().length;
}
