// Finds the built-in rules and the examples beside them. `RULE=CA1862,CA1860` in the environment narrows the list.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { BUILT_IN_RULES } from "#built-in-rules";
import type { Rule } from "../../src/engine/rule.js";
import type { Example } from "../../src/workspace/examples.js";
import { PACKAGE_ROOT } from "./repository.js";

export interface RuleExample extends Example {
  readonly rule: Rule;
  /** The file or folder, from the package's root. */
  readonly name: string;
  /** What the `.fixed.cs` files say, by the path of the file that each stands for. */
  readonly fixedFiles: ReadonlyMap<string, Buffer>;
}

const wanted = process.env.RULE?.split(",");
export const RULES = BUILT_IN_RULES.filter(({ id, name }) => !wanted || wanted.includes(id) || wanted.includes(name));

/** `<name>.cs` and `<name>.<variant>.cs` stand alone. A folder `<name>` or `<name>.<variant>` is one project. */
export function examplesOf(rule: Rule): RuleExample[] {
  const folder = join(PACKAGE_ROOT, "rules", rule.category);
  const entries = readdirSync(folder).filter((entry) => entry.split(".")[0] === rule.name);
  return entries.flatMap((entry) => {
    const isProject = statSync(join(folder, entry)).isDirectory();
    if (!isProject && !/(?<!\.fixed)\.cs$/.test(entry)) return [];
    const root = isProject ? join(folder, entry) : folder;
    const paths = isProject
      ? readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) => statSync(join(root, path)).isFile())
      : entries.filter((other) => other.replace(".fixed.cs", ".cs") === entry);
    const read = (isFixed: boolean) =>
      new Map(
        paths
          .filter((path) => path.endsWith(".fixed.cs") === isFixed)
          .map((path) => [path.replaceAll("\\", "/").replace(".fixed.cs", ".cs"), readFileSync(join(root, path))]),
      );
    const name = `rules/${rule.category}/${entry}`;
    return { rule, name, root, files: read(false), fixedFiles: read(true), selection: { only: [rule.id] } };
  });
}
