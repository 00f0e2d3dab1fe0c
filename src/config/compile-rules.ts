import type { Problem } from "../engine/finding.js";
import type { Rule } from "../engine/rule.js";
import { UserError } from "../source/user-error.js";
import { loadParser } from "./load-parser.js";
import type { Configuration } from "./settings-model.js";

/** The start of the day in seconds: the value of `today()` in a rule's comparison. */
export function today(): number {
  return new Date().setUTCHours(0, 0, 0, 0) / 1000;
}

/** The rules of the rule files and of a search. Throws a `UserError` that lists the invalid ones of all files. */
export async function compileRules({
  ruleFiles,
  selection,
}: Pick<Configuration, "ruleFiles" | "selection">): Promise<{ rules: Rule[]; problems: Problem[] }> {
  const rules: Rule[] = [];
  const problems: Problem[] = [];
  if (ruleFiles.length === 0 && !selection.search) return { rules, problems };
  const [{ compileRuleFile, compileSearch, followingCalls, onAnyPath, ruleOf }] = await Promise.all([
    import("../engine/yaml-rules.js"),
    loadParser(),
  ]);
  if (selection.search) rules.push(ruleOf(compileSearch(selection.search)));
  const faults: string[] = [];
  let skipped = 0;
  for (const file of ruleFiles) {
    try {
      const compiled = compileRuleFile(file, today());
      const rewritten = selection.followsCalls ? compiled.rules.map(followingCalls) : compiled.rules;
      const chosen = selection.isTest ? rewritten.map(onAnyPath) : rewritten;
      rules.push(...chosen.map((rule) => ruleOf(rule, selection.rewritesIds ? file.idPrefix : "")));
      problems.push(...compiled.problems);
      skipped += compiled.skipped.length;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      faults.push(error.message);
    }
  }
  if (faults.length > 0) throw new UserError(faults.join("\n"));
  if (skipped > 0)
    problems.push({
      type: "Configuration",
      message: `Skipped ${skipped} ${skipped === 1 ? "rule" : "rules"} for other languages.`,
    });
  return { rules, problems };
}
