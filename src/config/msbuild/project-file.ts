import { posix } from "node:path";
import type { Project, TargetFramework } from "../../semantics/project.js";
import type { BuildFiles } from "./build-files.js";
import { Evaluation, type ItemChange } from "./evaluation.js";
import { resolvePath, UNKNOWN } from "./expand.js";
import { frameworkOf, languageVersionOf } from "./frameworks.js";
import { usingsOf } from "./implicit-usings.js";
import { globTestOf } from "./item-globs.js";

/** What one project file says, over all its target frameworks, before its references are followed. */
export interface ProjectFile extends Omit<Project, "references"> {
  /** Full paths, which may hold wildcards or `UNKNOWN`. */
  readonly projectReferences: readonly string[];
  /** The names of the assemblies that it references as files. */
  readonly assemblyReferences: readonly string[];
  /** The ids that every target's `NoWarn` holds, in lower case, joined by `;`. */
  readonly noWarn: string;
  /** The full paths of the global configurations that it names. */
  readonly analyzerConfigs: readonly string[];
  /** The full path of its `CodeAnalysisRuleSet`. */
  readonly ruleSet: string | undefined;
  /** The full paths and globs that its `Compile` items name. */
  readonly compileIncludes: readonly string[];
  compiles(fullPath: string): boolean;
}

/** Undefined if the file cannot be read. `path` is relative to the root. */
export function readProjectFile(files: BuildFiles, path: string): ProjectFile | undefined {
  const fullPath = files.reader.fullPath(path);
  const root = files.rootOf(fullPath);
  if (!root) return undefined;
  const outer = new Evaluation(files, fullPath, root);
  const single = outer.property("TargetFramework");
  const monikers = single
    ? []
    : outer
        .property("TargetFrameworks")
        .split(/\s*;\s*/)
        .filter(Boolean);
  const targets = monikers.map((moniker) => new Evaluation(files, fullPath, root, moniker));
  const frameworks = monikers.length > 0 ? monikers.map(frameworkOf) : [frameworkOf(single || oldMonikerOf(outer))];
  if (targets.length === 0) targets.push(outer);

  const all = (read: (evaluation: Evaluation) => string[]): string[] => [...new Set(targets.flatMap(read))];
  const pathsOf = (type: string): string[] =>
    all((one) => valuesOf(one.itemChanges(type), (value) => resolvePath(one.projectFolder, value)));
  const namesOf = (type: string): string[] => all((one) => valuesOf(one.itemChanges(type), (value) => value));
  const packages = [...namesOf("PackageReference"), ...namesOf("GlobalPackageReference"), ...all(oldPackagesOf)];
  const usings = targets.flatMap((target, index) => usingsOf(target, frameworks[index]));
  const compileTests = targets.map(compileTestOf);
  const assemblyName = outer.property("AssemblyName");
  return {
    path,
    assemblyName: assemblyName === "" || assemblyName.includes(UNKNOWN) ? posix.parse(path).name : assemblyName,
    usings: [...new Map(usings.map((using) => [JSON.stringify(using), using])).values()],
    frameworks: frameworks.filter((framework): framework is TargetFramework => framework !== undefined),
    languageVersion: Math.min(
      ...targets.map((target, index) => languageVersionOf(target.property("LangVersion"), frameworks[index])),
    ),
    packages: [...new Set(packages)].filter((id) => !id.includes(UNKNOWN)),
    usesAspNetCore:
      outer.sdks.some((sdk) => /^microsoft\.net\.sdk\.(?:web|razor|blazor)/.test(sdk)) ||
      [...packages, ...namesOf("FrameworkReference")].some((id) => /^microsoft\.aspnetcore\b/i.test(id)),
    assetsPath: files.reader.shortPath(`${intermediateFolderOf(outer)}/project.assets.json`),
    assemblyPaths: all(assemblyFilesOf).map((file) => files.reader.shortPath(file)),
    projectReferences: all(projectReferencesOf),
    assemblyReferences: namesOf("Reference").map((name) => name.replace(/,.*|^.*[\\/]|\.dll$/gi, "").trim()),
    noWarn: noWarnOf(targets),
    analyzerConfigs: [...pathsOf("GlobalAnalyzerConfigFiles"), ...pathsOf("EditorConfigFiles")],
    ruleSet: ruleSetOf(outer),
    compileIncludes: pathsOf("Compile"),
    compiles: (file) => compileTests.some((test) => test(file)),
  };
}

function valuesOf(changes: readonly ItemChange[], normalize: (value: string) => string): string[] {
  let values: string[] = [];
  for (const change of changes) {
    const named = change.values.map(normalize);
    if (change.isRemoval) values = values.filter((value) => !named.includes(value));
    else values.push(...named);
  }
  return values;
}

