import type { Rule } from "../engine/rule.js";

/** The spellings that name a rule, in lower case, with the id first. */
export function keysOf(rule: Rule): string[] {
  return [...new Set([rule.id.toLowerCase(), rule.name.toLowerCase()])];
}

export function isNamed(rule: Rule, spelling: string): boolean {
  const key = spelling.toLowerCase();
  return rule.id.toLowerCase() === key || rule.name.toLowerCase() === key;
}
