import { Box, Text } from "ink";
import { createContext, useContext, type ReactNode } from "react";
import { colorsFor } from "../../report/terminal-text.js";
import { clip, type Line } from "../line.js";

/** Ink's own colours do not honour `NO_COLOR`. */
export const ColorsContext = createContext(colorsFor({ color: false }));

interface Props {
  readonly lines: readonly Line[];
  readonly columns: number;
  readonly rows: number;
  /** Blank columns on the left, and as many on the right. */
  readonly margin?: number;
}

/** A block of a fixed size, so that nothing in it can push the rest of the screen about. */
export function Lines({ lines, columns, rows, margin = 0 }: Props): ReactNode {
  const colors = useContext(ColorsContext);
  const paint = (line: Line): string =>
    clip(line, columns - margin * 2)
      .map(({ text, styles }) => styles.reduce((painted, style) => colors[style](painted), text))
      .join("");
  return (
    <Box flexDirection="column" width={columns} height={rows} paddingLeft={margin} flexShrink={0}>
      {lines.slice(0, rows).map((line, index) => (
        <Text key={index} wrap="truncate">
          {paint(line) || " "}
        </Text>
      ))}
    </Box>
  );
}
