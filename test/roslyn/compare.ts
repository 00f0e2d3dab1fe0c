// `npm run compare`: holds csgrep against the compiler on any C# project. See docs/compiler-comparison.md.
import { statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parseArgs } from "node:util";
import { UserError } from "../../src/source/user-error.js";
import { rootAbove } from "./command-lines.js";
import { CompilerView, findingsInSarif } from "./compiler-view.js";
import { resultOn, SHARED_RULES, typeVerdictsOn } from "./csgrep-view.js";
import { compareRules, isActiveUnder, reportRules } from "./rule-comparison.js";
import { describeVerdict, reportTypes } from "./type-comparison.js";

const USAGE = `Usage: npm run compare -- COMMAND SUBJECT [OPTION…] [-- BUILD-OPTION…]

  types  PROJECT|SAVED         the type of each call, member access and identifier
  rules  PROJECT|SAVED|SARIF   the findings of each CA rule that both have
  errors PROJECT|SAVED         whether the copy in --root compiles, under every framework

  --save FOLDER   keep the compiler's answers there, to be given as SAVED next time
  --root FOLDER   the copy of the sources that csgrep reads (default: the project's repository)
  --rule ID,ID    only these rules
  --define A,B    the #if symbols of the build that wrote a SARIF log, which does not record them
  --path TEXT     only files whose path has this text
  --limit N       list at most this many causes, or findings of a rule (default: 25)
  --list FILE     write every expression that is not right to this file`;

const text = { type: "string" } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { save: text, root: text, rule: text, path: text, limit: text, list: text, define: text },
});
const [command, subject, ...buildOptions] = positionals;
const limit = Number(values.limit ?? 25);
const isWanted = ({ path }: { path: string }): boolean => path.includes(values.path ?? "");

const isLog = (path: string): boolean =>
  /\.(sarif|json)$/i.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile() === true;

function openCompiler(): { compiler: CompilerView; root: string } {
  const compiler = new CompilerView(subject, buildOptions, values.save);
  return { compiler, root: resolve(values.root ?? compiler.root) };
}

async function types(): Promise<void> {
  const { compiler, root } = openCompiler();
  const verdicts = await typeVerdictsOn({ root }, compiler.types().filter(isWanted));
  console.log(reportTypes(verdicts, limit));
  if (values.list === undefined) return;
  const failures = verdicts.filter(({ outcome }) => outcome !== "right");
  const lines = failures.map((each) => [
    each.outcome,
    each.isKnockOn ? "knock-on" : each.expression.symbol,
    describeVerdict(each),
  ]);
  writeFileSync(values.list, lines.map((line) => `${line.join("\t")}\n`).join(""));
}

async function rules(): Promise<void> {
  const asked = values.rule?.toUpperCase().split(",") ?? SHARED_RULES;
  const strangers = asked.filter((id) => !SHARED_RULES.includes(id));
  if (strangers.length > 0) throw new UserError(`csgrep has no CA rule ${strangers.join(", ")}.`);
  const opened = isLog(subject) ? undefined : openCompiler();
  const root = opened?.root ?? resolve(values.root ?? rootAbove(dirname(resolve(subject))));
  const theirs =
    opened?.compiler.findings(opened.compiler.folder ? SHARED_RULES : asked) ?? findingsInSarif(subject, root);
  const [shared, absent] = [true, false].map((isRun) => asked.filter((id) => theirs.rules.includes(id) === isRun));
  if (shared.length === 0) throw new UserError("The compiler ran none of these rules.");
  const { findings, problems } = await resultOn({ root }, shared);
  for (const { type, path, message } of problems)
    if (type === "RuleFailure" || type === "InternalError") console.error(`${path}: ${message}`);
  const symbols = values.define?.split(/[,;]/);
  const ours = findings.filter((each) => isWanted(each) && (!symbols || isActiveUnder(symbols, each, root)));
  console.log(
    reportRules(compareRules({ ...theirs, findings: theirs.findings.filter(isWanted) }, ours, shared), limit),
  );
  if (absent.length > 0) console.log(`\nNot compared, since the compiler did not run them: ${absent.join(", ")}.`);
}

function errors(): void {
  const { compiler, root } = openCompiler();
  const found = compiler.errorsIn(root).filter(isWanted);
  for (const { path, line, id, message } of found.slice(0, limit)) console.log(`${path}:${line}: ${id} ${message}`);
  console.log(`${found.length} errors in ${root}.`);
  if (found.length > 0) process.exitCode = 1;
}

try {
  const run = new Map<string, () => unknown>(Object.entries({ types, rules, errors })).get(command);
  if (!run || subject === undefined) throw new UserError(USAGE);
  await run();
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
