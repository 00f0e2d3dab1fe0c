export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** The sizes of the list and the pane leave out their titles. One with no rows is not shown. */
export interface Layout {
  readonly headerRows: number;
  readonly list: Size;
  readonly pane: Size;
  readonly isSideBySide: boolean;
}

export const NARROW_COLUMNS = 64;
const SIDE_BY_SIDE_COLUMNS = 150;
const MIN_ROWS_FOR_PANE = 13;
const FOOTER_ROWS = 1;
const TITLE_ROWS = 1;

export function layoutFor({ columns, rows }: Size, bannerRows: number, isPaneAlone: boolean): Layout {
  const headerRows = rows < 8 ? 1 : columns < NARROW_COLUMNS ? 4 : 2;
  const body = Math.max(1, rows - headerRows - bannerRows - FOOTER_ROWS - TITLE_ROWS);
  const whole = { columns, rows: body };
  const none = { columns, rows: 0 };
  if (isPaneAlone) return { headerRows, list: none, pane: whole, isSideBySide: false };
  if (columns >= SIDE_BY_SIDE_COLUMNS) {
    const left = Math.floor(columns / 2);
    const pane = { columns: columns - left - 1, rows: body };
    return { headerRows, list: { columns: left, rows: body }, pane, isSideBySide: true };
  }
  if (body < MIN_ROWS_FOR_PANE) return { headerRows, list: whole, pane: none, isSideBySide: false };
  const paneRows = Math.min(22, Math.ceil((body - TITLE_ROWS) * 0.55));
  const list = { columns, rows: body - TITLE_ROWS - paneRows };
  return { headerRows, list, pane: { columns, rows: paneRows }, isSideBySide: false };
}
