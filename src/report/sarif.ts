// SARIF 2.1.0, with the properties that GitHub's code scanning reads.
import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Finding, LocatedEdit, LocatedFix, Problem, Range, TraceStep } from "../engine/finding.js";
import type { RuleDescription } from "../engine/rule.js";
import type { CheckResult } from "../workspace/request.js";
import { jsonLine } from "./json.js";
import type { ReportOptions } from "./options.js";
import { checkoutFolder, pathsRelativeTo, type ShowPath } from "./paths.js";

type SarifObject = Record<string, unknown>;

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const SOURCE_ROOT = "%SRCROOT%";
const LEVELS = { error: "error", warning: "warning", info: "note" } as const;
/** Scores in the middle of GitHub's bands for high, medium and low. */
const SECURITY_SCORES = { error: "8.0", warning: "5.5", info: "2.0" } as const;

export function formatSarif(result: CheckResult, options: ReportOptions): string {
  const base = checkoutFolder(result.root, options.cwd);
  const show = pathsRelativeTo(base, result.root);
  // Rules of several files may share an id, and SARIF describes each id once.
  const rules = [...new Map(result.rules.map((rule) => [rule.id, rule])).values()];
  const indexes = new Map(rules.map(({ id }, index) => [id, index]));
  const run = {
    tool: { driver: { name: "csgrep", semanticVersion: options.version, rules: rules.map(descriptorOf) } },
    originalUriBaseIds: { [SOURCE_ROOT]: { uri: pathToFileURL(base.endsWith(sep) ? base : base + sep).href } },
    columnKind: "utf16CodeUnits",
    invocations: [
      {
        executionSuccessful: true,
        toolExecutionNotifications: result.problems.map((problem) => notificationOf(problem, show)),
      },
    ],
    results: result.findings.map((finding) => resultOf(finding, indexes.get(finding.ruleId), show)),
  };
  return jsonLine({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}

/** In a message `{0}` would be a placeholder, and `[text](1)` a link. */
function messageOf(text: string): SarifObject {
  return {
    text: text
      .trim()
      .replace(/[{}]/g, "$&$&")
      .replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]"),
  };
}

function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

function tagsOf({ category, cwe = [], metadata }: RuleDescription): string[] {
  const named = stringsIn(metadata?.cwe).flatMap((text) => /^CWE-(\d+)/i.exec(text)?.[1] ?? []);
  const weaknesses = [...cwe, ...named.map(Number)].flatMap((number) => [
    `CWE-${number}`,
    `external/cwe/cwe-${String(number).padStart(3, "0")}`,
  ]);
  return [...new Set([category, ...weaknesses, ...stringsIn(metadata?.owasp).map((text) => `OWASP-${text}`)])];
}

function helpOf({ summary, explanation }: RuleDescription): SarifObject {
  if (!explanation) return { text: summary };
  const { why, bad, good, fix, suppress } = explanation;
  const fenced = (code: string): string => `\`\`\`csharp\n${code.trim()}\n\`\`\``;
  const parts = [why, "**Reported**", fenced(bad), "**Not reported**", fenced(good), fix && `**Fix.** ${fix}`];
  return { text: why, markdown: [...parts, `**When to suppress.** ${suppress}`].filter(Boolean).join("\n\n") };
}

function helpUriOf({ metadata }: RuleDescription): string | undefined {
  const links = [...stringsIn(metadata?.source), ...stringsIn(metadata?.references)];
  const link = links.find((text) => /^https?:/.test(text) && URL.canParse(text));
  return link && new URL(link).href;
}

function descriptorOf(rule: RuleDescription): SarifObject {
  return {
    id: rule.id,
    name: rule.name,
    shortDescription: { text: rule.summary },
    fullDescription: { text: rule.explanation?.why ?? rule.summary },
    help: helpOf(rule),
    helpUri: helpUriOf(rule),
    defaultConfiguration: { level: LEVELS[rule.severity] },
    properties: {
      tags: tagsOf(rule),
      "security-severity": rule.category === "security" ? SECURITY_SCORES[rule.severity] : undefined,
    },
  };
}

function artifactOf(path: string, show: ShowPath): SarifObject {
  // The round trip through UTF-8 mends lone surrogates, which Windows allows in a name and a URI does not.
  const segments = Buffer.from(show(path)).toString().split("/");
  return { uri: segments.map(encodeURIComponent).join("/"), uriBaseId: SOURCE_ROOT };
}

function regionOf({ start, end }: Range): SarifObject {
  return { startLine: start.line, startColumn: start.col, endLine: end.line, endColumn: end.col };
}

function resultOf(finding: Finding, ruleIndex: number | undefined, show: ShowPath): SarifObject {
  const region = { ...regionOf(finding), snippet: { text: finding.lines } };
  const fixes = finding.fixes.filter(({ edits }) => edits.length > 0).map((fix) => fixOf(fix, finding, show));
  return {
    ruleId: finding.ruleId,
    ruleIndex,
    level: LEVELS[finding.severity],
    message: messageOf(finding.message),
    locations: [
      {
        physicalLocation: { artifactLocation: artifactOf(finding.path, show), region },
        logicalLocations: finding.scope ? [{ fullyQualifiedName: finding.scope }] : undefined,
      },
    ],
    partialFingerprints: { "csgrep/v1": finding.fingerprint },
    codeFlows: finding.trace?.length ? [codeFlowOf(finding.trace, show)] : undefined,
    fixes: fixes.length > 0 ? fixes : undefined,
  };
}

function codeFlowOf(trace: readonly TraceStep[], show: ShowPath): SarifObject {
  const locations = trace.map((step) => ({
    location: {
      physicalLocation: {
        artifactLocation: artifactOf(step.path, show),
        region: { ...regionOf(step), snippet: { text: step.text } },
      },
      message: messageOf(step.note),
    },
  }));
  return { threadFlows: [{ locations }] };
}

function fixOf({ title, safety, edits }: LocatedFix, finding: Finding, show: ShowPath): SarifObject {
  const pathOf = (edit: LocatedEdit): string => edit.path ?? finding.path;
  const artifactChanges = [...new Set(edits.map(pathOf))].map((path) => ({
    artifactLocation: artifactOf(path, show),
    replacements: edits
      .filter((edit) => pathOf(edit) === path)
      .map(({ range, text }) => ({ deletedRegion: regionOf(range), insertedContent: { text } })),
  }));
  return { description: messageOf(title), artifactChanges, properties: { safety } };
}

function notificationOf({ type, path, line, message }: Problem, show: ShowPath): SarifObject {
  const region = line ? { startLine: line } : undefined;
  const locations = path ? [{ physicalLocation: { artifactLocation: artifactOf(path, show), region } }] : undefined;
  return { descriptor: { id: type }, level: "warning", message: messageOf(message), locations };
}
