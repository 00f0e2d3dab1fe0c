// The conditions on a metavariable, other than `metavariable-pattern`.
import { NO_MATCH, valueOfText, when, type Bindings, type Outcomes, type Value } from "../match/bindings.js";
import { numberIn, type Constant } from "../match/constants.js";
import type { Matcher } from "../match/matcher.js";
import { matchTypeOf } from "../match/types.js";
import { nodesOf } from "../parse/pattern.js";
import { hasHighEntropy } from "../text/entropy.js";
import { compilePcre, type RegexMatch } from "../text/pcre.js";
import { compute, type Operand } from "./compute.js";
import type { Condition } from "./formula.js";
import { merged } from "./ranges.js";

type Comparison = Condition & { kind: "comparison" };

/** `$1` and `$NAME` for a regex's groups. `offset` is where the text lies in the file. */
export function groupBindings({ groups }: RegexMatch, text: string, offset = 0): Bindings {
  return new Map(
    [...groups].map(([name, { start, end }]) => [`$${name}`, valueOfText(text.slice(start, end), start + offset)]),
  );
}

export function constantOfValue(matcher: Matcher, { nodes, string }: Value): Constant | undefined {
  const node = string ?? (nodes.length === 1 ? nodes[0] : undefined);
  return node && matcher.constantOf(node);
}

export function meetCondition(
  matcher: Matcher,
  condition: Exclude<Condition, { kind: "pattern" }>,
  bindings: Bindings,
): Outcomes {
  if (condition.kind === "comparison") {
    const result = compute(condition.expression, (name) => operandOf(matcher, bindings.get(name), condition));
    return when(result === true, bindings);
  }
  const value = bindings.get(condition.metavariable);
  if (!value) return NO_MATCH;
  if (condition.kind === "type") {
    const expression = value.string ?? value.nodes[0];
    const types = condition.types.flatMap(nodesOf);
    return expression
      ? matcher.distinct(types.flatMap((type) => matchTypeOf(matcher, type, expression, bindings)))
      : NO_MATCH;
  }
  const constant =
    condition.kind === "entropy" || condition.usesConstant ? constantOfValue(matcher, value)?.value : undefined;
  const text = constant === undefined ? value.text : String(constant);
  if (condition.kind === "entropy")
    return when((constant !== undefined || value.nodes.length === 0) && hasHighEntropy(text), bindings);
  const match = compilePcre(condition.text).matchAtStart(text);
  if (!match) return NO_MATCH;
  const named = [...groupBindings(match, text, value.start)].filter(([name]) => !/^\$\d/.test(name));
  return [merged(bindings, new Map(named))];
}

function operandOf(matcher: Matcher, value: Value | undefined, { strips, base }: Comparison): Operand {
  if (!value) return undefined;
  const constant = constantOfValue(matcher, value)?.value ?? undefined;
  const isText = value.nodes.length === 0 && !value.string;
  if (!isText && !strips && base === undefined) return constant ?? { code: value.text };
  const text = typeof constant === "string" ? constant : value.text.replace(strips ? /^["'`]+|["'`]+$/g : /^$/, "");
  const number = base === undefined || /^0[xb]/i.test(text) ? numberIn(text) : Number.parseInt(text, base);
  if (/^[-+]?\w/.test(text) && !Number.isNaN(number) && (base !== undefined || /\d/.test(text))) return number;
  return constant ?? (isText ? text : { code: text });
}
