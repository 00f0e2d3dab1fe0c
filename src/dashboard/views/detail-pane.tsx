import { Box } from "ink";
import type { ReactNode } from "react";
import type { Size } from "../layout.js";
import { clipStart, joined, piece, spaces, titledRule, widthOf } from "../line.js";
import { paneOf } from "../pane.js";
import type { State } from "../state.js";
import { Lines } from "./lines.js";

export function DetailPane({ state, size }: { readonly state: State; readonly size: Size }): ReactNode {
  const { columns, rows } = size;
  const { title, subtitle, lines } = paneOf(state);
  const top = Math.max(0, Math.min(state.paneTop, lines.length - rows));
  const arrows = (top > 0 ? "↑" : "") + (top + rows < lines.length ? "↓" : "");
  const right = joined([subtitle, arrows ? [piece(arrows, "dim")] : []], spaces(1));
  const heading = title.length > 0 ? titledRule(clipStart(title, columns - widthOf(right) - 7), right, columns) : [];
  return (
    <Box flexDirection="column" flexShrink={0}>
      <Lines lines={[heading]} columns={columns} rows={1} />
      <Lines lines={lines.slice(top)} columns={columns} rows={rows} margin={1} />
    </Box>
  );
}
