// Runs the test files, each in a process of its own, and ends with one line of totals.
// `npm test -- syntax hook` runs only the files whose path has one of those words.
import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";

const words = process.argv.slice(2).filter((word) => word !== "--roslyn");
const wantsRoslyn = process.argv.includes("--roslyn");
const queue = readdirSync(import.meta.dirname, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => /\.test\.tsx?$/.test(file) && file.startsWith("roslyn/") === wantsRoslyn)
  .filter((file) => words.length === 0 || words.some((word) => file.includes(word)))
  .sort();
const totals = { passed: 0, failed: 0, skipped: 0 };

async function runFile(file) {
  const child = spawn(process.execPath, ["--import", "tsx", join(import.meta.dirname, file)], {
    stdio: ["ignore", "pipe", "pipe"],
    timeout: 20 * 60_000,
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const status = await new Promise((resolve) => child.on("close", resolve));
  const count = (label) =>
    Number(new RegExp(`^ {2}${label}: +(\\d+)`, "m").exec(stripVTControlCharacters(output))?.[1] ?? 0);
  const passed = count("Passed");
  // A file that crashes, or that runs no test, is a failure too.
  const failed = Math.max(count("Total") - passed, status === 0 && passed + count("Skipped") > 0 ? 0 : 1);
  totals.passed += passed;
  totals.failed += failed;
  totals.skipped += count("Skipped");
  console.log(failed > 0 ? `FAIL ${file}\n${output}` : `ok   ${file} (${passed})`);
}

await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (queue.length > 0) await runFile(queue.shift());
  }),
);
console.log(
  `${totals.passed} passed, ${totals.failed} failed${totals.skipped > 0 ? `, ${totals.skipped} skipped` : ""}`,
);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
