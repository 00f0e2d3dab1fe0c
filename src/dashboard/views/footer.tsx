import type { ReactNode } from "react";
import type { Ledger } from "../ledger.js";
import { clipStart, joined, piece, spaces, widthOf, type Line, type Style } from "../line.js";
import { isSelectable } from "../rows.js";
import { selectedFinding, type Notice, type State } from "../state.js";
import { Lines } from "./lines.js";

type Hint = readonly [key: string, meaning: string] | false | undefined;

const TONES: Readonly<Record<Notice["tone"], Style>> = { good: "green", bad: "red", plain: "yellow" };
const GAP = spaces(2);

export function Footer({ state }: { readonly state: State }): ReactNode {
  const { columns } = state.size;
  return <Lines lines={[footerLine(state, columns - 2)]} columns={columns} rows={1} margin={1} />;
}

function footerLine(state: State, width: number): Line {
  const { mode, notice, view } = state;
  const filter = [piece("/", "cyan", "bold"), piece(view.filter, "yellow")];
  if (mode === "filter") return clipStart([...filter, piece("█")], width);
  if (notice) return [piece(notice.text.replace(/\s+/g, " "), TONES[notice.tone])];
  const start = view.filter === "" || mode !== "list" ? [] : clipStart(filter, Math.floor(width / 3));
  const end = [hintLine(["?", "help"]), hintLine(["q", "quit"])];
  const hints = hintsFor(state).map(hintLine);
  while (hints.length > 0 && widthOf(joined([start, ...hints, ...end], GAP)) > width) hints.pop();
  return joined([start, ...hints, ...end], GAP);
}

function hasProblems({ fault, git, tree }: Ledger): boolean {
  return (fault ?? git?.verdict?.fault ?? tree?.problems[0]) !== undefined;
}

function hintLine(hint: Hint): Line {
  return hint ? [piece(hint[0], "cyan"), piece(` ${hint[1]}`, "dim")] : [];
}

/** Those that do something now, the most useful first. */
function hintsFor(state: State): Hint[] {
  const { mode, view, rows, frozen } = state;
  if (mode === "help" || mode === "problems") return [["esc", "back"]];
  const finding = selectedFinding(state);
  const acts: Hint[] = [finding && finding.fixes.length > 0 && ["f", "fix"], finding && ["e", "edit"]];
  if (mode === "detail") return [["esc", "back"], ...acts, ["← →", "other findings"]];
  return [
    frozen && ["p", "go on"],
    ...acts,
    rows.some((row) => isSelectable(row) && row.mark === "new") && ["n", "next new"],
    hasProblems(state.ledger) && ["!", "problems"],
    finding && ["enter", "more"],
    view.filter === "" ? ["/", "filter"] : ["esc", "clear"],
    ["tab", "scope"],
    ["g", "group"],
    ["1 2 3", "severities"],
    !frozen && ["p", "pause"],
    ["r", "rescan"],
  ];
}
