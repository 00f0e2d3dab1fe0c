import { FLAG, HELP_OPTION, readArguments, VALUE } from "./arguments.js";

const HELP = `Usage: csgrep lsp

Serves an editor on standard input and output, by the language server protocol: findings as you type,
their fixes, and each rule's explanation on hover. An editor starts it; see docs/editors.md.
`;

/** VS Code's client adds these two to the command. */
const OPTIONS = { ...HELP_OPTION, stdio: FLAG, clientProcessId: VALUE };

export async function run(args: string[]): Promise<number> {
  if (readArguments("lsp", args, OPTIONS).values.help) process.stdout.write(HELP);
  else (await import("../lsp/server.js")).serve();
  return 0;
}
