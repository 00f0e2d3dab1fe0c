// What the pane holds: the selected finding, the keys, or the files that could not be fully checked.
import { holds } from "./code-view.js";
import { detailLines } from "./detail.js";
import { KEY_HELP } from "./key-help.js";
import { clipStart, fit, piece, prose, spaces, wrap, type Line } from "./line.js";
import { layoutOf, selectedFinding, shownLedger, type State } from "./state.js";

export interface Pane {
  readonly title: Line;
  readonly subtitle: Line;
  readonly lines: readonly Line[];
}

const MAX_PROBLEMS = 200;
const KEY_COLUMNS = 12;
/** Longer lines of prose are hard to read. */
const MAX_TEXT_COLUMNS = 140;

export function paneOf(state: State): Pane {
  const { columns, rows } = layoutOf(state).pane;
  const width = Math.min(columns - 2, MAX_TEXT_COLUMNS);
  if (state.mode === "help") return { title: [piece("Keys", "bold")], subtitle: [], lines: helpLines(width) };
  if (state.mode === "problems")
    return { title: [piece("Problems", "bold")], subtitle: [], lines: problemLines(state, width) };
  const finding = selectedFinding(state);
  if (!finding) return { title: [], subtitle: [], lines: [] };
  const { source, fixIndex, hasColor } = state;
  const rule = shownLedger(state).rules.get(finding.ruleId);
  const name = rule && rule.name !== rule.id && columns >= 100 ? [piece(` ${rule.name}`, "dim")] : [];
  return {
    title: [piece(`${finding.path}:${finding.start.line}:${finding.start.col}`)],
    subtitle: [...clipStart([piece(finding.ruleId, "bold")], Math.floor(columns / 3)), ...name],
    lines: detailLines(finding, {
      width,
      rule,
      fixIndex,
      hasColor,
      source: source?.path === finding.path && holds(source, finding) ? source : undefined,
      contextLines: rows < 14 ? 1 : rows < 26 ? 2 : 4,
    }),
  };
}

function helpLines(width: number): Line[] {
  return KEY_HELP.flatMap(([keys, meaning]) =>
    wrap([piece(meaning)], width - KEY_COLUMNS).map((line, index) => [
      ...fit(index === 0 ? [piece(keys, "cyan", "bold")] : [], KEY_COLUMNS),
      ...line,
    ]),
  );
}

function problemLines({ ledger: { tree, fault, git } }: State, width: number): Line[] {
  const faults = [...new Set([fault, git?.verdict?.fault])].flatMap((text) => text?.split("\n") ?? []);
  const lines = [
    ...faults.flatMap((text) => wrap([piece(text, "red")], width)),
    ...(tree?.problems ?? [])
      .slice(0, MAX_PROBLEMS)
      .flatMap(({ path, line, message }) => [
        clipStart([piece(`${path ?? "configuration"}${line ? `:${line}` : ""}`, "yellow")], width),
        ...prose(message, width - 2).map((text) => [spaces(2), ...text]),
      ]),
  ];
  return lines.length > 0 ? lines : [[piece("Every file was fully checked.", "dim")]];
}
