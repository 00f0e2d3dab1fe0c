import { sectionMatcher } from "./section-matcher.js";

export interface Entry {
  readonly value: string;
  /** The full path of its file. */
  readonly file: string;
  readonly line: number;
}

/** By key, in lower case. */
export type Entries = ReadonlyMap<string, Entry>;

export interface Section {
  readonly name: string;
  readonly entries: Entries;
  /** Takes a path from the file's folder, with a leading `/`. */
  matches(path: string): boolean;
}

/** An `.editorconfig` or a global configuration, less the keys that are no concern of csgrep. */
export interface AnalyzerConfigFile {
  readonly path: string;
  /** What stands before the first section. */
  readonly preamble: Entries;
  readonly sections: readonly Section[];
}

const SECTION = /^\[((?:\\[#;]|[^#;])+)\]\s*(?:[#;].*)?$/;
const ENTRY =
  /^(dotnet_(?:diagnostic|analyzer_diagnostic|code_quality)\.[\w.-]+|generated_code|root|is_global|global_level)\s*[=:]([^#;]*)/i;

/** Reads as the compiler does: `#` and `;` start a comment anywhere, and a line that is not understood is skipped. */
export function parseAnalyzerConfig(path: string, text: string): AnalyzerConfigFile {
  const preamble = new Map<string, Entry>();
  const sections: Section[] = [];
  let entries = preamble;
  for (const [index, line] of text.split("\n").entries()) {
    const trimmed = line.trim();
    const name = SECTION.exec(trimmed)?.[1];
    if (name !== undefined) {
      entries = new Map();
      let matcher: Section["matches"] | undefined;
      sections.push({ name, entries, matches: (file) => (matcher ??= sectionMatcher(name))(file) });
    }
    const [, key, value = ""] = ENTRY.exec(trimmed) ?? [];
    if (key !== undefined) entries.set(key.toLowerCase(), { value: value.trim(), file: path, line: index + 1 });
  }
  return { path, preamble, sections: sections.filter((section) => section.entries.size > 0) };
}

export function booleanOf(entry: Entry | undefined): boolean | undefined {
  const value = entry?.value.toLowerCase();
  return value === "true" || value === "false" ? value === "true" : undefined;
}
