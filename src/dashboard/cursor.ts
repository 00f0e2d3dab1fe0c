// Which row is selected, and which is the first on the screen.
import { isSelectable, type Row } from "./rows.js";

export interface Cursor {
  /** -1 when no row can be selected. */
  readonly index: number;
  readonly top: number;
}

/** The nearest selectable row from `index` on in one direction, or else in the other. */
function nearestSelectable(rows: readonly Row[], index: number, step: 1 | -1): number {
  const start = Math.max(0, Math.min(rows.length - 1, index));
  for (const direction of [step, -step])
    for (let at = start; at >= 0 && at < rows.length; at += direction) if (isSelectable(rows[at])) return at;
  return -1;
}

/** Scrolls as little as shows the row, with a neighbour on each side. */
export function reveal(rows: readonly Row[], { index, top }: Cursor, height: number): Cursor {
  const margin = height > 2 ? 1 : 0;
  const wanted = Math.min(Math.max(top, index + margin - height + 1), index - margin);
  const isFirst = index < height - margin && nearestSelectable(rows, 0, 1) === index;
  return { index, top: isFirst ? 0 : Math.max(0, Math.min(wanted, rows.length - height)) };
}

export function moveBy(rows: readonly Row[], { index, top }: Cursor, distance: number, height: number): Cursor {
  return reveal(rows, { index: nearestSelectable(rows, index + distance, distance < 0 ? -1 : 1), top }, height);
}

/** The next row after the cursor that passes a test, going round the end. */
export function findNext(rows: readonly Row[], { index }: Cursor, test: (row: Row) => boolean): number {
  const later = rows.findIndex((row, at) => at > index && test(row));
  return later >= 0 ? later : rows.findIndex(test);
}

/** Keeps the cursor on its finding and on its line of the screen. If the finding is gone, it takes the next. */
export function carryOver(before: readonly Row[], cursor: Cursor, rows: readonly Row[], height: number): Cursor {
  const index = successorOf(before, cursor.index, rows);
  // A list that shows its start goes on doing so, since that is where a new error appears.
  return reveal(rows, { index, top: cursor.top === 0 ? 0 : index - (cursor.index - cursor.top) }, height);
}

function successorOf(before: readonly Row[], index: number, rows: readonly Row[]): number {
  const selected = before[index];
  if (!isSelectable(selected)) return nearestSelectable(rows, 0, 1);
  const { fingerprint, path, ruleId, start } = selected.finding;
  const same = rows.findIndex((row) => isSelectable(row) && row.finding.fingerprint === fingerprint);
  if (same >= 0) return same;
  const places = new Map<string, number>();
  for (const [at, row] of rows.entries()) {
    if (!isSelectable(row)) continue;
    // Editing the flagged code changes its fingerprint.
    if (row.finding.path === path && row.finding.ruleId === ruleId && row.finding.start.line === start.line) return at;
    places.set(row.finding.fingerprint, at);
  }
  for (const row of [...before.slice(index + 1), ...before.slice(0, index).reverse()]) {
    const place = isSelectable(row) ? places.get(row.finding.fingerprint) : undefined;
    if (place !== undefined) return place;
  }
  return nearestSelectable(rows, 0, 1);
}
