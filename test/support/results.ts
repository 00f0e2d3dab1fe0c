// Results for the report tests. The engine's own code gives them their lines, columns and excerpts.
import type { Finding } from "../../src/engine/finding.js";
import { locateFix, locateReports } from "../../src/engine/locate.js";
import { Source } from "../../src/source/source.js";
import type { CheckResult } from "../../src/workspace/request.js";

export const ROOT = "/repo";
export const PLAIN = { cwd: ROOT, color: false, version: "1.2.3" };
export const RULE = { id: "T1", name: "test-rule", category: "usage", severity: "error", summary: "A summary." };

/** A finding on the part of `marked` between « and ». `fixes` and `details` are given the source and that span. */
export function findingIn(marked: string, options = {}): Finding {
  const { path = "A.cs", message = "Wrong.", severity = "error", rule = RULE, fixes, details } = options;
  const source = new Source(path, Buffer.from(marked.replace(/[«»]/g, "")));
  const span = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
  const report = { active: { rule, severity }, span, message, details: details?.(source, span) ?? [] };
  const fixesOf = () => (fixes?.(span) ?? []).map((fix) => locateFix(fix, () => source));
  return locateReports([report], source, undefined, fixesOf)[0];
}

export function resultOf(findings: Finding[], rest = {}): CheckResult {
  return {
    root: ROOT,
    findings,
    problems: [],
    scanned: [...new Set(findings.map(({ path }) => path))],
    rules: [RULE],
    failOn: "error",
    stats: { daemon: false, analyzed: 1, reused: 0, parsed: 1, preexisting: 0 },
    ...rest,
  };
}
