// Runs csgrep in this process, with no cache.
import { BUILT_IN_RULES } from "#built-in-rules";
import { loadParser } from "../../src/config/load-parser.js";
import type { Inspection, Overlay } from "../../src/workspace/check.js";
import type { CheckResult } from "../../src/workspace/request.js";
import { Workspace } from "../../src/workspace/workspace.js";
import type { CompiledFile } from "./oracle.js";
import { compareTypes, type TypeVerdict } from "./type-comparison.js";

/** The ids that csgrep shares with Microsoft's analyzers. */
export const SHARED_RULES = [...new Set(BUILT_IN_RULES.map(({ id }) => id).filter((id) => /^CA\d+$/.test(id)))];

/** A check needs some rule, even when its findings are of no interest. */
const ANY_RULE = ["CSG0301"];

/** A folder, or with `files` those files alone. */
interface Subject {
  readonly root: string;
  readonly files?: Overlay;
}

function inspect<T>({ root, files }: Subject, only: readonly string[], use: (inspection: Inspection) => T): Promise<T> {
  const request = {
    cwd: root,
    mode: "working-tree",
    paths: [""],
    selection: { only },
    limits: { timeoutSeconds: 0 },
  } as const;
  return new Workspace({ root, usesDiskCache: false, jobs: 1 }).inspect(
    { ...request, isIsolated: files !== undefined },
    use,
    files,
  );
}

export function resultOn(subject: Subject, rules: readonly string[]): Promise<CheckResult> {
  return inspect(subject, rules, ({ result }) => result);
}

/** Leaves out generated code, and other files that csgrep does not check. */
export async function typeVerdictsOn(subject: Subject, files: readonly CompiledFile[]): Promise<TypeVerdict[]> {
  await loadParser();
  return inspect(subject, ANY_RULE, ({ result, viewsOf }) => {
    const scanned = new Set(result.scanned);
    return files.filter(({ path }) => scanned.has(path)).flatMap((file) => compareTypes(file, viewsOf(file.path)));
  });
}
