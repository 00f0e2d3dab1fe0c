// @ts-check
// `npm start` scans the sample project, and `npm start -- PATH` scans yours.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

const root = join(import.meta.dirname, "..", "..");
const given = process.argv.slice(2);
// The sample has errors on purpose, and showing them is a success.
const args = given.length > 0 ? given : ["scan", "--fail-on", "never", join("docs", "sample")];
const cwd = given.length > 0 ? (process.env.INIT_CWD ?? process.cwd()) : root;
const { status } = spawnSync(process.execPath, [join(root, "dist", "csgrep.cjs"), ...args], { cwd, stdio: "inherit" });
process.exitCode = status ?? 2;
