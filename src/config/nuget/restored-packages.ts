import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { threadId } from "node:worker_threads";
import type { Library } from "../../semantics/declarations.js";
import { AssemblySet, outlineOf, type AssemblyOutline } from "../../semantics/library/assembly-set.js";
import { Assembly } from "../../semantics/library/assembly.js";
import { digestOf } from "../../source/content-hash.js";
import { decodeText } from "../../source/encoding.js";
import { assemblyPathsIn } from "./assets-file.js";

const MAX_FILE_BYTES = 200_000_000;

/** A package that cannot be read only means unknown types, and a cache that cannot be written only costs time. */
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

function stampOf(path: string): string | undefined {
  const stats = unlessFailing(() => statSync(path, { throwIfNoEntry: false }));
  return stats && `${stats.size}:${stats.mtimeMs}`;
}

/**
 * Changes with each restore that does any work; undefined before the first. A restore that only downloads missing
 * packages leaves the assets file as it is, but writes the file beside it.
 */
export function restoreStampOf(assetsPath: string): string | undefined {
  const stamp = stampOf(assetsPath);
  return stamp && `${stamp}:${stampOf(join(dirname(assetsPath), "project.nuget.cache")) ?? ""}`;
}

/** The assemblies of restored projects. Projects that use one package share it. */
export class RestoredPackages {
  private readonly assemblies = new Map<string, Assembly | undefined>();
  private readonly outlines = new Map<string, AssemblyOutline>();

  constructor(private readonly cacheDirectory: string | undefined) {}

  libraryOf(assetsPath: string, stamp: string): Library {
    const cachePath = this.cacheDirectory && join(this.cacheDirectory, `packages-${digestOf(assetsPath)}`);
    let outlines = cachePath ? readOutlines(cachePath, stamp) : undefined;
    if (!outlines) {
      const assets = readPlainFile(assetsPath);
      const paths = assemblyPathsIn(assets && unlessFailing((): unknown => JSON.parse(decodeText(assets))));
      outlines = paths.flatMap((path) => this.outlineAt(path) ?? []);
      if (cachePath) writeOutlines(cachePath, stamp, outlines);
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
