// When nothing at all has changed, going through each file's lookups is needless: the last results are kept as one.
import { digestOf } from "../source/content-hash.js";
import type { FileResult } from "./caches.js";
import type { Job } from "./file-analyzer.js";
import type { SnapshotView } from "./snapshot-view.js";

/** With fewer files than this, there is no time to save. */
const MIN_JOBS = 50;
const CLEAN: FileResult = { findings: [], problems: [] };

export interface WholeCheck {
  recall(): FileResult[] | undefined;
  keep(results: readonly FileResult[]): void;
}

/** `variantOf` tells all that a job's result depends on, besides the snapshot and its projects. */
export function wholeCheckOf(
  jobs: readonly Job[],
  view: SnapshotView,
  projectsDigest: string,
  variantOf: (job: Job) => string,
): WholeCheck | undefined {
  const store = view.parts.caches.wholeChecks;
  if (!store || jobs.length < MIN_JOBS) return undefined;
  let description = projectsDigest;
  for (const [path, hash] of view.snapshot) description += `${path}\0${hash}\0`;
  for (const job of jobs) description += `${job.path}\0${variantOf(job)}\0`;
  const key = digestOf(description);
  return {
    recall() {
      const notable = store.get(key);
      return notable && jobs.map((_, index) => notable[index] ?? CLEAN);
    },
    keep(results) {
      const isNotable = ({ findings, problems, isGenerated }: FileResult): boolean =>
        findings.length + problems.length > 0 || isGenerated === true;
      store.set(key, Object.fromEntries([...results.entries()].filter(([, result]) => isNotable(result))));
    },
  };
}
