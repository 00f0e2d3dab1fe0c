// The project's own C#: the rules' examples and the sample. It is the corpus for tests that need plenty of code.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../../src/source/encoding.js";
import { PACKAGE_ROOT } from "./repository.js";

export const OWN_CODE: ReadonlyMap<string, string> = new Map(
  ["rules", "docs/sample", "test/syntax", "test/semantics"].flatMap((folder) =>
    readdirSync(join(PACKAGE_ROOT, folder), { recursive: true, encoding: "utf8" })
      .filter((path) => /(?<!\.fixed)\.cs$/.test(path) && !/(?:^|[\\/])obj[\\/]/.test(path))
      .sort()
      .map((path) => [
        `${folder}/${path.replaceAll("\\", "/")}`,
        decodeText(readFileSync(join(PACKAGE_ROOT, folder, path))),
      ]),
  ),
);
