import { join, resolve } from "node:path";
import type { Library } from "../semantics/declarations.js";
import { LayeredLibrary } from "../semantics/library/layered-library.js";
import { SignatureTable } from "../semantics/library/signature-table.js";
import type { Project } from "../semantics/project.js";
import { digestOf } from "../source/content-hash.js";
import { ReferencedAssemblies, stampOfFile } from "./nuget/referenced-assemblies.js";
import { readBuiltFile } from "./package-files.js";

/** The signature table that ships for each shared framework. */
export const FRAMEWORK_TABLES = {
  "Microsoft.NETCore.App": "base-library.bin",
  "Microsoft.AspNetCore.App": "asp-net-core.bin",
};

let baseTable: Library | undefined;
let webTable: Library | undefined;
let bothTables: Library | undefined;

function baseLibrary(): Library {
  return (baseTable ??= new SignatureTable(readBuiltFile(FRAMEWORK_TABLES["Microsoft.NETCore.App"])));
}

function aspNetCore(): Library {
  return (webTable ??= new SignatureTable(readBuiltFile(FRAMEWORK_TABLES["Microsoft.AspNetCore.App"])));
}

/** The base library and ASP.NET Core. */
export function shippedLibrary(): Library {
  return (bothTables ??= new LayeredLibrary([baseLibrary, aspNetCore]));
}

/** The compiled libraries that each project under a root sees. Nothing is read before a lookup needs it. */
export class Libraries {
  /** The size and time of each file that was looked at, with the refresh in which that was. Empty if it is missing. */
  private readonly stamps = new Map<string, { readonly stamp: string; readonly refresh: number }>();
  private readonly libraries = new Map<string, { readonly digest: string; readonly library: Library }>();
  private refreshCount = 0;
  private assemblies: ReferencedAssemblies;

  constructor(
    private readonly root: string,
    private readonly cacheDirectory: string | undefined,
  ) {
    this.assemblies = new ReferencedAssemblies(cacheDirectory);
  }

  /** The same object while `digestOf` stays the same. */
  of(project: Project): Library {
    const { path, assetsPath, assemblyPaths = [] } = project;
    if (filesOf(project).every((file) => this.stampOf(file) === "")) {
      return mayUseAspNetCore(project) ? shippedLibrary() : baseLibrary();
    }
    const digest = this.digestOf(project);
    const known = this.libraries.get(path);
    if (known?.digest === digest) return known.library;
    const referenced = (): Library =>
      this.assemblies.libraryOf({
        project: path,
        digest,
        assetsPath: assetsPath && resolve(this.root, assetsPath),
        assemblyPaths: assemblyPaths.map((file) => resolve(this.root, file)),
      });
    const [before, after] = project.usesAspNetCore
      ? [[aspNetCore], []]
      : [[], mayUseAspNetCore(project) ? [aspNetCore] : []];
    const library = new LayeredLibrary([baseLibrary, ...before, referenced, ...after]);
    this.libraries.set(path, { digest, library });
    return library;
  }

  /** Changes whenever `of` may give other types, within one build of csgrep. */
  digestOf(project: Project): string {
    const files = filesOf(project).map((file) => `${file}:${this.stampOf(file)}`);
    return digestOf([project.usesAspNetCore, mayUseAspNetCore(project), ...files].join());
  }

  /** Forgets what was seen on disk, so that a restore is noticed. */
  refresh(): void {
    this.refreshCount++;
  }

  private stampOf(file: string): string {
    const known = this.stamps.get(file);
    if (known?.refresh === this.refreshCount) return known.stamp;
    const stamp = stampOfFile(resolve(this.root, file));
    // What was read may be stale, and a daemon must not keep every version of a package that it has seen.
    if (known && known.stamp !== stamp) this.assemblies = new ReferencedAssemblies(this.cacheDirectory);
    this.stamps.set(file, { stamp, refresh: this.refreshCount });
    return stamp;
  }
}

/** A restore that only downloads missing packages leaves the assets file as it is, but writes the file beside it. */
function filesOf({ assetsPath, assemblyPaths = [] }: Project): readonly string[] {
  return assetsPath === undefined
    ? assemblyPaths
    : [assetsPath, join(assetsPath, "../project.nuget.cache"), ...assemblyPaths];
}

/** Any package may bring in the framework, or parts of it that are also packages, such as logging. */
function mayUseAspNetCore({ usesAspNetCore, packages, references }: Project): boolean {
  return usesAspNetCore || packages.length > 0 || references.length > 0;
}
