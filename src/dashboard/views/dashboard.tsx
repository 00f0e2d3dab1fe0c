import { Box, renderToString } from "ink";
import type { ReactNode } from "react";
import { colorsFor } from "../../report/terminal-text.js";
import { bannerLines, layoutOf, type State } from "../state.js";
import { DetailPane } from "./detail-pane.js";
import { FindingList } from "./finding-list.js";
import { Footer } from "./footer.js";
import { Header } from "./header.js";
import { ColorsContext, Lines } from "./lines.js";

function Dashboard({ state }: { readonly state: State }): ReactNode {
  const { headerRows, list, pane, isSideBySide } = layoutOf(state);
  const banner = bannerLines(state);
  return (
    <Box flexDirection="column">
      <Header state={state} rows={headerRows} />
      <Lines lines={banner} columns={state.size.columns} rows={banner.length} margin={1} />
      <Box flexDirection={isSideBySide ? "row" : "column"} columnGap={1}>
        {list.rows > 0 && <FindingList state={state} size={list} />}
        {pane.rows > 0 && <DetailPane state={state} size={pane} />}
      </Box>
      <Footer state={state} />
    </Box>
  );
}

/** The screen's lines, from top to bottom. */
export function frameOf(state: State): string[] {
  const tree = (
    <ColorsContext value={colorsFor({ color: state.hasColor })}>
      <Dashboard state={state} />
    </ColorsContext>
  );
  return renderToString(tree, { columns: state.size.columns }).split("\n").slice(0, state.size.rows);
}
