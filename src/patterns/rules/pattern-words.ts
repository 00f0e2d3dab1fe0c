// The words that a file must hold for a pattern to match in it.
import type { NodeKind } from "../../syntax/node-kinds.js";
import { identifierText, nameOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { isInTypePosition } from "../match/kinds.js";
import { withoutSuffix } from "../match/names.js";
import { keywordFor, lastPartOf, qualifierOf } from "../match/spellings.js";
import { nodesOf, type Pattern } from "../parse/pattern.js";
import { isMetavariable, isTypedExpression } from "../parse/placeholders.js";

export interface Word {
  readonly text: string;
  /** It is written in the match itself, and not only in a directive or a declaration elsewhere in the file. */
  readonly isInPlace: boolean;
}

const KEYWORD_KINDS = [
  "foreach",
  "for",
  "while",
  "do",
  "lock",
  "goto",
  "switch",
  "try",
  "fixed",
  "yield",
  "unsafe",
  "await",
  "typeof",
  "stackalloc",
  "throw",
  "catch",
  "finally",
];

export function wordsOf(pattern: Pattern): Word[] {
  return nodesOf(pattern).flatMap(wordsIn);
}

function wordsIn(node: SyntaxNode): Word[] {
  if (isTypedExpression(node)) return node.children.slice(1).flatMap(wordsIn);
  const qualifier = qualifierOf(node);
  if (qualifier) {
    // The code may leave a qualifier to a `using`. What follows a metavariable, or comes before one, is written.
    const isOptional = isPlainName(qualifier) && !isMetavariable(nameOf(node));
    return [...(isOptional ? [] : wordsIn(qualifier)), ...wordsIn(lastPartOf(node))];
  }
  if (node.kind === "alias_qualified_name") return wordsIn(lastPartOf(node));
  if (node.kind === "identifier") return wordOfName(node);
  const keyword =
    node.kind === "modifier" && node.text !== "this"
      ? node.text
      : KEYWORD_KINDS.find((word) => node.kind.startsWith(`${word}_`));
  // `new()` takes its type arguments from elsewhere, maybe from another file.
  const parts = node.kind === "type_argument_list" && node.ancestor("object_creation_expression") ? [] : node.children;
  return [...(keyword ? [{ text: keyword, isInPlace: true }] : []), ...parts.flatMap(wordsIn)];
}

function isPlainName(name: SyntaxNode): boolean {
  const kinds: NodeKind[] = ["identifier", "generic_name", "predefined_type", "alias_qualified_name"];
  const qualifier = qualifierOf(name);
  return !/\$|\.\.\./.test(name.text) && (qualifier ? isPlainName(qualifier) : kinds.includes(name.kind));
}

function wordOfName(identifier: SyntaxNode): Word[] {
  const text = identifierText(identifier.text);
  if (!/^[\p{L}_][\p{L}\d_]*$/u.test(text) || keywordFor(text)) return [];
  let name = identifier.parent?.kind === "generic_name" ? identifier.parent : identifier;
  if (name.parent && lastPartOf(name.parent) === name) name = name.parent;
  if (name.parent?.kind === "attribute" && /^(?:get|set|init)$/.test(text)) return [];
  if (name.parent?.kind === "attribute") return [{ text: withoutSuffix(text), isInPlace: false }];
  const isMember = name.kind === "member_access_expression" && name.role !== "expression";
  const isAfterValue = name.kind === "member_access_expression" && !isPlainName(name);
  const isDeclared = name.role === "name" && !isInTypePosition(name);
  return [{ text, isInPlace: name.role === "function" || isMember || isAfterValue || isDeclared }];
}
