import type { ActiveRule, Rule } from "../engine/rule.js";
import type { Project } from "../semantics/project.js";
import { digestOf } from "../source/content-hash.js";
import { activeRules } from "./active-rules.js";
import { AnalyzerConfigs, type ScopedSection } from "./analyzer-config/analyzer-configs.js";
import { booleanOf, type Entry } from "./analyzer-config/parse-file.js";
import { IgnoreFiles } from "./ignore-files.js";
import type { ProjectFile } from "./msbuild/project-file.js";
import { Projects } from "./msbuild/projects.js";
import { pathTestOf, type PathTest } from "./rule-paths.js";
import type { Configuration, FileSettings, Settings, SettingsFiles } from "./settings-model.js";
import { folderOf, SettingsReader } from "./settings-reader.js";

export function createSettings(configuration: Configuration, rules: readonly Rule[], files: SettingsFiles): Settings {
  const reader = new SettingsReader(files);
  const projects = new Projects(reader);
  const ignoreFiles = new IgnoreFiles(reader, configuration);
  const fileSettings = new FileSettingsCache(configuration, rules, reader, projects);
  return {
    rules,
    problems: reader.problems,
    isIgnored: (path) => ignoreFiles.isIgnored(path),
    isBuildOutput: (path) => projects.isBuildOutput(path),
    forFile: (path) => fileSettings.forFile(path),
    projectOf: (path) => projects.projectOf(path),
    get projects(): readonly Project[] {
      return projects.all();
    },
  };
}

const NO_SETTINGS: FileSettings = { rules: [], generatedCode: undefined, digest: "none" };

/** Files that the same sections, project settings and `paths` apply to share one answer. */
class FileSettingsCache {
  private readonly configs: AnalyzerConfigs;
  private readonly pathTests: readonly { readonly rule: Rule; readonly test: PathTest }[];
  private readonly textTests: FileSettingsCache["pathTests"];
  private readonly sections = new Map<ProjectFile | undefined, Map<string, readonly ScopedSection[]>>();
  private readonly answers = new Map<string, FileSettings>();
  private readonly byPath = new Map<string, FileSettings>();
  private ruleTextDigest: string | undefined;

  constructor(
    private readonly configuration: Configuration,
    private readonly rules: readonly Rule[],
    private readonly reader: SettingsReader,
    private readonly projects: Projects,
  ) {
    this.configs = new AnalyzerConfigs(reader);
    this.pathTests = rules.flatMap((rule) => (rule.paths ? [{ rule, test: pathTestOf(rule.paths) }] : []));
    this.textTests = this.pathTests.filter(({ rule }) => "onText" in rule && rule.paths?.include?.length);
  }

  forFile(path: string): FileSettings {
    let answer = this.byPath.get(path);
    if (!answer) this.byPath.set(path, (answer = this.workOut(path)));
    return answer;
  }

  private workOut(path: string): FileSettings {
    const isCSharp = /\.cs$/i.test(path);
    const matched = (isCSharp ? this.pathTests : this.textTests).filter(({ test }) => test(path));
    if (!isCSharp && matched.length === 0) return NO_SETTINGS;

    const project = this.projects.ownerOf(path);
    const fullPath = this.reader.fullPath(path);
    const sections = this.sectionsFor(project, folderOf(path)).filter((section) => section.matches(fullPath));
    let key = `${isCSharp}:${project?.noWarn ?? ""}:`;
    for (const { id } of sections) key += `${id},`;
    for (const test of matched) key += `:${this.pathTests.indexOf(test)}`;

    let answer = this.answers.get(key);
    if (!answer) {
      const rules = this.rules.filter((rule) => (isCSharp && !rule.paths) || matched.some((one) => one.rule === rule));
      this.answers.set(key, (answer = this.settle(rules, sections, project?.noWarn ?? "")));
    }
    return answer;
  }

  private sectionsFor(project: ProjectFile | undefined, folder: string): readonly ScopedSection[] {
    let byFolder = this.sections.get(project);
    if (!byFolder) this.sections.set(project, (byFolder = new Map<string, readonly ScopedSection[]>()));
    let sections = byFolder.get(folder);
    if (!sections) {
      const found = this.configs.ofFolder(this.reader.fullPath(folder));
      const globalPaths = [...found.globalPaths, ...(project ? this.globalPathsOf(project) : [])];
      const ruleSet = project?.ruleSet === undefined ? [] : [this.configs.sectionOfRuleSet(project.ruleSet)];
      byFolder.set(folder, (sections = [...this.configs.sectionsOfGlobal(globalPaths), ...found.sections, ...ruleSet]));
    }
    return sections;
  }

  /** A `.globalconfig` above any file of a project applies to the whole project. */
  private globalPathsOf(project: ProjectFile): string[] {
    const above = this.configs.ofFolder(this.reader.fullPath(folderOf(project.path))).globalPaths;
    const inside = this.projects.globalConfigsInside(project).map((path) => this.reader.fullPath(path));
    return [...above, ...inside, ...project.analyzerConfigs];
  }

  private settle(candidates: readonly Rule[], sections: readonly ScopedSection[], noWarn: string): FileSettings {
    const entries = new Map<string, Entry>(sections.flatMap((section) => [...section.entries]));
    for (const [key, { value }] of entries) if (value.toLowerCase() === "unset") entries.delete(key);
    const rules = activeRules(candidates, this.configuration, {
      noWarn: new Set(noWarn.split(";")),
      entries,
      complain: ({ file, line }, message) => {
        this.reader.report(file, line, message);
      },
    });
    const generated = entries.get("generated_code");
    const generatedCode = booleanOf(generated);
    if (generated && generatedCode === undefined) {
      this.reader.report(generated.file, generated.line, "Ignored: 'generated_code' must be true or false.");
    }
    return { rules, generatedCode, digest: this.digestOf(rules, generatedCode) };
  }

  private digestOf(rules: readonly ActiveRule[], generatedCode: boolean | undefined): string {
    const { ruleFiles, selection } = this.configuration;
    // An id stands for one built-in rule, but a team's rule can change under its id.
    this.ruleTextDigest ??= digestOf(JSON.stringify([ruleFiles.map(({ text }) => text), selection.search]));
    const ways = rules.map(({ rule, severity, options }) => [rule.id, severity, options]);
    return digestOf(JSON.stringify([this.ruleTextDigest, ways, generatedCode]));
  }
}
