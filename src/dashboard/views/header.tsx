import type { ReactNode } from "react";
import { SEVERITIES } from "../../engine/finding.js";
import { counted } from "../../report/terminal-text.js";
import { uncheckedCountOf, type Ledger } from "../ledger.js";
import { firstThatFits, joined, piece, SEVERITY_LOOKS, spaces, spread, widthOf, type Line } from "../line.js";
import type { State } from "../state.js";
import { describeVerdict } from "../verdict.js";
import { Lines } from "./lines.js";

const DOT = piece(" · ", "dim");
/** A few files are done before a bar could be read. */
const MIN_FILES_FOR_BAR = 50;

export function Header({ state, rows }: { readonly state: State; readonly rows: number }): ReactNode {
  return <Lines lines={headerLines(state, rows)} columns={state.size.columns} rows={rows} margin={1} />;
}

function headerLines(state: State, rows: number): Line[] {
  const { ledger } = state;
  const width = state.size.columns - 2;
  const branch = ledger.git?.branch;
  const title = joined([[piece(state.title, "bold")], branch ? [piece(branch, "magenta")] : []], piece(" on ", "dim"));
  const verdict = verdictLine(ledger);
  const counts = (room: number): Line => firstThatFits(room, countsLine(state, true), countsLine(state, false));
  const work = (room: number): Line => progressLine(ledger, room) ?? firstThatFits(room, ...analysisLines(ledger));
  if (rows === 1) return [spread(countsLine(state, false), verdict, width)];
  if (rows === 4) return [title, verdict, counts(width), work(width)];
  const left = counts(width - widthOf(analysisLines(ledger)[2] ?? []) - 2);
  return [
    spread([piece("csgrep  ", "dim"), ...title], verdict, width),
    spread(left, work(width - widthOf(left) - 2), width),
  ];
}

function verdictLine({ git }: Ledger): Line {
  if (!git) return [];
  const { kind, text } = describeVerdict(git);
  if (kind === "nothing") return [piece(text, "dim")];
  return [kind === "passes" ? piece(`✓ ${text}`, "green", "bold") : piece(`✗ ${text}`, "red", "bold")];
}

function countsLine({ ledger, view }: State, hasWords: boolean): Line {
  if (!ledger.tree) return [];
  const counts = SEVERITIES.map((severity): Line => {
    const { sign, style } = SEVERITY_LOOKS[severity];
    const count = ledger.counts[severity];
    const text = hasWords ? counted(count, severity, severity === "info" ? "info" : undefined) : String(count);
    if (view.hidden.includes(severity)) return [piece(`(${text})`, "dim", "strikethrough")];
    return count === 0 ? [piece(`${sign} ${text}`, "dim")] : [piece(`${sign} `, style), piece(text)];
  });
  const unchecked = uncheckedCountOf(ledger);
  const problems = unchecked || ledger.tree.problems.length;
  const words = unchecked > 0 ? `${problems} unchecked` : counted(problems, "problem");
  return joined([...counts, problems > 0 ? [piece(`! ${hasWords ? words : problems}`, "yellow")] : []], spaces(2));
}

/** From the fullest to the shortest. */
function analysisLines({ analysis, tree }: Ledger): Line[] {
  if (!analysis || !tree) return [];
  const { stats, milliseconds, time } = analysis;
  const took = milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  const files = counted(tree.fileCount, "file");
  const cached = `${Math.floor((100 * stats.reused) / Math.max(1, stats.reused + stats.analyzed))}% cached`;
  const clock = new Date(time).toTimeString().slice(0, 8);
  const ways = [
    [files, cached, `${counted(stats.analyzed, "analysed", "analysed")} in ${took} at ${clock}`],
    [files, cached, `${took} at ${clock.slice(0, 5)}`],
    [files, cached, clock],
    [files, clock.slice(0, 5)],
  ];
  return ways.map((parts) =>
    joined(
      parts.map((part) => [piece(part, "dim")]),
      DOT,
    ),
  );
}

function progressLine({ progress, tree, fault }: Ledger, width: number): Line | undefined {
  if (!progress || progress.total < MIN_FILES_FOR_BAR)
    return tree || fault ? undefined : [piece("reading files…", "dim")];
  const { done, total } = progress;
  const label = ` ${String(done).padStart(String(total).length)}/${total}`;
  const length = Math.max(0, Math.min(40, width - label.length));
  const filled = Math.min(length, Math.round((length * done) / total));
  return [piece("█".repeat(filled), "cyan"), piece("░".repeat(length - filled) + label, "dim")];
}
