// Runs a rule file on its annotated examples.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { today } from "../config/compile-rules.js";
import { loadParser } from "../config/load-parser.js";
import { readTextFile } from "../config/read-text-file.js";
import { fixedFileOf, type RuleTest } from "../config/rule-tests.js";
import { annotationsIn, mismatchesOf, type Annotation, type Mismatch } from "../engine/annotations.js";
import { isIncomplete, type Problem } from "../engine/finding.js";
import { compileRuleFile } from "../engine/yaml-rules.js";
import { decodeText } from "../source/encoding.js";
import { checkExample, runExample } from "./examples.js";
import { isCSharpPath } from "./snapshot.js";

/** One rule on one file. */
export interface RuleCheck {
  readonly ruleId: string;
  readonly path: string;
  readonly annotations: readonly Annotation[];
  readonly reportedLines: readonly number[];
  readonly mismatches: readonly Mismatch[];
  /** Why the check fails whatever was found. */
  readonly errors: readonly string[];
}

export interface FixCheck {
  readonly path: string;
  readonly fixedPath: string;
  readonly expected: string;
  readonly actual: string;
}

export interface RuleFileOutcome {
  readonly ruleIds: readonly string[];
  readonly skippedIds: readonly string[];
  readonly hasFix: boolean;
  readonly checks: readonly RuleCheck[];
  readonly fixChecks: readonly FixCheck[];
  readonly warnings: readonly string[];
}

export function shownPath(path: string): string {
  return relative(".", path).replaceAll("\\", "/");
}

/** Throws a `UserError` if the rule file is invalid. */
export async function testRuleFile({ ruleFile, examples }: RuleTest, followsCalls = false): Promise<RuleFileOutcome> {
  await loadParser();
  const path = shownPath(ruleFile);
  const { rules, problems, skipped } = compileRuleFile({ path, text: readTextFile(ruleFile, path) }, today());
  const ruleIds = [...new Set(rules.map(({ head }) => head.id))];
  const forCSharp = rules.filter(({ head }) => head.reads !== "any text").map(({ head }) => head.id);
  const checks: RuleCheck[] = [];
  const fixChecks: FixCheck[] = [];
  const warnings = problems.map(({ message }) => message);
  for (const { root, files } of rules.length > 0 ? examples : []) {
    const contents = files.map((file) => ({
      file,
      inner: relative(root, file).replaceAll("\\", "/"),
      bytes: readFileSync(file),
      fixedFile: fixedFileOf(file),
    }));
    const example = {
      root,
      files: new Map(contents.map(({ inner, bytes }) => [inner, bytes])),
      selection: { configs: [ruleFile], isTest: true, followsCalls },
    };
    const run = contents.some(({ fixedFile }) => fixedFile) ? await runExample(example) : undefined;
    const result = run?.result ?? (await checkExample(example));
    for (const { file, inner, bytes, fixedFile } of contents) {
      const text = decodeText(bytes);
      const marks = annotationsIn(text).filter(
        ({ ruleId }) => !skipped.includes(ruleId) && (isCSharpPath(inner) || !forCSharp.includes(ruleId)),
      );
      const findings = result.findings.filter((finding) => finding.path === inner);
      const own = result.problems.filter((problem) => problem.path === inner && isIncomplete(problem));
      // Examples are often fragments that the compiler would reject too.
      const isMild = ({ type }: Problem): boolean => type === "PartialParsing";
      warnings.push(...own.filter(isMild).map(({ line, message }) => `${shownPath(file)}:${line}: ${message}`));
      const failures = own.filter((problem) => !isMild(problem)).map(({ message }) => message);
      for (const ruleId of new Set(
        [...marks, ...findings].map((each) => each.ruleId).concat(failures.length > 0 ? ruleIds : []),
      )) {
        const annotations = marks.filter((mark) => mark.ruleId === ruleId);
        const isKnown = ruleIds.includes(ruleId);
        // Prose such as "ok: this is fine" is no mark.
        if (!isKnown && annotations.every(({ kind }) => kind !== "ruleid")) continue;
        const reportedLines = [
          ...new Set(findings.filter((finding) => finding.ruleId === ruleId).map(({ start }) => start.line)),
        ];
        const errors = isKnown ? failures : [`${path} has no rule '${ruleId}'.`];
        checks.push({
          ruleId,
          path: shownPath(file),
          annotations,
          reportedLines,
          mismatches: isKnown ? mismatchesOf(ruleId, marks, findings) : [],
          errors,
        });
      }
      if (!fixedFile) continue;
      const [expected, actual] = [decodeText(readFileSync(fixedFile)), run?.fixed.get(inner)?.text ?? text];
      fixChecks.push({ path: shownPath(file), fixedPath: shownPath(fixedFile), expected, actual });
    }
    for (const { finding, reason } of run?.plan.dropped ?? []) {
      warnings.push(`${finding.path}:${finding.start.line}: The fix of ${finding.ruleId} was dropped: ${reason}.`);
    }
  }
  return { ruleIds, skippedIds: skipped, hasFix: rules.some(({ head }) => head.fix), checks, fixChecks, warnings };
}
