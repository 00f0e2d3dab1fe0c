import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import type { Library } from "../../semantics/declarations.js";
import { AssemblySet, outlineOf, type AssemblyOutline } from "../../semantics/library/assembly-set.js";
import { Assembly } from "../../semantics/library/assembly.js";
import { digestOf } from "../../source/content-hash.js";
import { decodeText } from "../../source/encoding.js";
import { assemblyPathsIn } from "./assets-file.js";

const MAX_FILE_BYTES = 200_000_000;

/** A file that cannot be read only means unknown types, and a cache that cannot be written only costs time. */
function unlessFailing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Reading a pipe or a device would never end. */
function readPlainFile(path: string): Buffer | undefined {
  return unlessFailing(() => {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= MAX_FILE_BYTES ? readFileSync(path) : undefined;
  });
}

/** Empty for a file that is missing. */
export function stampOfFile(path: string): string {
  const stats = unlessFailing(() => statSync(path, { throwIfNoEntry: false }));
  return stats ? `${stats.size}:${stats.mtimeMs}` : "";
}

/** Where a project's assemblies are named. Paths of files are absolute. */
interface References {
  readonly project: string;
  /** Changes whenever one of the files does. */
  readonly digest: string;
  readonly assetsPath: string | undefined;
  readonly assemblyPaths: readonly string[];
}

/** The assemblies that projects reference, from packages or as files. Projects that use the same one share it. */
export class ReferencedAssemblies {
  private readonly assemblies = new Map<string, Assembly | undefined>();
  private readonly outlines = new Map<string, AssemblyOutline>();

  constructor(private readonly cacheDirectory: string | undefined) {}

  libraryOf({ project, digest, assetsPath, assemblyPaths }: References): Library {
    const cachePath = this.cacheDirectory && join(this.cacheDirectory, `assemblies-${digestOf(project)}`);
    let outlines = cachePath ? readOutlines(cachePath, digest) : undefined;
    if (!outlines) {
      const assets = assetsPath === undefined ? undefined : readPlainFile(assetsPath);
      const restored = assemblyPathsIn(assets && unlessFailing((): unknown => JSON.parse(decodeText(assets))));
      outlines = [...restored, ...assemblyPaths].flatMap((path) => this.outlineAt(path) ?? []);
      if (cachePath) writeOutlines(cachePath, digest, outlines);
    }
    return new AssemblySet(outlines, (path) => this.assemblyAt(path));
  }

  /** The assembly is not kept, since most are never asked for a type. */
  private outlineAt(path: string): AssemblyOutline | undefined {
    const bytes = this.outlines.has(path) ? undefined : readPlainFile(path);
    if (bytes) this.outlines.set(path, outlineOf(path, new Assembly(bytes)));
    return this.outlines.get(path);
  }

  private assemblyAt(path: string): Assembly | undefined {
    if (!this.assemblies.has(path)) {
      const bytes = readPlainFile(path);
      this.assemblies.set(path, bytes && new Assembly(bytes));
    }
    return this.assemblies.get(path);
  }
}

/** The first line is a digest of the stamp and the second, so a stale or damaged file is only a miss. */
function readOutlines(path: string, stamp: string): AssemblyOutline[] | undefined {
  const [digest, json = ""] = readPlainFile(path)?.toString().split("\n") ?? [];
  return digest === digestOf(stamp + json) ? (JSON.parse(json) as AssemblyOutline[]) : undefined;
}

function writeOutlines(path: string, stamp: string, outlines: readonly AssemblyOutline[]): void {
  const json = JSON.stringify(outlines);
  const temporary = `${path}.${process.pid}-${threadId}`;
  unlessFailing(() => {
    writeFileSync(temporary, `${digestOf(stamp + json)}\n${json}`);
    renameSync(temporary, path);
  });
  unlessFailing(() => rmSync(temporary, { force: true }));
}
