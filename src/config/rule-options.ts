import type { OptionDescription, OptionValue } from "../engine/rule.js";

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

function isRecords(value: unknown, keys: readonly string[]): value is Record<string, string>[] {
  const isRecord = (item: unknown): boolean =>
    typeof item === "object" &&
    item !== null &&
    Object.keys(item).length === keys.length &&
    Object.entries(item).every(([key, text]) => keys.includes(key) && typeof text === "string");
  return Array.isArray(value) && value.every(isRecord);
}

/** A value from `.csgreprc` as the rule takes it, or undefined if it has the wrong shape. */
export function optionValueOf(option: OptionDescription, value: unknown): OptionValue | undefined {
  if (option.keys) return isRecords(value, option.keys) ? value : undefined;
  if (Array.isArray(option.default)) {
    const items: unknown = typeof value === "string" ? value.split(option.separator ?? "|") : value;
    return isTexts(items) ? listOf(option, items) : undefined;
  }
  if (typeof value !== typeof option.default) return undefined;
  if (typeof value === "number") return value >= 0 ? value : undefined;
  return typeof value === "string" || typeof value === "boolean" ? value : undefined;
}

function listOf({ choices }: OptionDescription, written: readonly string[]): string[] | undefined {
  const items = written.map((item) => item.trim()).filter((item) => item !== "");
  if (!choices) return items;
  const folded = items.map((item) => item.toLowerCase());
  return folded.length > 0 && folded.every((item) => choices.includes(item)) ? folded : undefined;
}

/** The same for the text of a `dotnet_code_quality` key. */
export function optionValueOfText(option: OptionDescription, text: string): OptionValue | undefined {
  if (typeof option.default === "number") return /^\d+(?:\.\d+)?$/.test(text) ? Number(text) : undefined;
  if (typeof option.default === "boolean") return /^(?:true|false)$/i.test(text) ? /^t/i.test(text) : undefined;
  return optionValueOf(option, text);
}

export function describeShape({ default: value, keys, choices }: OptionDescription): string {
  if (keys) return `a list of { ${keys.join(", ")} }`;
  if (choices) return `one or more of ${choices.join(", ")}`;
  if (typeof value === "number") return "a number, 0 or more";
  if (typeof value === "boolean") return "true or false";
  return typeof value === "string" ? "text" : "a list of texts";
}
