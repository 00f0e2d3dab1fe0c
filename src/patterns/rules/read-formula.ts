// Reads patterns and operators, in Semgrep's usual spelling and in the one under `match:`.
import { ALL_OF_NOTHING, type Condition, type Formula, type Language } from "../formula/formula.js";
import { namesIn, parseExpression } from "../formula/expression.js";
import { parsePattern, parseTypePattern } from "../parse/parse-pattern.js";
import { compilePcre } from "../text/pcre.js";
import type { Entry } from "./entry.js";
import { wordsOf } from "./pattern-words.js";

export interface Reading {
  readonly language: Language;
  /** The value of `today()` in a comparison, in seconds. */
  readonly today: number;
  /** Under `metavariable-pattern`, where a formula may only exclude. */
  readonly isNested?: boolean;
  warn(at: Entry, message: string): void;
}

const POSITIVE_KEYS = [
  "pattern",
  "patterns",
  "pattern-either",
  "pattern-regex",
  "pattern-inside",
  "all",
  "any",
  "regex",
  "inside",
  "anywhere",
  "match",
  "semgrep-internal-pattern-anywhere",
];
const NEGATIVE_KEYS = ["pattern-not", "pattern-not-inside", "pattern-not-regex", "not"];
const CONDITION_KEYS = ["regex", "pattern", "comparison", "type", "analysis", "name"].map(
  (kind) => `metavariable-${kind}`,
);
const UNSUPPORTED_KEYS = [
  "pattern-where-python",
  "pattern-comby",
  "metavariable-name",
  "semgrep-internal-metavariable-name",
  "r2c-internal-project-depends-on",
];
export const FORMULA_KEYS = [
  ...POSITIVE_KEYS,
  ...NEGATIVE_KEYS,
  ...CONDITION_KEYS,
  ...UNSUPPORTED_KEYS,
  "focus-metavariable",
  "where",
  "as",
];

export function languageNamed(name: string): Language | undefined {
  const folded = name.trim().toLowerCase();
  if (["csharp", "c#", "cs"].includes(folded)) return "csharp";
  if (["generic", "spacegrep", "aliengrep"].includes(folded)) return "generic";
  return folded === "regex" || folded === "none" ? "regex" : undefined;
}

/** Throws a `UserError` if the text is no pattern of the language. */
export function formulaOfPattern(text: string, language: Language): Formula {
  if (language === "regex") return { kind: "regex", text: checkedRegex(text) };
  if (language === "generic") return { kind: "generic", text: text.trimEnd() };
  const pattern = parsePattern(text);
  return { kind: "code", pattern, words: wordsOf(pattern).map((word) => word.text) };
}

function checkedRegex(text: string): string {
  compilePcre(text);
  return text;
}

export function metavariableIn(entry: Entry): string {
  return entry.matching(/^\$(?:\.{3,4})?[A-Z_\d]+$/, "a metavariable such as $X").replace("....", "...");
}

/** A pattern's text, or a mapping of operators. `ownKeys` are the caller's to read. */
export function readFormula(entry: Entry, reading: Reading, ownKeys: readonly string[] = []): Formula {
  if (!entry.isMapping) return entry.checked((text) => formulaOfPattern(text, reading.language));
  return readOperators(
    entry,
    entry.fields().filter(({ key }) => !ownKeys.includes(key)),
    reading,
  );
}

/** Operators that must all hold: the items of `patterns`, or the keys of one mapping. */
export function readOperators(owner: Entry, operators: readonly Entry[], reading: Reading): Formula {
  const required: Formula[] = [];
  const excluded: Formula[] = [];
  const conditions: Condition[] = [];
  const focus: string[][] = [];
  let name: string | undefined;
  for (const operator of operators) {
    const { key } = operator;
    if (UNSUPPORTED_KEYS.includes(key)) operator.refuse(`'${key}'`);
    else if (POSITIVE_KEYS.includes(key)) required.push(readPositive(operator, reading));
    else if (NEGATIVE_KEYS.includes(key)) excluded.push(readNegative(operator, reading));
    else if (CONDITION_KEYS.includes(key))
      conditions.push(readCondition(operator, key.replace("metavariable-", ""), reading));
    else if (key === "focus-metavariable") focus.push(operator.oneOrMany().map(metavariableIn));
    else if (key === "as") name = metavariableIn(operator);
    else if (key !== "where") operator.fail(`'${key}' is not an operator that csgrep or Semgrep knows`);
    for (const clause of key === "where" ? operator.list() : []) {
      const focused = clause.get("focus");
      if (focused) clause.allow("focus");
      if (focused) focus.push(focused.oneOrMany().map(metavariableIn));
      else conditions.push(readCondition(clause, kindOfClause(clause), reading));
    }
  }
  const [first] = required;
  if (first && operators.length === 1) return first;
  if (!first && !(reading.isNested && operators.length > 0)) {
    const cause = operators[0] ? `'${operators[0].key}' only narrows what other patterns find` : "there is no pattern";
    (operators[0] ?? owner).fail(
      `${cause}. Under 'patterns', give a 'pattern', 'pattern-either', 'pattern-inside' or 'pattern-regex'`,
    );
  }
  // Where all are there, the part that finds least spares the work of the others.
  required.sort((a, b) => Number(isBroad(a)) - Number(isBroad(b)));
  return { ...ALL_OF_NOTHING, required, excluded, conditions, focus, name };
}

