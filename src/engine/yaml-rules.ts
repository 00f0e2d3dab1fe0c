// Turns Semgrep's rule files, and the pattern of a search, into rules. The parser must be loaded.
import { DEFAULT_MATCH_OPTIONS } from "../patterns/match/options.js";
import { ANY_METAVARIABLE } from "../patterns/parse/placeholders.js";
import { needsTree, type Definition } from "../patterns/rules/definition.js";
import { formulaOfPattern, languageNamed } from "../patterns/rules/read-formula.js";
import { readRules, type WrittenRule } from "../patterns/rules/read-rules.js";
import { reachOf } from "../patterns/rules/triggers.js";
import { messageOf, UserError } from "../source/user-error.js";
import type { Problem, Severity } from "./finding.js";
import type { Rule } from "./rule.js";
import { patternRule, type RuleHead } from "./yaml-rules/pattern-rule.js";

export interface CompiledRule {
  readonly head: RuleHead;
  readonly definition: Definition;
}

export interface CompiledFile {
  readonly rules: readonly CompiledRule[];
  readonly problems: readonly Problem[];
  /** The ids of the rules for other languages. */
  readonly skipped: readonly string[];
}

const SEVERITY_OF: Readonly<Record<WrittenRule["severity"], Severity>> = {
  CRITICAL: "error",
  HIGH: "error",
  ERROR: "error",
  MEDIUM: "warning",
  WARNING: "warning",
  LOW: "info",
  INFO: "info",
  INVENTORY: "info",
  EXPERIMENT: "info",
};

/** Throws a `UserError` that lists each invalid rule. `today` is what a comparison's `today()` gives, in seconds. */
export function compileRuleFile({ path, text }: { path: string; text: string }, today: number): CompiledFile {
  const { rules, faults, warnings, foreign } = readRules(text, today);
  if (faults.length > 0)
    throw new UserError(faults.map(({ line, message }) => `${path}:${line}: ${message}`).join("\n"));
  const problems = warnings.map(({ line, message }): Problem => ({
    type: "Configuration",
    message: `${path}:${line}: ${message}`,
  }));
  return { rules: rules.map(compileRule), problems, skipped: foreign };
}

/** The rule for `-e`. Its id is `-`, as in Semgrep. */
export function compileSearch({
  pattern,
  language: name = "csharp",
  replacement,
}: {
  pattern: string;
  language?: string;
  replacement?: string;
}): CompiledRule {
  const language = languageNamed(name);
  if (!language) throw new UserError(`--lang takes csharp, generic or regex; not '${name}'.`);
  let search: Definition["search"];
  try {
    search = formulaOfPattern(pattern, language);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`--pattern: ${messageOf(error)}.`) : error;
  }
  const names: string[] = `${pattern} ${replacement ?? ""}`.match(ANY_METAVARIABLE) ?? [];
  const linked = names.filter((each, index) => names.indexOf(each) !== index);
  const fix = replacement === undefined ? undefined : ({ kind: "text", text: replacement } as const);
  const definition = {
    language,
    search,
    options: DEFAULT_MATCH_OPTIONS,
    linked,
    message: pattern,
    isMessageLiteral: true,
    fix,
  };
  return compileRule({ id: "-", severity: "ERROR", metadata: {}, paths: undefined, definition });
}

export function ruleOf({ head, definition }: CompiledRule, idPrefix = ""): Rule {
  return patternRule({ ...head, id: idPrefix + head.id }, () => definition);
}

export function followingCalls({ head, definition }: CompiledRule): CompiledRule {
  const { search } = definition;
  if (search.kind !== "taint") return { head, definition };
  return {
    head,
    definition: { ...definition, search: { ...search, options: { ...search.options, intrafile: true } } },
  };
}

export function onAnyPath({ head, definition }: CompiledRule): CompiledRule {
  return { head: { ...head, paths: head.reads === "any text" ? { include: ["*"] } : undefined }, definition };
}

function compileRule({ id, severity, metadata, paths, definition }: WrittenRule): CompiledRule {
  const isCSharp = definition.language === "csharp";
  const cwe = [metadata["cwe"]].flat().flatMap((text) => /^(?:CWE-)?(\d+)/i.exec(String(text))?.[1] ?? []);
  const head: RuleHead = {
    id,
    name: id,
    category: typeof metadata["category"] === "string" ? metadata["category"] : "custom",
    severity: SEVERITY_OF[severity],
    summary: definition.message.replace(/\s+/g, " ").replace(/(?<=[a-z][.!?]) (?=[A-Z]).*/, ""),
    metadata,
    fix: definition.fix && "safe",
    cwe: cwe.length > 0 ? cwe.map(Number) : undefined,
    // As in Semgrep, a rule for any text that names no files runs on them all.
    paths: isCSharp || paths?.include?.length ? paths : { ...paths, include: ["*"] },
    ...(needsTree(definition)
      ? { reads: "tree", ...reachOf(definition.search, definition.options) }
      : { reads: isCSharp ? "C# text" : "any text" }),
  };
  return { head, definition };
}
