import type { PathStep } from "../patterns/taint/specification.js";
import type { Source } from "../source/source.js";
import type { TraceStep } from "./finding.js";
import { traceStep } from "./locate.js";

const NOTES: Record<PathStep["kind"], string> = {
  source: "comes from",
  assignment: "is stored",
  argument: "is passed",
  return: "comes back from",
  sink: "reaches",
};

/** A longer path is shown by its two ends. */
const MAX_STEPS = 20;

/** The path of some tainted data, as a finding shows it. */
export function traceOfPath(path: readonly PathStep[], source: Source): TraceStep[] {
  const shown = path.length > MAX_STEPS ? [...path.slice(0, MAX_STEPS / 2), ...path.slice(-MAX_STEPS / 2)] : path;
  return shown.map(({ node, kind }) => traceStep(source, node, NOTES[kind]));
}
