import type { TaintFormulas } from "../formula/taint.js";
import { DEFAULT_MATCH_OPTIONS, type MatchOptions } from "../match/options.js";
import type { Entry } from "./entry.js";
import type { Reading } from "./read-formula.js";

const TAINT_SWITCHES = new Map(
  Object.entries({
    taint_assume_safe_functions: "assumeSafeFunctions",
    taint_assume_safe_indexes: "assumeSafeIndexes",
    taint_assume_safe_booleans: "assumeSafeBooleans",
    taint_assume_safe_numbers: "assumeSafeNumbers",
    taint_assume_safe_comparisons: "assumeSafeComparisons",
    taint_only_propagate_through_assignments: "onlyPropagateThroughAssignments",
    taint_intrafile: "intrafile",
    taint_unify_mvars: "unifiesMetavariables",
  } satisfies Record<string, keyof TaintFormulas["options"]>),
);

/** What these turn on, csgrep always does. */
const ALWAYS_ON = ["guarded_taint_signatures"];

export function readOptions(
  entry: Entry | undefined,
  warn: Reading["warn"],
): { match: MatchOptions; taint: TaintFormulas["options"] } {
  let match: MatchOptions = DEFAULT_MATCH_OPTIONS;
  let taint: TaintFormulas["options"] = {};
  for (const option of entry && !entry.isEmpty ? entry.fields() : []) {
    const { key } = option;
    const taintSwitch = TAINT_SWITCHES.get(key);
    const value = Object.hasOwn(DEFAULT_MATCH_OPTIONS, key) ? option.flag() : genericOptionOf(option);
    if (value !== undefined) match = { ...match, [key]: value };
    else if (taintSwitch) taint = { ...taint, [taintSwitch]: option.flag() };
    else if (key === "taint_focus_on")
      taint = { ...taint, reportsSource: option.choice(["source", "sink"]) === "source" };
    else if (key === "interfile") {
      if (!option.flag()) continue;
      taint = { ...taint, intrafile: true };
      warn(option, "the option 'interfile' is not supported: taint is followed through the calls within each file");
    } else if (!ALWAYS_ON.includes(key) || !option.flag())
      warn(option, `the option '${key}' is not supported, and has no effect`);
  }
  return { match, taint };
}

function genericOptionOf(option: Entry): MatchOptions[keyof MatchOptions] {
  const character = (item: Entry): string => item.matching(/^.$/u, "a single character");
  switch (option.key) {
    case "generic_engine":
      return option.choice(["spacegrep", "aliengrep"]);
    case "generic_comment_style":
      return option.choice(["c", "cpp", "shell"]);
    case "generic_ellipsis_max_span":
      return option.count();
    case "generic_extra_word_characters":
      return option.list().map(character);
    case "generic_braces":
    case "generic_extra_braces":
      return option.list().map((pair) => pair.list().map(character).join(""));
    default:
      return undefined;
  }
}
