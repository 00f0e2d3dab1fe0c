import { resolve } from "node:path";
import type { Library } from "../semantics/declarations.js";
import { LayeredLibrary } from "../semantics/library/layered-library.js";
import { SignatureTable } from "../semantics/library/signature-table.js";
import type { Project } from "../semantics/project.js";
import { RestoredPackages, restoreStampOf } from "./nuget/restored-packages.js";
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
  /** By assets path, as of the last refresh. */
  private readonly stamps = new Map<string, string | undefined>();
  private readonly restored = new Map<string, { readonly digest: string; readonly library: Library }>();
  private packages: RestoredPackages;

  constructor(
    private readonly root: string,
    private readonly cacheDirectory: string | undefined,
  ) {
    this.packages = new RestoredPackages(cacheDirectory);
  }

  /** The same object while `digestOf` stays the same. */
  of(project: Project): Library {
    const { assetsPath, usesAspNetCore } = project;
    const stamp = this.stampOf(project);
    if (assetsPath === undefined || stamp === undefined)
      return mayUseAspNetCore(project) ? shippedLibrary() : baseLibrary();
    const digest = this.digestOf(project);
    const known = this.restored.get(assetsPath);
    if (known?.digest === digest) return known.library;
    // A daemon must not keep every version of a package that it has ever seen.
    if (known) this.packages = new RestoredPackages(this.cacheDirectory);
    const packages = (): Library => this.packages.libraryOf(resolve(this.root, assetsPath), stamp);
    const rest = usesAspNetCore
      ? [aspNetCore, packages]
      : mayUseAspNetCore(project)
        ? [packages, aspNetCore]
        : [packages];
    const library = new LayeredLibrary([baseLibrary, ...rest]);
    this.restored.set(assetsPath, { digest, library });
    return library;
  }

  /** Changes whenever `of` may give other types, within one build of csgrep. */
  digestOf(project: Project): string {
    return `${project.usesAspNetCore}:${mayUseAspNetCore(project)}:${this.stampOf(project) ?? ""}`;
  }

  /** Forgets what was seen on disk, so that a restore is noticed. */
  refresh(): void {
    this.stamps.clear();
  }

  private stampOf({ assetsPath }: Project): string | undefined {
    if (assetsPath === undefined) return undefined;
    if (!this.stamps.has(assetsPath)) this.stamps.set(assetsPath, restoreStampOf(resolve(this.root, assetsPath)));
    return this.stamps.get(assetsPath);
  }
}

/** Any package may bring in the framework, or parts of it that are also packages, such as logging. */
function mayUseAspNetCore({ usesAspNetCore, packages, references }: Project): boolean {
  return usesAspNetCore || packages.length > 0 || references.length > 0;
}
