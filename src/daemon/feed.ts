import { isDeepStrictEqual } from "node:util";
import type { Finding } from "../engine/finding.js";
import type { RuleDescription } from "../engine/rule.js";
import type { CheckResult } from "../workspace/request.js";
import type { TreeUpdate, Update } from "./protocol.js";

function groupByPath(findings: readonly Finding[]): Map<string, Finding[]> {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) {
    const group = groups.get(finding.path);
    if (group) group.push(finding);
    else groups.set(finding.path, [finding]);
  }
  return groups;
}

/** Remembers what one watcher was told, so that it is sent only the difference. */
export class Feed {
  private files: ReadonlyMap<string, readonly Finding[]> | undefined;
  private readonly rules = new Map<string, RuleDescription>();
  private fault: string | undefined;

  treeUpdate(result: CheckResult, milliseconds: number): TreeUpdate {
    const before = this.files;
    const after = (this.files = groupByPath(result.findings));
    // Findings from the cache are the same objects as last time, which makes most comparisons short.
    const changed = [...after].filter(([path, findings]) => !isDeepStrictEqual(before?.get(path), findings));
    const cleared = [...(before?.keys() ?? [])].filter((path) => !after.has(path)).map((path) => [path, []] as const);
    return {
      type: "tree",
      isComplete: before === undefined,
      files: [...changed, ...cleared],
      rules: this.unsent(result.rules),
      problems: result.problems,
      fileCount: result.scanned.length,
      stats: result.stats,
      milliseconds,
      time: Date.now(),
    };
  }

  /** Nothing when the watcher already knows. */
  faultUpdates(message: string | undefined): Update[] {
    if (message === this.fault) return [];
    this.fault = message;
    return [{ type: "fault", message }];
  }

  unsent(rules: readonly RuleDescription[]): RuleDescription[] {
    const news = rules.filter((rule) => !isDeepStrictEqual(this.rules.get(rule.id), rule));
    for (const rule of news) this.rules.set(rule.id, rule);
    return news;
  }
}
