// Derives from a formula which files, and which members of them, need a parse.
import type { SyntaxNode } from "../../syntax/tree.js";
import { partsOf, type Conjunction, type Formula } from "../formula/formula.js";
import type { TaintFormulas } from "../formula/taint.js";
import { constantOfLiteral } from "../match/constants.js";
import { isExpressionKind, isInTypePosition, STATEMENT_KINDS } from "../match/kinds.js";
import type { MatchOptions } from "../match/options.js";
import { nodesOf, type Pattern } from "../parse/pattern.js";
import { isVariadic } from "../parse/placeholders.js";
import { wordsOf } from "./pattern-words.js";

export interface Reach {
  readonly triggers?: readonly string[];
  readonly isLocal?: boolean;
}

/** One of these words must occur. */
type Triggers = readonly string[] | undefined;

const COMMON =
  /^(?:System|Microsoft|Collections|Generic|Threading|Tasks?|ToString|Equals|Length|Count|Value|Name|Exception|Create|[a-z]+)$/;

export function reachOf(search: Formula | TaintFormulas, options: MatchOptions): Reach {
  if (search.kind === "taint") {
    const ends = [search.sinks, search.sources].map((parts) =>
      anyOf(parts.map(({ formula }) => triggersOf(formula, false))),
    );
    return { triggers: rarest(ends) };
  }
  const local = staysInOneMember(search, options) ? triggersOf(search, true) : undefined;
  const anywhere = triggersOf(search, false);
  // A rare word that rules out most files saves more than a common one that rules out some members.
  return local && rarityOf(local) * 2 >= rarityOf(anywhere)
    ? { triggers: local, isLocal: true }
    : { triggers: anywhere };
}

function rarityOf(triggers: Triggers): number {
  const frequency = triggers?.reduce((sum, word) => sum + (COMMON.test(word) ? 10 : 1) / word.length ** 2, 0);
  return frequency ? 1 / Math.sqrt(frequency) : 0;
}

function rarest(candidates: readonly Triggers[]): Triggers {
  return candidates.reduce((best, next) => (rarityOf(next) > rarityOf(best) ? next : best), undefined);
}

function anyOf(alternatives: readonly Triggers[]): Triggers {
  return alternatives.includes(undefined) ? undefined : [...new Set(alternatives.flatMap((words) => words ?? []))];
}

function triggersOf(formula: Formula, mustBeInPlace: boolean): Triggers {
  switch (formula.kind) {
    case "code":
      if (mustBeInPlace && isAboutImports(formula.pattern)) return undefined;
      return rarest(
        wordsOf(formula.pattern).flatMap(({ text, isInPlace }) => (isInPlace || !mustBeInPlace ? [[text]] : [])),
      );
    case "inside":
    case "anywhere":
      return triggersOf(formula.inner, mustBeInPlace);
    case "either":
      return anyOf(formula.alternatives.map((alternative) => triggersOf(alternative, mustBeInPlace)));
    case "all":
      return rarest([...formula.required.map((part) => triggersOf(part, mustBeInPlace)), ...namesFromRegexes(formula)]);
    default:
      return undefined;
  }
}

/** For `$X.$M()` with a regex such as `^(Read|Write)` on `$M`: those names. */
function namesFromRegexes({ required, conditions }: Conjunction): Triggers[] {
  const code = required.flatMap(partsOf);
  return conditions.map((condition) => {
    if (
      condition.kind !== "regex" ||
      condition.usesConstant ||
      code.some(({ kind }) => kind === "regex" || kind === "generic")
    )
      return undefined;
    const uses = code
      .flatMap((part) => (part.kind === "code" ? allNodesOf(part.pattern) : []))
      .filter(({ text }) => text.includes(condition.metavariable));
    const leaves = uses.filter(({ children }) => children.length === 0);
    const [, grouped, bare] =
      /^\^?(?:\((?:\?:)?([A-Za-z]\w*(?:\|[A-Za-z]\w*)*)\)|([A-Za-z]\w*))\$?$/.exec(condition.text) ?? [];
    return leaves.length > 0 && leaves.every(bindsWrittenCode) ? (grouped ?? bare)?.split("|") : undefined;
  });
}

/** Not so a string's value, a type that is worked out, or what a directive or an accessor implies. */
function bindsWrittenCode(metavariable: SyntaxNode): boolean {
  const elsewhere = metavariable.ancestor(
    "using_directive",
    "parameter",
    "generic_name",
    "qualified_name",
    "array_type",
  );
  return metavariable.kind === "identifier" && !isInTypePosition(metavariable) && !elsewhere;
}

function allNodesOf(pattern: Pattern): SyntaxNode[] {
  const below = (node: SyntaxNode): SyntaxNode[] => [node, ...node.children.flatMap(below)];
  return nodesOf(pattern).flatMap(below);
}

function isAboutImports(pattern: Pattern): boolean {
  const written = nodesOf(pattern).filter((node) => !isVariadic(node));
  return written.length > 0 && written.every(({ kind }) => kind === "using_directive");
}

/** A sequence can span members, and a constant can come from a field's initialiser. */
function staysInOneMember(search: Formula, options: MatchOptions): boolean {
  return partsOf(search).every((part) => {
    if (part.kind === "all") {
      return part.conditions.every(
        (one) => one.kind === "pattern" || one.kind === "type" || (one.kind === "regex" && !one.usesConstant),
      );
    }
    if (part.kind !== "code") return part.kind !== "anywhere";
    if (isAboutImports(part.pattern)) return true;
    const isCode = nodesOf(part.pattern).every(({ kind }) => isExpressionKind(kind) || STATEMENT_KINDS.includes(kind));
    return (
      isCode &&
      !part.pattern.isSequence &&
      !(options.constant_propagation && allNodesOf(part.pattern).some(constantOfLiteral))
    );
  });
}
