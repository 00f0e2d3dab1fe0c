// Reads a Semgrep rule file. Every key is used, or named in a fault or a warning.
import { scanText } from "../../syntax/scan-text.js";
import type { Formula, Language } from "../formula/formula.js";
import { ANY_METAVARIABLE } from "../parse/placeholders.js";
import type { Definition, FixTemplate } from "./definition.js";
import { readYaml, RuleFault, UnsupportedRule, type Entry } from "./entry.js";
import { FORMULA_KEYS, languageNamed, readOperators, regexWithoutLastBreak, type Reading } from "./read-formula.js";
import { readOptions } from "./read-options.js";
import { readTaint, TAINT_KEYS } from "./read-taint.js";

const SEVERITIES = [
  "ERROR",
  "WARNING",
  "INFO",
  "CRITICAL",
  "HIGH",
  "MEDIUM",
  "LOW",
  "INVENTORY",
  "EXPERIMENT",
] as const;

export interface WrittenRule {
  readonly id: string;
  readonly severity: (typeof SEVERITIES)[number];
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly paths: { readonly include?: readonly string[]; readonly exclude?: readonly string[] } | undefined;
  readonly definition: Definition;
}

export interface Remark {
  readonly line: number;
  readonly message: string;
}

export interface WrittenRules {
  readonly rules: WrittenRule[];
  readonly faults: Remark[];
  readonly warnings: Remark[];
  /** The ids of the rules that are for other languages. */
  readonly foreign: string[];
}

const RULE_KEYS = [
  "id",
  "message",
  "severity",
  "languages",
  "metadata",
  "paths",
  "options",
  "mode",
  "fix",
  "fix-regex",
  "min-version",
  "max-version",
  "version",
];
const UNSUPPORTED_KEYS = [
  "join",
  "extract",
  "steps",
  "validators",
  "r2c-internal-project-depends-on",
  "project-depends-on",
];
// prettier-ignore
const OTHER_LANGUAGES = `apex bash sh c cairo circom clojure cpp c++ dart dockerfile docker ex elixir go golang gosu hack
  html java js javascript json jsonnet julia kt kotlin lisp lua move_on_sui move_on_aptos ocaml php powershell promql
  proto protobuf proto3 python python2 python3 py ql r ruby rust scala scheme solidity sol swift tf hcl terraform ts
  typescript vb vbnet vue xml yaml`.split(/\s+/);

export function readRules(text: string, today: number): WrittenRules {
  const result: WrittenRules = { rules: [], faults: [], warnings: [], foreign: [] };
  const attempt = (id: string | undefined, read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof RuleFault)) throw error;
      const { line, message } = error;
      if (error instanceof UnsupportedRule)
        result.warnings.push({ line, message: `Rule ${id} is skipped: ${message}.` });
      else
        result.faults.push({
          line,
          message: `${id === undefined ? "Invalid rule file" : `Invalid rule ${id}`}: ${message}.`,
        });
    }
  };
  attempt(undefined, () => {
    const file = readYaml(text);
    const rules = file.get("rules") ?? file.fail("a rule file starts with 'rules:', and this one has no such key");
    for (const { key, line } of file.fields()) {
      // The registry adds `missed`, and `x-` or `.` marks a key that only holds anchors.
      if (!/^(?:rules|missed)$|^x-|^[._]/.test(key))
        result.warnings.push({ line, message: `The key '${key}' is not supported, and has no effect.` });
    }
    for (const entry of rules.isEmpty ? [] : rules.list()) {
      attempt(undefined, () => {
        const id = entry.need("id").matching(/^\S(?:.*\S)?$/, "a name on one line");
        const warn: Reading["warn"] = ({ line }, message) =>
          result.warnings.push({ line, message: `Rule ${id}: ${message}.` });
        attempt(id, () => {
          const language = languageOf(entry, warn);
          if (language) result.rules.push(readRule(id, entry, { language, today, warn }));
          else result.foreign.push(id);
        });
      });
    }
  });
  return result;
}

function languageOf(rule: Entry, warn: Reading["warn"]): Language | undefined {
  if (rule.get("join")) rule.need("join").refuse("'mode: join'");
  const entries = rule.need("languages").oneOrMany();
  if (entries.length === 0) rule.need("languages").fail("'languages' is an empty list");
  const languages = entries.map((entry) => languageNamed(entry.text()));
  const unknown = entries.find((entry, at) => !languages[at] && !OTHER_LANGUAGES.includes(entry.text().toLowerCase()));
  if (unknown) warn(unknown, `'${unknown.text()}' is not a known language. C# is 'csharp'`);
  return languages.includes("csharp") ? "csharp" : languages.find((language) => language !== undefined);
}

