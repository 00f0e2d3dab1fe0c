// `csgrep test`.
import { structuredPatch } from "diff";
import { findRuleTests } from "../config/rule-tests.js";
import type { AnnotationKind } from "../engine/annotations.js";
import { counted, linesOf, printable } from "../report/terminal-text.js";
import { UserError } from "../source/user-error.js";
import {
  shownPath,
  testRuleFile,
  type FixCheck,
  type RuleCheck,
  type RuleFileOutcome,
} from "../workspace/test-rules.js";
import { FLAG, HELP_OPTION, readArguments, VALUE } from "./arguments.js";
import { CHECK_OPTIONS } from "./check-options.js";

const HELP = `Usage: csgrep test [OPTIONS] [PATH...]

Runs each rule file on the examples that share its name: rule.yaml on rule.cs, or on the folder rule/.
A comment "ruleid: ID" marks the next line as a finding, and "ok: ID" as none. "todoruleid" and "todook"
mark known mistakes, which fail nothing. rule.fixed.cs is what the rule's fix must make of rule.cs.

  -c, -f, --config PATH   take the rules from this file or folder, and only the examples from PATH; repeatable
  --taint-intrafile       let every taint rule follow calls within a file
  --strict                fail if a rule has no example
  --json                  print the results as Semgrep does
  -q, --quiet             print only what fails
`;

const OPTIONS = {
  ...HELP_OPTION,
  config: CHECK_OPTIONS.config,
  f: CHECK_OPTIONS.f,
  "taint-intrafile": FLAG,
  json: FLAG,
  strict: FLAG,
  quiet: { ...FLAG, short: "q" },
  // Semgrep's, which scripts pass. They change nothing here.
  metrics: VALUE,
  "disable-version-check": FLAG,
  "test-ignore-todo": FLAG,
} as const;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments("test", args, OPTIONS);
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  const configs = [...(values.config ?? []), ...(values.f ?? [])];
  const tests = findRuleTests(positionals.length > 0 || configs.length > 0 ? positionals : ["."], configs);
  if (tests.length === 0)
    throw new UserError("There is no rule file to test here. It is a .yaml or .yml file that has 'rules:'.");
  const outcomes = new Map<string, RuleFileOutcome>();
  const invalid = new Map<string, string>();
  for (const test of tests) {
    try {
      outcomes.set(shownPath(test.ruleFile), await testRuleFile(test, values["taint-intrafile"]));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      invalid.set(shownPath(test.ruleFile), error.message);
    }
  }

  const all = [...outcomes.values()];
  const untested = [...outcomes].flatMap(([path, outcome]) =>
    untestedIn(outcome).map((id) => `${path}: Rule ${id} has no marked example.`),
  );
  const warnings = values.quiet ? [] : [...all.flatMap((outcome) => outcome.warnings), ...untested];
  write(process.stderr, [...warnings.map((warning) => `warning: ${warning}`), ...invalid.values()]);
  const failures = all.flatMap(({ checks, fixChecks }) => [
    ...checks.flatMap(failuresOf),
    ...fixChecks.flatMap(differenceOf),
  ]);
  if (values.json) process.stdout.write(`${JSON.stringify(jsonOf(outcomes, invalid))}\n`);
  else write(process.stdout, values.quiet ? failures : [...failures, summaryOf(all, invalid.size)]);
  if (invalid.size > 0) return 2;
  return failures.length > 0 || (values.strict && untested.length > 0) ? 1 : 0;
}

function write(stream: NodeJS.WriteStream, texts: readonly string[]): void {
  for (const line of texts.flatMap(linesOf)) stream.write(`${printable(line)}\n`);
}

function untestedIn({ ruleIds, checks }: RuleFileOutcome): string[] {
  return ruleIds.filter((id) => !checks.some(({ ruleId }) => ruleId === id));
}

