import { unknownRule } from "../config/check-rule-settings.js";
import { loadConfiguration } from "../config/load-configuration.js";
import { isNamed } from "../config/rule-names.js";
import { ruleSetOf } from "../config/rule-set.js";
import { describeRule, type Rule } from "../engine/rule.js";
import { locateRoot } from "../git/locate.js";
import { explanationOf } from "../report/rule-text.js";
import { colorsFor, linesOf, oneLine, severityPaint, wantsColor, type Colors } from "../report/terminal-text.js";
import { wrap } from "../report/text.js";
import { UserError } from "../source/user-error.js";
import { cacheHome } from "../workspace/cache-directory.js";
import { FLAG, HELP_OPTION, readArguments } from "./arguments.js";
import { CHECK_OPTIONS, requestPartsOf } from "./check-options.js";

const HELP = `Usage: csgrep rules [OPTIONS] [ID...]

Lists the built-in rules and those of the configuration, or explains a rule that is named by id or name.

  -c, -f, --config SOURCE   list the rules of this pack, rule file, folder or URL; repeatable
  --json                    print an array of objects
`;

const MAX_COLUMNS = 110;

export async function run(args: string[]): Promise<number> {
  const { config, f } = CHECK_OPTIONS;
  const { values, positionals } = readArguments("rules", args, { ...HELP_OPTION, config, f, json: FLAG });
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  const { cwd, selection = {} } = requestPartsOf(values);
  const { known, rules } = await ruleSetOf(await loadConfiguration(cwd, locateRoot(cwd), selection, cacheHome()));
  const named: Rule[] = [];
  for (const name of positionals) {
    const rule = known.find((candidate) => isNamed(candidate, name));
    if (!rule) throw new UserError(await unknownRule("rules", name, known));
    named.push(rule);
  }
  const listed =
    named.length > 0 ? named : [...(selection.configs ? rules : known)].sort((a, b) => (a.id < b.id ? -1 : 1));
  const colors = colorsFor({ color: wantsColor(process.stdout, process.env) });
  if (values.json) process.stdout.write(`${JSON.stringify(listed.map(jsonOf), undefined, 2)}\n`);
  else
    process.stdout.write(
      named.length > 0 ? named.map((rule) => explain(rule, colors)).join("\n") : table(listed, colors),
    );
  return 0;
}

function jsonOf(rule: Rule): object {
  return { ...describeRule(rule), fix: rule.fix ?? null, options: rule.options ?? {} };
}

function table(rules: readonly Rule[], colors: Colors): string {
  const idWidth = Math.max(...rules.map(({ id }) => Math.min(id.length, 40)));
  const nameOf = ({ id, name }: Rule): string => (name === id ? "" : name);
  const nameWidth = Math.max(...rules.map((rule) => nameOf(rule).length));
  const rows = rules.map((rule) => {
    const cells = [
      colors.bold(oneLine(rule.id).padEnd(idWidth)),
      oneLine(nameOf(rule)).padEnd(nameWidth),
      severityPaint(colors, rule.severity)((rule.isOffByDefault ? "off" : rule.severity).padEnd(7)),
      oneLine(rule.category).padEnd(11),
      rule.fix ? `${rule.fix} fix` : "",
    ];
    return `${cells.join("  ").trimEnd()}\n`;
  });
  return rows.join("");
}

function explain(rule: Rule, colors: Colors): string {
  const columns = Math.min(process.stdout.columns || MAX_COLUMNS, MAX_COLUMNS);
  let isCode = false;
  const lines = linesOf(explanationOf(rule).replace(/^(## .*)\n/gm, "$1")).flatMap((line) => {
    if (line.startsWith("```")) {
      isCode = !isCode;
      return [];
    }
    if (isCode) return colors.cyan(`    ${line}`.trimEnd());
    return line.startsWith("## ") ? colors.bold(line.slice(3)) : wrap(line, "  ", columns);
  });
  const title = colors.bold(oneLine(rule.name === rule.id ? rule.id : `${rule.id} ${rule.name}`));
  return `${[title, ...lines].join("\n")}\n`;
}
