// GitLab's Code Quality report.
import type { CheckResult } from "../workspace/request.js";
import { jsonLine } from "./json.js";
import type { ReportOptions } from "./options.js";
import { checkoutFolder, pathsRelativeTo } from "./paths.js";
import { oneLine } from "./terminal-text.js";

const SEVERITIES = { error: "critical", warning: "major", info: "info" } as const;

export function formatGitlab(result: CheckResult, options: ReportOptions): string {
  const show = pathsRelativeTo(checkoutFolder(result.root, options.cwd), result.root);
  return jsonLine(
    result.findings.map(({ ruleId, severity, message, fingerprint, path, start, end }) => ({
      type: "issue",
      check_name: ruleId,
      // The merge request shows the description alone.
      description: `${ruleId}: ${oneLine(message)}`,
      severity: SEVERITIES[severity],
      fingerprint,
      location: { path: show(path), lines: { begin: start.line, end: end.line } },
    })),
  );
}
