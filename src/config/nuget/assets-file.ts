// Reads project.assets.json, in which a restore lists the assemblies that a project compiles against.
import { existsSync } from "node:fs";
import { join } from "node:path";

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === "object" && value !== null ? Object.entries(value) : [];
}

function partOf(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null ? Reflect.get(value, key) : undefined;
}

/** Targets are named as in `net8.0` or `.NETCoreApp,Version=v8.0`. .NET comes before .NET Standard and Framework. */
function newestFirst([a]: [string, unknown], [b]: [string, unknown]): number {
  const isCore = (target: string): number => Number(/^net\d+\.|coreapp/i.test(target));
  return isCore(b) - isCore(a) || b.localeCompare(a, "en", { numeric: true });
}

/** An assembly under an `extern alias` adds nothing to the global namespace. */
function assembliesOf(resolved: unknown): string[] {
  return entriesOf(partOf(resolved, "compile"))
    .filter(([file, properties]) => /\.(?:dll|exe)$/i.test(file) && !partOf(properties, "aliases"))
    .map(([file]) => file);
}

/** Code under `#if` may use the packages of any target, so each package comes from the newest target that has it. */
export function assemblyPathsIn(assets: unknown): string[] {
  const folders = entriesOf(partOf(assets, "packageFolders")).map(([folder]) => folder);
  const pathsById = new Map<string, string[]>();
  for (const [, target] of entriesOf(partOf(assets, "targets")).sort(newestFirst)) {
    for (const [idAndVersion, resolved] of entriesOf(target)) {
      const id = idAndVersion.replace(/\/.*/, "").toLowerCase();
      const files = assembliesOf(resolved);
      const name = partOf(partOf(partOf(assets, "libraries"), idAndVersion), "path");
      if (pathsById.has(id) || files.length === 0) continue;
      if (partOf(resolved, "type") !== "package" || typeof name !== "string") continue;
      const folder = folders.find((each) => existsSync(join(each, name))) ?? folders[0];
      if (folder !== undefined)
        pathsById.set(
          id,
          files.map((file) => join(folder, name, file)),
        );
    }
  }
  return [...pathsById.values()].flat();
}
