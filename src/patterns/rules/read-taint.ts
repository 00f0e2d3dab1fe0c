import { parseExpression } from "../formula/expression.js";
import type { TaintFormulas, TaintPart } from "../formula/taint.js";
import type { Entry } from "./entry.js";
import { metavariableIn, readFormula, type Reading } from "./read-formula.js";

const OWN_KEYS = {
  sources: ["exact", "by-side-effect", "label", "requires", "control"],
  sinks: ["exact", "requires", "at-exit"],
  sanitizers: ["exact", "by-side-effect", "not_conflicting", "not-conflicting"],
  propagators: ["from", "to", "by-side-effect", "label", "requires", "replace-labels"],
};
type Role = keyof typeof OWN_KEYS;

export const TAINT_KEYS = Object.keys(OWN_KEYS).map((role) => `pattern-${role}`);

/** Reads `pattern-sources` and the like, or `sources` and the like under `taint`. */
export function readTaint(rule: Entry, options: TaintFormulas["options"], reading: Reading): TaintFormulas {
  const nested = rule.get("taint");
  nested?.allow(...Object.keys(OWN_KEYS));
  const partsOf = (role: Role): TaintPart[] => {
    const [owner, key] = nested ? [nested, role] : [rule, `pattern-${role}`];
    const items = role === "sources" || role === "sinks" ? owner.need(key).filledList() : owner.get(key)?.list();
    return items?.map((item) => readPart(item, role, reading)) ?? [];
  };
  return {
    kind: "taint",
    sources: partsOf("sources"),
    sinks: partsOf("sinks"),
    sanitizers: partsOf("sanitizers"),
    propagators: partsOf("propagators"),
    options,
  };
}

function readPart(entry: Entry, role: Role, reading: Reading): TaintPart {
  const requires = entry.get("requires");
  if (requires && requires.oneOrMany()[0] !== requires) requires.refuse("a list under 'requires'");
  const sideEffect = entry.get("by-side-effect");
  return {
    formula: readFormula(entry, reading, OWN_KEYS[role]),
    isExact: entry.get("exact")?.flag() ?? role === "sinks",
    bySideEffect: sideEffect?.text() === "only" ? "only" : sideEffect?.flag(),
    label: entry.get("label")?.text(),
    requires: requires?.checked((text) => parseExpression(text, reading.today)),
    isControl: entry.get("control")?.flag(),
    isAtExit: entry.get("at-exit")?.flag(),
    yieldsToOthers: (entry.get("not_conflicting") ?? entry.get("not-conflicting"))?.flag(),
    replaceLabels: entry
      .get("replace-labels")
      ?.list()
      .map((label) => label.text()),
    ...(role === "propagators" && { from: metavariableIn(entry.need("from")), to: metavariableIn(entry.need("to")) }),
  };
}
