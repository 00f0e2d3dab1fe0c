import type { Finding } from "../../engine/finding.js";
import { NARROW_COLUMNS, type Size } from "../layout.js";
import type { Ledger } from "../ledger.js";
import { clip, clipStart, fit, piece, SEVERITY_LOOKS, spaces, spread, styled, widthOf, type Line } from "../line.js";
import type { FindingRow, ListView, Row } from "../rows.js";
import { shownLedger, type State } from "../state.js";

/** Widths that do not depend on which rows are in sight, so that nothing shifts as the list scrolls. */
interface Columns {
  readonly place: number;
  readonly id: number;
}

const MAX_ID_COLUMNS = 18;
const LINE_NUMBER_COLUMNS = 5;
/** From here on there is room for a file's folders. */
const FOLDER_COLUMNS = 40;

/** Semgrep's ids are paths with dots, of which the last part says the most. */
function shortIdOf(id: string): string {
  return id.slice(id.lastIndexOf(".") + 1);
}

function columnsFor({ rules }: Ledger, { grouping }: ListView, width: number): Columns {
  const isNarrow = width < NARROW_COLUMNS;
  const id = Math.min(MAX_ID_COLUMNS, Math.max(0, ...[...rules.keys()].map((name) => shortIdOf(name).length)));
  if (grouping === "file") return { place: LINE_NUMBER_COLUMNS, id: isNarrow ? 0 : id };
  const place = Math.min(60, Math.floor(width * (isNarrow ? 0.42 : 0.33)));
  return { place, id: isNarrow || grouping === "rule" ? 0 : id };
}

export function rowLines(state: State, { columns, rows }: Size): Line[] {
  const { cursor, view } = state;
  const ledger = shownLedger(state);
  const widths = columnsFor(ledger, view, columns);
  return state.rows.slice(cursor.top, cursor.top + rows).map((row, index) => {
    if (row.kind === "heading") return [spaces(1), ...headingLine(row, view, ledger, columns - 2)];
    const isSelected = cursor.top + index === cursor.index;
    const text = findingLine(row, view, widths, isSelected);
    return fit([isSelected ? piece("❯", "cyan", "bold") : spaces(1), ...signsOf(row), ...text], columns - 1);
  });
}

function headingLine(
  { first, count }: Extract<Row, { kind: "heading" }>,
  view: ListView,
  ledger: Ledger,
  width: number,
): Line {
  const right = [piece(String(count), "dim")];
  if (view.grouping === "file")
    return spread(clipStart([piece(first.path, "blue", "bold")], width - widthOf(right) - 1), right, width);
  const name = ledger.rules.get(first.ruleId)?.name ?? first.ruleId;
  return spread(
    [piece(first.ruleId, "blue", "bold"), piece(name === first.ruleId ? "" : ` ${name}`, "blue")],
    right,
    width,
  );
}

function signsOf({ finding, mark }: FindingRow): Line {
  if (mark === "fixed") return [piece(" ✓ ", "green")];
  const { sign, style } = SEVERITY_LOOKS[finding.severity];
  return [mark === "new" ? piece("+", "yellow", "bold") : spaces(1), piece(`${sign} `, style)];
}

function findingLine({ finding, mark }: FindingRow, view: ListView, widths: Columns, isSelected: boolean): Line {
  const line = [
    ...placeOf(finding, view, widths.place),
    spaces(widths.id > 0 ? 1 : 0),
    ...fit([piece(shortIdOf(finding.ruleId), "dim")], widths.id),
    spaces(1),
    piece(finding.message.trim().replace(/\s+/g, " ")),
  ];
  if (mark === "fixed") return styled(line, "dim", "strikethrough");
  return isSelected ? line.map(({ text }) => piece(text, "bold", "cyan")) : line;
}

function placeOf({ path, start }: Finding, { grouping }: ListView, width: number): Line {
  if (grouping === "file") return [piece(String(start.line).padStart(width), "dim")];
  const nameStart = path.lastIndexOf("/") + 1;
  const line = piece(`:${start.line}`, "dim");
  // The start of a file's name says the most, and the end of its folder's.
  const name = [...clip([piece(path.slice(nameStart))], width - widthOf([line])), line];
  const room = width - widthOf(name);
  const folder = width >= FOLDER_COLUMNS && room > 3 ? clipStart([piece(path.slice(0, nameStart), "dim")], room) : [];
  return fit([...folder, ...name], width);
}
