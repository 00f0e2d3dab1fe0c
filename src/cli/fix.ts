// `scan --fix` and `scan --dryrun`.
import { compareFindings } from "../engine/finding.js";
import { unstagedPaths } from "../git/listing.js";
import { formatDiff } from "../report/diff.js";
import { pathsRelativeTo } from "../report/paths.js";
import { counted, printable } from "../report/terminal-text.js";
import { planFixes, type FixPlan } from "../workspace/fix.js";
import type { CheckRequest, CheckResult } from "../workspace/request.js";
import type { Workspace } from "../workspace/workspace.js";
import { writeSources } from "../workspace/write-sources.js";
import { withWorkspace } from "./check-locally.js";
import type { Running } from "./check-options.js";
import { reportOptionsFor, type Output } from "./output.js";
import { withProgress } from "./progress.js";

export interface Fixing {
  readonly running: Running;
  readonly output: Output;
  readonly allowsUnsafe: boolean;
  readonly isDryRun: boolean;
}

/** Gives what is left to report: after a dry run, everything. */
export function fixFiles(root: string, request: CheckRequest, fixing: Fixing): Promise<CheckResult> {
  return withWorkspace(root, fixing.running, async (workspace) => {
    if (request.mode === "staged") return fixStaged(workspace, request, fixing);
    const plan = await carryOut(workspace, request, fixing);
    return fixing.isDryRun ? plan.before : plan.after;
  });
}

/** The index is never written, so the fixes go to the working tree, and only where that holds what is staged. */
async function fixStaged(workspace: Workspace, request: CheckRequest, fixing: Fixing): Promise<CheckResult> {
  const staged = await workspace.check(request);
  const unstaged = await unstagedPaths(workspace.root, request.indexFile);
  const left = staged.findings.filter(({ path }) => unstaged.has(path));
  const show = pathsRelativeTo(process.cwd(), workspace.root);
  for (const path of new Set(left.filter(({ fixes }) => fixes.length > 0).map((finding) => finding.path))) {
    warn(`${show(path)} is partly staged, so it was left alone. Stage all of it, or fix it without --staged.`);
  }
  const paths = staged.scanned.filter((path) => !unstaged.has(path));
  const plan = await carryOut(workspace, { ...request, mode: "working-tree", paths }, fixing);
  if (fixing.isDryRun || plan.rewrites.length === 0) return staged;
  if (!fixing.output.isQuiet) process.stderr.write("The fixes are not staged. Look them over, then git add them.\n");
  const isUnfixed = ({ path }: { path: string }): boolean => !plan.rewrites.some(({ after }) => after.path === path);
  const findings = [...staged.findings.filter(isUnfixed), ...plan.after.findings.filter((one) => !isUnfixed(one))];
  const rules = [...new Map([...staged.rules, ...plan.after.rules].map((rule) => [rule.id, rule])).values()];
  return { ...staged, findings: findings.sort(compareFindings), rules };
}

async function carryOut(workspace: Workspace, request: CheckRequest, fixing: Fixing): Promise<FixPlan> {
  const { output, allowsUnsafe, isDryRun } = fixing;
  const plan = await withProgress(output.isQuiet, (onProgress) =>
    planFixes(workspace, request, { allowsUnsafe, onProgress }),
  );
  if (!isDryRun) writeSources(workspace.root, plan.rewrites);
  else if (output.format === "text") {
    const { isTTY } = process.stdout;
    process.stdout.write(formatDiff(workspace.root, plan.rewrites, reportOptionsFor(process.stdout, output), isTTY));
  }
  const show = pathsRelativeTo(process.cwd(), workspace.root);
  for (const { finding, reason } of plan.dropped) {
    warn(`${show(finding.path)}:${finding.start.line}: The fix of ${finding.ruleId} was dropped: ${reason}.`);
  }
  const what = `${counted(plan.fixedCount, "finding")} in ${counted(plan.rewrites.length, "file")}`;
  const summary = plan.fixedCount === 0 ? "Nothing was fixed" : `${isDryRun ? "Would fix" : "Fixed"} ${what}`;
  if (!output.isQuiet) process.stderr.write(`${summary}.\n`);
  return plan;
}

function warn(message: string): void {
  process.stderr.write(`warning: ${printable(message)}\n`);
}
