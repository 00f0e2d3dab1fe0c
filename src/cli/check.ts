import type { CheckRequest, CheckResult } from "../workspace/request.js";
import type { Running } from "./check-options.js";
import { withProgress } from "./progress.js";

export async function runCheck(
  root: string,
  request: CheckRequest,
  running: Running,
  isQuiet: boolean,
): Promise<CheckResult> {
  const { checkLocally } = await import("./main.js");
  return withProgress(isQuiet, (onProgress) => checkLocally(root, request, running, onProgress));
}
