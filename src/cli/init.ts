import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { parseArgs } from "node:util";
import { readHook } from "../git/install/hook-file.js";
import { isInside } from "../git/install/hook-site.js";
import { packageJsonOf } from "../git/install/husky.js";
import { installHook, uninstallHook, type Installation } from "../git/install/install.js";
import { printable } from "../report/terminal-text.js";
import { codeOf, messageOf, UserError } from "../source/user-error.js";

const HELP = `Usage: csgrep init [--uninstall]

Installs the pre-commit hook, and writes .csgreprc if there is none. It uses husky where the
repository has husky or a root package.json, and a plain git hook otherwise. An existing hook keeps working.

  --uninstall   remove the hook, and leave .csgreprc
`;

const FIRST_CONFIGURATION = `# Settings for csgrep. "csgrep rules" lists the rules.

# Packs of built-in rules, and files or folders of your own Semgrep rules.
use: [recommended]

# What blocks a commit: error, warning, info or never.
failOn: error

# rules:
#   CA1056: off
#   too-many-parameters: { severity: error, max: 7 }

# ignore: ["third_party/**"]
`;

export async function run(args: string[]): Promise<number> {
  const { help, uninstall } = optionsIn(args);
  if (help) {
    process.stdout.write(HELP);
    return 0;
  }
  const lines = await withPlainErrors(uninstall ? removeHook : setUp);
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
  return 0;
}

function optionsIn(args: string[]): { help?: boolean; uninstall?: boolean } {
  try {
    return parseArgs({ args, options: { uninstall: { type: "boolean" }, help: { type: "boolean", short: "h" } } })
      .values;
  } catch (error) {
    throw new UserError(`${messageOf(error)}. Run "csgrep init --help" for the options.`);
  }
}

async function withPlainErrors(work: () => string[] | Promise<string[]>): Promise<string[]> {
  try {
    return await work();
  } catch (error) {
    if (!/^E[A-Z]+$/.test(codeOf(error) ?? "")) throw error;
    throw new UserError(`Could not change the hook: ${messageOf(error)}. Mend that, then run the command again.`);
  }
}

async function setUp(): Promise<string[]> {
  const installation = await installHook(process.cwd());
  const { root } = installation.site;
  const lines = describeInstallation(installation);
  if (!hasConfiguration(root)) {
    writeFileSync(join(root, ".csgreprc"), FIRST_CONFIGURATION);
    lines.push(`Wrote ${shown(join(root, ".csgreprc"), root)}.`);
  }
  return [...lines, 'A commit is blocked only by what it adds. To see what is there already, run "csgrep scan".'];
}

function hasConfiguration(root: string): boolean {
  const isNamedSo = (name: string): boolean => /^(?:\.csgreprc(?:\.json|\.ya?ml)?|csgrep\.config\.[cm]?js)$/.test(name);
  return readdirSync(root).some(isNamedSo) || /"csgrep"\s*:\s*\{/.test(packageJsonOf(root));
}

function shown(path: string, root: string): string {
  return isInside(root, path) ? relative(process.cwd(), path).replaceAll(sep, "/") : path;
}

function describeInstallation({ site, wasInstalled, hadHook, movedHook, withoutHusky }: Installation): string[] {
  const { root, kind, hookFile } = site;
  const name = shown(hookFile, root);
  if (wasInstalled) return [`The pre-commit hook in ${name} is installed, and up to date.`];
  const lines = [`Installed the pre-commit hook in ${name}${kind === "husky" ? ", through husky" : ""}.`];
  if (withoutHusky) lines.push(`husky is not used, because ${withoutHusky}.`);
  if (movedHook) lines.push(`The earlier hook is now ${shown(movedHook, root)}, and still runs after csgrep.`);
  else if (hadHook) lines.push("The commands that were in it still run, after csgrep.");
  const owner = /pre-commit\.com|lefthook/.exec(readHook(hookFile) ?? "")?.[0];
  if (owner)
    lines.push(`${owner} may write that file anew. To be safe, add "csgrep hook" to its configuration instead.`);
  if (kind === "shared")
    lines.push('Other repositories share that hook. It runs csgrep only where "csgrep init" was run.');
  if (kind === "husky" || kind === "committed") {
    lines.push(`Commit ${name} to share it. Each new clone then needs "csgrep init" once.`);
  }
  return lines;
}

function removeHook(): string[] {
  const { site, hookFiles, stoppedHusky } = uninstallHook(process.cwd());
  if (hookFiles.length === 0) return ["csgrep's hook is not installed here."];
  const configuration = join(site.root, ".csgreprc");
  return [
    ...hookFiles.map((hookFile) => `Removed csgrep from ${shown(hookFile, site.root)}.`),
    ...(stoppedHusky ? ["Turned husky off again, since it had nothing else to run."] : []),
    ...(existsSync(configuration) ? [`Left ${shown(configuration, site.root)} as it is.`] : []),
  ];
}
