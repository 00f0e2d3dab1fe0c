import type { RuleSelection } from "../config/settings-model.js";
import type { Source } from "../source/source.js";
import type { Overlay } from "./check.js";
import { planFixes, type FixPlan } from "./fix.js";
import type { CheckRequest, CheckResult } from "./request.js";
import { Workspace } from "./workspace.js";

/** Files that are analysed by themselves, whatever lies beside them. */
export interface Example {
  /** The absolute folder that the paths start from, and where the search for a configuration starts. */
  readonly root: string;
  readonly files: Overlay;
  readonly selection: RuleSelection;
}

export interface ExampleRun {
  readonly result: CheckResult;
  /** The files that the fixes change, unsafe fixes included, as they are afterwards. */
  readonly fixed: ReadonlyMap<string, Source>;
  readonly plan: FixPlan;
}

function requestFor({ root, selection }: Example): CheckRequest {
  return { cwd: root, mode: "working-tree", paths: [""], selection, isIsolated: true };
}

function workspaceFor({ root }: Example): Workspace {
  return new Workspace({ root, usesDiskCache: false, jobs: 1 });
}

export function checkExample(example: Example, changes: Partial<CheckRequest> = {}): Promise<CheckResult> {
  return workspaceFor(example).check({ ...requestFor(example), ...changes }, undefined, example.files);
}

/** Checks an example and fixes it in memory. */
export async function runExample(example: Example): Promise<ExampleRun> {
  const options = { allowsUnsafe: true, overlay: example.files };
  const plan = await planFixes(workspaceFor(example), requestFor(example), options);
  return { result: plan.before, fixed: new Map(plan.rewrites.map(({ after }) => [after.path, after])), plan };
}
