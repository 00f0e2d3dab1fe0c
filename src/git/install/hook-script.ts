// The copy of `hooks/pre-commit` in the git folder. It alone holds paths of this machine, and is never committed.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { builtPath, packageRoot } from "../../config/package-files.js";
import { SCRIPT_NAME } from "./hook-block.js";
import { shellWord } from "./hook-file.js";
import type { HookSite } from "./hook-site.js";

export interface InstalledPaths {
  readonly node: string;
  readonly csgrep: string;
}

export function scriptPathOf({ gitFolder }: HookSite): string {
  return join(gitFolder, SCRIPT_NAME);
}

export function writeScript(site: HookSite): void {
  const paths: InstalledPaths = { node: process.execPath, csgrep: builtPath("csgrep.cjs") };
  const script = readFileSync(join(packageRoot(), "hooks", "pre-commit"), "utf8").replace(
    /^installed_(node|csgrep)=''$/gm,
    // The shell of Git for Windows takes `C:/folder`.
    (_, name: keyof InstalledPaths) => `installed_${name}=${shellWord(paths[name].replaceAll(sep, "/"))}`,
  );
  writeFileSync(scriptPathOf(site), script, { mode: 0o755 });
}

export function readInstalledPaths(site: HookSite): InstalledPaths | undefined {
  if (!existsSync(scriptPathOf(site))) return undefined;
  const script = readFileSync(scriptPathOf(site), "utf8");
  const pathOf = (name: keyof InstalledPaths): string =>
    new RegExp(`^installed_${name}='([^]*?)'$`, "m").exec(script)?.[1]?.replaceAll("'\\''", "'") ?? "";
  return { node: pathOf("node"), csgrep: pathOf("csgrep") };
}
