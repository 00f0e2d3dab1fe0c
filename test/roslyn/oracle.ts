// Builds the C# tool in ./tool on first use, and puts questions to it.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { packageRoot } from "../../src/config/package-files.js";
import { UserError } from "../../src/source/user-error.js";

const TOOL_SOURCE = join(import.meta.dirname, "tool");

/** Runs `dotnet` and gives what it printed. */
export function dotnet(args: readonly string[], cwd?: string): string {
  const { status, stdout, stderr, error } = spawnSync("dotnet", args, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
  if (error)
    throw new UserError(`Cannot run dotnet (${error.message}). The comparison needs the .NET 10 SDK on the PATH.`);
  if (status !== 0)
    throw new UserError(`\`dotnet ${args.join(" ")}\` failed:\n${stdout.slice(-3000)}${stderr.slice(-3000)}`);
  return stdout;
}

export function inTemporaryFolder<T>(work: (folder: string) => T, parent = tmpdir()): T {
  const folder = mkdtempSync(join(parent, "csgrep-roslyn-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function builtTool(): string {
  const hash = createHash("sha1").update(dotnet(["--list-sdks"]));
  for (const name of readdirSync(TOOL_SOURCE).sort()) {
    if (/\.cs(proj)?$/.test(name)) hash.update(readFileSync(join(TOOL_SOURCE, name)));
  }
  const builds = join(packageRoot(), ".build");
  const tool = join(builds, `oracle-${hash.digest("hex").slice(0, 12)}`, "CompilerOracle.dll");
  if (existsSync(tool)) return tool;
  mkdirSync(builds, { recursive: true });
  // Test files run side by side, so a build appears whole or not at all.
  inTemporaryFolder((folder) => {
    const output = join(folder, "output");
    dotnet(
      ["build", "-c", "Release", "--disable-build-servers", "--artifacts-path", folder, "-o", output],
      TOOL_SOURCE,
    );
    if (!existsSync(tool)) renameSync(output, join(tool, ".."));
  }, builds);
  return tool;
}

function ask(command: string, request: unknown) {
  return inTemporaryFolder((folder) => {
    const [input, output] = [join(folder, "request.json"), join(folder, "response.json")];
    writeFileSync(input, JSON.stringify(request));
    dotnet([builtTool(), command, input, output]);
    return JSON.parse(readFileSync(output, "utf8"));
  });
}

export interface CompileRequest {
  readonly folder: string;
  /** The compiler's command line. With no reference in it, the base library, ASP.NET Core and implicit usings apply. */
  readonly arguments: readonly string[];
  /** The ids of the analyzer rules to run. */
  readonly rules?: readonly string[];
  /** Leaves each rule at its own default severity, so that the `dotnet_analyzer_diagnostic` keys apply. */
  readonly keepsDefaults?: boolean;
  readonly wantsTypes?: boolean;
  /** Where to write the assembly, if anywhere. */
  readonly output?: string;
  /** Source files are read from the second folder where it has the same file as the first. */
  readonly overlay?: readonly [string, string];
}

export interface Report {
  readonly id: string;
  readonly path: string;
  readonly line: number;
  readonly severity: string;
  readonly message: string;
}

export interface TypedExpression {
  readonly start: number;
  readonly end: number;
  readonly kind: "call" | "creation" | "member" | "identifier" | "type" | "overload";
  readonly type: string;
  readonly symbol: string;
  /** The documentation id of what a call or creation calls. */
  readonly overload?: string | null;
}

export interface CompiledFile {
  readonly path: string;
  /** The first and last line of each stretch that `#if` turns off. */
  readonly inactiveLines: readonly [number, number][];
  readonly expressions: readonly TypedExpression[] | null;
}

export interface CompileResult {
  readonly symbols: readonly string[];
  readonly files: readonly CompiledFile[];
  readonly errors: readonly Report[];
  readonly findings: readonly Report[];
  /** The requested rules that this SDK does not have. */
  readonly unknownRules: readonly string[];
}

/** Each request is a compilation of its own; all run in one process. */
export function compile(requests: readonly CompileRequest[]): CompileResult[] {
  return ask(
    "compile",
    requests.map((request) => ({ rules: [], ...request })),
  );
}

export interface InMemoryRequest extends Pick<CompileRequest, "rules" | "keepsDefaults" | "wantsTypes" | "output"> {
  /** By relative path: C#, `.editorconfig` and `.globalconfig` files. Others are left out. */
  readonly files: Iterable<readonly [string, string | Uint8Array]>;
  /** More of the compiler's command line, such as `/nowarn:CA1806` or `/define:DEBUG`. */
  readonly arguments?: readonly string[];
}

/** Compiles each set of files as a library on the newest C#, with unsafe code allowed. Results have relative paths. */
export function compileInMemory(requests: readonly InMemoryRequest[]): CompileResult[] {
  return inTemporaryFolder((parent) => {
    const folders = requests.map((_, index) => join(parent, String(index)));
    const written = requests.map(({ files, arguments: more = [], ...question }, index) => {
      const folder = folders[index];
      const inputs = [...files].flatMap(([path, content]) => {
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), content);
        if (/\.(editor|global)config$/.test(path)) return `/analyzerconfig:"${path}"`;
        return path.endsWith(".cs") ? `"${path}"` : [];
      });
      const options = ["/target:library", "/out:Example.dll", "/unsafe", "/nullable:annotations", "/deterministic"];
      return { ...question, folder, arguments: [...options, ...more, ...inputs] };
    });
    return compile(written).map((result, index) => {
      const shorten = <T extends { path: string }>(items: readonly T[]): T[] =>
        items.map((item) => ({ ...item, path: relativeTo(folders[index], item.path) }));
      return {
        ...result,
        files: shorten(result.files),
        errors: shorten(result.errors),
        findings: shorten(result.findings),
      };
    });
  });
}

export const relativeTo = (root: string, path: string): string => path && relative(root, path).replaceAll("\\", "/");

/** The visible types and members of each assembly. An empty path stands for the base library and ASP.NET Core. */
export function signaturesInDotnet(paths: readonly string[]): string[][] {
  return ask("signatures", paths);
}

export function compilerAssemblyPath(): string {
  return join(dirname(builtTool()), "Microsoft.CodeAnalysis.dll");
}

const encoded = (text: string): string => Buffer.from(text, "utf16le").toString("base64");

export interface RegexVerdict {
  readonly isValid: boolean;
  /** The name of the `RegexParseError`, or of the exception if it is of another type. */
  readonly error: string | null;
  readonly offset: number | null;
}

/** Whether `new Regex(pattern, options)` succeeds. `options` is the number of the `RegexOptions`. */
export function parseRegexesInDotnet(cases: readonly { pattern: string; options?: number }[]): RegexVerdict[] {
  return ask(
    "regex",
    cases.map(({ pattern, options = 0 }) => ({ pattern: encoded(pattern), options })),
  );
}

/** Whether `string.Format` takes each format when given enough arguments, and how many that is. */
export function parseFormatsInDotnet(formats: readonly string[]): { isValid: boolean; argumentCount: number | null }[] {
  return ask("format", formats.map(encoded));
}