function failuresOf({ ruleId, path, mismatches, errors }: RuleCheck): string[] {
  const wording = {
    missed: "missed this line, which is marked 'ruleid'",
    unexpected: "reported this line, which is not marked 'ruleid'",
  };
  return [
    ...errors.map((error) => `${path}: ${error}`),
    ...mismatches.map(({ kind, line }) => `${path}:${line}: ${ruleId} ${wording[kind]}.`),
  ];
}

/** Git may have given the two files different line breaks. */
function differenceOf({ path, fixedPath, expected, actual }: FixCheck): string[] {
  const plain = (text: string): string => `${text.replaceAll("\r\n", "\n").replace(/\n$/, "")}\n`;
  const { hunks } = structuredPatch(fixedPath, path, plain(expected), plain(actual), "", "", { context: 0 });
  return hunks.map(({ oldStart, lines }) =>
    [`${fixedPath}:${oldStart}: The fix gives the + lines in place of the - lines.`, ...lines].join("\n  "),
  );
}

function summaryOf(outcomes: readonly RuleFileOutcome[], invalidFiles: number): string {
  const verdicts = outcomes.flatMap(({ checks }) =>
    [...new Set(checks.map(({ ruleId }) => ruleId))].map((id) =>
      checks.every((check) => check.ruleId !== id || failuresOf(check).length === 0),
    ),
  );
  const fixes = outcomes.flatMap(({ fixChecks }) => fixChecks.map((check) => differenceOf(check).length === 0));
  const marks = outcomes.flatMap(({ checks }) => checks.flatMap(({ annotations }) => annotations));
  const markCount = (...kinds: AnnotationKind[]): number => marks.filter(({ kind }) => kinds.includes(kind)).length;
  const [todo, skipped] = [markCount("todoruleid", "todook"), outcomes.flatMap(({ skippedIds }) => skippedIds).length];
  return [
    `${verdicts.filter(Boolean).length} of ${counted(verdicts.length, "rule")} passed, on ${markCount("ruleid")} ruleid and ${markCount("ok")} ok lines${todo > 0 ? ` (${todo} more to do)` : ""}.`,
    fixes.length > 0 && `${fixes.filter(Boolean).length} of ${counted(fixes.length, "fixed file")} matched.`,
    skipped > 0 && `Skipped ${counted(skipped, "rule")} for other languages.`,
    invalidFiles > 0 && `${counted(invalidFiles, "rule file")} could not be read.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function jsonOf(outcomes: ReadonlyMap<string, RuleFileOutcome>, invalid: ReadonlyMap<string, string>): object {
  const checkOf = (checks: readonly RuleCheck[]): object => ({
    passed: checks.every((check) => failuresOf(check).length === 0),
    matches: Object.fromEntries(
      checks.map(({ path, annotations, reportedLines }) => [
        path,
        {
          expected_lines: annotations.filter(({ kind }) => kind === "ruleid").map(({ line }) => line),
          reported_lines: reportedLines,
        },
      ]),
    ),
    errors: checks.flatMap(({ errors }) => errors),
  });
  const entries = [...outcomes];
  const results = entries
    .filter(([, { checks }]) => checks.length > 0)
    .map(([path, { checks }]) => {
      const byRule = checks.map(
        ({ ruleId }) => [ruleId, checkOf(checks.filter((check) => check.ruleId === ruleId))] as const,
      );
      return [path, { checks: Object.fromEntries(byRule) }] as const;
    });
  const fixChecks = entries.flatMap(([, outcome]) => outcome.fixChecks);
  return {
    results: Object.fromEntries(results),
    fixtest_results: Object.fromEntries(
      fixChecks.map((check) => [check.path, { passed: differenceOf(check).length === 0 }]),
    ),
    config_missing_tests: entries.filter(([, outcome]) => untestedIn(outcome).length > 0).map(([path]) => path),
    config_missing_fixtests: entries
      .filter(([, outcome]) => outcome.hasFix && outcome.fixChecks.length === 0)
      .map(([path]) => path),
    config_with_errors: [...invalid].map(([filename, error]) => ({ filename, error })),
  };
}
