import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

let root: string | undefined;

/** The folder of csgrep's own package.json, whether this code runs from the bundle or from the source. */
export function packageRoot(): string {
  if (root === undefined) {
    root = import.meta.dirname;
    while (!existsSync(join(root, "package.json")) && dirname(root) !== root) root = dirname(root);
  }
  return root;
}

/** The path of a file that the build put in `dist`. */
export function builtPath(name: string): string {
  return join(packageRoot(), "dist", name);
}

export function readBuiltFile(name: string): Buffer<ArrayBuffer> {
  return readFileSync(builtPath(name));
}

let knownBuildId: string | undefined;

/** The version and a digest of the bundles, as in `1.2.0+0123abcd`. */
export function buildId(): string {
  return (knownBuildId ??= readBuiltFile("build-id").toString());
}

export function version(): string {
  return buildId().replace(/\+.*/, "");
}
