import { Box } from "ink";
import type { ReactNode } from "react";
import { counted } from "../../report/terminal-text.js";
import { NARROW_COLUMNS, type Size } from "../layout.js";
import { uncheckedCountOf } from "../ledger.js";
import { firstThatFits, joined, piece, prose, spaces, titledRule, widthOf, type Line } from "../line.js";
import { isSelectable, SCOPES } from "../rows.js";
import { shownLedger, type State } from "../state.js";
import { Lines } from "./lines.js";
import { rowLines } from "./list-rows.js";

export function FindingList({ state, size }: { readonly state: State; readonly size: Size }): ReactNode {
  const { columns, rows } = size;
  const lines = state.rows.length > 0 ? rowLines(state, size) : emptyLines(state, columns);
  return (
    <Box flexDirection="column" flexShrink={0}>
      <Lines lines={[titleLine(state, columns)]} columns={columns} rows={1} />
      <Lines lines={lines} columns={columns} rows={rows} />
    </Box>
  );
}

function titleLine(state: State, width: number): Line {
  const { view, rows, cursor, frozen, hasColor } = state;
  const current = piece(hasColor ? view.scope : `[${view.scope}]`, "bold", "underline");
  const scopes = joined(
    SCOPES.map((scope) => [scope === view.scope ? current : piece(scope, "dim")]),
    spaces(2),
  );
  let [place, total] = [0, 0];
  for (const [index, row] of rows.entries()) {
    if (isSelectable(row)) total++;
    if (index === cursor.index) place = total;
  }
  const grouping = view.grouping === "severity" || width < NARROW_COLUMNS ? [] : [piece(`by ${view.grouping}`, "dim")];
  const right = joined([grouping, total > 0 ? [piece(`${place}/${total}`, "dim")] : []], piece(" · ", "dim"));
  const status = [frozen ? [piece("PAUSED", "yellow", "bold")] : [], changeLine(state)];
  const ways = [scopes, [current]].map((way) => joined([way, ...status], piece(" ── ", "dim")));
  return titledRule(firstThatFits(width - widthOf(right) - 7, ...ways), right, width);
}

function changeLine(state: State): Line {
  const { added = [], removed = [] } = shownLedger(state).lastChange ?? {};
  const parts = [
    added.length > 0 ? [piece(`+${added.length} new`, "yellow", "bold")] : [],
    removed.length > 0 ? [piece(`✓${removed.length} fixed`, "green")] : [],
  ];
  return joined(parts, spaces(1));
}

function emptyLines(state: State, columns: number): Line[] {
  const { view } = state;
  const { tree, git, fault } = shownLedger(state);
  const say = (text: string, style: "dim" | "green" | "yellow"): Line[] => [
    [],
    ...prose(text, columns - 5, style).map((line) => [spaces(3), ...line]),
  ];
  if (!tree)
    return fault === undefined
      ? say("The first scan reads every file. After it, only what changes is checked.", "dim")
      : [];
  if (view.scope !== "all" && !git) return [];
  if (view.scope !== "all" && !git?.verdict) return say("This folder is not in a git repository.", "dim");
  if (view.filter.trim() !== "") return say("Nothing matches the filter. `Esc` clears it.", "dim");
  if (view.hidden.length > 0) return say("Nothing of these severities. `1` `2` `3` hide and show them.", "dim");
  const unchecked = uncheckedCountOf(shownLedger(state));
  if (unchecked > 0)
    return say(`No findings, but ${counted(unchecked, "file")} not fully checked. \`!\` tells why.`, "yellow");
  const good = { all: "No findings.", changed: "Nothing new since HEAD.", staged: "Nothing new in what is staged." };
  return say(`✓ ${good[view.scope]}`, "green");
}
