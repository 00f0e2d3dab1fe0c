import { NEWEST_LANGUAGE_VERSION, type TargetFramework } from "../../semantics/project.js";

/** Reads a moniker such as `net8.0-windows`, `netstandard2.0`, `net472` or `net40-client`. */
export function frameworkOf(moniker: string): TargetFramework | undefined {
  const name = moniker.trim().toLowerCase();
  const [, kind, digits] = /^net(coreapp|standard|)(\d+(?:\.\d+)*)(?:-.*)?$/.exec(name) ?? [];
  if (digits === undefined) {
    // These platforms have about the APIs of a .NET Standard.
    if (/^(?:mono|xamarin)/.test(name)) return { family: "standard", version: 2.1 };
    if (name.startsWith("uap")) return { family: "standard", version: 2 };
    return /^(?:portable|sl\d|wp)/.test(name) ? { family: "standard", version: 1 } : undefined;
  }
  const flat = digits.replaceAll(".", "");
  const isShort = !digits.includes(".") && !/^1\d$/.test(digits);
  const version = isShort ? Number(`${flat[0]}.${flat.slice(1)}`) : Number.parseFloat(digits);
  if (kind === "standard") return { family: "standard", version };
  if (kind === "coreapp" || version >= 5) return { family: "core", version };
  return { family: "framework", version: Number(`${flat[0]}.${flat.slice(1)}`) };
}

export const FRAMEWORK_IDENTIFIERS = { core: ".NETCoreApp", standard: ".NETStandard", framework: ".NETFramework" };

/** Whether code built for `candidate` can be used from `target`. */
export function isCompatible(target: TargetFramework, candidate: TargetFramework): boolean {
  if (target.family === candidate.family) return target.version >= candidate.version;
  if (candidate.family !== "standard") return false;
  if (target.family === "core") return candidate.version <= (target.version >= 3 ? 2.1 : target.version >= 2 ? 2 : 1.6);
  return candidate.version <= (target.version >= 4.61 ? 2 : target.version >= 4.5 ? 1.1 : 0);
}

/** What `LangVersion` means, with the compiler's default for the framework where it is not set. */
export function languageVersionOf(langVersion: string, framework: TargetFramework | undefined): number {
  const written = langVersion.trim().toLowerCase().replace("iso-", "");
  if (/^\d+(?:\.\d+)?$/.test(written)) return Math.min(Number(written), NEWEST_LANGUAGE_VERSION);
  if (/^(?:latest|latestmajor|preview|default)$/.test(written) || !framework) return NEWEST_LANGUAGE_VERSION;
  const { family, version } = framework;
  if (family === "core" && version >= 5) return Math.min(Math.floor(version) + 4, NEWEST_LANGUAGE_VERSION);
  return (family === "core" && version >= 3) || (family === "standard" && version >= 2.1) ? 8 : 7.3;
}
