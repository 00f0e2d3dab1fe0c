// The workflow commands that GitHub Actions turns into annotations.
import type { CheckResult } from "../workspace/request.js";
import type { ReportOptions } from "./options.js";
import { checkoutFolder, pathsRelativeTo } from "./paths.js";
import { printable } from "./terminal-text.js";

const COMMANDS = { error: "error", warning: "warning", info: "notice" } as const;

export function formatGithub(result: CheckResult, options: ReportOptions): string {
  const show = pathsRelativeTo(checkoutFolder(result.root, options.cwd), result.root);
  const names = new Map(result.rules.map(({ id, name }) => [id, name === id ? id : `${id} ${name}`]));
  const commands = result.findings.map(({ ruleId, severity, message, path, start, end }) => {
    const properties = {
      file: show(path),
      line: start.line,
      endLine: end.line,
      // GitHub takes columns only for an annotation on one line.
      ...(start.line === end.line && { col: start.col, endColumn: end.col }),
      title: names.get(ruleId) ?? ruleId,
    };
    const list = Object.entries(properties).map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
    return `::${COMMANDS[severity]} ${list.join(",")}::${escaped(message.trim(), /[%\r\n]/g)}\n`;
  });
  return commands.join("");
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
