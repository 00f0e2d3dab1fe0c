import { askDaemon } from "../daemon/client.js";
import type { CheckRequest, CheckResult } from "../workspace/request.js";
import type { Running } from "./check-options.js";
import { withProgress } from "./progress.js";

export async function runCheck(
  root: string,
  request: CheckRequest,
  running: Running,
  isQuiet: boolean,
): Promise<CheckResult> {
  return withProgress(isQuiet, async (onProgress) => {
    const answer = running.asksDaemon ? await askDaemon(root, request, onProgress) : undefined;
    if (answer) return answer;
    const idle = request.mode === "hook" ? (await import("./idle-hook.js")).resultIfIdle(root, request) : undefined;
    return idle ?? (await import("./analysis.js")).checkLocally(root, request, running, onProgress);
  });
}
