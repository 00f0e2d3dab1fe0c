// @ts-check
// Installs and builds whatever is missing or stale. It is JavaScript because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, statSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const root = join(import.meta.dirname, "..", "..");

/** @param {string[]} command */
function run([program = "", ...args], env = process.env) {
  // Output goes to standard error, so that `npm start -- --json` stays JSON. On Windows npm is a batch file.
  const shell = program === "npm" && process.platform === "win32";
  const { status } = spawnSync(program, args, { cwd: root, env, stdio: ["ignore", 2, 2], shell });
  if (status !== 0) process.exit(status ?? 2);
}

/** @param {string} path */
function changedAt(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** @param {string} folder */
function newestIn(folder) {
  const names = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" });
  return Math.max(changedAt(folder), ...names.map((name) => changedAt(join(folder, name))));
}

/** @param {string} path */
function readJson(path) {
  return existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : undefined;
}

/** Asks the packages themselves, since a checkout changes the lock file's time without changing what it says. */
function lacksLockedPackage() {
  return Object.entries(readJson("package-lock.json")?.packages ?? {}).some(
    ([path, { version, optional }]) => path && !optional && readJson(join(path, "package.json"))?.version !== version,
  );
}

/**
 * For `npm install --global git+…`, npm runs an install in a temporary clone, and that one is global too by mistake.
 * It leaves a link to the clone where csgrep is about to be unpacked, and npm then deletes the clone.
 */
function restoreGlobalFolder() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
  if (!prefix || isInnerInstall || !basename(root).startsWith("git-clone")) return;
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "csgrep");
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync(root)) return;
  unlinkSync(folder);
  cpSync(join(root, "node_modules", "husky"), join(folder, "node_modules", "husky"), { recursive: true });
}

const isPreparing = process.env.npm_lifecycle_event === "prepare";
if ((!isPreparing && lacksLockedPackage()) || !existsSync(join(root, "node_modules", "esbuild"))) {
  // A global install passes its own settings down, and those would send this install elsewhere.
  const inherited = /^npm_config_(?:global|location|prefix|local_prefix|omit|production|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  run(["npm", "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], env);
}
if (changedAt("dist/build-id") <= Math.max(newestIn("src"), newestIn("rules"), changedAt("package-lock.json"))) {
  run([process.execPath, "--import", "tsx", "src/build/build.ts"]);
}
if (isPreparing) restoreGlobalFolder();
