import { readFileSync } from "node:fs";
import { join } from "node:path";
import { rulesOf } from "../config/rule-set.js";
import { createSettings } from "../config/settings.js";
import type { Configuration, Settings } from "../config/settings-model.js";
import { Contents } from "./contents.js";
import { isUnread, type Snapshot } from "./snapshot.js";

/** The settings of a snapshot, given its settings files. They are read when first needed, which may be in a later check. */
export async function readSettings(
  root: string,
  configuration: Configuration,
  files: Snapshot,
  pinned: ReadonlyMap<string, Uint8Array>,
): Promise<Settings> {
  const contents = new Contents(root);
  for (const hash of files.values()) {
    const bytes = pinned.get(hash);
    if (bytes) contents.pinned.set(hash, bytes);
  }
  function read(path: string): Uint8Array | undefined {
    const hash = files.get(path);
    if (hash === undefined || isUnread(hash)) return undefined;
    try {
      return contents.read(path, hash);
    } catch {
      return readNewer(join(root, path));
    }
  }
  return createSettings(configuration, await rulesOf(configuration), { root, paths: [...files.keys()], read });
}

/** The file was saved again a moment ago. The next check sees its new hash and reads the settings anew. */
function readNewer(path: string): Uint8Array | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
