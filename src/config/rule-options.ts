import type { OptionDescription, OptionValue, Rule } from "../engine/rule.js";

/** The compiler's options that narrow a rule to some symbols. Every rule accepts them. */
export const SYMBOL_OPTIONS: Readonly<Record<string, OptionDescription<string>>> = {
  api_surface: { default: "public", description: "Visibilities to check, from public, internal, private and all." },
  excluded_symbol_names: { default: "", description: "Names or documentation ids of symbols to skip, joined by |." },
  excluded_type_names_with_derived_types: {
    default: "",
    description: "Types to skip, with all that derives from them, joined by |.",
  },
};

export function optionsAcceptedBy(rule: Rule): Readonly<Record<string, OptionDescription>> {
  return { ...SYMBOL_OPTIONS, ...rule.options };
}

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
export function optionValueOf(name: string, option: OptionDescription, value: unknown): OptionValue | undefined {
  if (option.keys) return isRecords(value, option.keys) ? value : undefined;
  if (Array.isArray(option.default)) return typeof value === "string" ? [value] : isTexts(value) ? value : undefined;
  if (name in SYMBOL_OPTIONS && isTexts(value)) return value.join(name === "api_surface" ? "," : "|");
  if (typeof value !== typeof option.default) return undefined;
  if (typeof value === "number") return value >= 0 ? value : undefined;
  return typeof value === "string" || typeof value === "boolean" ? value : undefined;
}

/** The same for the text of a `dotnet_code_quality` key. An option that the rule does not declare stays text. */
export function optionValueOfText(option: OptionDescription | undefined, text: string): OptionValue | undefined {
  if (!option || typeof option.default === "string") return text;
  if (typeof option.default === "number") return /^\d+(?:\.\d+)?$/.test(text) ? Number(text) : undefined;
  if (typeof option.default === "boolean") return /^(?:true|false)$/i.test(text) ? /^t/i.test(text) : undefined;
  return option.keys ? undefined : text.split("|").map((item) => item.trim());
}

export function describeShape({ default: value, keys }: OptionDescription): string {
  if (keys) return `a list of { ${keys.join(", ")} }`;
  if (typeof value === "number") return "a number, 0 or more";
  if (typeof value === "boolean") return "true or false";
  return typeof value === "string" ? "text" : "a list of texts";
}
