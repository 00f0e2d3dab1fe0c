import { formatPatch, structuredPatch } from "diff";
import type { Rewrite } from "../workspace/write-sources.js";
import type { ReportOptions } from "./options.js";
import { pathsRelativeTo } from "./paths.js";
import { colorsFor, printable } from "./terminal-text.js";

/** A unified diff that `git apply` takes, unless the code has control characters: those are spelt out. */
export function formatDiff(
  root: string,
  rewrites: readonly Rewrite[],
  options: ReportOptions,
  isForTerminal: boolean,
): string {
  const show = pathsRelativeTo(options.cwd, root);
  const { bold, cyan, green, red } = colorsFor(options);
  const paints: Readonly<Record<string, (text: string) => string>> = { "+": green, "-": red, "@": cyan };
  const patches = rewrites.map(({ before, after }) => {
    const path = show(before.path);
    const mark = before.encoding.name === "utf-8" && before.encoding.bomLength > 0 && !isForTerminal ? "\ufeff" : "";
    const patch = structuredPatch(`a/${path}`, `b/${path}`, mark + before.text, mark + after.text, "", "", {
      context: 3,
    });
    const headers = { includeIndex: false, includeUnderline: false, includeFileHeaders: true };
    const lines = formatPatch({ ...patch, oldHeader: undefined, newHeader: undefined }, headers)
      .split("\n")
      .slice(0, -1);
    return lines.map((line, index) => {
      const text = line.endsWith("\r") ? printable(line.slice(0, -1)) + (isForTerminal ? "" : "\r") : printable(line);
      return `${(index < 2 ? bold : (paints[line.charAt(0)] ?? String))(text)}\n`;
    });
  });
  return patches.flat().join("");
}
