// Which findings the list shows, and in what order.
import { compareFindings, SEVERITIES, type Finding, type Severity } from "../engine/finding.js";
import { findingsIn, type Ledger } from "./ledger.js";

export const SCOPES = ["all", "changed", "staged"] as const;
export const GROUPINGS = ["severity", "file", "rule"] as const;

export interface ListView {
  readonly scope: (typeof SCOPES)[number];
  readonly grouping: (typeof GROUPINGS)[number];
  readonly hidden: readonly Severity[];
  readonly filter: string;
}

export interface FindingRow {
  readonly kind: "finding";
  readonly finding: Finding;
  /** What the last change did to it. A fixed finding is only a trace of one, and cannot be selected. */
  readonly mark?: "new" | "fixed";
}

export type Row = FindingRow | { readonly kind: "heading"; readonly first: Finding; readonly count: number };

/** More than this go with a checkout or a rule turned off, and would only clutter the list. */
const MAX_FIXED_ROWS = 30;

export function isSelectable(row: Row | undefined): row is FindingRow {
  return row?.kind === "finding" && row.mark !== "fixed";
}

export function rowsOf(ledger: Ledger, view: ListView): Row[] {
  const { added = [], removed = [] } = view.scope === "staged" ? {} : (ledger.lastChange ?? {});
  const isNew = new Set(added.map(({ fingerprint }) => fingerprint));
  const fixed = new Set(removed.length > MAX_FIXED_ROWS ? [] : removed.filter((old) => !isNew.has(old.fingerprint)));
  const findings = inScope(ledger, view.scope);
  const matches = matcherFor(view.filter, ledger);
  const shown = (fixed.size > 0 ? [...findings, ...fixed].sort(compareFindings) : findings).filter(matches);
  const rows = SEVERITIES.filter((severity) => !view.hidden.includes(severity))
    .flatMap((severity) => shown.filter((finding) => finding.severity === severity))
    .map((finding): FindingRow => {
      if (fixed.has(finding)) return { kind: "finding", finding, mark: "fixed" };
      return { kind: "finding", finding, mark: isNew.has(finding.fingerprint) ? "new" : undefined };
    });
  return view.grouping === "severity" ? rows : grouped(rows, view.grouping === "file" ? "path" : "ruleId");
}

function inScope(ledger: Ledger, scope: ListView["scope"]): readonly Finding[] {
  if (scope === "staged") return ledger.git?.verdict?.findings ?? [];
  if (scope === "all") return findingsIn(ledger);
  const isNew = new Set(ledger.git?.newSinceHead);
  return findingsIn(ledger).filter(({ fingerprint }) => isNew.has(fingerprint));
}

/** Every word must occur in the path, the message or the rule's id or name. One that starts with `!` must not. */
function matcherFor(filter: string, { rules }: Ledger): (finding: Finding) => boolean {
  const words = filter.toLowerCase().replaceAll("\\", "/").match(/\S+/g) ?? [];
  if (words.length === 0) return () => true;
  return ({ path, message, ruleId }) => {
    const text = `${path} ${message} ${ruleId} ${rules.get(ruleId)?.name ?? ""}`.toLowerCase();
    return words.every((word) =>
      word.startsWith("!") ? word === "!" || !text.includes(word.slice(1)) : text.includes(word),
    );
  };
}

/** The rows come errors first, so the groups do too. */
function grouped(rows: readonly FindingRow[], key: "path" | "ruleId"): Row[] {
  const groups = new Map<string, [FindingRow, ...FindingRow[]]>();
  for (const row of rows) {
    const group = groups.get(row.finding[key]);
    if (group) group.push(row);
    else groups.set(row.finding[key], [row]);
  }
  return [...groups.values()].flatMap((group): Row[] => [
    { kind: "heading", first: group[0].finding, count: group.filter(isSelectable).length },
    ...group,
  ]);
}
