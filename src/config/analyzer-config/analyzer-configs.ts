import { folderOf, fullPathOf, type SettingsReader } from "../settings-reader.js";
import { booleanOf, parseAnalyzerConfig, type AnalyzerConfigFile, type Entries, type Entry } from "./parse-file.js";
import type { Section } from "./parse-file.js";
import { readRuleSetFile } from "./rule-set-file.js";

/** A section that may apply to the files of some folder. */
export interface ScopedSection {
  /** Unique among the sections of one snapshot. */
  readonly id: number;
  readonly entries: Entries;
  matches(fullPath: string): boolean;
}

interface FolderConfigs {
  /** Outermost first, so that later ones win. */
  readonly sections: readonly ScopedSection[];
  readonly globalPaths: readonly string[];
}

/** The `.editorconfig` and global configuration files of a snapshot and of the folders above it. */
export class AnalyzerConfigs {
  private readonly files = new Map<string, AnalyzerConfigFile | undefined>();
  private readonly folders = new Map<string, FolderConfigs>();
  private readonly globalSections = new Map<string, readonly ScopedSection[]>();
  private readonly ruleSets = new Map<string, ScopedSection>();
  private sectionCount = 0;

  constructor(private readonly reader: SettingsReader) {}

  /** What is found in a folder and above it. */
  ofFolder(folder: string): FolderConfigs {
    let configs = this.folders.get(folder);
    if (!configs) this.folders.set(folder, (configs = this.readFolder(folder)));
    return configs;
  }

  /** Global configurations as sections, which come before those of any `.editorconfig`. */
  sectionsOfGlobal(paths: readonly string[]): readonly ScopedSection[] {
    const distinct = [...new Set(paths)].sort();
    const key = distinct.join("\n");
    let sections = this.globalSections.get(key);
    if (!sections) {
      const files = distinct.flatMap((path) => this.fileAt(path) ?? []).filter(isGlobal);
      const forOneFile = (section: Section): ScopedSection =>
        this.scoped(section.entries, (path) => path === fullPathOf(section.name));
      sections = files.length === 0 ? [] : [this.scoped(this.merge(files), () => true)];
      this.globalSections.set(
        key,
        (sections = [...sections, ...files.flatMap((file) => file.sections.map(forOneFile))]),
      );
    }
    return sections;
  }

  /** A rule set as a section, which comes after all others. */
  sectionOfRuleSet(path: string): ScopedSection {
    let section = this.ruleSets.get(path);
    if (!section) this.ruleSets.set(path, (section = this.scoped(readRuleSetFile(this.reader, path), () => true)));
    return section;
  }

  private readFolder(folder: string): FolderConfigs {
    const outer = folder === "" ? { sections: [], globalPaths: [] } : this.ofFolder(folderOf(folder));
    const editorConfig = this.fileAt(`${folder}/.editorconfig`);
    const globalConfig = this.fileAt(`${folder}/.globalconfig`);
    if (!editorConfig && !globalConfig) return outer;
    const globalFiles = [editorConfig, globalConfig].flatMap((file) => (file && isGlobal(file) ? [file.path] : []));
    const globalPaths = [...outer.globalPaths, ...globalFiles];
    if (!editorConfig || isGlobal(editorConfig)) return { sections: outer.sections, globalPaths };
    const own = editorConfig.sections.map((section) =>
      this.scoped(section.entries, (path) => section.matches(path.slice(folder.length))),
    );
    return { sections: booleanOf(editorConfig.preamble.get("root")) ? own : [...outer.sections, ...own], globalPaths };
  }

  private scoped(entries: Entries, matches: ScopedSection["matches"]): ScopedSection {
    return { id: this.sectionCount++, entries, matches };
  }

  private fileAt(path: string): AnalyzerConfigFile | undefined {
    if (!this.files.has(path)) {
      const text = this.reader.textOf(path);
      this.files.set(path, text === undefined ? undefined : parseAnalyzerConfig(path, text));
    }
    return this.files.get(path);
  }

  /** The higher `global_level` wins. Where two of one level disagree, the compiler drops the key. */
  private merge(files: readonly AnalyzerConfigFile[]): Entries {
    const merged = new Map<string, Entry>();
    const levels = new Map<string, number>();
    for (const file of files.toSorted((a, b) => levelOf(b) - levelOf(a))) {
      for (const [key, entry] of file.preamble) {
        if (key === "is_global" || key === "global_level" || (levels.get(key) ?? -Infinity) > levelOf(file)) continue;
        const other = merged.get(key);
        if (!levels.has(key)) merged.set(key, entry);
        else if (other && other.value !== entry.value) {
          merged.delete(key);
          const rival = this.reader.shortPath(other.file);
          this.reader.report(
            entry.file,
            entry.line,
            `Ignored: ${rival} also sets ${key}. Give one a higher global_level.`,
          );
        }
        levels.set(key, levelOf(file));
      }
    }
    return merged;
  }
}

function hasGlobalName(file: AnalyzerConfigFile): boolean {
  return file.path.toLowerCase().endsWith("/.globalconfig");
}

function isGlobal(file: AnalyzerConfigFile): boolean {
  return hasGlobalName(file) || file.preamble.has("is_global");
}

function levelOf(file: AnalyzerConfigFile): number {
  const level = Number.parseInt(file.preamble.get("global_level")?.value ?? "");
  return Number.isNaN(level) ? (hasGlobalName(file) ? 100 : 0) : level;
}