function readRule(id: string, rule: Entry, reading: Reading): WrittenRule {
  const mode = rule.get("mode");
  if (mode && /^(?:join|extract|step|secrets)$/.test(mode.text())) mode.refuse(`'mode: ${mode.text()}'`);
  const isTaint = mode?.choice(["search", "taint"]) === "taint" || rule.get("taint") !== undefined;
  if (isTaint && reading.language !== "csharp") (mode ?? rule).refuse("taint in a language other than C#");
  for (const field of rule.fields()) {
    const { key } = field;
    if (UNSUPPORTED_KEYS.includes(key)) field.refuse(`'${key}'`);
    else if (TAINT_KEYS.includes(key) && !isTaint) field.fail(`'${key}' needs 'mode: taint'`);
    else if (![...RULE_KEYS, ...(isTaint ? [...TAINT_KEYS, "taint"] : FORMULA_KEYS)].includes(key)) {
      reading.warn(field, `the key '${key}' is not supported${isTaint ? " in a taint rule" : ""}, and has no effect`);
    }
  }
  const options = readOptions(rule.get("options"), reading.warn);
  const search = isTaint ? readTaint(rule, options.taint, reading) : readSearch(rule, reading);
  const message = rule.need("message").text().trim();
  const metadata = rule.get("metadata");
  const definition = {
    language: reading.language,
    search,
    options: options.match,
    linked: linkedIn(rule),
    message,
    fix: readFix(rule, reading),
  };
  return {
    id,
    severity: rule.need("severity").choice(SEVERITIES),
    metadata: metadata && !metadata.isEmpty ? metadata.record() : {},
    paths: readPaths(rule.get("paths")),
    definition,
  };
}

function readSearch(rule: Entry, reading: Reading): Formula {
  const operators = rule.fields().filter(({ key }) => FORMULA_KEYS.includes(key));
  const [first, second] = operators;
  if (!first) rule.fail("it needs one of 'pattern', 'patterns', 'pattern-either', 'pattern-regex' and 'match'");
  if (first && second)
    reading.warn(
      second,
      `'${second.key}' stands beside '${first.key}'. They are read as if listed under 'patterns', where Semgrep needs them`,
    );
  return readOperators(rule, operators, reading);
}

function linkedIn(rule: Entry): string[] {
  const used = rule.fields().filter(({ key }) => key !== "metadata");
  const text = JSON.stringify(used.map((field) => field.plain()))
    .replaceAll("$....", "$...")
    .replace(/\(\?P?<(?=[A-Z_])/g, "$");
  const names = [
    ...(text.match(ANY_METAVARIABLE) ?? []),
    ...(text.match(/\$\d+/g) ?? []).flatMap((group) => [group, group]),
  ];
  const seen = new Set<string>();
  return [...new Set(names.filter((name) => seen.has(name) || !seen.add(name)))];
}

function readPaths(paths: Entry | undefined): WrittenRule["paths"] {
  if (!paths || paths.isEmpty) return undefined;
  paths.allow("include", "exclude");
  const globsOf = (key: string): string[] | undefined =>
    paths
      .get(key)
      ?.oneOrMany()
      .map((glob) => glob.text());
  return { include: globsOf("include"), exclude: globsOf("exclude") };
}

function readFix(rule: Entry, reading: Reading): FixTemplate | undefined {
  const [fix, byRegex] = [rule.get("fix"), rule.get("fix-regex")];
  if (fix && byRegex) reading.warn(byRegex, "'fix-regex' has no effect beside 'fix'");
  if (fix && !fix.isEmpty) {
    const text = fix.text().trimEnd();
    // Outside double quotes YAML keeps a backslash, and C# has no use for one outside a string.
    const hasStrayBackslashes =
      reading.language === "csharp" && /^[^"']*\\"/.test(text) && scanText(text).tokens.shapes.includes("\\");
    if (!hasStrayBackslashes) return { kind: "text", text };
    reading.warn(
      fix,
      'the fix has a backslash before a quote, which YAML keeps here and C# rejects. `\\"` is read as `"`',
    );
    return { kind: "text", text: text.replaceAll('\\"', '"') };
  }
  if (!byRegex) return undefined;
  byRegex.allow("regex", "replacement", "count");
  const replacement = byRegex.need("replacement");
  return {
    kind: "regex",
    regex: byRegex.need("regex").checked(regexWithoutLastBreak),
    replacement: replacement.isEmpty ? "" : replacement.text().replace(/\n$/, ""),
    count: byRegex.get("count")?.count() ?? 0,
  };
}
