// The one way in which the state changes. Keys, resizes and the daemon's updates all become actions.
import type { Update } from "../daemon/protocol.js";
import type { Severity } from "../engine/finding.js";
import type { Source } from "../source/source.js";
import { carryOver, findNext, moveBy, reveal, type Cursor } from "./cursor.js";
import type { Size } from "./layout.js";
import { applyUpdate, type Ledger } from "./ledger.js";
import { paneOf } from "./pane.js";
import { isSelectable, rowsOf, type ListView } from "./rows.js";
import { layoutOf, listHeightOf, selectedFinding, shownLedger, type Mode, type Notice, type State } from "./state.js";

export type Action =
  | { readonly type: "update"; readonly update: Update }
  | { readonly type: "resize"; readonly size: Size }
  | { readonly type: "source"; readonly source: Source | undefined }
  | { readonly type: "notice"; readonly notice: Notice | undefined }
  | { readonly type: "move" | "scroll"; readonly by: number }
  | { readonly type: "view"; readonly view: Partial<ListView> }
  | { readonly type: "toggle-severity"; readonly severity: Severity }
  | { readonly type: "mode"; readonly mode: Mode }
  | { readonly type: "next-new" | "next-fix" | "toggle-pause" | "back" };

export function reduce(state: State, action: Action): State {
  switch (action.type) {
    case "update":
      return withUpdate(state, action.update);
    case "resize":
      return refitted({ ...state, size: action.size });
    case "source":
      return { ...state, source: action.source };
    case "notice":
      return { ...state, notice: action.notice };
    case "move":
      return withCursor(state, moveBy(state.rows, state.cursor, action.by, listHeightOf(state)));
    case "scroll":
      return withPaneTop(state, state.paneTop + action.by);
    case "view":
      return relisted({ ...state, view: { ...state.view, ...action.view } });
    case "toggle-severity": {
      const others = state.view.hidden.filter((severity) => severity !== action.severity);
      const hidden = others.length < state.view.hidden.length ? others : [...others, action.severity];
      return reduce(state, { type: "view", view: { hidden } });
    }
    case "mode":
      return { ...state, mode: action.mode, paneTop: 0 };
    case "next-new":
      return atNextNew(state);
    case "next-fix":
      return { ...state, fixIndex: (state.fixIndex + 1) % (selectedFinding(state)?.fixes.length || 1) };
    case "toggle-pause":
      return relisted({ ...state, frozen: state.frozen ? undefined : state.ledger });
    case "back": {
      const filter = state.mode === "list" || state.mode === "filter" ? "" : state.view.filter;
      return reduce({ ...state, mode: "list", paneTop: 0 }, { type: "view", view: { filter } });
    }
  }
}

function withUpdate(state: State, update: Update): State {
  if (update.type === "notice") return { ...state, notice: { text: update.message, tone: "plain" } };
  const next = { ...state, ledger: applyUpdate(state.ledger, update) };
  const inputsOf = ({ files, git }: Ledger): unknown[] => [files, state.view.scope !== "all" && git];
  const before = inputsOf(shownLedger(state));
  const isSame = inputsOf(shownLedger(next)).every((input, index) => input === before[index]);
  return isSame ? refitted(next) : relisted(next);
}

function relisted(state: State): State {
  const rows = rowsOf(shownLedger(state), state.view);
  return withCursor(state, carryOver(state.rows, state.cursor, rows, listHeightOf(state)), rows);
}

/** After the list or the pane may have changed in height. */
function refitted(state: State): State {
  return withPaneTop({ ...state, cursor: reveal(state.rows, state.cursor, listHeightOf(state)) }, state.paneTop);
}

function withCursor(state: State, cursor: Cursor, rows: State["rows"] = state.rows): State {
  const next = { ...state, cursor, rows };
  const finding = selectedFinding(next);
  const isSame = finding?.fingerprint === selectedFinding(state)?.fingerprint;
  if (isSame && state.fixIndex < Math.max(1, finding?.fixes.length ?? 0)) return next;
  const mode = state.mode === "detail" && !finding ? "list" : state.mode;
  return { ...next, mode, fixIndex: 0, paneTop: mode === "help" || mode === "problems" ? state.paneTop : 0 };
}

function withPaneTop(state: State, top: number): State {
  const last = top > 0 ? paneOf(state).lines.length - layoutOf(state).pane.rows : 0;
  return { ...state, paneTop: Math.max(0, Math.min(top, last)) };
}

function atNextNew(state: State): State {
  const index = findNext(state.rows, state.cursor, (row) => isSelectable(row) && row.mark === "new");
  if (index < 0) return { ...state, notice: { text: "The last save added nothing to this list.", tone: "plain" } };
  return withCursor(state, reveal(state.rows, { ...state.cursor, index }, listHeightOf(state)));
}
