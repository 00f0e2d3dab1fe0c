// The entry of the main bundle: the commands other than a plain `scan` and `hook`.
import { UserError } from "../source/user-error.js";

interface Command {
  run(args: string[]): Promise<number>;
}

const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  daemon: () => import("./daemon.js"),
  doctor: () => import("./doctor.js"),
  lsp: () => import("./lsp.js"),
  watch: () => import("./watch.js"),
  init: () => import("./init.js"),
  test: () => import("./test.js"),
  rules: () => import("./rules.js"),
};

export async function runOther(name: string, args: string[]): Promise<number> {
  const load = COMMANDS[name];
  if (!load) throw new UserError(`There is no command '${name}'. Run "csgrep --help" for the list.`);
  return (await load()).run(args);
}

export function loadFixing(): Promise<typeof import("./fix.js")> {
  return import("./fix.js");
}

export function loadValidation(): Promise<typeof import("./validate.js")> {
  return import("./validate.js");
}
