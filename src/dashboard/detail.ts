// What the pane says of the selected finding, the most useful first, since a small pane shows only the start.
import type { Finding, TraceStep } from "../engine/finding.js";
import type { RuleDescription } from "../engine/rule.js";
import { counted } from "../report/terminal-text.js";
import { codeLines, diffLines, type CodeOptions } from "./code-view.js";
import { highlight } from "./highlight.js";
import { clip, clipStart, piece, prose, spaces, wrap, type Line } from "./line.js";

export interface DetailOptions extends CodeOptions {
  readonly rule: RuleDescription | undefined;
  readonly fixIndex: number;
}

export function detailLines(finding: Finding, options: DetailOptions): Line[] {
  const { width, rule } = options;
  const explanation = rule?.explanation;
  const why = explanation?.why ?? (rule && rule.summary !== finding.message ? rule.summary : "");
  const suppression = `\`// csgrep-ignore: ${finding.ruleId} -- reason\``;
  const sections = [
    [...prose(finding.message, width, "bold"), ...codeLines(finding, options)],
    fixLines(finding, options),
    (finding.trace ?? []).flatMap((step, index) => stepLines(step, index, width)),
    why ? prose(why, width) : [],
    explanation?.fix && finding.fixes.length > 0 ? prose(`The fix: ${explanation.fix}`, width, "dim") : [],
    prose(
      `${explanation ? `To suppress it: ${explanation.suppress}` : "To suppress it:"}\n\n${suppression}`,
      width,
      "dim",
    ),
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines, index) => (index === 0 ? lines : [[], ...lines]));
}

function fixLines(finding: Finding, options: DetailOptions): Line[] {
  const { fixes, path } = finding;
  const { fixIndex, width } = options;
  const fix = fixes[fixIndex];
  if (!fix) return [];
  const title = [
    piece("f ", "cyan", "bold"),
    piece(fix.title, "bold"),
    fix.safety === "safe" ? piece(" (safe)", "green") : piece(" (may change behaviour)", "yellow"),
    ...(fixes.length > 1 ? [piece(` ${fixIndex + 1} of ${fixes.length}, x for the next`, "dim")] : []),
  ];
  const otherFiles = new Set(fix.edits.map((edit) => edit.path ?? path).filter((other) => other !== path)).size;
  const notes = [
    ...(fix.isDeferred ? ["Its edits are worked out when you apply it, and may reach other files."] : []),
    ...(otherFiles > 0 ? [`It also changes ${counted(otherFiles, "other file")}.`] : []),
  ];
  return [
    ...wrap(title, width),
    ...diffLines(finding, fix, options),
    ...notes.flatMap((note) => prose(note, width, "dim")),
  ];
}

function stepLines({ path, start, text, note }: TraceStep, index: number, width: number): Line[] {
  const code =
    highlight(
      text
        .trim()
        .split(/\r\n?|\n/, 1)
        .join(""),
    )[0] ?? [];
  return [
    [piece(`${index + 1}. `, "dim"), ...clipStart([piece(`${path}:${start.line} `, "dim"), piece(note)], width - 4)],
    clip([spaces(3), ...code], width),
  ];
}
