import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadParser } from "../config/load-parser.js";
import { yamlRuleSource } from "./yaml-rule.js";

/** The source of the module that lists every rule under `rules/`, so that adding a rule edits no list. */
export async function ruleListSource(root: string): Promise<string> {
  await loadParser();
  const files = readdirSync(join(root, "rules"), { recursive: true, encoding: "utf8" })
    .map((file) => `rules/${file.replaceAll("\\", "/")}`)
    .filter((file) => /^rules\/[^/]+\/[^/]+\.(?:ts|yaml)$/.test(file))
    .sort();
  const definitions = files.map((file, index) =>
    file.endsWith(".ts")
      ? `import rule${index} from "../${file.replace(/ts$/, "js")}";`
      : `const rule${index} = ${yamlRuleSource(file, readFileSync(join(root, file), "utf8"))};`,
  );
  const names = files.map((_, index) => `rule${index}`).join(", ");
  return `import { patternRule } from "../src/engine/yaml-rules/pattern-rule.js";
${definitions.join("\n")}
export const BUILT_IN_RULES = [${names}].flat().sort((a, b) => (a.id < b.id ? -1 : 1));
`;
}
