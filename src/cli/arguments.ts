import { parseArgs, type ParseArgsConfig } from "node:util";
import { messageOf, UserError } from "../source/user-error.js";

type OptionTable = NonNullable<ParseArgsConfig["options"]>;

export type Arguments<Table extends OptionTable> = ReturnType<
  typeof parseArgs<{ options: Table; allowPositionals: true }>
>;

export const FLAG = { type: "boolean" } as const;
export const VALUE = { type: "string" } as const;
export const VALUES = { type: "string", multiple: true } as const;
export const HELP_OPTION = { help: { ...FLAG, short: "h" } } as const;

export function readArguments<Table extends OptionTable>(
  command: string,
  args: string[],
  options: Table,
): Arguments<Table> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const message = messageOf(error).replace(/\. To specify a positional argument[^]*/, "");
    throw new UserError(`${message.replace(/\.?\s*$/, ".")} Run "csgrep ${command} --help" for the options.`);
  }
}

export function choiceOf<const Choice extends string>(
  option: string,
  text: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((candidate) => candidate === text.toLowerCase());
  if (choice === undefined) throw new UserError(`${option} takes ${choices.join(", ")}; not '${text}'.`);
  return choice;
}

export function numberOf(option: string, text: string, least: number): number {
  if (!/^\d+(?:\.\d+)?$/.test(text) || Number(text) < least) {
    throw new UserError(`${option} takes a number of at least ${least}; not '${text}'.`);
  }
  return Number(text);
}

/** As in Semgrep: `1500`, `1.5MB` or `2 KiB`. A negative size means no limit, as zero does. */
export function bytesOf(option: string, text: string): number {
  const [, amount, prefix = "", binary] = /^(-?\d+(?:\.\d+)?) ?(?:([kmg])(i)?)?b?$/i.exec(text) ?? [];
  if (amount === undefined) throw new UserError(`${option} takes a size such as 500000 or 10MB; not '${text}'.`);
  const power = prefix === "" ? 0 : "kmg".indexOf(prefix.toLowerCase()) + 1;
  return Math.max(0, Math.round(Number(amount) * (binary ? 1024 : 1000) ** power));
}
