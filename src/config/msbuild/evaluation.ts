import { posix } from "node:path";
import { isSettingsFile } from "../settings-files.js";
import { folderOf } from "../settings-reader.js";
import type { BuildFiles } from "./build-files.js";
import { evaluateCondition } from "./conditions.js";
import { expand, folderAbove, resolvePath, UNKNOWN, type Scope } from "./expand.js";
import { FRAMEWORK_IDENTIFIERS, frameworkOf } from "./frameworks.js";
import { globTestOf } from "./item-globs.js";
import type { XmlElement } from "./xml.js";

/** One `Include` or `Remove` of an item element. */
export interface ItemChange {
  readonly isRemoval: boolean;
  readonly values: readonly string[];
  readonly excluded: readonly string[];
  metadata(name: string): string;
}

/** A project as MSBuild evaluates it for a Debug build of one target framework, with no SDK at hand. */
export class Evaluation implements Scope {
  file: string;
  readonly projectFolder: string;
  readonly sdks: string[] = [];
  /** The folder of the `Directory.Build.props` in force, or else the project's. */
  readonly propsFolder: string;
  private readonly properties = new Map<string, string>();
  /** By type, in lower case. */
  private readonly items = new Map<string, { item: XmlElement; group: XmlElement; file: string }[]>();
  private readonly imported = new Set<string>();

  constructor(
    private readonly files: BuildFiles,
    projectPath: string,
    root: XmlElement,
    private readonly framework?: string,
  ) {
    this.file = projectPath;
    this.projectFolder = folderOf(projectPath);
    this.imported.add(projectPath.toLowerCase());
    const { base, name, ext } = posix.parse(projectPath);
    this.properties
      .set("msbuildprojectfullpath", projectPath)
      .set("msbuildprojectdirectory", this.projectFolder)
      .set("msbuildprojectfile", base)
      .set("msbuildprojectname", name)
      .set("msbuildprojectextension", ext)
      .set("configuration", "Debug")
      .set("platform", "AnyCPU");
    this.propsFolder = this.importNearest("Directory.Build.props") ?? this.projectFolder;
    this.importNearest("Directory.Packages.props");
    this.read(root);
    this.importNearest("Directory.Build.targets");
  }

  property(name: string): string {
    const key = name.toLowerCase();
    if (key.startsWith("msbuildthisfile")) return this.thisFile(key.slice("msbuildthisfile".length));
    if (key === "targetframework" && this.framework !== undefined) return this.framework;
    return this.properties.get(key) ?? this.impliedProperty(key);
  }

  exists(fullPath: string): boolean | undefined {
    // A snapshot lists only settings files, and the answer must not depend on what a build left on disk.
    return isSettingsFile(fullPath) ? this.files.exists(fullPath) : undefined;
  }

  /** In order. Items see the final properties. One whose condition cannot be told is included, and not removed. */
  itemChanges(type: string): ItemChange[] {
    const changes: ItemChange[] = [];
    for (const { item, group, file } of this.items.get(type.toLowerCase()) ?? []) {
      this.file = file;
      const { include, remove, exclude } = item.attributes;
      const truths = [group, item].map(({ attributes }) => evaluateCondition(attributes.condition, this));
      if (truths.includes(false) || (remove !== undefined && truths.includes(undefined))) continue;
      changes.push({
        isRemoval: remove !== undefined,
        values: this.listOf(remove ?? include),
        excluded: this.listOf(exclude),
        metadata: (name) => {
          const text = item.attributes[name] ?? item.children.find((child) => child.name.toLowerCase() === name)?.text;
          return expand(text ?? "", this).trim();
        },
      });
    }
    return changes;
  }

  private listOf(text: string | undefined): string[] {
    if (text === undefined) return [];
    return expand(text, this)
      .split(";")
      .map((value) =>
        value.trim().replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
      )
      .filter((value) => value !== "" && !value.includes("@("));
  }

  private thisFile(part: string): string {
    const { base, name, ext } = posix.parse(this.file);
    const parts = { "": base, name, extension: ext, fullpath: this.file, directory: `${folderOf(this.file)}/` };
    return Object.entries(parts).find(([key]) => key === part)?.[1] ?? UNKNOWN;
  }

  private impliedProperty(key: string): string {
    if (key === "assemblyname" || key === "rootnamespace") return this.property("MSBuildProjectName");
    if (key === "targetframeworkidentifier") {
      const framework = frameworkOf(this.property("TargetFramework"));
      return framework ? FRAMEWORK_IDENTIFIERS[framework.family] : "";
    }
    // The rest of MSBuild's own properties are places on the machine that builds.
    return /^(?:msbuild|solutiondir$)/.test(key) ? UNKNOWN : "";
  }

  private read(parent: XmlElement): void {
    this.noteSdks(parent.attributes.sdk);
    for (const element of parent.children) {
      const { name, attributes } = element;
      if (name === "ItemGroup") this.noteItems(element);
      else if (name === "Sdk") this.noteSdks(attributes.name);
      else if (name === "Choose") {
        const branch = element.children.find((when) => this.holds(when));
        if (branch) this.read(branch);
      } else if (name === "PropertyGroup" && this.holds(element)) this.readProperties(element);
      else if (name === "ImportGroup" && this.holds(element, folderOf(this.file))) this.read(element);
      else if (name === "Import" && attributes.sdk !== undefined) this.noteSdks(attributes.sdk);
      else if (name === "Import" && this.holds(element, folderOf(this.file))) {
        for (const path of this.listOf(attributes.project)) this.importAll(resolvePath(folderOf(this.file), path));
      }
    }
  }

  private holds({ attributes }: XmlElement, projectFolder = this.projectFolder): boolean {
    if (attributes.condition === undefined) return true;
    const scope: Scope = {
      file: this.file,
      projectFolder,
      property: (name) => this.property(name),
      exists: (path) => this.exists(path),
    };
    return evaluateCondition(attributes.condition, scope) === true;
  }

  private readProperties(group: XmlElement): void {
    for (const element of group.children) {
      if (this.holds(element)) this.properties.set(element.name.toLowerCase(), expand(element.text, this).trim());
    }
  }

  private noteItems(group: XmlElement): void {
    for (const item of group.children) {
      const type = item.name.toLowerCase();
      const items = this.items.get(type) ?? [];
      items.push({ item, group, file: this.file });
      this.items.set(type, items);
    }
  }

  private noteSdks(names: string | undefined): void {
    for (const name of names?.split(";") ?? []) this.sdks.push(name.replace(/\/.*/, "").trim().toLowerCase());
  }

  private importNearest(name: string): string | undefined {
    if (this.property(`Import${name.replaceAll(".", "")}`).toLowerCase() === "false") return undefined;
    const folder = folderAbove(this.projectFolder, name, this);
    if (folder !== undefined) this.importFile(`${folder}/${name}`);
    return folder;
  }

  private importAll(pattern: string): void {
    if (pattern.includes(UNKNOWN) || !isSettingsFile(pattern)) return;
    const { reader } = this.files;
    const paths = /[*?]/.test(pattern)
      ? reader.files.paths.map((path) => reader.fullPath(path)).filter(globTestOf([pattern]))
      : [pattern];
    for (const path of paths.sort()) this.importFile(path);
  }

  private importFile(path: string): void {
    if (this.imported.has(path.toLowerCase())) return;
    this.imported.add(path.toLowerCase());
    const root = this.files.rootOf(path);
    if (!root) return;
    const importer = this.file;
    this.file = path;
    this.read(root);
    this.file = importer;
  }
}