/** A project that is not SDK-style gives its framework as `TargetFrameworkVersion`. */
function oldMonikerOf(evaluation: Evaluation): string {
  const version = evaluation.property("TargetFrameworkVersion").replace(/^v/i, "");
  if (evaluation.property("TargetPlatformIdentifier") === "UAP") return "uap";
  if (evaluation.property("TargetFrameworkProfile").startsWith("Profile")) return "portable";
  if (version === "") return evaluation.sdks.length === 0 && evaluation.property("ProjectGuid") ? "net40" : "";
  // Xamarin projects give the platform's version here.
  return Number.parseInt(version) >= 5 ? "xamarin" : `net${version}`;
}

/** With packages.config, a package shows in the project as a path such as `packages\Dapper.2.0.4\lib`. */
function oldPackagesOf(evaluation: Evaluation): string[] {
  return evaluation
    .itemChanges("Reference")
    .flatMap(
      (change) => /packages[\\/]([^\\/]+?)(?:\.\d+){2,}[^\\/]*[\\/]/i.exec(change.metadata("hintpath"))?.[1] ?? [],
    );
}

function assemblyFilesOf(evaluation: Evaluation): string[] {
  return evaluation
    .itemChanges("Reference")
    .filter((change) => !change.isRemoval && change.metadata("aliases") === "")
    .flatMap((change) => [change.metadata("hintpath"), ...change.values])
    .filter((file) => /\.(?:dll|exe)$/i.test(file) && !file.includes(UNKNOWN))
    .map((file) => resolvePath(evaluation.projectFolder, file));
}

function projectReferencesOf(evaluation: Evaluation): string[] {
  // A source generator or a build-order reference gives no types.
  const changes = evaluation
    .itemChanges("ProjectReference")
    .filter((change) => change.metadata("referenceoutputassembly").toLowerCase() !== "false");
  return valuesOf(changes, (value) => resolvePath(evaluation.projectFolder, value));
}

function ruleSetOf(evaluation: Evaluation): string | undefined {
  const path = evaluation.property("CodeAnalysisRuleSet");
  return path === "" || path.includes(UNKNOWN) ? undefined : resolvePath(evaluation.projectFolder, path);
}

function noWarnOf(evaluations: readonly Evaluation[]): string {
  const [first = [], ...others] = evaluations.map((one) =>
    one
      .property("NoWarn")
      .toLowerCase()
      .split(/[\s;,]+/),
  );
  const common = first.filter((id) => id !== "" && others.every((ids) => ids.includes(id)));
  return [...new Set(common)].sort().join(";");
}

function intermediateFolderOf(evaluation: Evaluation): string {
  const property = (name: string): string =>
    evaluation.property(name).includes(UNKNOWN) ? "" : evaluation.property(name);
  const written = property("MSBuildProjectExtensionsPath") || property("BaseIntermediateOutputPath");
  const usesArtifacts = property("UseArtifactsOutput").toLowerCase() === "true";
  const artifacts = property("ArtifactsPath") || (usesArtifacts ? `${evaluation.propsFolder}/artifacts` : "");
  const implied = artifacts && `${artifacts}/obj/${property("ArtifactsProjectName") || property("MSBuildProjectName")}`;
  return resolvePath(evaluation.projectFolder, written || implied || "obj");
}

function compileTestOf(evaluation: Evaluation): (fullPath: string) => boolean {
  const { projectFolder, sdks } = evaluation;
  const testOf = (globs: readonly string[]): ((path: string) => boolean) =>
    globTestOf(globs.map((glob) => resolvePath(projectFolder, glob)));
  const isOff = (name: string): boolean => evaluation.property(name).toLowerCase() === "false";
  const hasDefaults = sdks.length > 0 && !isOff("EnableDefaultItems") && !isOff("EnableDefaultCompileItems");
  const isLeftOut = testOf(evaluation.property("DefaultItemExcludes").split(";").filter(Boolean));
  const changes = evaluation.itemChanges("Compile");
  // An old-style project lists thousands of files, one an item, and they are best looked up at once.
  const steps: { isRemoval: boolean; values: string[]; excluded: readonly string[] }[] = [];
  for (const { isRemoval, values, excluded } of changes) {
    const last = steps.at(-1);
    if (last?.isRemoval === isRemoval && last.excluded.length + excluded.length === 0) last.values.push(...values);
    else steps.push({ isRemoval, values: [...values], excluded });
  }
  const tests = steps.map((step) => ({ ...step, names: testOf(step.values), excludes: testOf(step.excluded) }));
  const prefix = `${projectFolder}/`;
  return (path) => {
    const last = tests.findLast(({ names, excludes }) => names(path) && !excludes(path));
    return last ? !last.isRemoval : hasDefaults && path.startsWith(prefix) && !isLeftOut(path);
  };
}
