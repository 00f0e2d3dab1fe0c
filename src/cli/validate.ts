// `scan --validate`.
import { loadConfiguration } from "../config/load-configuration.js";
import { rulesOf } from "../config/rule-set.js";
import { counted } from "../report/terminal-text.js";
import { cacheHome } from "../workspace/cache-directory.js";
import { emptyResult, type CheckRequest } from "../workspace/request.js";
import type { Running } from "./check-options.js";
import { printFindings, printRemarks, type Output } from "./output.js";

/** What is invalid throws, as it would in a scan. */
export async function validate(root: string, request: CheckRequest, running: Running, output: Output): Promise<number> {
  const cache = running.usesDiskCache ? cacheHome() : undefined;
  const configuration = await loadConfiguration(request.cwd, root, request.selection ?? {}, cache);
  const rules = await rulesOf(configuration);
  const result = { ...emptyResult(root, configuration.failOn), problems: configuration.problems };
  printFindings(result, output);
  printRemarks(result, output, false);
  if (!output.isQuiet) process.stderr.write(`The configuration is valid: ${counted(rules.length, "rule")}.\n`);
  return 0;
}
