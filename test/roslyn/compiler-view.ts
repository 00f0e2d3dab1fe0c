// What the compiler says of a code base: asked anew, or read from a saved folder or a SARIF log. Paths are relative.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { UserError } from "../../src/source/user-error.js";
import { commandLinesOf, newestOfEach, rootAbove, type CommandLine } from "./command-lines.js";
import { compile, relativeTo, type CompiledFile, type CompileResult, type Report } from "./oracle.js";

export interface CompilerFindings {
  readonly rules: readonly string[];
  /** Undefined when it is not known which files were compiled. */
  readonly files: readonly CompiledFile[] | undefined;
  readonly findings: readonly Report[];
}

interface Build {
  readonly root: string;
  readonly lines: readonly CommandLine[];
}

/** A file that several projects compile counts once, and build output not at all. */
function filesOf(results: readonly CompileResult[], root: string): CompiledFile[] {
  const files = results
    .flatMap((result) => result.files)
    .map((file) => ({ ...file, path: relativeTo(root, file.path) }));
  return [...new Map(files.map((file) => [file.path, file])).values()].filter(
    ({ path }) => !/^\.\.\/|(^|\/)obj\//.test(path),
  );
}

export class CompilerView {
  private readonly build: Build;

  /** `subject` is what `dotnet build` takes, or a folder that answers were saved in. */
  constructor(
    subject: string,
    buildOptions: readonly string[],
    readonly folder = existsSync(join(subject, "build.json")) ? subject : undefined,
  ) {
    if (!existsSync(subject)) throw new UserError(`There is no ${subject}.`);
    this.build = this.saved("build.json", () => ({
      root: rootAbove(statSync(subject).isDirectory() ? resolve(subject) : dirname(resolve(subject))),
      lines: commandLinesOf(subject, buildOptions),
    }));
  }

  get root(): string {
    return this.build.root;
  }

  types(): CompiledFile[] {
    return this.saved("types.json", () => filesOf(this.compileNewest({ wantsTypes: true }), this.root));
  }

  findings(rules: readonly string[]): CompilerFindings {
    return this.saved("findings.json", () => {
      const results = this.compileNewest({ rules });
      return {
        rules: rules.filter((id) => !results[0].unknownRules.includes(id)),
        files: filesOf(results, this.root),
        findings: results
          .flatMap(({ findings }) => findings)
          .map((each) => ({ ...each, path: relativeTo(this.root, each.path) })),
      };
    });
  }

  /** The errors, under every framework, of a changed copy of the sources. */
  errorsIn(copy: string): Report[] {
    const results = compile(this.build.lines.map((line) => ({ ...line, overlay: [this.root, copy] })));
    return results.flatMap(({ errors }, index) =>
      errors.map((error) => ({
        ...error,
        path: relativeTo(this.root, error.path),
        message: `${error.message} [${this.build.lines[index].framework}]`,
      })),
    );
  }

  private compileNewest(question: { rules?: readonly string[]; wantsTypes?: boolean }): CompileResult[] {
    const results = compile(newestOfEach(this.build.lines).map((line) => ({ ...line, ...question })));
    for (const { id, path, line, message } of results.flatMap(({ errors }) => errors).slice(0, 20)) {
      console.error(`The compiler's answers may be incomplete: ${path}:${line}: ${id} ${message}`);
    }
    return results;
  }

  private saved<T>(name: string, compute: () => T): T {
    if (!this.folder) return compute();
    const path = join(this.folder, name);
    if (existsSync(path)) return JSON.parse(readFileSync(path, "utf8"));
    const value = compute();
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(path, JSON.stringify(value));
    return value;
  }
}

/** Reads the log that `-p:ErrorLog=FILE` writes, in SARIF 1.0 (the compiler's default) or 2.1. */
export function findingsInSarif(path: string, root: string): CompilerFindings {
  const { runs } = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  if (!Array.isArray(runs)) throw new UserError(`${path} is not a SARIF log: it has no runs.`);
  const findings = runs
    .flatMap((run) => run.results ?? [])
    .filter((result) => result.locations?.length && !(result.suppressions ?? result.suppressionStates)?.length)
    .map(({ ruleId, level, message, locations: [{ physicalLocation, resultFile }] }) => {
      const uri = physicalLocation?.artifactLocation.uri ?? resultFile.uri;
      return {
        id: ruleId,
        path: relativeTo(root, uri.startsWith("file:") ? fileURLToPath(uri) : resolve(root, decodeURIComponent(uri))),
        line: (physicalLocation ?? resultFile).region.startLine,
        severity: level,
        message: message.text ?? message,
      };
    });
  // Version 2.1 lists the rules that were loaded, and marks those that were off. Version 1.0 lists those that fired.
  const described = runs.flatMap((run) => run.tool.driver?.rules ?? []);
  const isOn = (rule) => rule.defaultConfiguration?.enabled !== false && !rule.properties?.isEverSuppressed;
  const overrides = runs
    .flatMap((run) => run.invocations ?? [])
    .flatMap((each) => each.ruleConfigurationOverrides ?? []);
  const turnedOn = overrides
    .filter(({ configuration }) => configuration.enabled !== false)
    .map(({ descriptor }) => descriptor.id);
  const rules = [
    ...new Set([...described.filter(isOn).map(({ id }) => id), ...turnedOn, ...findings.map(({ id }) => id)]),
  ];
  return { rules, files: undefined, findings };
}
