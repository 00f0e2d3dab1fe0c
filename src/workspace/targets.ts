import type { Settings } from "../config/settings-model.js";
import type { CheckRequest } from "./request.js";
import { isWithin } from "./snapshot.js";

/** Tells which files of a snapshot the user asked to have checked. */
export async function targetFilter(request: CheckRequest, settings: Settings): Promise<(path: string) => boolean> {
  const scopes = new Set(request.paths);
  const isIncluded = await matcherOf(request.include);
  const isExcluded = await matcherOf(request.exclude);
  return (path) =>
    isWithin(path, scopes) && (isIncluded?.(path) ?? true) && !isExcluded?.(path) && !settings.isIgnored(path);
}

/** As in Semgrep, these are patterns in the syntax of `.gitignore`. */
async function matcherOf(patterns: readonly string[] = []): Promise<((path: string) => boolean) | undefined> {
  if (patterns.length === 0) return undefined;
  const { default: ignore } = await import("ignore");
  const matcher = ignore({ allowRelativePaths: true }).add(
    patterns.map((pattern) => pattern.replaceAll("\\", "/").replace(/^\.\//, "/")),
  );
  return (path) => matcher.ignores(path);
}
