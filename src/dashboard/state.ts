// Everything that the screen shows, as plain data.
import type { Finding } from "../engine/finding.js";
import type { Source } from "../source/source.js";
import type { Cursor } from "./cursor.js";
import { layoutFor, type Layout, type Size } from "./layout.js";
import { EMPTY_LEDGER, type Ledger } from "./ledger.js";
import { piece, wrap, type Line } from "./line.js";
import { isSelectable, type ListView, type Row } from "./rows.js";

/** In the last three, the pane has the screen to itself. */
export type Mode = "list" | "filter" | "detail" | "help" | "problems";

export interface Notice {
  readonly text: string;
  readonly tone: "good" | "bad" | "plain";
}

export interface State {
  /** The working tree's name. */
  readonly title: string;
  readonly hasColor: boolean;
  readonly size: Size;
  readonly ledger: Ledger;
  /** While paused, what the list goes on showing. */
  readonly frozen: Ledger | undefined;
  readonly view: ListView;
  /** Follows from the ledger and the view. It is kept because there may be very many. */
  readonly rows: readonly Row[];
  readonly cursor: Cursor;
  readonly mode: Mode;
  readonly paneTop: number;
  readonly fixIndex: number;
  /** The selected finding's file, as last read. */
  readonly source: Source | undefined;
  readonly notice: Notice | undefined;
}

const MAX_BANNER_ROWS = 4;

export function initialState(start: Pick<State, "title" | "hasColor" | "size">): State {
  return {
    ...start,
    ledger: EMPTY_LEDGER,
    frozen: undefined,
    view: { scope: "all", grouping: "severity", hidden: [], filter: "" },
    rows: [],
    cursor: { index: -1, top: 0 },
    mode: "list",
    paneTop: 0,
    fixIndex: 0,
    source: undefined,
    notice: undefined,
  };
}

export function shownLedger({ frozen, ledger }: State): Ledger {
  return frozen ?? ledger;
}

export function selectedFinding({ rows, cursor }: State): Finding | undefined {
  const row = rows[cursor.index];
  return isSelectable(row) ? row.finding : undefined;
}

export function isPaneAlone({ mode }: State): boolean {
  return mode !== "list" && mode !== "filter";
}

/** The start of the fault, if there is one. The problems screen has all of it. */
export function bannerLines({ ledger: { fault }, size }: State): Line[] {
  if (fault === undefined) return [];
  const lines = wrap([piece(`✗ ${fault.replace(/\s+/g, " ")}`, "red")], size.columns - 2);
  return lines.slice(0, Math.min(MAX_BANNER_ROWS, Math.floor(size.rows / 6)));
}

export function layoutOf(state: State): Layout {
  return layoutFor(state.size, bannerLines(state).length, isPaneAlone(state));
}

/** How many rows the list has, or will have once it is shown again. */
export function listHeightOf(state: State): number {
  return layoutOf({ ...state, mode: "list" }).list.rows;
}
