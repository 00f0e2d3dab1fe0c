// `watch` without a terminal: lines to read, or lines of JSON.
import type { TreeUpdate, Update } from "../daemon/protocol.js";
import type { Finding } from "../engine/finding.js";
import { jsonLine, jsonResults } from "../report/json.js";
import { pathsRelativeTo } from "../report/paths.js";
import { counted, linesOf, oneLine, printable } from "../report/terminal-text.js";
import { applyUpdate, changeOf, EMPTY_LEDGER, totalOf, type Change, type Ledger } from "./ledger.js";
import { describeVerdict } from "./verdict.js";

export interface PlainOptions {
  readonly root: string;
  readonly cwd: string;
  readonly isJson: boolean;
  write(text: string): void;
  warn(text: string): void;
}

/** Gives the function to call with each update. */
export function plainPrinter(options: PlainOptions): (update: Update) => void {
  let ledger = EMPTY_LEDGER;
  return (update) => {
    const before = ledger;
    ledger = applyUpdate(before, update);
    if (update.type === "tree") printTreeUpdate(before, ledger, update, options);
    else if (update.type === "notice") options.warn(`csgrep: ${oneLine(update.message)}\n`);
    else if (update.type === "fault")
      options.warn(`csgrep: ${linesOf(update.message ?? "The fault is mended.").join("\n")}\n`);
    else if (update.type === "git" && update.verdict && !options.isJson) {
      const { text } = describeVerdict(update);
      if (text !== (before.git && describeVerdict(before.git).text)) options.write(`${text}\n`);
    }
  };
}

function printTreeUpdate(before: Ledger, ledger: Ledger, update: TreeUpdate, options: PlainOptions): void {
  const show = pathsRelativeTo(options.cwd, options.root);
  const known = new Set(before.tree?.problems.map(({ path, message }) => `${path}:${message}`));
  for (const { path, message } of update.problems.filter((problem) => !known.has(`${problem.path}:${problem.message}`)))
    options.warn(`warning: ${path === undefined ? "" : `${printable(show(path))}: `}${oneLine(message)}\n`);
  const change = changeOf(before, update);
  const isNews = !before.tree || update.stats.analyzed > 0 || change.added.length + change.removed.length > 0;
  if (isNews) options.write(options.isJson ? asJson(change, ledger, options) : asText(change, ledger, update, options));
}

function asJson({ added, removed }: Change, ledger: Ledger, { root, cwd }: PlainOptions): string {
  const resultsOf = (findings: readonly Finding[]): unknown =>
    jsonResults({ root, findings, rules: [...ledger.rules.values()] }, cwd);
  return jsonLine({ added: resultsOf(added), removed: resultsOf(removed), total: totalOf(ledger) });
}

function asText(
  { added, removed }: Change,
  { counts }: Ledger,
  update: TreeUpdate,
  { root, cwd }: PlainOptions,
): string {
  const show = pathsRelativeTo(cwd, root);
  const lineOf = (sign: string, { path, start, severity, ruleId, message }: Finding): string =>
    `${sign} ${printable(`${show(path)}:${start.line}:${start.col}: ${severity} ${ruleId}`)}: ${oneLine(message)}\n`;
  const clock = new Date(update.time).toTimeString().slice(0, 8);
  const totals = `${counted(counts.error, "error")}, ${counted(counts.warning, "warning")}, ${counted(counts.info, "info", "info")}`;
  const lines = [...removed.map((finding) => lineOf("-", finding)), ...added.map((finding) => lineOf("+", finding))];
  return `${lines.join("")}[${clock}] ${totals} in ${counted(update.fileCount, "file")}\n`;
}
