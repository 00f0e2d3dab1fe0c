import type { Library } from "../semantics/declarations.js";
import { LayeredLibrary } from "../semantics/library/layered-library.js";
import { SignatureTable } from "../semantics/library/signature-table.js";
import type { Project } from "../semantics/project.js";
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

/** The compiled libraries that each project under a root sees. */
export class Libraries {
  constructor(
    readonly root: string,
    readonly cacheDirectory: string | undefined,
  ) {}

  of(project: Project): Library {
    return project.usesAspNetCore ? shippedLibrary() : baseLibrary();
  }

  /** Changes whenever `of` may give other types, within one build of csgrep. */
  digestOf(project: Project): string {
    return project.usesAspNetCore ? "web" : "base";
  }

  /** Forgets what was seen on disk, so that a restore is noticed. */
  refresh(): void {
    // The shipped tables never change.
  }
}
