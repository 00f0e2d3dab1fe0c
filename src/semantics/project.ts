/** A `using` that holds in a whole project: a `<Using>` item, or one that the SDK implies. */
export interface ProjectUsing {
  readonly name: string;
  readonly alias?: string;
  readonly isStatic?: boolean;
}

export type FrameworkFamily = "core" | "standard" | "framework";

/** `net8.0` is core 8, `netstandard2.1` is standard 2.1, and `net472` is framework 4.72. */
export interface TargetFramework {
  readonly family: FrameworkFamily;
  readonly version: number;
}

/** What analysis needs from a project file. Plain data. */
export interface Project {
  /** The project file's path in the snapshot; empty for code that belongs to none. */
  readonly path: string;
  readonly assemblyName: string;
  /** The paths of the projects that this one sees, directly or through others. */
  readonly references: readonly string[] | "all";
  readonly usings: readonly ProjectUsing[];
  /** Empty when not known, which counts as the newest. */
  readonly frameworks: readonly TargetFramework[];
  /** The lowest over all targets, such as 7.3 or 12. */
  readonly languageVersion: number;
  /** The ids of the packages that the project file names, whether restored or not. */
  readonly packages: readonly string[];
  readonly usesAspNetCore: boolean;
  /** Where a restore puts `project.assets.json`, relative to the snapshot's root. */
  readonly assetsPath?: string;
  /** The assemblies that it references as files, as with packages.config, relative to the snapshot's root. */
  readonly assemblyPaths?: readonly string[];
}

export const NEWEST_LANGUAGE_VERSION = 14;

/** The first version of each family that has an API. A family that is left out lacks it. */
export type ApiAvailability = Partial<Record<FrameworkFamily, number>>;

export function hasApi(project: Project, since: ApiAvailability): boolean {
  return project.frameworks.every(({ family, version }) => version >= (since[family] ?? Infinity));
}

const IMPLICIT_USINGS =
  "System System.Collections.Generic System.IO System.Linq System.Net.Http System.Threading System.Threading.Tasks";

/** The namespaces that every SDK adds when `ImplicitUsings` is on. */
export const SDK_USINGS: readonly ProjectUsing[] = IMPLICIT_USINGS.split(" ").map((name) => ({ name }));

export const EXTENSION_NAMESPACES = ["Configuration", "DependencyInjection", "Hosting", "Logging"].map(
  (name) => `Microsoft.Extensions.${name}`,
);

/** What the web SDK adds to those. */
export const WEB_NAMESPACES = [
  "System.Net.Http.Json",
  ...["Builder", "Hosting", "Http", "Routing"].map((name) => `Microsoft.AspNetCore.${name}`),
  ...EXTENSION_NAMESPACES,
];

/** Code with no project file sees every other file, and is taken for a file-based app on the newest .NET. */
export const NO_PROJECT: Project = {
  path: "",
  assemblyName: "",
  references: "all",
  usings: SDK_USINGS,
  frameworks: [],
  languageVersion: NEWEST_LANGUAGE_VERSION,
  packages: [],
  usesAspNetCore: true,
};
