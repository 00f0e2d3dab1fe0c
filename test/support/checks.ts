// Checks a folder of files in this process.
import type { CheckRequest, CheckResult } from "../../src/workspace/request.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { createFolder, type Files } from "./repository.js";

export function checkFiles(files: Files, request: Partial<CheckRequest> = {}): Promise<CheckResult> {
  const { root } = createFolder(files);
  return new Workspace({ root, usesDiskCache: false, jobs: 1 }).check({
    cwd: root,
    mode: "working-tree",
    paths: [""],
    ...request,
  });
}

/** Each finding as `path:line severity`. */
export function placesOf({ findings }: CheckResult): string[] {
  return findings.map(({ path, start, severity }) => `${path}:${start.line} ${severity}`);
}
