// The entry of the main bundle: everything that needs the parser and the rules.
import { UserError } from "../source/user-error.js";

export { checkLocally } from "./check-locally.js";

interface Command {
  run(args: string[]): Promise<number>;
}

const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  daemon: () => import("./daemon.js"),
  doctor: () => import("./doctor.js"),
  lsp: () => import("./lsp.js"),
  watch: () => import("./watch.js"),
  init: () => import("./init.js"),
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