function isBroad(formula: Formula): boolean {
  return formula.kind === "code" && formula.words.length === 0;
}

function readPositive(operator: Entry, reading: Reading): Formula {
  switch (operator.key) {
    case "patterns":
    case "all": {
      const items = operator.filledList();
      // In the newer spelling an item with `where` is a formula of its own, and so is bare text.
      const isOwn = (item: Entry): boolean =>
        !item.isMapping || item.get("where") !== undefined || item.get("as") !== undefined;
      const operators = items.flatMap((item) => (isOwn(item) ? [item.under("pattern")] : item.fields()));
      return readOperators(operator, operators, reading);
    }
    case "pattern-either":
    case "any":
      return { kind: "either", alternatives: operator.filledList().map((item) => readFormula(item, reading)) };
    case "pattern-regex":
    case "regex":
      return { kind: "regex", text: operator.checked(regexWithoutLastBreak) };
    case "pattern-inside":
    case "inside":
      return { kind: "inside", inner: readCode(operator, reading) };
    case "anywhere":
    case "semgrep-internal-pattern-anywhere":
      return { kind: "anywhere", inner: readCode(operator, reading) };
    default:
      return readCode(operator, reading);
  }
}

/** YAML takes `Foo(a: 1)` for a mapping, which `text` then explains. */
function readCode(operator: Entry, reading: Reading): Formula {
  if (operator.isMapping && !operator.fields().some(({ key }) => /^[a-z-]+$/.test(key))) operator.text();
  return readFormula(operator, reading);
}

function readNegative(operator: Entry, reading: Reading): Formula {
  if (operator.key === "pattern-not-regex") return { kind: "regex", text: operator.checked(regexWithoutLastBreak) };
  const inner = readCode(operator, reading);
  return operator.key === "pattern-not-inside" ? { kind: "inside", inner } : inner;
}

/** YAML's `>` and `|` end a text with a line break, which the author of a regex does not mean. */
export function regexWithoutLastBreak(text: string): string {
  return checkedRegex(text.replace(/(?<=[^\\])\n$/, ""));
}

function kindOfClause(clause: Entry): string {
  if (clause.get("comparison")) return "comparison";
  if (clause.get("type") ?? clause.get("types")) return "type";
  if (clause.get("analyzer")) return "analysis";
  if (clause.get("kind") ?? clause.get("module") ?? clause.get("modules"))
    clause.refuse("a condition on a metavariable's name");
  return clause.get("regex") && !clause.get("where") && !clause.get("language") ? "regex" : "pattern";
}

function readCondition(entry: Entry, kind: string, reading: Reading): Condition {
  if (kind === "comparison") return readComparison(entry, reading);
  const metavariable = metavariableIn(entry.need("metavariable"));
  const named = entry.get("language");
  const language = named
    ? (languageNamed(named.text()) ?? named.refuse(`the nested language '${named.text()}'`))
    : reading.language;
  switch (kind) {
    case "regex": {
      entry.allow("metavariable", "regex", "constant-propagation");
      const usesConstant = entry.get("constant-propagation")?.flag() ?? false;
      return { kind, metavariable, text: entry.need("regex").checked(regexWithoutLastBreak), usesConstant };
    }
    case "type": {
      entry.allow("metavariable", "type", "types", "language");
      const types = (entry.get("types") ?? entry.need("type"))
        .oneOrMany()
        .map((type) => type.checked(parseTypePattern));
      return { kind, metavariable, types };
    }
    case "analysis": {
      entry.allow("metavariable", "analyzer");
      const analyzer = entry.need("analyzer");
      if (!/^entropy(?:_v2)?$/.test(analyzer.text())) analyzer.refuse(`the analyzer '${analyzer.text()}'`);
      return { kind: "entropy", metavariable };
    }
    default: {
      const formula = readFormula(entry, { ...reading, language, isNested: true }, ["metavariable", "language"]);
      return {
        kind: "pattern",
        metavariable,
        formula,
        readsText: named !== undefined && (language !== "csharp" || reading.language !== "csharp"),
      };
    }
  }
}

function readComparison(entry: Entry, reading: Reading): Condition {
  entry.allow("metavariable", "comparison", "strip", "base");
  const comparison = entry.need("comparison");
  const expression = comparison.checked((text) => parseExpression(text, reading.today));
  const stray = namesIn(expression).find((name) => !name.startsWith("$"));
  if (stray)
    comparison.fail(`the comparison has the name \`${stray}\`, which is no metavariable. A string needs quotes`);
  return {
    kind: "comparison",
    expression,
    strips: entry.get("strip")?.flag() ?? false,
    base: entry.get("base")?.count(),
  };
}
