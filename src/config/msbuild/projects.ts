import { posix } from "node:path";
import { NO_PROJECT, type Project } from "../../semantics/project.js";
import { folderOf, type SettingsReader } from "../settings-reader.js";
import { BuildFiles } from "./build-files.js";
import { globTestOf } from "./item-globs.js";
import { readProjectFile, type ProjectFile } from "./project-file.js";

/** A snapshot's projects: which one a file belongs to, and what that one sees. Each is read when first needed. */
export class Projects {
  private readonly buildFiles: BuildFiles;
  private readonly paths: readonly string[];
  private readonly globalConfigs: readonly string[];
  private readonly pathsByFolder = new Map<string, string[]>();
  private readonly files = new Map<string, ProjectFile | undefined>();
  private readonly enclosing = new Map<string, readonly string[]>();
  private readonly projects = new Map<ProjectFile, Project>();
  private readonly owners = new Map<string, ProjectFile | undefined>();
  private linking: readonly ProjectFile[] | undefined;

  constructor(private readonly reader: SettingsReader) {
    this.buildFiles = new BuildFiles(reader);
    this.paths = reader.files.paths.filter((path) => /\.csproj$/i.test(path)).sort();
    this.globalConfigs = reader.files.paths.filter((path) => path.endsWith("/.globalconfig"));
    for (const path of this.paths) {
      const folder = folderOf(path);
      const siblings = this.pathsByFolder.get(folder) ?? [];
      // Of several in one folder, the one that is named after it is taken for the main one.
      const isMain = posix.parse(path).name.toLowerCase() === posix.basename(folder).toLowerCase();
      this.pathsByFolder.set(folder, isMain ? [path, ...siblings] : [...siblings, path]);
    }
  }

  all(): Project[] {
    return this.allFiles().map((file) => this.projectFrom(file));
  }

  projectOf(path: string): Project {
    const owner = this.ownerOf(path);
    return owner ? this.projectFrom(owner) : NO_PROJECT;
  }

  /**
   * The nearest project above the file that compiles it, or else one that links it. A file that no project
   * lists goes to the nearest: it may be new, or its item may hang on something that only a build knows.
   */
  ownerOf(path: string): ProjectFile | undefined {
    if (!this.owners.has(path)) this.owners.set(path, this.findOwner(path));
    return this.owners.get(path);
  }

  private findOwner(path: string): ProjectFile | undefined {
    const fullPath = this.reader.fullPath(path);
    const above = this.projectsAbove(folderOf(path));
    for (const candidate of above) {
      const file = this.fileAt(candidate);
      if (file?.compiles(fullPath)) return file;
    }
    this.linking ??= this.allFiles().filter((file) => this.linksOf(file).length > 0);
    return this.linking.find((file) => file.compiles(fullPath)) ?? (above[0] ? this.fileAt(above[0]) : undefined);
  }

  isBuildOutput(path: string): boolean {
    // This is asked of every file in every check, and nearly all can skip the dearer search.
    if (!/(?:bin|obj)\//i.test(path)) return false;
    for (const { index } of path.matchAll(/(?<=^|\/)(?:bin|obj)\//gi)) {
      if (this.pathsByFolder.has(path.slice(0, Math.max(index - 1, 0)))) return true;
    }
    return false;
  }

  globalConfigsInside(project: ProjectFile): string[] {
    return this.globalConfigs.filter((path) => this.projectsAbove(folderOf(path))[0] === project.path);
  }

  private allFiles(): ProjectFile[] {
    return this.paths.filter((path) => !this.isBuildOutput(path)).flatMap((path) => this.fileAt(path) ?? []);
  }

  private fileAt(path: string): ProjectFile | undefined {
    if (!this.files.has(path)) this.files.set(path, readProjectFile(this.buildFiles, path));
    return this.files.get(path);
  }

  /** Nearest first. */
  private projectsAbove(folder: string): readonly string[] {
    let paths = this.enclosing.get(folder);
    if (!paths) {
      const outer = folder === "" ? [] : this.projectsAbove(folderOf(folder));
      this.enclosing.set(folder, (paths = this.pathsByFolder.get(folder)?.concat(outer) ?? outer));
    }
    return paths;
  }

  /** What it compiles from outside its own folder. */
  private linksOf({ path, compileIncludes }: ProjectFile): string[] {
    const folder = `${this.reader.fullPath(folderOf(path))}/`;
    return compileIncludes.filter((glob) => !glob.startsWith(folder) && glob.startsWith(`${this.reader.root}/`));
  }

  private projectFrom(file: ProjectFile): Project {
    let project = this.projects.get(file);
    if (!project) {
      const seen = new Set([file]);
      for (const one of seen) for (const other of this.seenDirectlyBy(one)) seen.add(other);
      const { path, assemblyName, usings, frameworks, languageVersion, packages, assetsPath, assemblyPaths } = file;
      const references = [...seen].slice(1).map((other) => other.path);
      const usesAspNetCore = [...seen].some((other) => other.usesAspNetCore);
      project = {
        path,
        assemblyName,
        references,
        usings,
        frameworks,
        languageVersion,
        packages,
        usesAspNetCore,
        assetsPath,
        assemblyPaths,
      };
      this.projects.set(file, project);
    }
    return project;
  }

  private readonly direct = new Map<ProjectFile, readonly ProjectFile[]>();

  private seenDirectlyBy(file: ProjectFile): readonly ProjectFile[] {
    let files = this.direct.get(file);
    if (!files) {
      const referenced = [
        ...file.projectReferences.flatMap((reference) => this.pathsNamedBy(reference)),
        ...file.assemblyReferences.flatMap((name) => this.onlyPathNamed(`${name}.csproj`)),
      ];
      // A file has one owner, so a project that shares it has to see that owner to see the file.
      const shared = this.linksOf(file).map((glob) =>
        this.reader.shortPath(glob.replace(/\*\*\/?/g, "").replace(/\/$|\/\*$/, "/*.cs")),
      );
      files = [...referenced.map((path) => this.fileAt(path)), ...shared.map((path) => this.ownerOf(path))].flatMap(
        (other) => other ?? [],
      );
      this.direct.set(file, files);
    }
    return files;
  }

  private pathsNamedBy(reference: string): string[] {
    if (/[*?]/.test(reference)) {
      const isNamed = globTestOf([reference]);
      return this.paths.filter((path) => isNamed(this.reader.fullPath(path)));
    }
    const path = this.reader.shortPath(reference);
    if (this.pathsByFolder.get(folderOf(path))?.includes(path)) return [path];
    // The folder may be a property that only a build knows, such as SolutionDir.
    return this.onlyPathNamed(posix.basename(reference).replace(/^.*\uffff/, ""));
  }

  private byName: Map<string, string[]> | undefined;

  private onlyPathNamed(fileName: string): string[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const path of this.paths) {
        const name = posix.basename(path).toLowerCase();
        this.byName.set(name, [...(this.byName.get(name) ?? []), path]);
      }
    }
    const paths = this.byName.get(fileName.toLowerCase()) ?? [];
    return paths.length === 1 ? paths : [];
  }
}
