import { ruleSetOf } from "../config/rule-set.js";
import type { Configuration } from "../config/settings-model.js";
import { suggestionFor } from "../config/spelling.js";
import type { Problem } from "../engine/finding.js";
import { unknownSuppressionsIn } from "../engine/unknown-suppressions.js";
import type { Listing } from "../git/listing.js";
import { Source } from "../source/source.js";
import { isCSharpPath, isUnread } from "./snapshot.js";
import type { SnapshotView } from "./snapshot-view.js";

/** Warns of suppression comments that name no known rule, less those that the file had in one of the bases. */
export async function suppressionWarnings(
  paths: readonly string[],
  view: SnapshotView,
  bases: readonly Listing[],
  configuration: Configuration,
): Promise<Problem[]> {
  if (configuration.hasUnreadRuleFiles) return [];
  const { known } = await ruleSetOf(configuration);
  const problems: Problem[] = [];
  for (const path of paths.filter((one) => isCSharpPath(one) && !isUnread(view.hashOf(one)))) {
    const unknown = unknownSuppressionsIn(view.sourceOf(path), known);
    const oldHashes = unknown.length > 0 ? bases.flatMap((base) => base.get(path) ?? []) : [];
    const oldNames = oldHashes
      .flatMap((hash) => unknownSuppressionsIn(new Source(path, view.parts.contents.read(path, hash)), known))
      .map(({ name }) => name);
    for (const { line, name } of unknown.filter((one) => !oldNames.includes(one.name))) {
      const hint = await suggestionFor(
        name,
        known.flatMap((rule) => [rule.id, rule.name]),
      );
      const message = `This comment suppresses '${name}', which is no known rule.${hint}`;
      problems.push({ type: "UnknownSuppression", path, line, message });
    }
  }
  return problems;
}
