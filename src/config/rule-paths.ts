import picomatch from "picomatch";
import type { Rule } from "../engine/rule.js";

export type PathTest = (path: string) => boolean;

/** Whether a rule's `paths` let it run on a file. */
export function pathTestOf({ include = [], exclude = [] }: NonNullable<Rule["paths"]>): PathTest {
  const isIncluded = include.length === 0 ? () => true : matcherOf(include);
  const isExcluded = matcherOf(exclude);
  return (path) => isIncluded(path) && !isExcluded(path);
}

/** As in Semgrep, a glob matches a file or any folder above it, at any depth unless it starts with `/`. */
function matcherOf(globs: readonly string[]): PathTest {
  const patterns = globs.flatMap((written) => {
    const glob = written.replace(/\\(?![[\]{}()!])/g, "/").replace(/\/+$/, "");
    const anchored = /^\.?\//.test(glob) ? glob.replace(/^\.?\/+/, "") : `**/${glob}`;
    if (glob === "" || anchored === "") return [];
    return [anchored, `${anchored}/**`].map((pattern) => picomatch.makeRe(pattern, { dot: true, windows: false }));
  });
  return (path) => patterns.some((pattern) => pattern.test(path));
}
