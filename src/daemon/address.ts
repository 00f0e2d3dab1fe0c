// Where a working tree's daemon is found. A record file names the socket, which is new for each daemon: so one that
// is closing can never remove its successor's, and on Windows nobody else can guess the pipe's name and take it.
import { lstatSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { isAbsolute, join, posix, win32 } from "node:path";
import { codeOf, messageOf, UserError } from "../source/user-error.js";

export interface DaemonRecord {
  readonly pid: number;
  readonly build: string;
  readonly root: string;
  /** A socket's path or a pipe's name. */
  readonly address: string;
}

export interface DaemonFiles {
  /** The working tree's real path. */
  readonly root: string;
  readonly folder: string;
  readonly record: string;
  readonly lock: string;
  readonly log: string;
}

export interface Host {
  readonly platform: NodeJS.Platform;
  readonly env: NodeJS.ProcessEnv;
  readonly uid: number | undefined;
}

/** Systems cut a socket's path short at about 104 bytes, silently, and its name takes 22 of them. */
const MAX_FOLDER_BYTES = 80;

function thisHost(): Host {
  return { platform: process.platform, env: process.env, uid: process.getuid?.() };
}

export function runtimeFolder({ platform, env, uid }: Host = thisHost()): string {
  if (platform === "win32") return env.CSGREP_RUNTIME_DIR || win32.join(env.LOCALAPPDATA || env.TEMP || "", "csgrep");
  const name = `csgrep-${uid}`;
  const candidates = [
    env.CSGREP_RUNTIME_DIR,
    ...[env.XDG_RUNTIME_DIR, env.TMPDIR].map((parent) => parent && posix.join(parent, name)),
  ];
  const fits = (folder = ""): boolean => isAbsolute(folder) && Buffer.byteLength(folder) <= MAX_FOLDER_BYTES;
  return candidates.find(fits) ?? `/tmp/${name}`;
}

/** `token` is 16 random hexadecimal digits. */
export function addressFor(folder: string, token: string, platform: NodeJS.Platform = process.platform): string {
  return platform === "win32" ? `\\\\.\\pipe\\csgrep-${token}` : posix.join(folder, `${token}.sock`);
}

/** Two rounds of FNV-1a, since loading node:crypto would slow every commit. The record holds the whole path. */
export function nameFor(root: string, platform: NodeJS.Platform = process.platform): string {
  const path = platform === "win32" ? win32.normalize(root).toLowerCase() : root;
  let forward = 0x811c9dc5;
  let backward = 0x811c9dc5;
  for (let at = 0; at < path.length; at++) {
    forward = Math.imul(forward ^ path.charCodeAt(at), 0x01000193);
    backward = Math.imul(backward ^ path.charCodeAt(path.length - 1 - at), 0x01000193);
  }
  return [forward, backward].map((hash) => (hash >>> 0).toString(16).padStart(8, "0")).join("");
}

export function daemonFilesFor(workingTree: string): DaemonFiles {
  const root = realpathSync.native(workingTree);
  const folder = runtimeFolder();
  const stem = join(folder, nameFor(root));
  return { root, folder, record: `${stem}.json`, lock: `${stem}.lock`, log: `${stem}.log` };
}

/** Why what is in the folder cannot be trusted. On Windows the user's profile guards it. */
export function faultOfFolder(folder: string): string | undefined {
  const stats = lstatSync(folder, { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isDirectory()) return stats.isSymbolicLink() ? "it is a symbolic link" : "it is not a folder";
  if (process.platform === "win32") return undefined;
  if (stats.uid !== process.getuid?.()) return "it belongs to another user";
  return (stats.mode & 0o077) === 0 ? undefined : "other users can enter it";
}

export function prepareFolder(folder: string): void {
  let fault: string | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    if (codeOf(error) !== "EEXIST") fault = messageOf(error);
  }
  fault ??= faultOfFolder(folder);
  if (fault === undefined) return;
  throw new UserError(
    `The daemon cannot keep its socket in ${folder}: ${fault}. ` +
      "Remove it, or set CSGREP_RUNTIME_DIR to a folder that only you can enter.",
  );
}

/** Undefined when there is no record that can be trusted. Its daemon may still be dead. */
export function readRecord(files: DaemonFiles): DaemonRecord | undefined {
  try {
    if (!lstatSync(files.record, { throwIfNoEntry: false }) || faultOfFolder(files.folder)) return undefined;
    const { pid, build, root, address } = JSON.parse(readFileSync(files.record, "utf8")) as Record<string, unknown>;
    const isWhole = typeof pid === "number" && pid > 0 && typeof build === "string" && typeof address === "string";
    return isWhole && root === files.root ? { pid, build, root, address } : undefined;
  } catch {
    return undefined;
  }
}
