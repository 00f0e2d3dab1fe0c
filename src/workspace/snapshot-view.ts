import { LRUCache } from "lru-cache";
import type { Libraries } from "../config/libraries.js";
import type { Settings } from "../config/settings-model.js";
import type { FileView, ProjectSearch } from "../engine/rule.js";
import type { Compilation, SemanticHost } from "../semantics/compilation.js";
import type { Library } from "../semantics/declarations.js";
import type { NameKey } from "../semantics/declared-names.js";
import { declarationsOf, type FileDeclarations } from "../semantics/file-declarations.js";
import type { Project } from "../semantics/project.js";
import { Source } from "../source/source.js";
import type { BodyFilter } from "../syntax/bodies.js";
import { parseScanned, type ParsedText } from "../syntax/parse.js";
import { scanText } from "../syntax/scan-text.js";
import type { ScannedText } from "../syntax/tokens.js";
import { SyntaxTree } from "../syntax/tree.js";
import type { Caches } from "./caches.js";
import type { Contents } from "./contents.js";
import type { NameIndex } from "./name-index.js";
import type { Limits } from "./request.js";
import { isCSharpPath, isUnread, type Snapshot } from "./snapshot.js";
import { Symbols } from "./symbols.js";
import type { SharedDeclarations } from "./worker-protocol.js";

export interface ViewParts {
  readonly snapshot: Snapshot;
  readonly settings: Settings;
  readonly contents: Contents;
  readonly names: NameIndex;
  readonly caches: Caches;
  readonly libraries: Libraries;
  readonly limits: Limits;
}

interface OpenFile {
  readonly source: Source;
  scanned?: ScannedText;
}

/** A file that was scanned for its declarations is often analysed soon after. */
const MAX_OPEN_CHARACTERS = 3_000_000;

/** One snapshot as text, trees and symbols, each made on demand. */
export class SnapshotView implements SemanticHost, ProjectSearch {
  readonly snapshot: Snapshot;
  readonly settings: Settings;
  symbols = new Symbols();
  parseCount = 0;
  private newDeclarations: SharedDeclarations[number][] = [];
  private readonly open = new LRUCache<string, OpenFile>({
    maxSize: MAX_OPEN_CHARACTERS,
    sizeCalculation: ({ source }) => Math.min(source.text.length + 1000, MAX_OPEN_CHARACTERS),
  });
  private readonly declaringPaths = new Map<NameKey, readonly string[]>();
  private searchable: Map<string, { text: string; views?: FileView[] }> | undefined;

  constructor(readonly parts: ViewParts) {
    this.snapshot = parts.snapshot;
    this.settings = parts.settings;
    this.symbols.host = this;
  }

  get compilation(): Compilation {
    return this.symbols.compilation;
  }

  /** They must be those of a snapshot that declares the same. */
  useSymbols(symbols: Symbols): void {
    this.symbols = symbols;
    symbols.host = this;
  }

  /** Work that was cut off may have left symbols half made. */
  forgetSymbols(): void {
    this.symbols.forgetCompilation();
    this.searchable = undefined;
  }

  hashOf(path: string): string {
    return this.snapshot.get(path) ?? "";
  }

  sourceOf(path: string): Source {
    return this.openFile(path).source;
  }

  scan(path: string): ScannedText {
    const file = this.openFile(path);
    return (file.scanned ??= scanText(file.source.text));
  }

  /** A whole tree that is at hand serves for any filter. */
  parse(path: string, keepBody?: BodyFilter): ParsedText {
    const { caches, limits } = this.parts;
    const key = `${this.hashOf(path)}:${limits.maxDepth}`;
    let parsed = caches.trees.get(key);
    if (parsed) return parsed;
    this.parseCount++;
    parsed = parseScanned(this.scan(path), { keepBody, maxDepth: limits.maxDepth });
    if (!keepBody) caches.trees.set(key, parsed);
    return parsed;
  }

  viewsOf(path: string): FileView[] {
    const source = this.sourceOf(path);
    return this.parse(path).trees.map((flat) => {
      const tree = new SyntaxTree(source.text, flat);
      return { source, tree, types: this.compilation.modelOf(path, tree), project: this.projectOf(path) };
    });
  }

  filesMentioning(word: string): FileView[] {
    const paths = (): string[] =>
      [...this.snapshot.keys()].filter((path) => isCSharpPath(path) && !isUnread(this.hashOf(path)));
    this.searchable ??= new Map(paths().map((path) => [path, { text: this.sourceOf(path).text }]));
    return [...this.searchable].flatMap(([path, file]) =>
      file.text.includes(word) && this.scan(path).words.includes(word) ? (file.views ??= this.viewsOf(path)) : [],
    );
  }

  pathsDeclaring(key: NameKey): readonly string[] {
    let paths = this.declaringPaths.get(key);
    if (!paths) this.declaringPaths.set(key, (paths = this.parts.names.pathsDeclaring(key)));
    return paths;
  }

  declarationsOf(path: string): FileDeclarations {
    const hash = this.hashOf(path);
    return this.parts.caches.declarations.get(hash) ?? this.readDeclarations(path, hash);
  }

  digestsOf(path: string): FileDeclarations["digests"] {
    return this.parts.caches.digests.get(this.hashOf(path)) ?? this.declarationsOf(path).digests;
  }

  addDeclarations(shared: SharedDeclarations): void {
    for (const { hash, json, digests } of shared) {
      if (this.parts.caches.digests.get(hash)) continue;
      this.parts.caches.declarations.setJson(hash, json);
      this.parts.caches.digests.set(hash, digests);
    }
  }

  /** Those that were worked out since the last call, rather than found in a cache. */
  takeNewDeclarations(): SharedDeclarations {
    const taken = this.newDeclarations;
    this.newDeclarations = [];
    return taken;
  }

  projectOf(path: string): Project {
    return this.settings.projectOf(path);
  }

  libraryOf(project: Project): Library {
    return this.parts.libraries.of(project);
  }

  private readDeclarations(path: string, hash: string): FileDeclarations {
    const { text } = this.sourceOf(path);
    let parsed = this.parts.caches.trees.get(`${hash}:${this.parts.limits.maxDepth}`);
    // Declarations are cached by content alone, so they must not depend on a limit or on a fault in a body.
    if (!parsed || parsed.isTooDeep || parsed.faults.length > 0) {
      this.parseCount++;
      parsed = parseScanned(this.scan(path), { keepBody: () => false });
    }
    const declarations = declarationsOf(parsed.trees.map((flat) => new SyntaxTree(text, flat)));
    // What is kept comes from the JSON, and so holds no slices of the text, which would keep all of it in memory.
    const json = JSON.stringify(declarations);
    const { caches } = this.parts;
    caches.declarations.setJson(hash, json);
    caches.declarations.assign(hash, path);
    const copy = caches.declarations.get(hash) ?? declarations;
    caches.digests.set(hash, copy.digests);
    this.newDeclarations.push({ hash, json, digests: copy.digests });
    return copy;
  }

  private openFile(path: string): OpenFile {
    let file = this.open.get(path);
    if (!file)
      this.open.set(path, (file = { source: new Source(path, this.parts.contents.read(path, this.hashOf(path))) }));
    return file;
  }
}
