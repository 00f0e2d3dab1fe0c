import type { CheckRequest, CheckResult, Progress } from "../workspace/request.js";
import { Workspace } from "../workspace/workspace.js";
import type { Running } from "./check-options.js";

export async function withWorkspace<T>(
  root: string,
  { usesDiskCache, jobs }: Running,
  work: (workspace: Workspace) => Promise<T>,
): Promise<T> {
  const workspace = new Workspace({ root, usesDiskCache, jobs });
  try {
    return await work(workspace);
  } finally {
    await workspace.close();
  }
}

export function checkLocally(
  root: string,
  request: CheckRequest,
  running: Running,
  onProgress: (progress: Progress) => void,
): Promise<CheckResult> {
  return withWorkspace(root, running, (workspace) => workspace.check(request, onProgress));
}
