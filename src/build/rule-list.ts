import { readdirSync } from "node:fs";
import { join } from "node:path";

/** The source of the module that lists every rule under `rules/`, so that adding a rule edits no list. */
export function ruleListSource(root: string): string {
  const files = readdirSync(join(root, "rules"), { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => /^[^/]+\/[^/]+\.ts$/.test(file))
    .sort();
  const imports = files.map((file, index) => `import rule${index} from "../rules/${file.replace(/ts$/, "js")}";\n`);
  const names = files.map((_, index) => `rule${index}`).join(", ");
  return `${imports.join("")}export const BUILT_IN_RULES = [${names}].flat().sort((a, b) => (a.id < b.id ? -1 : 1));\n`;
}
