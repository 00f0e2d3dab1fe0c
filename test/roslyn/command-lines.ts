// Learns from a real build how the compiler is called for each project.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { dotnet, inTemporaryFolder, type CompileRequest } from "./oracle.js";

export interface CommandLine extends CompileRequest {
  readonly project: string;
  /** As in ".NETCoreApp,Version=v10.0". */
  readonly framework: string;
}

/** Builds a project or solution, and what it references, for all of its frameworks unless the options say otherwise. */
export function commandLinesOf(project: string, buildOptions: readonly string[]): CommandLine[] {
  return inTemporaryFolder((folder) => {
    const properties = {
      CustomAfterMicrosoftCommonTargets: join(import.meta.dirname, "tool", "CommandLines.targets"),
      CommandLinesFolder: folder,
      ProvideCommandLineArgs: true,
      // An input of the compiler's target that never exists, so that the target is never up to date.
      NonExistentFile: join(folder, "absent"),
      RunAnalyzers: false,
      TreatWarningsAsErrors: false,
      NuGetAudit: false,
    };
    const options = Object.entries(properties).map(([name, value]) => `-p:${name}=${value}`);
    dotnet(["build", resolve(project), "--disable-build-servers", "-clp:ErrorsOnly", ...options, ...buildOptions]);
    const lines = readdirSync(folder).map((name) => {
      const [path, framework, ...args] = readFileSync(join(folder, name), "utf8").trim().split(/\r?\n/);
      return { project: path, framework, folder: dirname(path), arguments: args };
    });
    return [...new Map(lines.map((line) => [sortKey(line), line]))]
      .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
      .map(([, line]) => line);
  });
}

const FAMILIES_FROM_OLDEST = [".NETFramework", ".NETStandard", ".NETCoreApp"];

function sortKey({ project, framework }: CommandLine): string {
  return `${project} ${FAMILIES_FROM_OLDEST.indexOf(framework.split(",")[0])} ${framework}`;
}

/** One line for each project: that of its newest framework. */
export function newestOfEach(lines: readonly CommandLine[]): CommandLine[] {
  return [...new Map(lines.map((line) => [line.project, line])).values()];
}

/** The top of the git repository that holds the folder, or else the folder itself. */
export function rootAbove(folder: string): string {
  for (let current = folder; dirname(current) !== current; current = dirname(current)) {
    if (existsSync(join(current, ".git"))) return current;
  }
  return folder;
}
