import type { Problem, Severity } from "../engine/finding.js";
import type { ActiveRule, Rule } from "../engine/rule.js";
import type { Project } from "../semantics/project.js";

/** The part of a snapshot that settings are read from. Paths are relative to its root, with `/`. */
export interface SettingsFiles {
  /** The root's absolute path. */
  readonly root: string;
  /** Every path in the snapshot for which `isSettingsFile` holds. */
  readonly paths: readonly string[];
  /** Undefined if there is no such file. */
  read(path: string): Uint8Array | undefined;
}

/** What the command line says about rules and files. Plain data. */
export interface RuleSelection {
  /** Packs, files, folders and URLs that replace `use`. */
  readonly configs?: readonly string[];
  readonly search?: { readonly pattern: string; readonly language?: string; readonly replacement?: string };
  /** Only these, even if they are off by default. */
  readonly only?: readonly string[];
  readonly excluded?: readonly string[];
  readonly severities?: readonly Severity[];
  readonly rewritesIds?: boolean;
  /** Every taint rule runs as if it set `taint_intrafile`. */
  readonly followsCalls?: boolean;
  /** Rules run on their examples whatever their `paths` and the configuration file say. */
  readonly isTest?: boolean;
}

/** One entry under `rules` in the configuration file. */
export interface RuleSetting {
  /** An id or a name, as written. */
  readonly rule: string;
  readonly severity: Severity | "off" | undefined;
  /** Checked against the rule's own options when the rules are loaded. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The file and line, for messages. */
  readonly place: string;
  readonly optionPlaces: Readonly<Record<string, string>>;
}

export interface RuleFile {
  /** A URL, or a path as it is shown to the user. */
  readonly path: string;
  readonly text: string;
  /** What `--rewrite-rule-ids` puts before each id. */
  readonly idPrefix: string;
}

/** `.csgreprc` and the rule files it names, read and checked. Plain data, so that it can be sent to a worker. */
export interface Configuration {
  /** The absolute path of the configuration file, if there is one. */
  readonly path: string | undefined;
  readonly failOn: Severity | "never";
  readonly hookScope: "new" | "files";
  readonly packs: readonly string[];
  readonly ruleFiles: readonly RuleFile[];
  readonly ruleSettings: readonly RuleSetting[];
  /** The command line replaced rule files that `use` names, so `ruleSettings` may name rules that are not loaded. */
  readonly hasUnreadRuleFiles: boolean;
  readonly selection: RuleSelection;
  /** Lines in the syntax of `.gitignore`, relative to the configuration file. */
  readonly ignore: readonly string[];
  /** The absolute paths of the files and folders whose change means that this must be loaded again. */
  readonly watched: readonly string[];
  /** Changes whenever anything here does. */
  readonly digest: string;
  /** Warnings, such as rules skipped for their language. An invalid configuration throws a `UserError` instead. */
  readonly problems: readonly Problem[];
}

export interface FileSettings {
  readonly rules: readonly ActiveRule[];
  readonly generatedCode: boolean | undefined;
  /** Equal for two files exactly when the same rules run on them in the same way. */
  readonly digest: string;
}

/** A configuration, with one snapshot's `.editorconfig`, project and ignore files. Answers are worked out on demand. */
export interface Settings {
  /** Every rule that may run on some file. */
  readonly rules: readonly Rule[];
  /** Settings files that could not be understood. Files are read on demand, so ask for this last. */
  readonly problems: readonly Problem[];
  /** Whether `ignore`, `.csgrepignore` or `.semgrepignore` names it. Such a file still supplies declarations. */
  isIgnored(path: string): boolean;
  /** Whether it lies in `bin/` or `obj/` beside a project file. Such a file is no part of the snapshot. */
  isBuildOutput(path: string): boolean;
  /** For a file that is not C#, `rules` holds only those that name it in their `paths`. */
  forFile(path: string): FileSettings;
  projectOf(path: string): Project;
  readonly projects: readonly Project[];
}
