import { relocatedRepository } from "./locate.js";

const SYSTEM_VARIABLES =
  /^(?:PATH(?:EXT)?|HOME(?:DRIVE|PATH)?|USERPROFILE|(?:LOCAL)?APPDATA|PROGRAMDATA|SYSTEMROOT|WINDIR|TE?MP(?:DIR)?|XDG_CONFIG_HOME|SUDO_UID|DEVELOPER_DIR|LD_LIBRARY_PATH|SSH_AUTH_SOCK|(?:HTTPS?|NO)_PROXY)$/i;
const GIT_VARIABLES =
  /^GIT_(?:CONFIG_(?:GLOBAL|SYSTEM|NOSYSTEM|COUNT|KEY_\d+|VALUE_\d+)|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|EXEC_PATH)$/;

/**
 * The environment is built, not inherited. A hook gets `GIT_DIR` and `GIT_INDEX_FILE` from the commit that runs it,
 * and a daemon must not keep those of whoever started it.
 */
export function gitEnvironment(root: string, indexFile?: string): Record<string, string> {
  const env: Record<string, string> = { GIT_OPTIONAL_LOCKS: "0", GIT_TERMINAL_PROMPT: "0" };
  for (const [name, value] of Object.entries(process.env)) {
    if (value !== undefined && (SYSTEM_VARIABLES.test(name) || GIT_VARIABLES.test(name))) env[name] = value;
  }
  const relocated = relocatedRepository();
  if (relocated?.root === root) Object.assign(env, { GIT_DIR: relocated.gitDirectory, GIT_WORK_TREE: root });
  return indexFile === undefined ? env : { ...env, GIT_INDEX_FILE: indexFile };
}
