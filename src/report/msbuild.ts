// The compiler's own form, which MSBuild's Exec task, Visual Studio and Azure Pipelines pick out of any output.
import type { CheckResult } from "../workspace/request.js";
import type { ReportOptions } from "./options.js";
import { pathsRelativeTo } from "./paths.js";
import { oneLine, printable } from "./terminal-text.js";

export function formatMsbuild(result: CheckResult, options: ReportOptions): string {
  const show = pathsRelativeTo(options.cwd, result.root);
  const lines = result.findings.map(({ ruleId, severity, message, path, start }) => {
    // A code ends at the first space or colon.
    const code = printable(ruleId).replace(/[\s:]/g, "_");
    return `${printable(show(path))}(${start.line},${start.col}): ${severity} ${code}: ${oneLine(message)}\n`;
  });
  return lines.join("");
}
