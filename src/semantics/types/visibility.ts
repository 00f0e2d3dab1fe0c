import type { Declared } from "../symbols.js";

export function visibilityOf(symbol: Declared): Declared["visibility"] {
  let visibility: Declared["visibility"] = "public";
  for (let level: Declared | undefined = symbol; level; level = level.containingType) {
    const { accessibility } = level;
    if (accessibility === "private") return "private";
    if (accessibility === "internal" || accessibility === "private protected") visibility = "internal";
  }
  return visibility;
}
