// The lines that csgrep adds to a hook. They are stored in people's repositories: every later release must find
// them by their first and last line, and must keep `hooks/pre-commit` and the script's name in the git folder.
import { UserError } from "../../source/user-error.js";
import type { HookKind } from "./hook-site.js";

export const HOOK_FORMAT = 1;
export const SCRIPT_NAME = "csgrep-hook.sh";

const FIRST_LINE = `# >>> csgrep hook, format ${HOOK_FORMAT}. "csgrep init --uninstall" removes it. >>>`;
const LAST_LINE = "# <<< csgrep hook <<<";
const BLOCK = /^# >>> csgrep hook, format (\d+).*\r?\n[^]*?^# <<< csgrep hook <<<(?:\r?\n|$)/m;
const USER_LINE = "# Used by ";

const FIND_SCRIPT = `csgrep_script="$(git rev-parse --git-common-dir)/${SCRIPT_NAME}"`;
const RUN_IF_INSTALLED = [FIND_SCRIPT, 'if [ -f "$csgrep_script" ]; then sh "$csgrep_script" || exit; fi'];
const RUN_FOR_ANYONE = [
  FIND_SCRIPT,
  '[ -f "$csgrep_script" ] || csgrep_script=node_modules/csgrep/hooks/pre-commit',
  'if [ -f "$csgrep_script" ]; then',
  '  sh "$csgrep_script" || exit',
  "elif command -v csgrep >/dev/null 2>&1; then",
  "  csgrep hook || exit",
  "elif ! git --no-literal-pathspecs diff --cached --quiet -- ':(icase)*.cs'; then",
  `  echo 'csgrep was not found, so this commit is not checked. Install it, then run "csgrep init".' >&2`,
  "fi",
];

export interface Block {
  readonly format: number;
  readonly text: string;
  /** The git folders of the repositories that asked for a shared hook, as URLs. */
  readonly users: readonly string[];
}

export function blockFor(kind: HookKind, users: readonly string[] = []): string {
  const body = kind === "husky" || kind === "committed" ? RUN_FOR_ANYONE : RUN_IF_INSTALLED;
  return [FIRST_LINE, ...users.map((user) => USER_LINE + user), ...body, LAST_LINE, ""].join("\n");
}

export function findBlock(hook: string, path: string): Block | undefined {
  const match = BLOCK.exec(hook);
  if (!match && /^# (?:>>>|<<<) csgrep hook/m.test(hook)) {
    throw new UserError(`${path} holds only a part of csgrep's lines. Delete that part, then run "csgrep init" again.`);
  }
  if (!match) return undefined;
  const lines = match[0].split(/\r?\n/).filter((line) => line.startsWith(USER_LINE));
  return { format: Number(match[1]), text: match[0], users: lines.map((line) => line.slice(USER_LINE.length)) };
}

export function replaceBlock(hook: string, block: string): string {
  return hook.replace(BLOCK, () => block);
}

/** The block goes first, since a hook may end in `exit` or `exec`, or take its status from its last command. */
export function insertBlock(hook: string, block: string): string {
  // Husky 5 to 8 and Husky.Net start the hook over from this line, so anything above it would run twice.
  const preamble = /^[^]*?^\. .*\/_\/husky\.sh"?\r?\n/m.exec(hook) ?? /^#!.*(?:\r?\n)?/.exec(hook);
  const head = preamble?.[0] ?? "";
  return head + (head === "" || head.endsWith("\n") ? "" : "\n") + block + hook.slice(head.length);
}

/** Git gives a text file with no `#!` line to sh. */
export function isShellScript(hook: string): boolean {
  if (!hook.startsWith("#!")) return !/\0|^\xef\xbb\xbf/.test(hook);
  return /^#!\s*(?:\S*\/env\s+(?:-S\s+)?)?(?:[^\n]*\/)?(?:ba|da|a|k|z)?sh(?:\.exe)?(?:\s|$)/.test(hook);
}
