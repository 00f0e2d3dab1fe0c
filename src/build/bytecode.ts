import { writeFileSync } from "node:fs";
import { bytecodePathOf, loadBundle } from "../cli/load-bundle.js";
import { packageRoot } from "../config/package-files.js";
import { messageOf } from "../source/user-error.js";

/** V8 compiles a function when it is first called, so the bundle checks the rules' examples before it is saved. */
export async function saveBytecode(file: string): Promise<void> {
  const { exports, script } = loadBundle(file);
  const { checkLocally } = exports as typeof import("../cli/analysis.js");
  const root = packageRoot();
  const running = { usesDiskCache: false, asksDaemon: false, jobs: 1 };
  const request = { cwd: root, mode: "working-tree", paths: ["rules", "docs/sample"] } as const;
  // A broken .csgreprc in a folder above must not stop an install.
  await checkLocally(root, request, running, () => undefined).catch((error: unknown) => {
    console.error(`csgrep will start more slowly, because its trial run failed: ${messageOf(error)}`);
  });
  writeFileSync(bytecodePathOf(file), script.createCachedData());
}
