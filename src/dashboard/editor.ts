// Opens a file at a line in the user's editor. The file's path never passes through a shell as text.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { win32 } from "node:path";
import { codeOf, messageOf } from "../source/user-error.js";

export interface Place {
  /** Absolute, so it cannot be taken for an option. */
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export interface EditorCommand {
  readonly program: string;
  readonly args: readonly string[];
  /** It has a window of its own, so the dashboard can stay on the screen. */
  readonly isWindowed: boolean;
}

const atColon = ({ path, line, column }: Place): string[] => [`${path}:${line}:${column}`];
const atPlus = ({ path, line }: Place): string[] => [`+${line}`, path];

const EDITORS: readonly (readonly [names: RegExp, isWindowed: boolean, argsFor: (place: Place) => string[]])[] = [
  [/^(code|code-insiders|codium|cursor|windsurf)$/, true, (place) => ["--goto", ...atColon(place)]],
  [/^(subl|sublime_text|zed)$/, true, atColon],
  [/^(hx|helix)$/, false, atColon],
  [/^(rider|idea)(64)?$/, true, ({ path, line }) => ["--line", String(line), path]],
  [/^notepad\+\+$/, true, ({ path, line, column }) => [`-n${line}`, `-c${column}`, path]],
  [/^devenv$/, true, ({ path }) => ["/edit", path]],
  [/^notepad$/, true, ({ path }) => [path]],
  [/^(gvim|mvim|gedit)$/, true, atPlus],
];

/** The setting is a path, which may have spaces, or words with quotes round those that do. */
function wordsOf(setting: string): string[] {
  if (existsSync(setting)) return [setting];
  return (setting.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"),
  );
}

export function editorCommand(place: Place, env: NodeJS.ProcessEnv): EditorCommand | undefined {
  const fallback = env.TERM_PROGRAM === "vscode" ? "code" : "";
  const [program, ...options] = wordsOf(env.VISUAL || env.EDITOR || fallback);
  if (!program) return undefined;
  const name = win32
    .basename(program)
    .toLowerCase()
    .replace(/\.(exe|cmd|bat|sh)$/, "");
  const [, isWindowed = false, argsFor = atPlus] = EDITORS.find(([names]) => names.test(name)) ?? [];
  return { program, args: [...options, ...argsFor(place)], isWindowed };
}

/**
 * Windows starts a batch file, such as VS Code's `code`, only through cmd.exe. Each word goes in a variable, which
 * cmd.exe expands once and inside quotes, where nothing that a Windows path can hold has a meaning.
 */
export function throughCmd({ program, args }: EditorCommand): { line: string; env: Record<string, string> } {
  const words = [program, ...args].map((word, index) => [`CSGREP_WORD_${index}`, word.replaceAll('"', "")] as const);
  // With its name in quotes, a batch file that was found on the PATH cannot tell which folder it is in.
  const line = words.map(([name, word]) => (/^[\w-]+$/.test(word) ? word : `"%${name}%"`)).join(" ");
  return { line, env: Object.fromEntries(words) };
}

/** Undefined once the editor has ended well, or else what went wrong. */
export function runEditor(command: EditorCommand): Promise<string | undefined> {
  const { program, args, isWindowed } = command;
  const stdio = isWindowed ? "ignore" : "inherit";
  const { line, env } = throughCmd(command);
  const child =
    process.platform === "win32"
      ? spawn(line, { stdio, shell: true, env: { ...process.env, ...env, NoDefaultCurrentDirectoryInExePath: "1" } })
      : spawn(program, args, { stdio, detached: isWindowed });
  if (isWindowed) child.unref();
  return new Promise((resolve) => {
    child.on("error", (error) =>
      resolve(`Cannot run ${program}: ${codeOf(error) === "ENOENT" ? "it is not on the PATH" : messageOf(error)}.`),
    );
    child.on("exit", (status) => resolve(status ? `${program} ended with status ${status}.` : undefined));
  });
}
