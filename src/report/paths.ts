import nativePaths, { type PlatformPath } from "node:path";

/** Turns a path of a result into the one that a report gives. */
export type ShowPath = (path: string) => string;

/** A file far outside `base` gets its absolute path, where that is shorter than a row of `..`. */
export function pathsRelativeTo(base: string, root: string, paths: PlatformPath = nativePaths): ShowPath {
  if (base === root) return (path) => path;
  return (path) => {
    const absolute = paths.resolve(root, path);
    const relative = paths.relative(base, absolute);
    return (relative.length > absolute.length ? absolute : relative).replaceAll(paths.sep, "/") || ".";
  };
}

/**
 * The folder that a CI service resolves paths against. That is the checkout, even when a job runs in a subfolder;
 * it is the working folder only when that holds what was scanned.
 */
export function checkoutFolder(root: string, cwd: string, paths: PlatformPath = nativePaths): string {
  const way = paths.relative(cwd, root);
  return way.split(paths.sep)[0] === ".." || paths.isAbsolute(way) ? root : cwd;
}
