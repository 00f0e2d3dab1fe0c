// Writes the signature tables that ship with csgrep, from the newest reference assemblies of the installed .NET SDK.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FRAMEWORK_TABLES } from "../config/libraries.js";
import { packageRoot } from "../config/package-files.js";
import { Assembly } from "../semantics/library/assembly.js";
import { writeSignatureTable } from "../semantics/library/signature-table.js";

function newestIn(folder: string): string {
  const versions = readdirSync(folder).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return join(folder, versions.at(-1) ?? "");
}

const sdks = /\[(.*)\]\s*$/.exec(execFileSync("dotnet", ["--list-sdks"], { encoding: "utf8" }))?.[1];
if (!sdks) throw new Error("`dotnet --list-sdks` names no SDK. Install the .NET SDK and run this again.");
const output = process.argv[2] ?? join(packageRoot(), "src/semantics/library/data");

for (const [framework, file] of Object.entries(FRAMEWORK_TABLES)) {
  const folder = newestIn(join(newestIn(join(sdks, "..", "packs", `${framework}.Ref`)), "ref"));
  const names = readdirSync(folder).filter((name) => name.endsWith(".dll"));
  const table = writeSignatureTable(names.sort().map((name) => new Assembly(readFileSync(join(folder, name)))));
  writeFileSync(join(output, file), table);
  console.log(`${file}: ${table.length} bytes from ${names.length} assemblies in ${folder}`);
}
