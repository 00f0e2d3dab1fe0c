import { onlyValueOf } from "../../semantics/flow/index.js";
import type { SemanticModel } from "../../semantics/model.js";
import { operatorOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { isEllipsisVariable, isMetavariable, isUnwritten, withoutParentheses } from "../parse/placeholders.js";
import { ELLIPSIS } from "../parse/read-tokens.js";
import { compilePcre } from "../text/pcre.js";
import {
  DistinctStates,
  NO_MATCH,
  valueOfNode,
  when,
  withBinding,
  type Bindings,
  type Outcomes,
  type Value,
} from "./bindings.js";
import { constantOfLiteral, Constants, type Constant } from "./constants.js";
import { DECLARATION_MATCHERS } from "./declarations.js";
import { areEqual } from "./equality.js";
import { EXPRESSION_MATCHERS } from "./expressions.js";
import { isExpression } from "./kinds.js";
import { LITERAL_MATCHERS } from "./literals.js";
import { NAME_MATCHERS } from "./names.js";
import type { MatchOptions } from "./options.js";
import { matchShape, type KindMatchers } from "./shape.js";
import { keywordFor } from "./spellings.js";
import { STATEMENT_MATCHERS } from "./statements.js";

const MATCHERS: KindMatchers = {
  ...NAME_MATCHERS,
  ...LITERAL_MATCHERS,
  ...EXPRESSION_MATCHERS,
  ...STATEMENT_MATCHERS,
  ...DECLARATION_MATCHERS,
};

interface NameFilter {
  readonly metavariable: string;
  readonly text: string;
}

/** Whether all that equals this value has the same text. */
function isOnlySpelling({ nodes, text }: Value): boolean {
  return nodes[0]?.kind === "identifier" && /^\w+$/.test(text) && !keywordFor(text);
}

/** Matches the nodes of one rule's patterns against the nodes of one tree. */
export class Matcher {
  constructor(
    /** Undefined for a fragment that is not part of a file. */
    readonly types: SemanticModel | undefined,
    readonly options: MatchOptions,
    /** The metavariables that the rule mentions more than once. */
    readonly linked: ReadonlySet<string>,
    /** Regexes that a metavariable has to meet in the end. Turning a name down early spares asking for types. */
    private readonly filters: readonly NameFilter[] = [],
  ) {}

  withFilters(filters: readonly NameFilter[]): Matcher {
    return filters.length === 0
      ? this
      : new Matcher(this.types, this.options, this.linked, [...this.filters, ...filters]);
  }

  readonly match = (written: SyntaxNode, target: SyntaxNode, bindings: Bindings): Outcomes => {
    const pattern = withoutParentheses(written);
    const { text } = pattern;
    if (text === ELLIPSIS || isUnwritten(pattern)) return [bindings];
    if (isMetavariable(text) || isEllipsisVariable(text))
      return this.bind(text, valueOfNode(subjectOf(target)), bindings);
    const isForgiving = pattern.kind === "postfix_unary_expression" && operatorOf(pattern) === "!";
    const inner = isForgiving ? withoutParentheses(target) : unwrap(target);
    const outcomes = (MATCHERS[pattern.kind] ?? matchShape)(this, pattern, inner, bindings);
    const value = outcomes.length === 0 ? this.symbolicValueOf(inner) : undefined;
    return value ? this.match(pattern, value, bindings) : outcomes;
  };

  /** A part that the pattern leaves out matches anything. */
  matchOptional(pattern: SyntaxNode | undefined, target: SyntaxNode | undefined, bindings: Bindings): Outcomes {
    if (!pattern || isUnwritten(pattern)) return [bindings];
    return target ? this.match(pattern, target, bindings) : NO_MATCH;
  }

  bind(name: string, value: Value, bindings: Bindings): Outcomes {
    if (name === "$_" || name === "$..._") return [bindings];
    const isTurnedDown = ({ metavariable, text }: NameFilter): boolean =>
      metavariable === name && isOnlySpelling(value) && !compilePcre(text).matchAtStart(value.text);
    if (this.filters.some(isTurnedDown)) return NO_MATCH;
    const bound = bindings.get(name);
    return bound ? when(areEqual(bound, value, this.types), bindings) : [withBinding(bindings, name, value)];
  }

  distinct(outcomes: Outcomes): Outcomes {
    if (outcomes.length < 2) return outcomes;
    const kept = new DistinctStates(this.linked);
    for (const bindings of outcomes) kept.add({ bindings }, "");
    return kept.states.map(({ bindings }) => bindings);
  }

  constantOf(node: SyntaxNode): Constant | undefined {
    if (!this.types || !this.options.constant_propagation) return constantOfLiteral(unwrap(node));
    return isExpression(node) ? Constants.of(this.types).valueOf(node) : undefined;
  }

  /** With `symbolic_propagation`, the expression that a local stands for. */
  symbolicValueOf(node: SyntaxNode): SyntaxNode | undefined {
    if (!this.options.symbolic_propagation || !this.types || node.kind !== "identifier") return undefined;
    const isWritten = node.role === "left" && node.parent?.kind === "assignment_expression";
    const value = isExpression(node) && !isWritten ? onlyValueOf(node, this.types) : undefined;
    return value && value.end <= node.start ? value : undefined;
  }
}

/** What a metavariable stands for when it meets this node. */
function subjectOf(target: SyntaxNode): SyntaxNode {
  switch (target.kind) {
    case "parameter":
    case "receiver_parameter":
    case "attribute":
    case "variable_declarator":
      return target.field("name") ?? target;
    case "argument":
    case "attribute_argument":
    case "constant_pattern":
    case "collection_element":
    case "expression_element":
    case "type_parameter":
    case "arrow_expression_clause": {
      const inner = target.children.at(-1);
      return inner?.start === target.start || target.kind === "arrow_expression_clause"
        ? subjectOf(inner ?? target)
        : target;
    }
    default:
      return target;
  }
}
